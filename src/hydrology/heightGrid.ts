import { sampleBilinear, type Bounds } from "../core/grid.js";

/** Where a square grid lies. Cells are indexed `row * resolution + column`. */
export interface Frame {
  readonly minX: number;
  readonly minZ: number;
  readonly cellSize: number;
  readonly resolution: number;
}

export interface HeightGrid extends Frame {
  readonly heights: Float32Array;
}

export function frameBounds({ minX, minZ, cellSize, resolution }: Frame, margin = 0): Bounds {
  const side = (resolution - 1) * cellSize;
  return { minX: minX - margin, minZ: minZ - margin, maxX: minX + side + margin, maxZ: minZ + side + margin };
}

/** The same square with another number of samples. */
export function reframe({ minX, minZ, cellSize, resolution }: Frame, newResolution: number): Frame {
  return { minX, minZ, cellSize: (cellSize * (resolution - 1)) / (newResolution - 1), resolution: newResolution };
}

export function valueAt(frame: Frame, values: ArrayLike<number>, x: number, z: number): number {
  return sampleBilinear(values, frame.resolution, (x - frame.minX) / frame.cellSize, (z - frame.minZ) / frame.cellSize);
}

/** A value for each cell, from its place. */
export function fillGrid(frame: Frame, valueOf: (x: number, z: number, cell: number) => number): Float32Array {
  const { minX, minZ, cellSize, resolution } = frame;
  const values = new Float32Array(resolution * resolution);
  for (let row = 0, cell = 0; row < resolution; row++) {
    for (let column = 0; column < resolution; column++, cell++) {
      values[cell] = valueOf(minX + column * cellSize, minZ + row * cellSize, cell);
    }
  }
  return values;
}

/** Bilinear values of one grid at the cells of another. */
export function resample(from: Frame, values: Float32Array, to: Frame): Float32Array {
  const { resolution } = to;
  const result = new Float32Array(resolution * resolution);
  const last = from.resolution - 1;
  const place = (offset: number, index: number): number =>
    Math.min(Math.max((offset + index * to.cellSize) / from.cellSize, 0), last);
  const columns = Float64Array.from({ length: resolution }, (_, column) => place(to.minX - from.minX, column));
  const firstColumn = columns[0] | 0;
  const lastColumn = Math.min((columns[resolution - 1] | 0) + 1, last);
  const line = new Float64Array(from.resolution + 1);
  for (let row = 0, cell = 0; row < resolution; row++) {
    const z = place(to.minZ - from.minZ, row);
    const near = (z | 0) * from.resolution;
    const far = Math.min((z | 0) + 1, last) * from.resolution;
    const share = z - (z | 0);
    for (let k = firstColumn; k <= lastColumn; k++)
      line[k] = values[near + k] + share * (values[far + k] - values[near + k]);
    for (let column = 0; column < resolution; column++) {
      const left = columns[column] | 0;
      result[cell++] = line[left] + (columns[column] - left) * (line[left + 1] - line[left]);
    }
  }
  return result;
}

function filterRowsAndColumns(
  values: Float32Array,
  resolution: number,
  rounds: number,
  filter: (before: number, here: number, after: number) => number,
): Float32Array {
  const result = values.slice();
  for (let round = 0; round < 2 * rounds; round++) {
    const [along, across] = round % 2 ? [resolution, 1] : [1, resolution];
    for (let line = 0; line < resolution; line++) {
      let before = result[line * across];
      for (let k = 0, cell = line * across; k < resolution; k++, cell += along) {
        const here = result[cell];
        result[cell] = filter(before, here, k + 1 < resolution ? result[cell + along] : here);
        before = here;
      }
    }
  }
  return result;
}

/** Spreads values by about √(rounds / 2) cells. For small grids. */
export function blur(values: Float32Array, resolution: number, rounds: number): Float32Array {
  return filterRowsAndColumns(values, resolution, rounds, (before, here, after) => (before + 2 * here + after) / 4);
}

/** The highest value within `rounds` cells. For small grids. */
export function dilate(values: Float32Array, resolution: number, rounds: number): Float32Array {
  return filterRowsAndColumns(values, resolution, rounds, (before, here, after) => Math.max(before, here, after));
}

export function highest(values: Float32Array): number {
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > max) max = values[i];
  return max;
}

/** Calls `visit` for the cells in the square of half side `reach` around a place, with their offsets from it. */
export function visitCellsNear(
  frame: Frame,
  x: number,
  z: number,
  reach: number,
  visit: (cell: number, dx: number, dz: number) => void,
): void {
  const { minX, minZ, cellSize, resolution } = frame;
  const firstColumn = Math.max(0, Math.ceil((x - reach - minX) / cellSize));
  const lastColumn = Math.min(resolution - 1, Math.floor((x + reach - minX) / cellSize));
  const lastRow = Math.min(resolution - 1, Math.floor((z + reach - minZ) / cellSize));
  for (let row = Math.max(0, Math.ceil((z - reach - minZ) / cellSize)); row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      visit(row * resolution + column, minX + column * cellSize - x, minZ + row * cellSize - z);
    }
  }
}
