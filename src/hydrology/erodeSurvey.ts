import type { Bounds } from "../core/grid.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { floodDrainage } from "./floodDrainage.js";
import type { Flow } from "./flow.js";
import type { Setting } from "./geology.js";
import { blur, fillGrid, type HeightGrid } from "./heightGrid.js";
import { fillHollows, spillLevels } from "./naturalWater.js";

const ROUNDS = 3;
/** In cells of fall: how deep one round cuts where a gully is well fed. */
const DEEPEST_CUT = 1.1;

/** Gullies cut deepest where they are steep and well fed. Bumps bend their way, or they would run in parallel. */
function cutGullies(grid: HeightGrid, bounds: Bounds, seed: number, erosion: number): void {
  const { heights, resolution, cellSize } = grid;
  const bumpy = fillGrid(grid, (x, z, cell) => {
    const slope =
      Math.abs((heights[cell + 1] ?? heights[cell]) - heights[cell]) +
      Math.abs((heights[cell + resolution] ?? heights[cell]) - heights[cell]);
    return (
      heights[cell] +
      1.2 * slope * noise(seed, (0.8 * x - 0.6 * z) / (4 * cellSize), (0.6 * x + 0.8 * z) / (4 * cellSize))
    );
  });
  const flow = floodDrainage({ ...grid, heights: bumpy }, bounds);
  const cuts = new Float32Array(heights.length);
  for (const cell of flow.order.subarray(0, flow.flowingCount)) {
    const fall = Math.min(Math.max(heights[cell] - heights[flow.receiverOf(cell)], 0), cellSize);
    const feed = Math.sqrt(flow.catchments[cell]) - 1;
    cuts[cell] = (erosion * DEEPEST_CUT * fall * feed) / (feed + 5);
  }
  blur(cuts, resolution, 1).forEach((cut, cell) => {
    if (heights[cell] > 0) heights[cell] -= Math.min(cut, 0.5 * heights[cell]);
  });
}

/** Silts up the lower half of each pit and cuts its rim down to that, except where it holds a lake. */
function drainPits(grid: HeightGrid, flow: Flow, lakes: number): void {
  const { heights } = grid;
  const levels = spillLevels(grid, flow);
  const lakeIds = lakes > 0 ? fillHollows(grid, levels, flow, lakes).lakeIds : null;
  const order = flow.order.subarray(0, flow.flowingCount);
  for (const cell of order) if (!lakeIds?.[cell]) heights[cell] = (heights[cell] + levels[cell]) / 2;
  for (const cell of order) {
    const receiver = flow.receiverOf(cell);
    if (!lakeIds?.[cell]) heights[receiver] = Math.min(heights[receiver], heights[cell] * (1 - 5e-7));
  }
}

/** Erodes measured land in place, moving none of its forms. Heights are above the sea. */
export function erodeSurvey({ seed, options }: Setting, grid: HeightGrid, bounds: Bounds): void {
  for (let round = 0; round < ROUNDS; round++) cutGullies(grid, bounds, deriveSeed(seed, "gullies"), options.erosion);
  drainPits(grid, floodDrainage(grid, bounds), options.lakes);
}
