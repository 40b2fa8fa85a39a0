// The paper's canvas: a coarse grid of its own, so that every resolution gets the same regions and rivers.
import { sampleBilinear } from "../../core/grid.js";
import { clamp, hypot } from "../../core/math.js";

export const CANVAS_CELLS = 128;
export const CANVAS_RESOLUTION = CANVAS_CELLS + 1;
/** Rivers and ridges have a point every 1/512 of a side. */
export const STEPS_A_SIDE = 512;

export interface Point {
  readonly x: number;
  readonly z: number;
}

/** A brush stroke when it has a radius, or else a polygon. */
export interface Shape {
  readonly points: readonly Point[];
  readonly radius?: number;
}

export function sampleCanvas(values: Float32Array, size: number, x: number, z: number): number {
  return sampleBilinear(values, CANVAS_RESOLUTION, (x / size + 0.5) * CANVAS_CELLS, (z / size + 0.5) * CANVAS_CELLS);
}

/** The sample nearest to a place, on a grid of `cells` a side. */
export function cellAt(cells: number, size: number, x: number, z: number): number {
  const row = clamp(Math.round((z / size + 0.5) * cells), 0, cells);
  return row * (cells + 1) + clamp(Math.round((x / size + 0.5) * cells), 0, cells);
}

/** How far each sample of the canvas lies inside the shape, in cells: negative outside, and true near the outline. */
export function paintShape({ points, radius }: Shape, size: number): Float32Array {
  const band = 3;
  const scale = CANVAS_CELLS / size;
  const brush = (radius ?? 0) * scale;
  const reach = brush + band;
  const distances = new Float32Array(CANVAS_RESOLUTION * CANVAS_RESOLUTION).fill(reach);
  const crossings = new Uint8Array(distances.length);
  points.forEach((to, index) => {
    const from = points[index > 0 ? index - 1 : radius ? 0 : points.length - 1];
    const [x, z] = [from.x * scale + CANVAS_CELLS / 2, from.z * scale + CANVAS_CELLS / 2];
    const [endX, endZ] = [to.x * scale + CANVAS_CELLS / 2, to.z * scale + CANVAS_CELLS / 2];
    const [dx, dz] = [endX - x, endZ - z];
    const perSquare = 1 / (dx * dx + dz * dz + 1e-12);
    const lastRow = Math.min(CANVAS_CELLS, Math.max(z, endZ) + reach);
    for (let row = Math.max(0, Math.ceil(Math.min(z, endZ) - reach)); row <= lastRow; row++) {
      if (!radius && z > row !== endZ > row) {
        const column = Math.max(0, Math.ceil(x + (dx * (row - z)) / dz));
        if (column <= CANVAS_CELLS) crossings[row * CANVAS_RESOLUTION + column] ^= 1;
      }
      const a = dz ? x + dx * clamp((row - reach - z) / dz, 0, 1) : x;
      const b = dz ? x + dx * clamp((row + reach - z) / dz, 0, 1) : endX;
      const lastColumn = Math.min(CANVAS_CELLS, Math.max(a, b) + reach);
      for (let column = Math.max(0, Math.ceil(Math.min(a, b) - reach)); column <= lastColumn; column++) {
        const cell = row * CANVAS_RESOLUTION + column;
        if (distances[cell] <= brush - band) continue;
        const along = clamp(((column - x) * dx + (row - z) * dz) * perSquare, 0, 1);
        distances[cell] = Math.min(distances[cell], hypot(column - x - along * dx, row - z - along * dz));
      }
    }
  });
  let isInside = 0;
  return distances.map((distance, cell) => {
    isInside = (cell % CANVAS_RESOLUTION ? isInside : 0) ^ crossings[cell];
    return clamp(isInside ? distance : brush - distance, -band, band);
  });
}
