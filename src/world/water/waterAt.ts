import { lerp, smoothstep } from "../../core/math.js";
import type { Water } from "../../core/terrain.js";
import { baseHeight } from "../surface/baseHeight.js";
import type { LandTile } from "../land/land.js";
import { channelAt, midstreamShare, type Channel } from "./channelAt.js";
import { lakeLevelAt } from "./lakeShores.js";
import { findNearestRiver } from "./nearestRiver.js";
import { BANK_CREST } from "./riverBeds.js";

/** The depth of a river that lies on the ground because it has no bed. */
export const FILM_DEPTH = 0.05;

/** A river that is less than this above a lake or the sea has become part of it. */
const SAME_LEVEL = 0.002;

/** The level of the lake or sea that fills any hollow at a place, or -Infinity. */
export function stillLevelAt(tile: LandTile, seaLevel: number, x: number, z: number): number {
  return Math.max(lakeLevelAt(tile, x, z), tile.channels.hasSea ? seaLevel : -Infinity);
}

/** The level of all water at a place, whether or not the ground there is below it, or -Infinity. */
export function waterLevel(stillLevel: number, channel: Channel | null): number {
  if (!channel || Math.abs(channel.level - stillLevel) <= SAME_LEVEL) return stillLevel;
  const share = channel.fromEdge / channel.bankWidth;
  // Below an outlet's sill the lake slopes down to the river, so that it does not overhang the banks.
  if (channel.level < stillLevel) return lerp(channel.level, stillLevel, smoothstep(BANK_CREST, 1, share));
  return share < BANK_CREST / 2 ? channel.level : stillLevel;
}

/** The share of the midstream speed: less toward the banks, and dying away where a river spreads into still water. */
export function speedShare(channel: Channel): number {
  const { fromEdge, bankWidth } = channel;
  return fromEdge < 0 ? 0.4 + 0.6 * midstreamShare(channel) : 0.4 * smoothstep(bankWidth, 0, fromEdge);
}

/** How far a river without a bed may climb the sides of its valley, in metres. */
export function filmClimb(halfWidth: number): number {
  return 1 + 0.25 * halfWidth;
}

function isUnderFilm(tile: LandTile, channel: Channel, x: number, z: number, groundHeight: number): boolean {
  const middle = channel.fromEdge < 0 && findNearestRiver(tile, x, z, Infinity);
  if (!middle) return false;
  return groundHeight < baseHeight(tile, true, middle.x, middle.z) + filmClimb(channel.halfWidth);
}

/** The level on the finest mesh's triangles. On a sheer fall that is far from the level between their corners. */
function meshedLevel(tile: LandTile, stillLevel: number, x: number, z: number): number {
  const [column, row] = [Math.floor(x), Math.floor(z)];
  const [u, v] = [x - column, z - row];
  const at = (right: number, far: number): number => waterLevel(stillLevel, channelAt(tile, column + right, row + far));
  const level =
    u + v <= 1
      ? at(0, 0) * (1 - u - v) + at(1, 0) * u + at(0, 1) * v
      : at(1, 1) * (u + v - 1) + at(1, 0) * (1 - v) + at(0, 1) * (1 - u);
  return level > stillLevel + SAME_LEVEL ? level : stillLevel;
}

/** The water over ground of a given height, or null. `faceted` ground has no beds, so its rivers lie on it. */
export function findWater(
  tile: LandTile,
  seaLevel: number,
  x: number,
  z: number,
  groundHeight: number,
  faceted = false,
): Water | null {
  const stillLevel = stillLevelAt(tile, seaLevel, x, z);
  const channel = channelAt(tile, x, z);
  let level = faceted ? stillLevel : waterLevel(stillLevel, channel);
  if (channel && channel.torrent > 0 && level > stillLevel) level = meshedLevel(tile, stillLevel, x, z);
  if (faceted && channel && level <= groundHeight && isUnderFilm(tile, channel, x, z, groundHeight)) {
    level = groundHeight + FILM_DEPTH;
  }
  if (!(level > groundHeight)) return null;
  const share = channel ? speedShare(channel) : 0;
  return {
    kind: level !== stillLevel && !channel?.isCutOff ? "river" : level === seaLevel ? "sea" : "lake",
    level,
    depth: level - groundHeight,
    flow: channel ? { x: share * channel.flowX, z: share * channel.flowZ } : { x: 0, z: 0 },
  };
}

/** Metres to the edge of a river: negative in its water, Infinity beyond its banks, which are at least 5 m wide. */
export function distanceToRiverEdge(tile: LandTile, x: number, z: number): number {
  return channelAt(tile, x, z)?.fromEdge ?? Infinity;
}
