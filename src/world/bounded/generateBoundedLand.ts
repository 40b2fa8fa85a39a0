import type { AlgorithmResult, Stage } from "../../core/algorithm.js";
import type { Bounds } from "../../core/grid.js";
import { mapClimate, type ClimateMap } from "../../core/climate.js";
import { centredFrame, frameBounds, resample, type Frame, type HeightGrid } from "../../core/heightGrid.js";
import { longerSide, mapBounds } from "../../core/options/mapOptions.js";
import { TALLEST_SHARE } from "../../core/options/landOptions.js";
import { seedBits } from "../../core/random.js";
import { erodeSketch, type ErosionWatcher } from "../../erosion/erodeSketch.js";
import type { Setting } from "../../erosion/setting.js";
import { createSetting } from "../../landforms/registry.js";
import { importedLand } from "../imported/importedLand.js";
import { raiseToSeaLevel, type BoundedBaseLand } from "../land/makeLandTile.js";
import { cropLand, outlineMap } from "../level/rectangle.js";
import { enlargement, enlargeOptions, shrinkLand } from "../level/tinyMap.js";
import type { ResolvedTerrainOptions } from "../options/terrainOptions.js";
import { addUserRelief } from "./addUserRelief.js";
import {
  runAlgorithm,
  setDrawnLinesAside,
  SKETCH_RESOLUTION,
  sketchLand,
  type AlgorithmRequest,
} from "./runAlgorithm.js";
import { unerodedLand } from "./unerodedLand.js";

export interface GenerationHooks {
  /** Called with each intermediate state of the algorithm and of erosion. */
  readonly onStage?: (stage: Stage) => void;
  /** Called with the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Metres a side of the map on which landforms have a `scale` of 1. */
const DEFAULT_SIZE = 16384;
/** Metres at the default scale; see `Setting.trunkLength`. */
const TRUNK_LENGTH = 1700;
/** The least slope of a river as a share of the map's height over its size, which counts up to `STEEPEST_MAP`. */
const LEAST_SLOPE_SHARE = 0.165;
const STEEPEST_MAP = 0.12;

function boundedSetting(options: ResolvedTerrainOptions, climateAt: ClimateMap | null): Setting {
  const scale = options.size / DEFAULT_SIZE;
  const leastSlope = LEAST_SLOPE_SHARE * Math.min(options.height / options.size, STEEPEST_MAP);
  const peak = Math.min(options.height, TALLEST_SHARE * options.size);
  return createSetting({
    seed: seedBits(options.seed),
    options,
    scale,
    peak,
    climateAt,
    trunkLength: TRUNK_LENGTH * scale,
    leastSlope,
  });
}

function baseFrame({ size, resolution }: ResolvedTerrainOptions): Frame {
  return centredFrame(size, resolution);
}

function algorithmRequest({ seed, options }: Setting, map: Bounds, { onStage }: GenerationHooks): AlgorithmRequest {
  const { size, height, coast } = options;
  return { seed, size, height, inlandDistance: outlineMap(seed, map, coast, options.peninsulas), onStage };
}

/** What the algorithm's own surface has that its sketch is too coarse for. Only light erosion leaves any of it. */
function reliefFinerThan(
  sketch: HeightGrid,
  options: ResolvedTerrainOptions,
  ownSurface: () => AlgorithmResult,
): Float32Array | null {
  if (options.erosion === 1 || options.resolution <= SKETCH_RESOLUTION) return null;
  const { heights } = ownSurface();
  const sketched = resample(sketch, sketch.heights, baseFrame(options));
  return sketched.map((height, cell) => heights[cell] - options.seaLevel - height);
}

function watchErosion({ onStage, onProgress }: GenerationHooks, seaLevel: number): ErosionWatcher {
  return (name, grid, share) => {
    onProgress?.(share);
    onStage?.({ name, heights: grid.heights.map((height) => height + seaLevel), rivers: [], ridges: [] });
  };
}

export function generateBoundedLand(given: ResolvedTerrainOptions, hooks: GenerationHooks = {}): BoundedBaseLand {
  const times = enlargement(given);
  if (times === 1) return shapeLand(given, hooks);
  return shrinkLand(shapeLand(enlargeOptions(given, times), hooks), times, mapBounds(given));
}

function shapeLand(given: ResolvedTerrainOptions, hooks: GenerationHooks): BoundedBaseLand {
  const map = mapBounds(given);
  const options = { ...given, size: longerSide(given) };
  const { resolution, seaLevel, erosion } = options;
  const frame = baseFrame(options);
  const setting = boundedSetting(options, mapClimate(given));
  const request = algorithmRequest(setting, map, hooks);
  if (erosion === 0 || options.algorithm === "heightmap") {
    const own = runAlgorithm(options, request, resolution);
    return own.surveyed ? importedLand(setting, frame, own) : cropLand(unerodedLand(options, frame, own), map);
  }

  const { undrawn, drawn } = setDrawnLinesAside(options, request);
  const sketch = sketchLand(undrawn, request, drawn, map);
  hooks.onProgress?.(0.1);
  const ownSurface = (): AlgorithmResult => runAlgorithm(undrawn, { ...request, onStage: undefined }, resolution);
  const fineRelief = reliefFinerThan(sketch.grid, options, ownSurface);
  const eroded = erodeSketch(setting, sketch, resolution, fineRelief, watchErosion(hooks, seaLevel));
  if (sketch.userRelief) addUserRelief(eroded, sketch.userRelief(resolution), erosion);
  const land = raiseToSeaLevel(eroded, seaLevel);
  return cropLand({ ...land, bounds: frameBounds(frame), ridges: [] }, map);
}
