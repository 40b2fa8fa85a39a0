import { lerp } from "../../core/math.js";

/** A place in a chunk's columns and rows, at a height. */
export interface GridPoint {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export type VertexValue = (column: number, row: number) => number;

/** A value given at the vertices, on the ground's triangles. */
export function onTriangles(value: VertexValue, x: number, z: number): number {
  const column = Math.floor(x);
  const row = Math.floor(z);
  const u = x - column;
  const v = z - row;
  const east = value(column + 1, row);
  const north = value(column, row + 1);
  return u + v <= 1
    ? value(column, row) * (1 - u - v) + east * u + north * v
    : value(column + 1, row + 1) * (u + v - 1) + east * (1 - v) + north * (1 - u);
}

/** The most by which the ground stands above a straight line: it can peak only where the line crosses a crease. */
function overLine(ground: VertexValue, a: GridPoint, b: GridPoint): number {
  let most = 0;
  for (let creases = 0; creases < 3; creases++) {
    const from = creases === 0 ? a.x : creases === 1 ? a.z : a.x + a.z;
    const to = creases === 0 ? b.x : creases === 1 ? b.z : b.x + b.z;
    for (let crease = Math.floor(Math.min(from, to)) + 1; crease < Math.max(from, to); crease++) {
      const t = (crease - from) / (to - from);
      most = Math.max(most, onTriangles(ground, lerp(a.x, b.x, t), lerp(a.z, b.z, t)) - lerp(a.y, b.y, t));
    }
  }
  return most;
}

/** How far a triangle with its corners on the ground must be lifted so that no ground shows through it. */
export function liftToClear(ground: VertexValue, a: GridPoint, b: GridPoint, c: GridPoint): number {
  let most = Math.max(overLine(ground, a, b), overLine(ground, b, c), overLine(ground, c, a));
  const area = (b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x);
  for (let row = Math.ceil(Math.min(a.z, b.z, c.z)); row <= Math.max(a.z, b.z, c.z); row++) {
    for (let column = Math.ceil(Math.min(a.x, b.x, c.x)); column <= Math.max(a.x, b.x, c.x); column++) {
      const toB = ((column - a.x) * (c.z - a.z) - (row - a.z) * (c.x - a.x)) / area;
      const toC = ((b.x - a.x) * (row - a.z) - (b.z - a.z) * (column - a.x)) / area;
      if (toB >= 0 && toC >= 0 && toB + toC <= 1) {
        most = Math.max(most, ground(column, row) - (a.y + toB * (b.y - a.y) + toC * (c.y - a.y)));
      }
    }
  }
  return most;
}
