import type { Basins } from "./basins.js";

/** The land, with what the steps after the Maximal Cells need to know about its water. */
export interface Ground extends Pick<Basins, "resolution" | "isLand" | "distances" | "minimumHeights"> {
  readonly heights: Float32Array;
}

/** Slopes between rivers and crests are nearly flat planes, so on large grids they are found at every second sample. */
export function slopeResolution(resolution: number): number {
  return resolution > 513 ? (resolution + 1) / 2 : resolution;
}

function doubleRow(coarse: Float32Array, side: number, fine: Float32Array, row: number): void {
  let near = (row >> 1) * side;
  let far = ((row + 1) >> 1) * side;
  let cell = row * (2 * side - 1);
  let before = (fine[cell] = (coarse[near] + coarse[far]) / 2);
  for (let column = 1; column < side; column++) {
    const value = (coarse[++near] + coarse[++far]) / 2;
    fine[++cell] = (before + value) / 2;
    fine[++cell] = before = value;
  }
}

function findLand(heights: Float32Array): Uint8Array {
  const isLand = new Uint8Array(heights.length);
  for (let cell = 0; cell < heights.length; cell++) if (heights[cell] > 0) isLand[cell] = 1;
  return isLand;
}

export function refineGround(basins: Basins, coarseHeights: Float32Array, resolution: number): Ground {
  const [heights, distances, minimumHeights] = [coarseHeights, basins.distances, basins.minimumHeights].map(
    (coarse) => {
      if (basins.resolution === resolution) return coarse;
      const fine = new Float32Array(resolution * resolution);
      for (let row = 0; row < resolution; row++) doubleRow(coarse, basins.resolution, fine, row);
      return fine;
    },
  );
  return { resolution, heights, distances, minimumHeights, isLand: findLand(heights) };
}
