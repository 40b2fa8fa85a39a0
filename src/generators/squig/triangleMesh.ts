// The subdivided triangle as a mesh. Its vertices are numbered row by row, each row one shorter than the last.
import type { MeshGeometry } from "../../core/meshGeometry.js";
import { DIRECTIONS, EQUILATERAL_HEIGHT, type Lattice } from "./lattice.js";

function connectRow(indices: Uint32Array, at: number, vertex: number, cells: number): void {
  for (let column = 0; column < cells; column++, vertex++) {
    const beyond = vertex + cells + 1;
    indices[at++] = vertex;
    indices[at++] = vertex + 1;
    indices[at++] = beyond;
    if (column === cells - 1) return;
    indices[at++] = vertex + 1;
    indices[at++] = beyond + 1;
    indices[at++] = beyond;
  }
}

function setNormal(normals: Float32Array, at: number, byColumn: number, byRow: number, side: number): void {
  const acrossRows = (byRow - byColumn / 2) * (1 / EQUILATERAL_HEIGHT);
  const scale = 1 / Math.sqrt(byColumn * byColumn + side * side + acrossRows * acrossRows);
  normals[at] = -byColumn * scale;
  normals[at + 1] = side * scale;
  normals[at + 2] = -acrossRows * scale;
}

/** The mean of the six triangles around each vertex, which on a lattice is a sum over its neighbours. */
function setInnerNormals(
  normals: Float32Array,
  at: number,
  heights: Float32Array,
  row: number,
  cells: number,
  side: number,
): void {
  for (let vertex = row * (cells + 1) + 1, end = (row + 1) * cells; vertex < end; vertex++, at += 3) {
    const alongRow = heights[vertex + 1] - heights[vertex - 1];
    const alongColumn = heights[vertex + cells + 1] - heights[vertex - cells - 1];
    const alongDiagonal = heights[vertex + cells] - heights[vertex - cells];
    setNormal(
      normals,
      at,
      2 * alongRow + alongColumn - alongDiagonal,
      2 * alongColumn + alongRow + alongDiagonal,
      6 * side,
    );
  }
}

/** The mean of the triangles that a vertex on the border has. */
function setBorderNormal(
  normals: Float32Array,
  at: number,
  lattice: Lattice,
  heights: Float32Array,
  vertex: number,
  side: number,
): void {
  let byColumn = 0;
  let byRow = 0;
  let triangles = 0;
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    const left = lattice.neighbour(vertex, direction);
    const right = lattice.neighbour(vertex, (direction + 1) % DIRECTIONS);
    if (left < 0 || right < 0) continue;
    const first = Math.min(vertex, left, right);
    const third = Math.max(vertex, left, right);
    const second = vertex + left + right - first - third;
    const pointsAway = direction % 2 === 0;
    byColumn += pointsAway ? heights[second] - heights[first] : heights[third] - heights[second];
    byRow += heights[third] - heights[first];
    triangles++;
  }
  setNormal(normals, at, byColumn / triangles, byRow / triangles, side);
}

function placeRow(
  positions: Float32Array,
  at: number,
  altitudes: Float32Array,
  x: number,
  z: number,
  side: number,
): void {
  for (let column = 0; column < altitudes.length; column++) {
    positions[at++] = x + column * side;
    positions[at++] = altitudes[column];
    positions[at++] = z;
  }
}

export function meshTriangle(lattice: Lattice, heights: Float32Array, size: number): MeshGeometry {
  const { cells, resolution } = lattice;
  const side = size / cells;
  const positions = new Float32Array((3 * resolution * (resolution + 1)) / 2);
  const normals = new Float32Array(positions.length);
  const indices = new Uint32Array(3 * cells * cells);
  for (let row = 0, number = 0; row <= cells; number += resolution - row++) {
    const first = row * resolution;
    const length = cells - row;
    const altitudes = heights.subarray(first, first + length + 1);
    placeRow(positions, 3 * number, altitudes, size * lattice.x(first), size * lattice.z(first), side);
    connectRow(indices, 3 * row * (2 * cells - row), number, length);
    if (row > 0) setInnerNormals(normals, 3 * number + 3, heights, row, cells, side);
    for (let column = 0; column <= length; column += row === 0 ? 1 : length || 1) {
      setBorderNormal(normals, 3 * (number + column), lattice, heights, first + column, side);
    }
  }
  return { positions, indices, normals };
}
