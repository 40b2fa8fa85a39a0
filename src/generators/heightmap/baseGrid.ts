import { landOptions } from "../../core/options/landOptions.js";
import type { HeightmapOptions } from "./heightmapOptions.js";

export interface BaseGrid {
  readonly size: number;
  readonly resolution: number;
  /** Whether its cells are the heightmap's own, so that each sample becomes one of the grid's. */
  readonly exact: boolean;
}

/** The smallest base grid that holds the heightmap sample for sample, or else the finest one around it. */
export function baseGridFor({ width, height, cellSize }: HeightmapOptions): BaseGrid {
  const { min, max } = landOptions.size;
  const resolutions = landOptions.resolution.values;
  const cells = Math.max(width, height) - 1;
  const resolution =
    resolutions.find((count) => count > cells && (count - 1) * cellSize >= min) ?? resolutions[resolutions.length - 1];
  const size = (resolution - 1) * cellSize;
  const exact = resolution > cells && size <= max;
  return { size: exact ? size : cells * cellSize, resolution, exact };
}
