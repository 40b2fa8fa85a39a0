// Section 5, continued: cliff removal.
import type { Ground } from "./refine.js";

/**
 * Moves each cell of a row, up for a `sign` of 1 and down for -1, to within `drop` a cell of the neighbours already swept.
 * Water is never raised; true when some should have been.
 */
function sweepRow(
  { heights, resolution, isLand, distances }: Ground,
  row: number,
  step: number,
  sign: number,
  drop: number,
): boolean {
  const diagonalDrop = drop * Math.SQRT2;
  const back = row - step < 0 || row - step >= resolution ? 0 : step * resolution;
  let cell = row * resolution + (step > 0 ? 0 : resolution - 1);
  let isBlocked = false;
  let behind = sign * heights[cell - back];
  let behindBefore = behind;
  let beside = sign * heights[cell];
  for (let left = resolution - 1; left >= 0; left--, cell += step) {
    const behindAfter = left > 0 ? sign * heights[cell - back + step] : behind;
    const height = sign * heights[cell];
    const above = height + drop;
    const diagonallyAbove = height + diagonalDrop;
    if (beside > above || behind > above || behindBefore > diagonallyAbove || behindAfter > diagonallyAbove) {
      if (sign > 0 && (!isLand[cell] || distances[cell] === 0)) isBlocked = true;
      else
        heights[cell] =
          sign * Math.max(beside - drop, behind - drop, behindBefore - diagonalDrop, behindAfter - diagonalDrop);
    }
    beside = sign * heights[cell];
    behindBefore = behind;
    behind = behindAfter;
  }
  return isBlocked;
}

/** Leaves no step of more than `drop` a cell. A sweep down the grid and one back up reach what the paper's list does. */
export function removeCliffs(ground: Ground, drop: number): void {
  const sweep = (sign: number): boolean => {
    let isBlocked = false;
    for (let row = 0; row < ground.resolution; row++) isBlocked = sweepRow(ground, row, 1, sign, drop) || isBlocked;
    for (let row = ground.resolution - 1; row >= 0; row--)
      isBlocked = sweepRow(ground, row, -1, sign, drop) || isBlocked;
    return isBlocked;
  };
  // Where raising a cliff's foot would dam a river or fill the sea, its top is cut back instead.
  if (sweep(1)) sweep(-1);
}
