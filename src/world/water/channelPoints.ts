import { sampleBilinear } from "../../core/grid.js";
import { clamp, hypot, lerp, smoothstep } from "../../core/math.js";
import { depthOfDischarge, speedOfDischarge } from "../../core/riverGeometry.js";
import type { River } from "../../core/terrain.js";
import { lakeLevelNear, type BareTile } from "./lakeShores.js";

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
export const SLOPE = 8;
/** 1 where banks must hold the water up, 0 where it is level with a lake or the sea. */
export const CONFINED = 9;
export const DISCHARGE = 10;
export const POINT_SIZE = 11;

/** A bed must be this wide to show in the finest mesh. */
const LEAST_HALF_WIDTH = 1;
const LEAST_BANK_WIDTH = 5;
const WIDEST_CUT = 48;
const RADIANS_PER_PIECE = 0.12;
const MOST_PIECES = 6;

/** The farthest from its middle that a river of this width can change the ground, its curve included. */
export function bankReach(width: number): number {
  return LEAST_BANK_WIDTH + 2.2 * Math.max(width / 2, LEAST_HALF_WIDTH) + WIDEST_CUT;
}

function groundAt(tile: BareTile, x: number, z: number): number {
  const { heights, resolution, minX, minZ, cellSize } = tile;
  return sampleBilinear(heights, resolution, (x - minX) / cellSize, (z - minZ) / cellSize);
}

/** The river's own points. Each depends on its neighbours alone, so that tiles which share a river agree. */
function describePoints(tile: BareTile, { points, widths, discharges }: River): Float64Array {
  const last = widths.length - 1;
  const described = new Float64Array(widths.length * POINT_SIZE);
  for (let i = 0, at = 0; i <= last; i++, at += POINT_SIZE) {
    const x = points[3 * i];
    const level = points[3 * i + 1];
    const z = points[3 * i + 2];
    const before = 3 * Math.max(i - 1, 0);
    const after = 3 * Math.min(i + 1, last);
    const run = hypot(points[after] - points[before], points[after + 2] - points[before + 2]) || Infinity;
    const alongX = (points[after] - points[before]) / run;
    const alongZ = (points[after + 2] - points[before + 2]) / run;
    const slope = clamp((points[before + 1] - points[after + 1]) / run, 0, 4);
    const halfWidth = Math.max(widths[i] / 2, LEAST_HALF_WIDTH);
    const depth = depthOfDischarge(discharges[i]);

    const aside = halfWidth + LEAST_BANK_WIDTH;
    const left = groundAt(tile, x - alongZ * aside, z + alongX * aside);
    const right = groundAt(tile, x + alongZ * aside, z - alongX * aside);
    const misfit = (Math.abs(left - level) + Math.abs(right - level)) / 2;
    const aboveLake = Math.abs(level - lakeLevelNear(tile, x, z));
    const confined = smoothstep(0, 0.2, Math.min(aboveLake, level - tile.seaLevel));
    const drowned = (1 - confined) * smoothstep(0, 2 * depth, level - groundAt(tile, x, z));
    const speed = speedOfDischarge(discharges[i], slope) * (1 - drowned);

    described[at + X] = x;
    described[at + Z] = z;
    described[at + LEVEL] = level;
    described[at + HALF_WIDTH] = halfWidth;
    described[at + BANK_WIDTH] = LEAST_BANK_WIDTH + 0.6 * halfWidth + Math.min(1.5 * misfit * (1 - drowned), WIDEST_CUT);
    described[at + DEPTH] = depth;
    described[at + FLOW_X] = alongX * speed;
    described[at + FLOW_Z] = alongZ * speed;
    described[at + SLOPE] = slope;
    described[at + CONFINED] = confined;
    described[at + DISCHARGE] = discharges[i];
  }
  return described;
}

/** The sine of the angle from a stretch's direction to the river's direction at one of its ends. */
function veer(own: Float64Array, at: number, alongX: number, alongZ: number): number {
  const before = Math.max(at - POINT_SIZE, 0);
  const after = Math.min(at + POINT_SIZE, own.length - POINT_SIZE);
  const dx = own[after + X] - own[before + X];
  const dz = own[after + Z] - own[before + Z];
  return (alongX * dz - alongZ * dx) / (hypot(dx, dz) || 1);
}

/** Appends a river's channel: its points, and more on a curve through them wherever it bends. */
export function traceChannel(tile: BareTile, river: River, channel: number[]): void {
  const own = describePoints(tile, river);
  for (let at = 0; at < own.length; at += POINT_SIZE) {
    for (let field = 0; field < POINT_SIZE; field++) channel.push(own[at + field]);
    const next = at + POINT_SIZE;
    if (next === own.length) break;
    const length = hypot(own[next + X] - own[at + X], own[next + Z] - own[at + Z]);
    if (length === 0) continue;
    const alongX = (own[next + X] - own[at + X]) / length;
    const alongZ = (own[next + Z] - own[at + Z]) / length;
    // The curve strays so little that the straight line between two points stays in the water.
    const most = (2.4 * own[at + HALF_WIDTH]) / length;
    const leaving = clamp(veer(own, at, alongX, alongZ), -most, most);
    const arriving = clamp(veer(own, next, alongX, alongZ), -most, most);
    const turn = Math.abs(leaving) + Math.abs(arriving);
    const pieces = Math.min(Math.ceil(turn / RADIANS_PER_PIECE), (2 * length) / own[at + HALF_WIDTH], MOST_PIECES) | 0;
    for (let piece = 1; piece < pieces; piece++) {
      const t = piece / pieces;
      const aside = length * t * (1 - t) * (leaving * (1 - t) - arriving * t);
      const start = channel.length;
      for (let field = 0; field < POINT_SIZE; field++) channel.push(lerp(own[at + field], own[next + field], t));
      channel[start + X] -= alongZ * aside;
      channel[start + Z] += alongX * aside;
    }
  }
}
