import { clamp, hypot, lerp, smoothstep } from "../../core/math.js";
import { noise } from "../../core/noise.js";
import { hashToUnit } from "../../core/random.js";
import { depthOfDischarge, speedOfDischarge } from "../../core/riverGeometry.js";
import { baseHeight } from "../surface/baseHeight.js";
import { lakeLevelNear, type BareTile } from "./lakeShores.js";
import { REFINED_SIZE } from "./refineRiver.js";

// The numbers that describe a point of a channel, by their offset within it.
export const X = 0;
export const Z = 1;
export const LEVEL = 2;
export const HALF_WIDTH = 3;
/** Metres from the water's edge to where the bank has become untouched ground. */
export const BANK_WIDTH = 4;
export const DEPTH = 5;
export const FLOW_X = 6;
export const FLOW_Z = 7;
/** The fall of the surface per metre, lingering below a fall. Among steps and pools it is that of the whole reach. */
export const SLOPE = 8;
/** 1 where banks must hold the water up, 0 where it is level with a lake or the sea. */
export const CONFINED = 9;
export const DISCHARGE = 10;
/** The square of the farthest from this point that the stretch from it to the next can shape the ground. */
export const RANGE_SQUARED = 11;
/** Radians a metre by which the river turns toward the side on which `Channel.aside` is positive. */
export const BEND = 12;
/** From 0 to 1: how much the stream is a chain of steps and pools in a rocky bed. */
export const TORRENT = 13;
/** From 0 to 1: how white the water is, on a fall and as it streams away below. */
export const CHURN = 14;
export const POINT_SIZE = 15;

export const STEEPEST = 4;
/** Metres above still water at which a river is wholly confined. */
export const CONFINING_HEIGHT = 0.2;

/** A bed must be this wide to show in the finest mesh. */
const LEAST_HALF_WIDTH = 1;
const LEAST_BANK_WIDTH = 5;
const WIDEST_CUT = 48;
const LEAST_BEND_REACH = 12;
const POOL_SEED = 0x9001;
const POOL_SPACING = 53;
/** Metres from one broad reach of a worn river to the next, and the share by which its width sways. */
const SWELL = { spacing: 131, sway: 0.55 };
/** The most that a worn river's floor adds to its banks: metres, and half widths. */
const FLOOR = { metres: 5, halfWidths: 1.2 };

/** The farthest from its middle that a river of this width can change the ground, its curve included. */
export function bankReach(width: number): number {
  return LEAST_BANK_WIDTH + 3.6 * Math.max(width / 2, LEAST_HALF_WIDTH) + WIDEST_CUT;
}

/** Taken over a few widths to each side, since a bar is as long as its bend and ignores the kinks in it. */
function bendAt(points: Float64Array, i: number): number {
  const reach = LEAST_BEND_REACH + 1.5 * points[i + 3];
  const distanceTo = (other: number): number => hypot(points[other] - points[i], points[other + 2] - points[i + 2]);
  let before = i;
  let after = i;
  while (before > 0 && distanceTo(before) < reach) before -= REFINED_SIZE;
  while (after < points.length - REFINED_SIZE && distanceTo(after) < reach) after += REFINED_SIZE;
  const cross =
    (points[i] - points[before]) * (points[after + 2] - points[i + 2]) -
    (points[i + 2] - points[before + 2]) * (points[after] - points[i]);
  const [behind, ahead] = [distanceTo(before), distanceTo(after)];
  return (2 * cross) / (behind * ahead * (behind + ahead) || Infinity);
}

/** How white the water is at a point, given that of the point before. */
function churnAt(points: Float64Array, i: number, churnAbove: number): number {
  if (i === 0) return 0;
  const before = i - REFINED_SIZE;
  const run = hypot(points[i] - points[before], points[i + 2] - points[before + 2]) || 1e-9;
  const drop = points[before + 1] - points[i + 1];
  // An even slope breaks over its stones only here and there.
  const chance = hashToUnit(POOL_SEED, Math.floor(points[i]), Math.floor(points[i + 2]));
  const broken = lerp(0.48 + 0.42 * chance * chance, 0.62 + 0.38 * smoothstep(0.5, 7, drop), points[i + 7]);
  const faded = run / (2.5 + 0.3 * points[i + 3]);
  return Math.max(broken * Math.sqrt(smoothstep(0.015, 0.25, drop / run)), churnAbove / (1 + faded + faded * faded));
}

/** Fills `described` with POINT_SIZE numbers for each point of a refined river. `wear` is the option `rivers.banks`. */
export function describeChannel(
  tile: BareTile,
  points: Float64Array,
  described: Float64Array,
  wear: number,
  flowing = 1,
): void {
  // A finer grid follows its rivers more closely, and narrow banks are quicker to sample.
  const widestCut = clamp(1.5 * tile.cellSize, WIDEST_CUT / 3, WIDEST_CUT);
  let slopeAbove = 0;
  let churn = 0;
  for (let i = 0, at = 0; i < points.length; i += REFINED_SIZE, at += POINT_SIZE) {
    const x = points[i];
    const level = points[i + 1];
    const z = points[i + 2];
    const discharge = points[i + 4];
    const torrent = points[i + 7];
    const before = Math.max(i - REFINED_SIZE, 0);
    const after = Math.min(i + REFINED_SIZE, points.length - REFINED_SIZE);
    const run = hypot(points[after] - points[before], points[after + 2] - points[before + 2]) || Infinity;
    const alongX = (points[after] - points[before]) / run;
    const alongZ = (points[after + 2] - points[before + 2]) / run;
    const slope = clamp((points[before + 1] - points[after + 1]) / run, 0, STEEPEST);
    // Narrow, deep pools alternate with broad, shallow riffles. A torrent cuts deeper, or the mesh's cells would dam it.
    const pool = noise(POOL_SEED, x / POOL_SPACING, z / POOL_SPACING);
    const swell = wear && wear * noise(POOL_SEED + 1, x / SWELL.spacing, z / SWELL.spacing);
    const sway = (1 - 0.25 * pool) * (1 + SWELL.sway * swell * (1 - torrent));
    const halfWidth = Math.max((points[i + 3] / 2) * sway, LEAST_HALF_WIDTH + 0.15 * torrent);
    const scour = points[i + 6] + (0.5 * Math.min(slope, 1)) / halfWidth;
    const depth = depthOfDischarge(discharge) * (1 + 0.6 * pool) + scour;

    const aside = halfWidth + LEAST_BANK_WIDTH;
    const left = baseHeight(tile, false, x - alongZ * aside, z + alongX * aside);
    const right = baseHeight(tile, false, x + alongZ * aside, z - alongX * aside);
    // A cut may be steep, but a fill must be gentle, or the river would seem to run on an aqueduct.
    const earthworks =
      0.75 * (Math.abs(left - level) + Math.abs(right - level)) + 6 * Math.max(level - Math.min(left, right), 0);
    const floor = wear * (FLOOR.metres + FLOOR.halfWidths * halfWidth) * smoothstep(-0.3, 0.3, swell) * (1 - torrent);
    const aboveLake = Math.abs(level - lakeLevelNear(tile, x, z));
    const confined = smoothstep(0, CONFINING_HEIGHT, Math.min(aboveLake, level - tile.seaLevel));
    const drowned =
      confined < 1 ? (1 - confined) * smoothstep(0, 0.7 * depth, level - baseHeight(tile, false, x, z)) : 0;
    const speed = speedOfDischarge(discharge, slope) * (1 - drowned) * flowing;

    described[at + X] = x;
    described[at + Z] = z;
    described[at + LEVEL] = level;
    described[at + HALF_WIDTH] = halfWidth;
    described[at + BANK_WIDTH] =
      LEAST_BANK_WIDTH + 0.6 * halfWidth + Math.min((earthworks + floor) * (1 - drowned), widestCut);
    described[at + DEPTH] = depth * (1 - 0.8 * drowned);
    described[at + FLOW_X] = alongX * speed;
    described[at + FLOW_Z] = alongZ * speed;
    described[at + SLOPE] = torrent > 0 ? Math.min(points[i + 5], STEEPEST) : Math.max(slope, 0.4 * slopeAbove);
    slopeAbove = torrent > 0 ? 0 : slope;
    described[at + CONFINED] = confined;
    described[at + DISCHARGE] = discharge;
    described[at + BEND] = bendAt(points, i);
    described[at + TORRENT] = torrent;
    described[at + CHURN] = churn = churnAt(points, i, churn);
  }
}
