// The triangle-edge and diamond-square subdivisions, after Miller, "The Definition and Rendering of Terrain Maps".
import { hash } from "./random.js";

export type Subdivision = "triangleEdge" | "diamondSquare";

/** The side of the finest grid, in cells. Offsets are hashed on it, so that a place has the same one at any resolution. */
const FINEST_CELLS = 4096;

/** The random offset, in [-1, 1), that belongs to a sample of a grid of `cells` a side. */
export function offsetAt(seed: number, cells: number, column: number, row: number): number {
  const scale = (FINEST_CELLS / cells) | 0;
  return hash(seed, column * scale, row * scale) * (1 / 0x80000000);
}

/**
 * Gives every NaN in `heights` the mean of its parents plus a random offset, and leaves the other heights alone.
 * The four corners must be set. `amplitude` gives the largest offset for parents that are `reach` of a side away.
 */
export function subdivide(
  heights: Float32Array,
  resolution: number,
  method: Subdivision,
  seed: number,
  amplitude: (reach: number) => number,
): void {
  const cells = resolution - 1;
  for (let half = cells / 2; half >= 1; half /= 2) {
    const isDiamond = method === "diamondSquare";
    fillCentres(heights, resolution, half, isDiamond, seed, amplitude((Math.SQRT2 * half) / cells));
    fillEdges(heights, resolution, half, isDiamond, seed, amplitude(half / cells));
  }
}

function fillCentres(
  heights: Float32Array,
  resolution: number,
  half: number,
  isDiamond: boolean,
  seed: number,
  amplitude: number,
): void {
  const down = half * resolution;
  for (let row = half; row < resolution; row += 2 * half) {
    for (let column = half, cell = row * resolution + half; column < resolution; column += 2 * half, cell += 2 * half) {
      if (!Number.isNaN(heights[cell])) continue;
      const split = heights[cell + down - half] + heights[cell - down + half];
      const mean = isDiamond ? (split + heights[cell - down - half] + heights[cell + down + half]) / 4 : split / 2;
      heights[cell] = mean + amplitude * offsetAt(seed, resolution - 1, column, row);
    }
  }
}

function fillEdges(
  heights: Float32Array,
  resolution: number,
  half: number,
  isDiamond: boolean,
  seed: number,
  amplitude: number,
): void {
  const cells = resolution - 1;
  for (let row = 0; row <= cells; row += half) {
    const isAlongX = (row & half) === 0;
    const along = isAlongX ? half : half * resolution;
    const across = isAlongX ? half * resolution : half;
    for (let column = isAlongX ? half : 0; column <= cells; column += 2 * half) {
      const cell = row * resolution + column;
      if (!Number.isNaN(heights[cell])) continue;
      const ends = heights[cell - along] + heights[cell + along];
      const hasFour = isDiamond && row > 0 && row < cells && column > 0 && column < cells;
      const mean = hasFour ? (ends + heights[cell - across] + heights[cell + across]) / 4 : ends / 2;
      heights[cell] = mean + amplitude * offsetAt(seed, cells, column, row);
    }
  }
}
