import { sampleBilinear } from "../../src/core/grid.js";
import { mean } from "./statistics.js";

export function groundAt({ heights, resolution, size, cellSize }, x, z) {
  return sampleBilinear(heights, resolution, (x + size / 2) / cellSize, (z + size / 2) / cellSize);
}

/** By sample of the coarser terrain, how far the finer is from it. */
function differences(coarse, fine) {
  const step = (fine.resolution - 1) / (coarse.resolution - 1);
  const finer = (cell) => (Math.floor(cell / coarse.resolution) * fine.resolution + (cell % coarse.resolution)) * step;
  return coarse.heights.map((height, cell) => Math.abs(height - fine.heights[finer(cell)]));
}

export const meanDifference = (coarse, fine) => mean(differences(coarse, fine));
export const rmsDifference = (coarse, fine) => Math.sqrt(mean(differences(coarse, fine).map((gap) => gap * gap)));

/** The inner land cells that have no lower neighbour. */
export function findPits({ heights, resolution: n, seaLevel }) {
  const steps = [1, -1, n, -n, n + 1, n - 1, 1 - n, -1 - n];
  const pits = [];
  for (let row = 1; row < n - 1; row++) {
    for (let cell = row * n + 1; cell < (row + 1) * n - 1; cell++) {
      if (heights[cell] > seaLevel && !steps.some((step) => heights[cell + step] < heights[cell])) pits.push(cell);
    }
  }
  return pits;
}
