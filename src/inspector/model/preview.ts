import type { ResolvedTerrainOptions } from "../../world/terrainOptions.js";

/** Erosion fixes the rivers on a grid of this size whatever the resolution, so a coarser one would save nothing. */
const RESOLUTION = 257;
/** Enough for the few chunks that show such a grid. */
const TRIANGLES = 100_000;
const PIXEL_ERROR = 16;

/** The same landscape for a fraction of the work: a coarse grid, few chunks and no scatter. */
export function previewOptions(options: ResolvedTerrainOptions): ResolvedTerrainOptions {
  const { resolution, lod } = options;
  return {
    ...options,
    resolution: resolution > RESOLUTION ? RESOLUTION : resolution,
    scatter: [],
    lod: {
      ...lod,
      pixelError: Math.max(lod.pixelError, PIXEL_ERROR),
      triangles: Math.min(lod.triangles, TRIANGLES),
      morphTime: 0,
    },
  };
}
