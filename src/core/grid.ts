import { clamp } from "./math.js";

/** A rectangle on the ground, in metres. */
export interface Bounds {
  readonly minX: number;
  readonly minZ: number;
  readonly maxX: number;
  readonly maxZ: number;
}

/** How far an endless world reaches from its origin along each axis, in metres. */
export const COORDINATE_LIMIT = 10_000_000;
export const ENDLESS_BOUNDS: Bounds = {
  minX: -COORDINATE_LIMIT,
  minZ: -COORDINATE_LIMIT,
  maxX: COORDINATE_LIMIT,
  maxZ: COORDINATE_LIMIT,
};

/** `count` × `count` points, `spacing` metres apart, indexed `row * count + column` with rows along +Z. */
export interface Patch {
  readonly minX: number;
  readonly minZ: number;
  readonly spacing: number;
  readonly count: number;
}

export function contains(bounds: Bounds, x: number, z: number): boolean {
  return x >= bounds.minX && x <= bounds.maxX && z >= bounds.minZ && z <= bounds.maxZ;
}

export function overlaps(a: Bounds, b: Bounds): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minZ <= b.maxZ && b.minZ <= a.maxZ;
}

export function patchBounds({ minX, minZ, spacing, count }: Patch): Bounds {
  return { minX, minZ, maxX: minX + (count - 1) * spacing, maxZ: minZ + (count - 1) * spacing };
}

/** The value at a fractional column and row of a square grid. Beyond the border, the border's. */
export function sampleBilinear(values: ArrayLike<number>, resolution: number, column: number, row: number): number {
  const x = clamp(column, 0, resolution - 1);
  const z = clamp(row, 0, resolution - 1);
  const left = Math.min(x | 0, resolution - 2);
  const near = Math.min(z | 0, resolution - 2);
  const cell = near * resolution + left;
  const nearValue = values[cell] + (x - left) * (values[cell + 1] - values[cell]);
  const farValue = values[cell + resolution] + (x - left) * (values[cell + resolution + 1] - values[cell + resolution]);
  return nearValue + (z - near) * (farValue - nearValue);
}

/** Like `sampleBilinear`, but with a continuous slope: a Catmull-Rom surface through the samples. */
export function sampleBicubic(values: Float32Array, resolution: number, column: number, row: number): number {
  const last = resolution - 1;
  const x = clamp(column, 0, last);
  const z = clamp(row, 0, last);
  const c1 = x | 0;
  const r1 = z | 0;
  const u = x - c1;
  const v = z - r1;
  const c0 = c1 > 0 ? c1 - 1 : 0;
  const c2 = c1 < last ? c1 + 1 : last;
  const c3 = c2 < last ? c2 + 1 : last;
  const w0 = u * (u * (1 - 0.5 * u) - 0.5);
  const w1 = u * u * (1.5 * u - 2.5) + 1;
  const w3 = 0.5 * u * u * (u - 1);
  const w2 = 1 - w0 - w1 - w3;
  let at = (r1 > 0 ? r1 - 1 : 0) * resolution;
  const a = w0 * values[at + c0] + w1 * values[at + c1] + w2 * values[at + c2] + w3 * values[at + c3];
  at = r1 * resolution;
  const b = w0 * values[at + c0] + w1 * values[at + c1] + w2 * values[at + c2] + w3 * values[at + c3];
  if (r1 < last) at += resolution;
  const c = w0 * values[at + c0] + w1 * values[at + c1] + w2 * values[at + c2] + w3 * values[at + c3];
  if (r1 + 1 < last) at += resolution;
  const d = w0 * values[at + c0] + w1 * values[at + c1] + w2 * values[at + c2] + w3 * values[at + c3];
  return b + 0.5 * v * (c - a + v * (2 * a - 5 * b + 4 * c - d + v * (3 * (b - c) + d - a)));
}

/**
 * The value at a fractional column and row on the two flat triangles of its cell.
 * Every cell in this package is split from (-X, +Z) to (+X, -Z), as Havok splits its height fields.
 */
export function sampleTriangles(values: Float32Array, resolution: number, column: number, row: number): number {
  const x = clamp(column, 0, resolution - 1);
  const z = clamp(row, 0, resolution - 1);
  const left = Math.min(x | 0, resolution - 2);
  const near = Math.min(z | 0, resolution - 2);
  const cell = near * resolution + left;
  const u = x - left;
  const v = z - near;
  return u + v <= 1
    ? values[cell] * (1 - u - v) + values[cell + 1] * u + values[cell + resolution] * v
    : values[cell + resolution + 1] * (u + v - 1) + values[cell + 1] * (1 - v) + values[cell + resolution] * (1 - u);
}
