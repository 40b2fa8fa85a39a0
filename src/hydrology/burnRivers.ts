import { hypot, lerp } from "../core/math.js";
import { dischargeOfCatchment } from "../core/riverGeometry.js";
import type { River } from "../core/terrain.js";
import type { HeightGrid } from "./heightGrid.js";
import { neighbourSteps } from "./flow.js";

/** How steeply the ground beside a river must rise at least, so that the river is never perched above it. */
const LEAST_BANK_SLOPE = 0.01;

/**
 * Sets the cells under the rivers to the water's level. Returns the catchment in cells by cell, which is 0 off the rivers.
 * Cells marked in `isSpared` keep their height.
 */
export function burnRivers(
  grid: HeightGrid,
  rivers: readonly River[],
  isSpared?: ArrayLike<number>,
): Map<number, number> {
  const { heights, minX, minZ, cellSize, resolution } = grid;
  const catchments = new Map<number, number>();
  const dischargePerCell = dischargeOfCatchment(cellSize * cellSize);
  const last = resolution - 1;
  for (const { points, discharges } of rivers) {
    let previous = -1;
    for (let i = 0; i + 3 < points.length; i += 3) {
      const fromColumn = (points[i] - minX) / cellSize;
      const fromRow = (points[i + 2] - minZ) / cellSize;
      const toColumn = (points[i + 3] - minX) / cellSize;
      const toRow = (points[i + 5] - minZ) / cellSize;
      if (Math.max(fromColumn, toColumn) < 0 || Math.max(fromRow, toRow) < 0) continue;
      if (Math.min(fromColumn, toColumn) > last || Math.min(fromRow, toRow) > last) continue;
      const stops = Math.ceil(hypot(toColumn - fromColumn, toRow - fromRow) * 1.01) || 1;
      for (let stop = 1; stop <= stops; stop++) {
        const column = Math.round(lerp(fromColumn, toColumn, stop / stops));
        const row = Math.round(lerp(fromRow, toRow, stop / stops));
        const cell = row * resolution + column;
        if (column < 0 || row < 0 || column > last || row > last || cell === previous || isSpared?.[cell]) continue;
        previous = cell;
        const level = lerp(points[i + 1], points[i + 4], stop / stops);
        const known = catchments.get(cell);
        if (level < heights[cell] || (known === undefined && heights[cell] > 0)) heights[cell] = level;
        catchments.set(cell, Math.max(known ?? 0, discharges[i / 3] / dischargePerCell));
      }
    }
  }
  raiseBanks(grid, catchments, isSpared);
  return catchments;
}

function raiseBanks(
  { heights, resolution, cellSize }: HeightGrid,
  riverCells: Map<number, number>,
  isSpared?: ArrayLike<number>,
): void {
  const steps = neighbourSteps(resolution);
  for (const cell of riverCells.keys()) {
    const column = cell % resolution;
    if (heights[cell] <= 0 || column === 0 || column === resolution - 1) continue;
    const least = heights[cell] + LEAST_BANK_SLOPE * cellSize;
    for (let direction = 0; direction < 4; direction++) {
      const bank = cell + steps[direction];
      if (heights[bank] < least && heights[bank] > 0 && !riverCells.has(bank) && !isSpared?.[bank])
        heights[bank] = least;
    }
  }
}
