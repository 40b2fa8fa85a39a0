import { clamp } from "../../core/math.js";
import { landOptions } from "../../core/options/landOptions.js";
import { invalidOption } from "../../core/options/optionErrors.js";
import { isRecord, readOption, readOptions, type OptionRecord } from "../../core/options/readOptions.js";
import { baseGridFor } from "./baseGrid.js";
import { heightmapOptions, isHeight, type HeightmapOptions } from "./heightmapOptions.js";

const SUMMIT_PROBES = 96;

/** Options are resolved on every change and `height` is only a rough figure, so a lattice of probes will do. */
function roughSummit(heights: Float32Array, width: number, height: number): number {
  const [across, along] = [Math.ceil(width / SUMMIT_PROBES), Math.ceil(height / SUMMIT_PROBES)];
  let summit = -Infinity;
  for (let row = 0; row < height; row += along) {
    for (let at = row * width; at < (row + 1) * width; at += across) {
      if (isHeight(heights[at]) && heights[at] > summit) summit = heights[at];
    }
  }
  return summit;
}

/** Whether a heightmap is too wide for any terrain, so that `size` must be given to shrink it. */
export function needsSize(map: HeightmapOptions): boolean {
  return baseGridFor(map).size > landOptions.size.max;
}

/** The options that show a given heightmap as it is. None when there is no heightmap, or another algorithm is asked for. */
export function optionsForHeightmap(given: OptionRecord): OptionRecord {
  if (!isRecord(given.heightmap) || !given.heightmap.heights) return {};
  const map = readOptions(heightmapOptions, given.heightmap, "heightmap");
  const { width, height, cellSize } = map;
  const heights = map.heights!;
  if (heights.length !== width * height) {
    throw new RangeError(
      `Terrain option "heightmap.heights" has ${heights.length} samples, but its width and height call for ${width} × ${height}.`,
    );
  }
  if ((given.algorithm ?? "heightmap") !== "heightmap") return {};
  const { size, resolution } = baseGridFor(map);
  const largest = landOptions.size.max;
  if (needsSize(map) && given.size === undefined) {
    throw invalidOption("heightmap.cellSize", cellSize, `small enough for the map to be at most ${largest} m across`);
  }
  const relief = roughSummit(heights, width, height) - readOption(landOptions.seaLevel, given.seaLevel, "seaLevel");
  return {
    algorithm: "heightmap",
    size,
    resolution,
    endless: false,
    height: clamp(Math.ceil(relief), landOptions.height.min, landOptions.height.max),
    coast: 0,
    erosion: 0,
    lakes: 0,
    detail: 0,
  };
}
