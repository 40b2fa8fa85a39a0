import type { AlgorithmContext, AlgorithmResult, DrawnLines } from "../../core/algorithm.js";
import type { Bounds } from "../../core/grid.js";
import type { OptionRecord } from "../../core/options/readOptions.js";
import type { Ridge, River } from "../../core/terrain.js";
import { algorithms } from "../../generators/registry.js";
import { aboveSea, centredFrame } from "../../core/heightGrid.js";
import { coastAround } from "../../erosion/coastAround.js";
import type { Sketch } from "../../erosion/shapeGuide.js";
import type { ResolvedTerrainOptions } from "../options/terrainOptions.js";
import { FINEST_DRAINAGE, unerodedLand } from "./unerodedLand.js";

export type AlgorithmRequest = Omit<AlgorithmContext, "resolution" | "cellSize" | "seaLevel">;

/** Erosion takes only the large forms from an algorithm, and these are all there at this resolution. */
export const SKETCH_RESOLUTION = 129;

function areFinite(values: ArrayLike<number>): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return Number.isFinite(sum);
}

function isLine(line: Ridge | undefined): boolean {
  const points = line?.points;
  return ArrayBuffer.isView(points) && points.length % 3 === 0 && areFinite(points);
}

/** A program's own algorithm may give anything, and the steps after it would fail far from the cause, or never end. */
function findFault(result: Partial<AlgorithmResult> | undefined, resolution: number): string | undefined {
  const { heights, ridges, rivers = [], userRidges = [] } = result ?? {};
  if (!ArrayBuffer.isView(heights)) return 'no "heights", which must be a Float32Array';
  if (heights.length !== resolution * resolution)
    return `${heights.length} heights, but must give ${resolution} × ${resolution}`;
  if (!areFinite(heights)) return "heights that are not finite";
  if (!ridges) return 'no "ridges", which must be a list, even if empty';
  if (![...ridges, ...userRidges, ...rivers].every(isLine))
    return 'a ridge or river whose "points" are not a Float64Array of finite x, y and z';
  const isWhole = ({ points, widths, discharges, into }: River): boolean =>
    [widths, discharges].every((values) => 3 * values?.length === points.length) && (into === -1 || into in rivers);
  return rivers.every(isWhole)
    ? undefined
    : 'a river without "widths" and "discharges" for each point, or a valid "into"';
}

export function runAlgorithm(
  options: ResolvedTerrainOptions,
  request: AlgorithmRequest,
  resolution: number,
): AlgorithmResult {
  const { algorithm: name, seaLevel } = options;
  const context = { ...request, seaLevel, resolution, cellSize: request.size / (resolution - 1) };
  const result = algorithms.get(name)!.generate(context, (options as OptionRecord)[name] as OptionRecord);
  const fault = findFault(result, resolution);
  if (fault) throw new Error(`The algorithm "${name}" gave ${fault}.`);
  return result;
}

/** The rivers that an algorithm with none of its own has without erosion. */
function drainageOf(options: ResolvedTerrainOptions, request: AlgorithmRequest): readonly River[] {
  const own = runAlgorithm(options, { ...request, onStage: undefined }, FINEST_DRAINAGE);
  return unerodedLand({ ...options, lakes: 0 }, centredFrame(request.size, FINEST_DRAINAGE), own).rivers;
}

/** The lines that are to change only their neighbourhood, if there are any, and the options without them. */
export function setDrawnLinesAside(
  options: ResolvedTerrainOptions,
  request: AlgorithmRequest,
): { undrawn: ResolvedTerrainOptions; drawn: DrawnLines | null } {
  const { algorithm: name, drawnLines } = options;
  const given = (options as OptionRecord)[name] as OptionRecord;
  const taken = drawnLines === "local" ? algorithms.get(name)!.takeDrawnLines?.(given, request) : undefined;
  if (!taken || taken.ridges.length + taken.rivers.length === 0) return { undrawn: options, drawn: null };
  return { undrawn: { ...options, [name]: taken.rest }, drawn: taken };
}

/** The algorithm's large forms, in metres above the sea. A continent has no `map`. */
export function sketchLand(
  options: ResolvedTerrainOptions,
  request: AlgorithmRequest,
  drawn: DrawnLines | null = null,
  map?: Bounds,
): Sketch & Pick<AlgorithmResult, "userRelief"> {
  const {
    heights,
    rivers,
    ridges,
    userRidges = [],
    startsFromRidges,
    followsRivers,
    hasUserCoast,
    userRelief,
  } = runAlgorithm(options, request, SKETCH_RESOLUTION);
  const { size } = request;
  const getsCoast = options.endless || (options.coast > 0 && !hasUserCoast);
  const frame = centredFrame(size, SKETCH_RESOLUTION);
  const coast =
    followsRivers && options.keepLayout && map
      ? coastAround(request.inlandDistance, rivers ?? [], frame, map, request.seed)
      : request.inlandDistance;
  const inlandDistance = getsCoast ? coast : (): number => Infinity;
  return {
    grid: aboveSea(frame, heights, options.seaLevel),
    rivers: rivers ?? (options.keepLayout ? drainageOf(options, request) : []),
    ridges: startsFromRidges ? ridges : [],
    userRidges,
    userRelief,
    drawn,
    inlandDistance,
  };
}
