import { clamp } from "../../core/math.js";
import { noise } from "../../core/noise.js";
import type { LandTile } from "../land/land.js";
import type { ResolvedTerrainOptions } from "../options/terrainOptions.js";
import { bucketAt } from "../water/channelAt.js";
import { NEAR_OXBOW } from "../water/channelIndex.js";
import { scarDepth } from "../water/oxbows.js";
import { baseHeight } from "./baseHeight.js";
import { LEDGE_LIMIT, ledgeShare, ledgesAt } from "./ledges.js";

/** Metres at full strength: what level ground has, and what cliffs have on top of it. */
const GENTLE = { swells: 0.55, hummocks: 0.16, tussocks: 0.05 };
const RUGGED = { swells: 7, hummocks: 2.3, tussocks: 0.55 };
/** The rise per metre at which rock begins to break through, and at which all is rock. */
const FIRST_ROCK = 0.35;
const ALL_ROCK = 1.15;
/** The amplitudes are for base cells of this size. A finer grid holds the largest forms itself. */
const USUAL_CELL = 16;
/** The share of a cliff's rounded lumps that its ledges replace. */
const LUMPS_REPLACED = 0.5;

function ruggedness(slope: number): number {
  const share = clamp((slope - FIRST_ROCK) / (ALL_ROCK - FIRST_ROCK), 0, 1);
  return share * (0.4 + 0.6 * share);
}

/** The rise per metre along X and Z at the place that `baseSlope` was last asked about. */
const rise = new Float64Array(2);

/** The base grid's rise per metre, from differences over a whole cell so that it is continuous. */
function baseSlope({ heights, resolution: n, cellSize, minX, minZ }: LandTile, x: number, z: number): number {
  const column = clamp((x - minX) / cellSize - 0.5, 0, n - 2.0001);
  const row = clamp((z - minZ) / cellSize - 0.5, 0, n - 2.0001);
  const u = column - (column | 0);
  const v = row - (row | 0);
  const a = (row | 0) * n + (column | 0);
  const b = a + n;
  const c = b + n;
  // Each of the four cells around gives its gradient from its two diagonals.
  const rising =
    (1 - v) * ((1 - u) * (heights[b + 1] - heights[a]) + u * (heights[b + 2] - heights[a + 1])) +
    v * ((1 - u) * (heights[c + 1] - heights[b]) + u * (heights[c + 2] - heights[b + 1]));
  const falling =
    (1 - v) * ((1 - u) * (heights[b] - heights[a + 1]) + u * (heights[b + 1] - heights[a + 2])) +
    v * ((1 - u) * (heights[c] - heights[b + 1]) + u * (heights[c + 1] - heights[b + 2]));
  rise[0] = (rising - falling) / (2 * cellSize);
  rise[1] = (rising + falling) / (2 * cellSize);
  return Math.sqrt(0.5 * (rising * rising + falling * falling)) / cellSize;
}

/** Metres to add to the smooth base at a place, leaving out what a mesh of this spacing cannot show. */
export function groundDetail(
  tile: LandTile,
  seed: number,
  { detail: strength, ledges, faceted }: ResolvedTerrainOptions,
  x: number,
  z: number,
  spacing: number,
): number {
  if (faceted || spacing > 16) return 0;
  const relief = strength + ledges === 0 ? 0 : roughness(tile, seed, strength, ledges, x, z, spacing);
  const { oxbows, nearWater } = tile.channels;
  if (oxbows.length === 0 || !(nearWater[bucketAt(tile, x, z)] & NEAR_OXBOW)) return relief;
  return relief - scarDepth(oxbows, x, z, baseHeight(tile, false, x, z) + relief);
}

function roughness(
  tile: LandTile,
  seed: number,
  strength: number,
  ledges: number,
  x: number,
  z: number,
  spacing: number,
): number {
  const slope = baseSlope(tile, x, z);
  const stepped = ledges * ledgeShare(slope);
  const rock = ruggedness(slope) * (1 - LUMPS_REPLACED * stepped);
  const swell = noise(seed, 0.021 * x - 0.013 * z, 0.013 * x + 0.021 * z);
  // Folding the noise about zero gives rock its ribs and edges.
  let detail =
    (GENTLE.swells * swell + RUGGED.swells * rock * (0.3 - Math.abs(swell))) * Math.min(tile.cellSize / USUAL_CELL, 1);
  if (spacing <= 4) {
    const hummock = noise(seed + 1, 0.034 * x + 0.071 * z + swell, 0.034 * z - 0.071 * x);
    detail += GENTLE.hummocks * hummock + RUGGED.hummocks * rock * (0.3 - Math.abs(hummock));
    if (spacing <= 1)
      detail +=
        (GENTLE.tussocks + RUGGED.tussocks * rock) *
        noise(seed + 2, 0.25 * x - 0.11 * z, 0.11 * x + 0.25 * z + hummock);
  }
  detail *= strength;
  if (stepped === 0) return detail;
  const height = baseHeight(tile, false, x, z) + detail;
  return detail + stepped * ledgesAt(seed + 3, x, z, height, rise[0], rise[1], spacing);
}

/** The most that `groundDetail` can add or take, but for meander scars, where the base rises at most `steepest` per metre. */
export function detailLimit(
  tile: LandTile,
  { detail: strength, ledges, faceted }: ResolvedTerrainOptions,
  steepest: number,
): number {
  if (faceted) return 0;
  const rock = ruggedness(steepest);
  const swells = (GENTLE.swells + 0.7 * RUGGED.swells * rock) * Math.min(tile.cellSize / USUAL_CELL, 1);
  const lumps = swells + GENTLE.hummocks + GENTLE.tussocks + (0.7 * RUGGED.hummocks + RUGGED.tussocks) * rock;
  return strength * lumps + ledges * ledgeShare(steepest) * LEDGE_LIMIT;
}
