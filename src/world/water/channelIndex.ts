import { clamp, hypot } from "../../core/math.js";
import { BANK_WIDTH, HALF_WIDTH, POINT_SIZE, traceChannel, X, Z } from "./channelPoints.js";
import type { BareTile } from "./lakeShores.js";

/** A tile's rivers as channels, with a grid of buckets that finds the stretches near a place. Plain data. */
export interface ChannelIndex {
  /** POINT_SIZE numbers a point, river after river. A stretch is named by the offset of its first point. */
  readonly points: Float64Array;
  /** By river, the offset of its first point; then the end of the last river. */
  readonly riverStarts: Uint32Array;
  /** Buckets a side, over the tile's grid. */
  readonly side: number;
  readonly bucketsPerMetre: number;
  /** By bucket, where its list begins in `stretches`; then the end of the last list. */
  readonly bucketStarts: Uint32Array;
  /** For each bucket, the stretches whose water or banks reach into it. */
  readonly stretches: Uint32Array;
  /** By bucket, NEAR_RIVER and NEAR_LAKE bits. Most ground samples read this byte and no more. */
  readonly nearWater: Uint8Array;
  readonly widestHalfWidth: number;
  /** Whether any of the base grid is below sea level. */
  readonly hasSea: boolean;
}

export const NEAR_RIVER = 1;
export const NEAR_LAKE = 2;

const SMALLEST_BUCKET = 16;
const MOST_BUCKETS_A_SIDE = 512;

type Buckets = Pick<ChannelIndex, "side" | "bucketsPerMetre">;

/** The column or row of buckets that lies `metres` from the grid's first sample. */
export function bucketLine({ side, bucketsPerMetre }: Buckets, metres: number): number {
  return clamp(metres * bucketsPerMetre, 0, side - 1) | 0;
}

/** Pairs of a bucket and a stretch that reaches into it, in the order of the stretches. */
function pairStretches(tile: BareTile, buckets: Buckets, points: Float64Array, riverStarts: Uint32Array): number[] {
  const pairs: number[] = [];
  const { side } = buckets;
  const size = 1 / buckets.bucketsPerMetre;
  for (let river = 0; river < tile.rivers.length; river++) {
    for (let at = riverStarts[river], next; (next = at + POINT_SIZE) < riverStarts[river + 1]; at = next) {
      const x = points[at + X] - tile.minX;
      const z = points[at + Z] - tile.minZ;
      const dx = points[next + X] - points[at + X];
      const dz = points[next + Z] - points[at + Z];
      const length = hypot(dx, dz);
      if (length === 0) continue;
      const reach = Math.max(
        points[at + HALF_WIDTH] + points[at + BANK_WIDTH],
        points[next + HALF_WIDTH] + points[next + BANK_WIDTH],
      );
      const firstColumn = bucketLine(buckets, x + Math.min(dx, 0) - reach);
      const lastColumn = bucketLine(buckets, x + Math.max(dx, 0) + reach);
      const lastRow = bucketLine(buckets, z + Math.max(dz, 0) + reach);
      for (let row = bucketLine(buckets, z + Math.min(dz, 0) - reach); row <= lastRow; row++) {
        for (let column = firstColumn; column <= lastColumn; column++) {
          const aside = Math.abs(((column + 0.5) * size - x) * dz - ((row + 0.5) * size - z) * dx) / length;
          // The outermost buckets also answer for all that lies beyond them.
          const isOutermost = row === 0 || column === 0 || row === side - 1 || column === side - 1;
          if (isOutermost || aside <= reach + size * Math.SQRT1_2) pairs.push(row * side + column, at);
        }
      }
    }
  }
  return pairs;
}

function markLakes({ lakeIds, resolution, cellSize }: BareTile, buckets: Buckets, nearWater: Uint8Array): void {
  for (let cell = 0; cell < lakeIds.length; cell++) {
    if (!lakeIds[cell]) continue;
    const x = (cell % resolution) * cellSize;
    const z = Math.floor(cell / resolution) * cellSize;
    for (let row = bucketLine(buckets, z - cellSize); row <= bucketLine(buckets, z + cellSize); row++) {
      for (let column = bucketLine(buckets, x - cellSize); column <= bucketLine(buckets, x + cellSize); column++) {
        nearWater[row * buckets.side + column] |= NEAR_LAKE;
      }
    }
  }
}

function hasSea({ heights, seaLevel }: BareTile): boolean {
  // Ground that was set to sea level is not below it, however it was rounded.
  const level = Math.fround(seaLevel);
  for (let cell = 0; cell < heights.length; cell++) if (heights[cell] < level) return true;
  return false;
}

export function indexChannels(tile: BareTile): ChannelIndex {
  const traced: number[] = [];
  const riverStarts = new Uint32Array(tile.rivers.length + 1);
  tile.rivers.forEach((river, index) => {
    traceChannel(tile, river, traced);
    riverStarts[index + 1] = traced.length;
  });
  const points = new Float64Array(traced);

  const extent = (tile.resolution - 1) * tile.cellSize;
  const side = Math.min(Math.ceil(extent / SMALLEST_BUCKET), 2 * (tile.resolution - 1), MOST_BUCKETS_A_SIDE);
  const buckets = { side, bucketsPerMetre: side / extent };
  const pairs = pairStretches(tile, buckets, points, riverStarts);
  const nearWater = new Uint8Array(side * side);
  const bucketStarts = new Uint32Array(side * side + 1);
  for (let pair = 0; pair < pairs.length; pair += 2) {
    bucketStarts[pairs[pair]]++;
    nearWater[pairs[pair]] = NEAR_RIVER;
  }
  // Each entry becomes the end of its list, and counts down to the start as the list is filled.
  for (let bucket = 1; bucket < bucketStarts.length; bucket++) bucketStarts[bucket] += bucketStarts[bucket - 1];
  const stretches = new Uint32Array(pairs.length / 2);
  for (let pair = pairs.length - 2; pair >= 0; pair -= 2) stretches[--bucketStarts[pairs[pair]]] = pairs[pair + 1];
  markLakes(tile, buckets, nearWater);
  let widestHalfWidth = 0;
  for (let at = HALF_WIDTH; at < points.length; at += POINT_SIZE) widestHalfWidth = Math.max(widestHalfWidth, points[at]);
  return { points, riverStarts, ...buckets, bucketStarts, stretches, nearWater, widestHalfWidth, hasSea: hasSea(tile) };
}
