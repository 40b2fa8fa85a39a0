import type { DrawnLines } from "../core/algorithm.js";
import type { River } from "../core/terrain.js";
import { guardCrests, layDrawnLines, type LaidLand } from "./drawnLines.js";
import { restoreCrests } from "./restoreCrests.js";
import { fixNetwork } from "./drainageNetwork.js";
import type { Setting } from "./setting.js";
import { reframe, resample, type HeightGrid } from "../core/heightGrid.js";
import type { LakeMap } from "../rivers/lakeMap.js";
import { finishGrid, planLandscape } from "./landscape.js";
import { erodedGrid, refine, type ErodedGrid } from "./refine.js";
import { boundedLayout, shapeGuide, type Sketch } from "./shapeGuide.js";
import { solveRelief, type Guide } from "./solveRelief.js";

/** A grid with its water. Heights are above the sea. */
export interface WateredGrid extends ErodedGrid, LakeMap {
  readonly rivers: readonly River[];
}

/** Told of each finished level, with the share of the work that is done. */
export type ErosionWatcher = (name: string, grid: HeightGrid, share: number) => void;

/** Rivers are fixed on a grid of this resolution whatever was asked for, so that all resolutions share them. */
const NETWORK_RESOLUTION = 257;
const SOURCE_CELLS = 130;
const POINTS_PER_CELL = 5;

/** Brings the crests back to the algorithm's ridges, and then lays in the user's lines. */
function layLines(natural: LaidLand, { layout }: Guide, drawn: DrawnLines | null): LaidLand {
  const kept = layout ? restoreCrests(natural, layout) : natural;
  if (!drawn) return kept;
  const { setting, relief } = layDrawnLines(kept, drawn);
  return {
    setting: { ...setting, landforms: [...setting.landforms, guardCrests(drawn.ridges, setting.scale)] },
    relief,
  };
}

/**
 * Erodes an algorithm's sketch into a grid of any resolution.
 * `fineRelief` is what the algorithm's own surface has that the sketch is too coarse for; light erosion leaves it.
 */
export function erodeSketch(
  givenSetting: Setting,
  sketch: Sketch,
  resolution: number,
  fineRelief: Float32Array | null,
  onStep: ErosionWatcher,
): WateredGrid {
  const layout = boundedLayout(givenSetting, sketch);
  const guide = shapeGuide(givenSetting, sketch, layout);
  const natural = solveRelief(givenSetting, guide, NETWORK_RESOLUTION, SOURCE_CELLS);
  const { setting, relief } = layLines({ setting: givenSetting, relief: natural }, guide, sketch.drawn);
  onStep("Main valleys eroded", relief.grid, 0.3);
  const network = fixNetwork(setting, relief, SOURCE_CELLS, POINTS_PER_CELL);
  const landscape = planLandscape(network, layout.peak);
  let grid = network.grid;
  while (grid.resolution < resolution) {
    const finer = reframe(grid, 2 * grid.resolution - 1);
    grid = refine(network, grid, finer);
    onStep("Side valleys eroded", grid, 0.3 + (0.65 * grid.resolution) / resolution);
  }
  if (grid === network.grid) {
    const frame = reframe(grid, resolution);
    const cellsPerCell = (frame.cellSize * frame.cellSize) / (grid.cellSize * grid.cellSize);
    const catchments = resample(grid, grid.catchments, frame).map((catchment) => catchment / cellsPerCell);
    grid = erodedGrid(frame, resample(grid, grid.heights, frame), catchments);
  }
  if (fineRelief) {
    const { heights } = grid;
    const kept = 1 - setting.options.erosion;
    for (let cell = 0; cell < heights.length; cell++) {
      if (heights[cell] > 0)
        heights[cell] += kept * fineRelief[cell] * Math.min(1, heights[cell] / (0.1 * layout.peak));
    }
  }
  return { ...grid, ...finishGrid(landscape, grid), rivers: landscape.rivers };
}
