// Places here are in a chunk's columns and rows. A strip is x and z for each corner, and any three in a row are a triangle.
import { hypot, lerp } from "../../core/math.js";
import { filmClimb } from "../../world/water/waterAt.js";
import type { WaterGrid } from "./waterGrid.js";

/** The higher of ground and water, the same when the ground has morphed, or 1 under water and 0 on land. */
type Layer = "top" | "coarserTop" | "wetness";

function atVertex(grid: WaterGrid, layer: Layer, column: number, row: number): number {
  const level = grid.wetLevel(column, row);
  if (layer === "wetness") return level > -Infinity ? 1 : 0;
  return Math.max(level, layer === "top" ? grid.ground(column, row) : grid.coarserGround(column, row));
}

/** A layer's value on the ground's triangles. */
export function onTriangles(grid: WaterGrid, layer: Layer, x: number, z: number): number {
  const column = Math.floor(x) | 0;
  const row = Math.floor(z) | 0;
  const u = x - column;
  const v = z - row;
  const east = atVertex(grid, layer, column + 1, row);
  const north = atVertex(grid, layer, column, row + 1);
  return u + v <= 1
    ? atVertex(grid, layer, column, row) * (1 - u - v) + east * u + north * v
    : atVertex(grid, layer, column + 1, row + 1) * (u + v - 1) + east * (1 - v) + north * (1 - u);
}

/** The most by which a layer stands above the line from corner a to b. It can peak only where the line crosses a crease. */
function overLine(
  grid: WaterGrid,
  layer: Layer,
  strip: Float64Array,
  laid: Float64Array,
  a: number,
  b: number,
): number {
  let most = 0;
  for (let axes = 1; axes <= 3; axes++) {
    const from = (axes & 1) * strip[2 * a] + (axes >> 1) * strip[2 * a + 1];
    const to = (axes & 1) * strip[2 * b] + (axes >> 1) * strip[2 * b + 1];
    for (let crease = Math.floor(Math.min(from, to)) + 1; crease < Math.max(from, to); crease++) {
      const t = (crease - from) / (to - from);
      const top = onTriangles(
        grid,
        layer,
        lerp(strip[2 * a], strip[2 * b], t),
        lerp(strip[2 * a + 1], strip[2 * b + 1], t),
      );
      most = Math.max(most, top - lerp(laid[a], laid[b], t));
    }
  }
  return most;
}

/** The most by which a vertex of a layer stands above the triangle that begins at corner a. */
function overFace(grid: WaterGrid, layer: Layer, strip: Float64Array, laid: Float64Array, a: number): number {
  const x = strip[2 * a];
  const z = strip[2 * a + 1];
  const bx = strip[2 * a + 2] - x;
  const bz = strip[2 * a + 3] - z;
  const cx = strip[2 * a + 4] - x;
  const cz = strip[2 * a + 5] - z;
  const area = bx * cz - bz * cx;
  let most = 0;
  for (let row = Math.ceil(z + Math.min(0, bz, cz)) | 0; row <= z + Math.max(0, bz, cz); row++) {
    for (let column = Math.ceil(x + Math.min(0, bx, cx)) | 0; column <= x + Math.max(0, bx, cx); column++) {
      const toB = ((column - x) * cz - (row - z) * cx) / area;
      const toC = (bx * (row - z) - bz * (column - x)) / area;
      if (!(toB >= 0 && toC >= 0 && toB + toC <= 1)) continue;
      const face = laid[a] + toB * (laid[a + 1] - laid[a]) + toC * (laid[a + 2] - laid[a]);
      most = Math.max(most, atVertex(grid, layer, column, row) - face);
    }
  }
  return most;
}

/** The heights at which a strip just clears a layer. Lifting whole triangles takes far fewer than cutting them to fit. */
export function drape(grid: WaterGrid, layer: Layer, strip: Float64Array): Float64Array {
  const laid = new Float64Array(strip.length / 2);
  for (let i = 0; i < laid.length; i++) laid[i] = onTriangles(grid, layer, strip[2 * i], strip[2 * i + 1]);
  const lifted = laid.slice();
  let overShared = overLine(grid, layer, strip, laid, 0, 1);
  for (let a = 0; a + 2 < laid.length; a++) {
    let lift = Math.max(
      overShared,
      overLine(grid, layer, strip, laid, a, a + 2),
      overFace(grid, layer, strip, laid, a),
    );
    overShared = overLine(grid, layer, strip, laid, a + 1, a + 2);
    lift = Math.max(lift, overShared);
    for (let corner = a; corner < a + 3; corner++) lifted[corner] = Math.max(lifted[corner], laid[corner] + lift);
  }
  return lifted;
}

/** Like `drape`, for left and right edges by turns. The ribbon keeps to its valley's floor, and steep sides hide its edges. */
export function drapeOnFloor(grid: WaterGrid, layer: Layer, strip: Float64Array): Float64Array {
  const edges = drape(grid, layer, strip);
  const floor = drape(
    grid,
    layer,
    strip.map((value, i) => (value + strip[i ^ 2]) / 2),
  );
  return edges.map((height, i) => {
    const halfWidth =
      (grid.chunk.spacing * hypot(strip[2 * i] - strip[2 * (i ^ 1)], strip[2 * i + 1] - strip[2 * (i ^ 1) + 1])) / 2;
    // Across a slope the upper edge must stay as far above the middle as the lower one is below it.
    return Math.min(height, floor[i] + filmClimb(halfWidth) + Math.max(floor[i] - edges[i ^ 1], 0));
  });
}
