/** Points from which a cost grows outward: `offsets[i] + slopes[i] * distance`. All in metres. */
export interface Sources {
  readonly xs: ArrayLike<number>;
  readonly zs: ArrayLike<number>;
  readonly slopes: ArrayLike<number>;
  readonly offsets?: ArrayLike<number>;
}

/** For each cell, the source that reaches it at the least cost (-1 with no sources), and that cost. */
export interface Nearest {
  readonly sourceOfCell: Int32Array;
  readonly costOfCell: Float32Array;
}

/**
 * Cells hand on their sources and not their distances, so distances are true ones, with no octagons.
 * A sweep down the grid and one back up do the work of the paper's list.
 */
export function findNearestSources({ xs, zs, slopes, offsets }: Sources, size: number, resolution: number): Nearest {
  const last = resolution - 1;
  const sourceOfCell = new Int32Array(resolution * resolution).fill(-1);
  const costOfCell = new Float32Array(resolution * resolution).fill(Infinity);
  const nearest = { sourceOfCell, costOfCell };
  const cones = new Float64Array(4 * xs.length);
  [xs, zs, slopes, offsets ?? []].forEach((values, field) => interleave(cones, field, new Float64Array(values)));
  plantCones(nearest, cones, size / last, resolution);
  for (let row = 0; row <= last; row++) sweepRow(nearest, cones, resolution, row, row > 0 ? -resolution : 0);
  for (let row = last - 1; row >= 0; row--) sweepRow(nearest, cones, resolution, row, resolution);
  return nearest;
}

function interleave(cones: Float64Array, field: number, values: Float64Array): void {
  for (let source = 0; source < values.length; source++) cones[4 * source + field] = values[source];
}

/** Turns the cones' metres into cells, and offers each to the four cells around it. */
function plantCones(
  { sourceOfCell, costOfCell }: Nearest,
  cones: Float64Array,
  cellSize: number,
  resolution: number,
): void {
  const last = resolution - 1;
  for (let source = 0; 4 * source < cones.length; source++) {
    const column = (cones[4 * source] = cones[4 * source] / cellSize + last / 2);
    const row = (cones[4 * source + 1] = cones[4 * source + 1] / cellSize + last / 2);
    cones[4 * source + 2] *= cellSize;
    const left = Math.min(Math.max(Math.floor(column), 0), last - 1);
    const near = Math.min(Math.max(Math.floor(row), 0), last - 1);
    for (let corner = 0; corner < 4; corner++) {
      const cell = (near + (corner >> 1)) * resolution + left + (corner & 1);
      const cost = costAt(cones, source, left + (corner & 1), near + (corner >> 1));
      if (cost >= costOfCell[cell]) continue;
      costOfCell[cell] = cost;
      sourceOfCell[cell] = source;
    }
  }
}

function costAt(cones: Float64Array, source: number, column: number, row: number): number {
  const dx = column - cones[4 * source];
  const dz = row - cones[4 * source + 1];
  return cones[4 * source + 3] + cones[4 * source + 2] * Math.sqrt(dx * dx + dz * dz);
}

function sweepRow(
  { sourceOfCell, costOfCell }: Nearest,
  cones: Float64Array,
  resolution: number,
  row: number,
  toSweptRow: number,
): void {
  for (let step = 1; step >= -1; step -= 2) {
    let beside = -1;
    for (let column = step > 0 ? 0 : resolution - 1; column >= 0 && column < resolution; column += step) {
      const cell = row * resolution + column;
      let best = sourceOfCell[cell];
      let least = costOfCell[cell];
      const swept = step > 0 ? sourceOfCell[cell + toSweptRow] : -1;
      if (swept !== best && swept >= 0) {
        const cost = costAt(cones, swept, column, row);
        if (cost < least) {
          least = cost;
          best = swept;
        }
      }
      if (beside !== best && beside >= 0) {
        const cost = costAt(cones, beside, column, row);
        if (cost < least) {
          least = cost;
          best = beside;
        }
      }
      sourceOfCell[cell] = beside = best;
      costOfCell[cell] = least;
    }
  }
}
