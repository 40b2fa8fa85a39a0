import { sampleBilinear } from "../../core/grid.js";

const RELAXATIONS = 16;

/** The mean of the known samples in each 2 × 2 block, or NaN where it has none. */
function halve(heights: Float32Array, side: number, halfSide: number): Float32Array {
  const sums = new Float32Array(halfSide * halfSide);
  const counts = new Uint8Array(sums.length);
  for (let row = 0, at = 0; row < side; row++) {
    for (let column = 0; column < side; column++, at++) {
      if (Number.isNaN(heights[at])) continue;
      const block = (row >> 1) * halfSide + (column >> 1);
      sums[block] += heights[at];
      counts[block]++;
    }
  }
  return sums.map((sum, block) => sum / counts[block]);
}

/**
 * Stretches a membrane over the NaN samples of a square grid, which must have a known one. Known samples keep their bits.
 * Each gap starts from the same fill at half the size, so a few relaxations are enough for a gap of any width.
 */
export function fillGaps(heights: Float32Array, side: number): void {
  const isGap = new Uint8Array(heights.length);
  for (let at = 0; at < heights.length; at++) if (Number.isNaN(heights[at])) isGap[at] = 1;
  const first = isGap.indexOf(1);
  if (first < 0) return;
  const halfSide = (side + 1) >> 1;
  const coarse = halve(heights, side, halfSide);
  fillGaps(coarse, halfSide);
  for (let pass = 0; pass <= RELAXATIONS; pass++) {
    for (let at = first; at >= 0; at = isGap.indexOf(1, at + 1)) {
      const column = at % side;
      const row = (at - column) / side;
      if (pass === 0) {
        heights[at] = halfSide > 1 ? sampleBilinear(coarse, halfSide, column / 2 - 0.25, row / 2 - 0.25) : coarse[0];
      } else {
        const across = heights[column > 0 ? at - 1 : at] + heights[column < side - 1 ? at + 1 : at];
        heights[at] = (across + heights[row > 0 ? at - side : at] + heights[row < side - 1 ? at + side : at]) / 4;
      }
    }
  }
}
