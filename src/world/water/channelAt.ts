import { clamp } from "../../core/math.js";
import { noise } from "../../core/noise.js";
import type { LandTile } from "../land/land.js";
import { bucketLine } from "./channelIndex.js";
import {
  BANK_WIDTH,
  BEND,
  CHURN,
  CONFINED,
  DEPTH,
  FLOW_X,
  FLOW_Z,
  HALF_WIDTH,
  LEVEL,
  POINT_SIZE,
  RANGE_SQUARED,
  SLOPE,
  TORRENT,
  X,
  Z,
} from "./channelPoints.js";

/** The river at a place in its water or on its banks. Every member varies continuously, at confluences too. */
export interface Channel {
  readonly level: number;
  /** Metres from the water's edge: negative in the water, `bankWidth` where the bank ends. */
  readonly fromEdge: number;
  readonly halfWidth: number;
  readonly bankWidth: number;
  /** Depth and flow in midstream. */
  readonly depth: number;
  readonly flowX: number;
  readonly flowZ: number;
  /** The fall per metre of the reach, and of the water just here. */
  readonly slope: number;
  readonly fall: number;
  readonly torrent: number;
  readonly churn: number;
  /** In a torrent, noise that changes over a few metres; elsewhere 0. */
  readonly rockiness: number;
  /** Whether this is an oxbow lake. */
  readonly isCutOff: boolean;
  readonly confined: number;
  /** Metres from the middle of the river, with a sign for each side, and how sharply it turns toward the positive one. */
  readonly aside: number;
  readonly bend: number;
  /** Noise that changes over a few tens of metres. */
  readonly variety: number;
}

const BANK_SEED = 0xba2c;
/** Metres from one rock of a torrent's bed to the next. */
const ROCK_SPACING = 3.7;

export function bucketAt({ channels, minX, minZ }: LandTile, x: number, z: number): number {
  return bucketLine(channels, z - minZ) * channels.side + bucketLine(channels, x - minX);
}

/**
 * Null beyond the banks. Taking the nearest stretch alone would jump wherever two are equally near,
 * so all in reach are blended, with weights so steep that the nearest rules almost everywhere.
 */
export function channelAt(tile: LandTile, x: number, z: number): Channel | null {
  const { points, bucketStarts, stretches, riversEnd } = tile.channels;
  const bucket = bucketAt(tile, x, z);
  let closest = 0;
  let inWater = 0;
  let total = 0;
  let level = 0;
  let halfWidth = 0;
  let bankWidth = 0;
  let depth = 0;
  let flowX = 0;
  let flowZ = 0;
  let slope = 0;
  let confined = 0;
  let aside = 0;
  let bend = 0;
  let fall = 0;
  let torrent = 0;
  let churn = 0;
  let cutOff = 0;
  let rockiness = 0;
  for (let entry = bucketStarts[bucket], end = bucketStarts[bucket + 1]; entry < end; entry++) {
    const at = stretches[entry];
    let dx = x - points[at + X];
    let dz = z - points[at + Z];
    if (dx * dx + dz * dz >= points[at + RANGE_SQUARED]) continue;
    // Written out, since this loop is most of the cost of the ground near a river.
    const next = at + POINT_SIZE;
    const alongX = points[next + X] - points[at + X];
    const alongZ = points[next + Z] - points[at + Z];
    const ahead = dx * alongX + dz * alongZ;
    const lengthSquared = alongX * alongX + alongZ * alongZ;
    const t = ahead <= 0 ? 0 : ahead >= lengthSquared ? 1 : ahead / lengthSquared;
    dx -= t * alongX;
    dz -= t * alongZ;
    const ownHalfWidth = points[at + HALF_WIDTH] + t * (points[next + HALF_WIDTH] - points[at + HALF_WIDTH]);
    const ownBankWidth = points[at + BANK_WIDTH] + t * (points[next + BANK_WIDTH] - points[at + BANK_WIDTH]);
    const reach = ownHalfWidth + ownBankWidth;
    const squared = dx * dx + dz * dz;
    if (squared >= reach * reach) continue;
    const ownFromEdge = Math.sqrt(squared) - ownHalfWidth;
    // 0 where the bank ends and 1 at the water's edge.
    const closeness = ownFromEdge < 0 ? 1 : 1 - ownFromEdge / ownBankWidth;
    if (closeness > closest) closest = closeness;
    if (ownFromEdge < inWater) inWater = ownFromEdge;
    // Steep near the water, where the level must be right; gentle far from it, where two banks must meet without a scarp.
    const pull = ownFromEdge < 0 ? 1 - ownFromEdge : 0.1 + 0.9 / (1 + ownFromEdge);
    const root = closeness * pull * pull * pull;
    const length = Math.sqrt(lengthSquared);
    const across = alongX * dz - alongZ * dx;
    let weight = root * root;
    let share = t;
    const ownTorrent = points[at + TORRENT] + t * (points[next + TORRENT] - points[at + TORRENT]);
    if (ownTorrent > 0) {
      rockiness ||= noise(BANK_SEED + 1, (0.6 * x + 0.8 * z) / ROCK_SPACING, (0.6 * z - 0.8 * x) / ROCK_SPACING);
      // Toward the banks a lip bends with the rock. Near the water only what is abreast counts, or pools would slope.
      const along = ahead / length + ownTorrent * rockiness * Math.min(Math.abs(across) / length, 2);
      share = clamp(along / length, 0, 1);
      const beyond = (along - share * length) * (ownFromEdge < 0 ? 1 : pull);
      const blur = 1 + 5 * ownTorrent * beyond * beyond;
      weight /= blur * blur;
    }
    const late = weight * share;
    const early = weight - late;
    total += weight;
    halfWidth += weight * ownHalfWidth;
    bankWidth += weight * ownBankWidth;
    level += early * points[at + LEVEL] + late * points[next + LEVEL];
    depth += early * points[at + DEPTH] + late * points[next + DEPTH];
    flowX += early * points[at + FLOW_X] + late * points[next + FLOW_X];
    flowZ += early * points[at + FLOW_Z] + late * points[next + FLOW_Z];
    slope += early * points[at + SLOPE] + late * points[next + SLOPE];
    confined += early * points[at + CONFINED] + late * points[next + CONFINED];
    aside += (weight * across) / length;
    bend += early * points[at + BEND] + late * points[next + BEND];
    fall += (weight * (points[at + LEVEL] - points[next + LEVEL])) / length;
    torrent += weight * ownTorrent;
    churn += early * points[at + CHURN] + late * points[next + CHURN];
    if (at >= riversEnd) cutOff += weight;
  }
  if (total === 0) return null;
  const share = 1 / total;
  halfWidth *= share;
  bankWidth *= share;
  torrent *= share;
  rockiness *= torrent;
  const variety = noise(BANK_SEED, (0.8 * x + 0.6 * z) / 27, (0.8 * z - 0.6 * x) / 27);
  const wander =
    Math.min(0.2 * halfWidth, 4) * variety +
    Math.min(0.25 * halfWidth, 1.1) * noise(BANK_SEED, x / 5.7, z / 5.7) +
    Math.min(0.6 * (halfWidth - 1), 1.3) * clamp(3 * rockiness, -0.4, 1);
  return {
    level: level * share,
    fromEdge: inWater + (1 - closest) * bankWidth + wander * closest,
    halfWidth,
    bankWidth,
    depth: depth * share,
    flowX: flowX * share,
    flowZ: flowZ * share,
    slope: slope * share,
    fall: fall * share,
    torrent,
    churn: churn * share,
    rockiness,
    isCutOff: cutOff * share > 0.5,
    confined: confined * share,
    aside: aside * share,
    bend: bend * share,
    variety,
  };
}

/** 1 in midstream, falling as a parabola to 0 at the water's edge. */
export function midstreamShare({ fromEdge, halfWidth }: Channel): number {
  const aside = clamp(1 + fromEdge / halfWidth, 0, 1);
  return 1 - aside * aside;
}
