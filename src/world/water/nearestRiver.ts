import { clamp, hypot, lerp } from "../../core/math.js";
import type { LandTile } from "../land/land.js";
import { bucketLine } from "./channelIndex.js";
import { DISCHARGE, FLOW_X, FLOW_Z, HALF_WIDTH, LEVEL, POINT_SIZE, X, Z } from "./channelPoints.js";

/** The point in the middle of a river that is nearest to a place. */
export interface NearestRiver {
  readonly x: number;
  /** The altitude of the water's surface. */
  readonly y: number;
  readonly z: number;
  /** Metres over the map from the place to this point. The bank is half the width nearer. */
  readonly distance: number;
  readonly width: number;
  /** Cubic metres a second. */
  readonly discharge: number;
  /** Metres a second. */
  readonly flow: { readonly x: number; readonly z: number };
}

/** How far along a stretch, from 0 to 1, its nearest point to a place is. */
function shareAlong(points: Float64Array, at: number, x: number, z: number): number {
  const dx = points[at + POINT_SIZE + X] - points[at + X];
  const dz = points[at + POINT_SIZE + Z] - points[at + Z];
  return clamp(((x - points[at + X]) * dx + (z - points[at + Z]) * dz) / (dx * dx + dz * dz), 0, 1);
}

function fieldAlong(points: Float64Array, at: number, field: number, share: number): number {
  return lerp(points[at + field], points[at + POINT_SIZE + field], share);
}

/** The nearest stretch within `radius` of a place, or -1. */
function nearestStretch({ channels, minX, minZ }: LandTile, x: number, z: number, radius: number): number {
  const { points, side, bucketStarts, stretches, riversEnd } = channels;
  const firstColumn = bucketLine(channels, x - minX - radius);
  const lastColumn = bucketLine(channels, x - minX + radius);
  const lastRow = bucketLine(channels, z - minZ + radius);
  let nearest = -1;
  let least = radius * radius;
  for (let row = bucketLine(channels, z - minZ - radius); row <= lastRow; row++) {
    const end = bucketStarts[row * side + lastColumn + 1];
    for (let entry = bucketStarts[row * side + firstColumn]; entry < end; entry++) {
      const at = stretches[entry];
      if (at >= riversEnd) continue;
      const t = shareAlong(points, at, x, z);
      const dx = x - fieldAlong(points, at, X, t);
      const dz = z - fieldAlong(points, at, Z, t);
      if (dx * dx + dz * dz > least) continue;
      least = dx * dx + dz * dz;
      nearest = at;
    }
  }
  return nearest;
}

/** Null when none of the tile's rivers is within `maxDistance`, which may be Infinity. */
export function findNearestRiver(tile: LandTile, x: number, z: number, maxDistance: number): NearestRiver | null {
  const { points, stretches, bucketsPerMetre } = tile.channels;
  if (stretches.length === 0 || !Number.isFinite(x + z) || !(maxDistance >= 0)) return null;
  for (let radius = 1 / bucketsPerMetre; ; radius *= 2) {
    const at = nearestStretch(tile, x, z, Math.min(radius, maxDistance));
    if (at < 0 && radius >= maxDistance) return null;
    if (at < 0) continue;
    const t = shareAlong(points, at, x, z);
    const field = (offset: number): number => fieldAlong(points, at, offset, t);
    return {
      x: field(X),
      y: field(LEVEL),
      z: field(Z),
      distance: hypot(x - field(X), z - field(Z)),
      width: 2 * field(HALF_WIDTH),
      discharge: field(DISCHARGE),
      flow: { x: field(FLOW_X), z: field(FLOW_Z) },
    };
  }
}
