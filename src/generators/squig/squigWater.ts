import { computeNormals, type MeshGeometry } from "../../core/meshGeometry.js";
import { DIRECTIONS, type Lattice } from "./lattice.js";
import type { SquigLandscape } from "./squigLandscape.js";

const SHORE = 1;
const WET = 2;

/**
 * Water spreads from the river over all ground that is less than `depth` above the nearby bed, so a hollow that the
 * river cannot reach stays dry. Marks the vertices, and counts the marked.
 */
function spreadWater(lattice: Lattice, land: SquigLandscape, depth: number, states: Uint8Array): number {
  const { heights, mouth, rises } = land;
  const waiting = depth > 0 ? [...land.riverVertices] : [];
  for (const vertex of waiting) states[vertex] = WET;
  let count = waiting.length;
  for (let vertex = waiting.pop(); vertex !== undefined; vertex = waiting.pop()) {
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const next = lattice.neighbour(vertex, direction);
      if (next < 0 || states[next] === WET) continue;
      if (!states[next]) count++;
      const isWet = heights[next] < mouth + depth + (rises ? Math.min(rises[vertex], rises[next]) : 0);
      states[next] = isWet ? WET : SHORE;
      if (isWet) waiting.push(next);
    }
  }
  return count;
}

/** The mesh's own triangles that touch the water, lifted to its surface. */
export function floodRiver(lattice: Lattice, land: SquigLandscape, size: number, depth: number): MeshGeometry {
  const { cells, resolution } = lattice;
  const { heights, mouth, rises } = land;
  const states = new Uint8Array(heights.length);
  const count = spreadWater(lattice, land, depth, states);
  const positions = new Float32Array(3 * count);
  const corners = new Uint32Array(6 * count);
  let [vertexCount, cornerCount] = [0, 0];

  /** The water runs level into the bank. Beside a waterfall it must not rise out of the ground again. */
  function riseAt(vertex: number): number {
    if (!rises) return 0;
    if (states[vertex] === WET) return rises[vertex];
    let rise = heights[vertex] - mouth - depth;
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const next = lattice.neighbour(vertex, direction);
      if (next >= 0 && states[next] === WET) rise = Math.min(rise, rises[next]);
    }
    return rise;
  }

  function addTriangle(a: number, b: number, c: number): void {
    corners[cornerCount++] = a;
    corners[cornerCount++] = b;
    corners[cornerCount++] = c;
  }

  /** `here` and `before` hold, by column, the numbers of the water's vertices in this row and the one before. */
  function addRow(row: number, here: Int32Array, before: Int32Array): void {
    for (let column = 0, vertex = row * resolution; column <= cells - row; column++, vertex++) {
      if (!states[vertex]) continue;
      positions[3 * vertexCount] = size * lattice.x(vertex);
      positions[3 * vertexCount + 1] = mouth + depth + riseAt(vertex);
      positions[3 * vertexCount + 2] = size * lattice.z(vertex);
      here[column] = vertexCount++;
      if (row === 0) continue;
      const shared = states[vertex] | states[vertex - resolution];
      if (column > 0 && (shared | states[vertex - 1]) & WET)
        addTriangle(before[column], here[column], here[column - 1]);
      if ((shared | states[vertex - cells]) & WET) addTriangle(before[column], before[column + 1], here[column]);
    }
  }

  const numbers = [new Int32Array(resolution), new Int32Array(resolution)];
  for (let row = 0; row <= cells; row++) addRow(row, numbers[row % 2], numbers[1 - (row % 2)]);
  const indices = corners.slice(0, cornerCount);
  return { positions, indices, normals: computeNormals(positions, indices) };
}
