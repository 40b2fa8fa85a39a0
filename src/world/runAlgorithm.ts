import type { AlgorithmContext, AlgorithmResult } from "../core/algorithm.js";
import type { OptionRecord } from "../core/options/readOptions.js";
import type { Ridge } from "../core/terrain.js";
import { algorithms } from "../generators/registry.js";
import type { Sketch } from "../hydrology/shapeGuide.js";
import type { ResolvedTerrainOptions } from "./terrainOptions.js";

type Request = Omit<AlgorithmContext, "resolution" | "cellSize" | "seaLevel">;

/** Erosion takes only the large forms from an algorithm, and these are all there at this resolution. */
export const SKETCH_RESOLUTION = 129;

export function runAlgorithm(options: ResolvedTerrainOptions, request: Request, resolution: number): AlgorithmResult {
  const { algorithm: name, seaLevel } = options;
  const context = { ...request, seaLevel, resolution, cellSize: request.size / (resolution - 1) };
  const result = algorithms.get(name)!.generate(context, (options as OptionRecord)[name] as OptionRecord);
  const { heights } = result;
  let sum = 0;
  for (let cell = 0; cell < heights.length; cell++) sum += heights[cell];
  if (heights.length !== resolution * resolution || !Number.isFinite(sum)) {
    const fault = Number.isFinite(sum) ? `${heights.length} heights` : "heights that are not finite";
    throw new Error(`The algorithm "${name}" gave ${fault}, but must give ${resolution} × ${resolution} finite ones.`);
  }
  return result;
}

/** The algorithm's large forms, in metres above the sea. */
export function sketchLand(
  options: ResolvedTerrainOptions,
  request: Request,
): Sketch & { ridges: readonly Ridge[]; surveyed: boolean } {
  const {
    heights,
    rivers = [],
    ridges,
    userRidges = [],
    surveyed = false, hasUserCoast,
  } = runAlgorithm(options, request, SKETCH_RESOLUTION);
  const { size } = request;
 const getsCoast = options.endless || (options.coast > 0 && !hasUserCoast);
 const inlandDistance = getsCoast ? request.inlandDistance : (): number => Infinity;
  const frame = {
    minX: -size / 2,
    minZ: -size / 2,
    cellSize: size / (SKETCH_RESOLUTION - 1),
    resolution: SKETCH_RESOLUTION,
  };
  return {
    ...frame,
    heights: heights.map((height) => height - options.seaLevel),
    rivers,
    ridges,
    userRidges,
    surveyed,
    inlandDistance,
  };
}
