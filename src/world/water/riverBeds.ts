import type { Bounds } from "../../core/grid.js";
import { clamp, lerp, smoothstep } from "../../core/math.js";
import type { LandTile } from "../land/land.js";
import { bucketAt, channelAt, midstreamShare, type Channel } from "./channelAt.js";
import { bucketLine, NEAR_LAKE, NEAR_RIVER } from "./channelIndex.js";
import { CONFINING_HEIGHT, DEPTH, LEVEL, POINT_SIZE } from "./channelPoints.js";
import { FREEBOARD, shapeLakeShore, withinLake } from "./lakeShores.js";
import { wornBank, wornBed } from "./wornBanks.js";

/** The share of a bank's width that stands above the water, however low the land behind it is. */
export const BANK_CREST = 0.4;

/** A river that is fewer cells wide than this has no bed in a coarse mesh, where it would be a row of pits. */
export const CELLS_ACROSS_A_BED = 3;

/** Metres above the water of the rocks in a torrent. No bank's top is lower. */
const ROCK_HEIGHT = 0.5;

function bedHeight(channel: Channel, x: number, z: number, spacing: number, wear: number): number {
  const cellsAcross = (2 * channel.halfWidth) / spacing;
  const shown = spacing <= 1 ? 1 : smoothstep(CELLS_ACROSS_A_BED / 2, CELLS_ACROSS_A_BED, cellsAcross);
  const midstream = midstreamShare(channel);
  const bed = channel.level - shown * channel.depth * midstream * (1 + 0.4 * midstream * channel.variety);
  const worn = wear === 0 ? bed : lerp(bed, wornBed(channel, x, z, bed), wear);
  return channel.rockiness === 0 ? worn : rockyBed(channel, worn, midstream);
}

/** A torrent's bed is lumpy, and beside its middle the highest lumps part the water. */
function rockyBed({ level, rockiness, aside }: Channel, bed: number, midstream: number): number {
  const rock = smoothstep(0.2, 0.5, rockiness) * smoothstep(0.9, 1.8, Math.abs(aside)) * smoothstep(0, 0.4, midstream);
  return lerp(bed + 0.6 * rockiness * (level - bed), level + ROCK_HEIGHT, rock);
}

function bankTop(depth: number, variety: number): number {
  return (0.3 + 0.3 * depth) * (1 + 0.9 * variety);
}

function bankHeight(channel: Channel, x: number, z: number, ground: number, wear: number): number {
  const { level, fromEdge, halfWidth, bankWidth, depth, variety } = channel;
  // The bank leaves the water at the bed's own slope: a crease there would show the mesh's cells in the waterline.
  const rise = (2 * depth * fromEdge) / halfWidth;
  const top = bankTop(depth, variety);
  const bank = level + (top * rise) / Math.sqrt(top * top + rise * rise);
  const share = fromEdge / bankWidth;
  const floor = wear === 0 ? bank : Math.max(bank, lerp(level, wornBed(channel, x, z, level), wear));
  if (ground <= floor) return lerp(floor, ground, smoothstep(BANK_CREST, 1, share));
  // Steep cut banks alternate with low bars.
  const plain = lerp(floor, ground, smoothstep(0, 1, share + clamp(2 * variety, -0.7, 0.7) * share * (1 - share)));
  return wear === 0 ? plain : lerp(plain, wornBank(channel, x, z, floor, ground), wear);
}

function shapeNearWater(tile: LandTile, x: number, z: number, ground: number, spacing: number, wear: number): number {
  const channel = channelAt(tile, x, z);
  if (!channel) return ground;
  const shaped =
    channel.fromEdge < 0 ? bedHeight(channel, x, z, spacing, wear) : bankHeight(channel, x, z, ground, wear);
  if (shaped <= ground || channel.confined === 1) return shaped;
  // A river at a lake's level still needs its banks wherever the lake is not.
  const aboveSea = smoothstep(0, CONFINING_HEIGHT, channel.level - tile.seaLevel);
  return lerp(ground, shaped, Math.max(channel.confined, aboveSea * (1 - withinLake(tile, x, z))));
}

/** The ground's height in a mesh of this spacing: `base` plus `detail`, with river beds, banks and lake shores. `wear` is the option `rivers.banks`. */
export function cutRiverBeds(
  tile: LandTile,
  x: number,
  z: number,
  base: number,
  detail: number,
  spacing: number,
  wear = 0,
): number {
  const near = tile.channels.nearWater[bucketAt(tile, x, z)];
  const ground = near & NEAR_LAKE ? shapeLakeShore(tile, x, z, base, detail) : base + detail;
  return near & NEAR_RIVER ? shapeNearWater(tile, x, z, ground, spacing, wear) : ground;
}

function highestLakeRim({ lakeIds, lakes, resolution, minX, minZ, cellSize }: LandTile, area: Bounds): number {
  if (lakeIds.length === 0) return -Infinity;
  const line = (metres: number): number => clamp(metres / cellSize, 0, resolution - 2) | 0;
  let highest = -Infinity;
  for (let row = line(area.minZ - minZ); row <= line(area.maxZ - minZ) + 1; row++) {
    for (let column = line(area.minX - minX); column <= line(area.maxX - minX) + 1; column++) {
      const id = lakeIds[row * resolution + column];
      if (id) highest = Math.max(highest, lakes[id - 1].level + FREEBOARD);
    }
  }
  return highest;
}

/** An altitude above which `cutRiverBeds` raises no ground in an area; -Infinity where it raises none. */
export function highestBank(tile: LandTile, area: Bounds): number {
  const { channels, minX, minZ } = tile;
  const { points, side, bucketStarts, stretches } = channels;
  let level = -Infinity;
  let depth = 0;
  for (let row = bucketLine(channels, area.minZ - minZ); row <= bucketLine(channels, area.maxZ - minZ); row++) {
    const end = bucketStarts[row * side + bucketLine(channels, area.maxX - minX) + 1];
    for (let entry = bucketStarts[row * side + bucketLine(channels, area.minX - minX)]; entry < end; entry++) {
      const at = stretches[entry];
      level = Math.max(level, points[at + LEVEL], points[at + POINT_SIZE + LEVEL]);
      depth = Math.max(depth, points[at + DEPTH], points[at + POINT_SIZE + DEPTH]);
    }
  }
  return Math.max(level + bankTop(depth, 1), highestLakeRim(tile, area));
}
