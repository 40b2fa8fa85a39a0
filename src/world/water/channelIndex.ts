import type { Bounds } from "../../core/grid.js";
import { clamp, hypot } from "../../core/math.js";
import type { LandOptions } from "../../core/options/landOptions.js";
import { BANK_WIDTH, describeChannel, HALF_WIDTH, POINT_SIZE, RANGE_SQUARED, X, Z } from "./channelPoints.js";
import type { BareTile } from "./lakeShores.js";
import { findOxbows, lakeLines, oxbowReach, type Oxbow } from "./oxbows.js";
import { REFINED_SIZE, refineRiver } from "./refineRiver.js";
import { findJunctions, stepRiver } from "./stepsAndPools.js";

/** A tile's rivers as channels, with a grid of buckets that finds the stretches near a place. Plain data. */
export interface ChannelIndex {
  /** POINT_SIZE numbers a point, river after river. A stretch is named by the offset of its first point. */
  readonly points: Float64Array;
  /** The offset at which the rivers' points end, and those of the oxbow lakes begin. */
  readonly riversEnd: number;
  readonly oxbows: readonly Oxbow[];
  /** For every few stretches, how far their banks reach toward -X, -Z, +X and +Z. */
  readonly runs: Float64Array;
  /** Buckets a side, over the tile's grid. */
  readonly side: number;
  readonly bucketsPerMetre: number;
  /** By bucket, where its list begins in `stretches`; then the end of the last list. */
  readonly bucketStarts: Uint32Array;
  /** For each bucket, the stretches whose water or banks reach into it. */
  readonly stretches: Uint32Array;
  /** By bucket, NEAR_RIVER, NEAR_LAKE and NEAR_OXBOW bits. Most ground samples read this byte and no more. */
  readonly nearWater: Uint8Array;
  readonly widestHalfWidth: number;
  /** Whether the land has a sea, which then fills any ground below its level. */
  readonly hasSea: boolean;
}

export const NEAR_RIVER = 1;
export const NEAR_LAKE = 2;
export const NEAR_OXBOW = 4;

const RUN_SIZE = 16 * POINT_SIZE;
const SMALLEST_BUCKET = 16;
const MOST_BUCKETS_A_SIDE = 512;

type Buckets = Pick<ChannelIndex, "side" | "bucketsPerMetre">;

/** The column or row of buckets that lies `metres` from the grid's first sample. */
export function bucketLine({ side, bucketsPerMetre }: Buckets, metres: number): number {
  return clamp(metres * bucketsPerMetre, 0, side - 1) | 0;
}

/** How far to each side of a stretch its banks reach. */
function reachOf(points: Float64Array, at: number): number {
  const next = at + POINT_SIZE;
  return Math.max(
    points[at + HALF_WIDTH] + points[at + BANK_WIDTH],
    points[next + HALF_WIDTH] + points[next + BANK_WIDTH],
  );
}

/** Gives each stretch its range, which stays 0 where there is none or it has no length, and each run its bounds. */
function measureStretches(points: Float64Array, riverStarts: Uint32Array): Float64Array {
  const runs = new Float64Array(4 * Math.ceil(points.length / RUN_SIZE)).fill(-Infinity);
  for (let river = 1; river < riverStarts.length; river++) {
    for (let at = riverStarts[river - 1]; at + POINT_SIZE < riverStarts[river]; at += POINT_SIZE) {
      const length = hypot(points[at + POINT_SIZE + X] - points[at + X], points[at + POINT_SIZE + Z] - points[at + Z]);
      if (length === 0) continue;
      const range = length + reachOf(points, at);
      points[at + RANGE_SQUARED] = range * range;
      const run = 4 * Math.floor(at / RUN_SIZE);
      runs[run] = Math.max(runs[run], range - points[at + X]);
      runs[run + 1] = Math.max(runs[run + 1], range - points[at + Z]);
      runs[run + 2] = Math.max(runs[run + 2], range + points[at + X]);
      runs[run + 3] = Math.max(runs[run + 3], range + points[at + Z]);
    }
  }
  return runs;
}

/** Visits, in order, every stretch whose banks reach into an area, and some others nearby. */
export function visitStretches({ points, runs }: ChannelIndex, area: Bounds, visit: (at: number) => void): void {
  for (let run = 0, first = 0; run < runs.length; run += 4, first += RUN_SIZE) {
    if (runs[run] < -area.maxX || runs[run + 1] < -area.maxZ || runs[run + 2] < area.minX || runs[run + 3] < area.minZ)
      continue;
    for (let at = first; at < Math.min(first + RUN_SIZE, points.length); at += POINT_SIZE) {
      if (points[at + RANGE_SQUARED] > 0) visit(at);
    }
  }
}

/**
 * Goes backward through the stretches and counts `bucketStarts` by one for each bucket that a stretch reaches into:
 * up when there are no `stretches` yet, and down as it fills them.
 */
function spreadStretches(
  tile: BareTile,
  buckets: Buckets,
  points: Float64Array,
  bucketStarts: Uint32Array,
  stretches?: Uint32Array,
): void {
  const { side } = buckets;
  const size = 1 / buckets.bucketsPerMetre;
  for (let at = points.length - POINT_SIZE; at >= 0; at -= POINT_SIZE) {
    if (points[at + RANGE_SQUARED] === 0) continue;
    const x = points[at + X] - tile.minX;
    const z = points[at + Z] - tile.minZ;
    const dx = points[at + POINT_SIZE + X] - points[at + X];
    const dz = points[at + POINT_SIZE + Z] - points[at + Z];
    const reach = reachOf(points, at);
    const farthestAside = (reach + size * Math.SQRT1_2) * hypot(dx, dz);
    const firstColumn = bucketLine(buckets, x + Math.min(dx, 0) - reach);
    const lastColumn = bucketLine(buckets, x + Math.max(dx, 0) + reach);
    const lastRow = bucketLine(buckets, z + Math.max(dz, 0) + reach);
    for (let row = bucketLine(buckets, z + Math.min(dz, 0) - reach); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const aside = Math.abs(((column + 0.5) * size - x) * dz - ((row + 0.5) * size - z) * dx);
        // The outermost buckets also answer for all that lies beyond them.
        if (aside > farthestAside && Math.min(row, column) > 0 && Math.max(row, column) < side - 1) continue;
        if (stretches) stretches[--bucketStarts[row * side + column]] = at;
        else bucketStarts[row * side + column]++;
      }
    }
  }
}

/** Turns each bucket's count into the end of its list, and gives the buckets' NEAR_RIVER bits. */
function sumCounts(bucketStarts: Uint32Array): Uint8Array {
  const nearWater = new Uint8Array(bucketStarts.length);
  for (let bucket = 0, sum = 0; bucket < bucketStarts.length; bucket++) {
    if (bucketStarts[bucket] > 0) nearWater[bucket] = NEAR_RIVER;
    bucketStarts[bucket] = sum += bucketStarts[bucket];
  }
  return nearWater;
}

function widestOf(points: Float64Array): number {
  let widest = 0;
  for (let at = HALF_WIDTH; at < points.length; at += POINT_SIZE) widest = Math.max(widest, points[at]);
  return widest;
}

/** `x` and `z` are from the grid's first sample. */
function markAround(buckets: Buckets, nearWater: Uint8Array, x: number, z: number, reach: number, bit: number): void {
  for (let row = bucketLine(buckets, z - reach); row <= bucketLine(buckets, z + reach); row++) {
    for (let column = bucketLine(buckets, x - reach); column <= bucketLine(buckets, x + reach); column++) {
      nearWater[row * buckets.side + column] |= bit;
    }
  }
}

function markLakes({ lakeIds, resolution, cellSize }: BareTile, buckets: Buckets, nearWater: Uint8Array): void {
  for (let cell = 0; cell < lakeIds.length; cell++) {
    if (!lakeIds[cell]) continue;
    const x = (cell % resolution) * cellSize;
    const z = Math.floor(cell / resolution) * cellSize;
    markAround(buckets, nearWater, x, z, cellSize, NEAR_LAKE);
  }
}

function dipsBelowSea({ heights, seaLevel }: BareTile): boolean {
  // Ground that was set to sea level is not below it, however it was rounded.
  const level = Math.fround(seaLevel);
  for (let cell = 0; cell < heights.length; cell++) if (heights[cell] < level) return true;
  return false;
}

function riverLines(tile: BareTile, steps: number): Float64Array[] {
  if (steps === 0) return tile.rivers.map((river) => refineRiver(river, true));
  const junctions = findJunctions(tile.rivers);
  return tile.rivers.map((river) => stepRiver(tile, river, refineRiver(river, false), junctions, steps));
}

/** A tile that gains drawn rivers gives the `oxbows` that it had without them. */
export function indexChannels(
  tile: BareTile,
  options: Pick<LandOptions, "rivers" | "faceted">,
  hasSea = dipsBelowSea(tile),
  oxbows: readonly Oxbow[] = findOxbows(tile, options.faceted ? 0 : options.rivers.oxbows),
): ChannelIndex {
  const { steps, banks } = options.rivers;
  const lines = [...riverLines(tile, steps), ...lakeLines(tile, oxbows)];
  const riverStarts = new Uint32Array(lines.length + 1);
  lines.forEach((line, i) => (riverStarts[i + 1] = riverStarts[i] + (line.length / REFINED_SIZE) * POINT_SIZE));
  const points = new Float64Array(riverStarts[lines.length]);
  lines.forEach((line, i) =>
    describeChannel(tile, line, points.subarray(riverStarts[i]), banks, +(i < tile.rivers.length)),
  );

  const extent = (tile.resolution - 1) * tile.cellSize;
  const side = Math.min(Math.ceil(extent / SMALLEST_BUCKET), 2 * (tile.resolution - 1), MOST_BUCKETS_A_SIDE);
  const buckets = { side, bucketsPerMetre: side / extent };
  const runs = measureStretches(points, riverStarts);
  const bucketStarts = new Uint32Array(side * side + 1);
  spreadStretches(tile, buckets, points, bucketStarts);
  const nearWater = sumCounts(bucketStarts);
  const stretches = new Uint32Array(bucketStarts[side * side]);
  spreadStretches(tile, buckets, points, bucketStarts, stretches);
  markLakes(tile, buckets, nearWater);
  for (const oxbow of oxbows) {
    markAround(buckets, nearWater, oxbow.x - tile.minX, oxbow.z - tile.minZ, oxbowReach(oxbow), NEAR_OXBOW);
  }
  const widestHalfWidth = widestOf(points);
  return {
    points,
    riversEnd: riverStarts[tile.rivers.length],
    oxbows,
    runs,
    side,
    bucketsPerMetre: buckets.bucketsPerMetre,
    bucketStarts,
    stretches,
    nearWater,
    widestHalfWidth,
    hasSea,
  };
}
