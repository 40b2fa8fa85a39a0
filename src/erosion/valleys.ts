import { overlaps, type Bounds } from "../core/grid.js";
import { clamp } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { smoothValues, type Course } from "../rivers/course.js";
import type { Setting } from "./setting.js";
import { frameBounds, lowerToCone, type Frame } from "../core/heightGrid.js";

/** The line of a valley's bottom, about which its river swings. Arrays are by point. */
export interface Valley {
  readonly xs: Float64Array;
  readonly zs: Float64Array;
  /** Half the width of the flat floor, in metres. */
  readonly floorReaches: Float64Array;
  /** As in `Habits`. */
  readonly apron: number;
  readonly bounds: Bounds;
}

/** The floor is level for this many floor reaches from the middle. */
const LEVEL_FLOOR = 0.8;
/** A floor's reach per metre of √catchment at full `floodPlains`, and its limit in metres at the default scale. */
const REACH_PER_LENGTH = 0.1;
const WIDEST_FLOOR = 450;
/** Gorges and basins alternate over `length` metres at the default scale, and sway the floor's reach by this much. */
const GORGES = { length: 900, sway: 1.3 };
/** In points: to each side of one, the stretch that gives its slope; and the rounds that smooth the reaches. */
const SLOPE_SPAN = 6;
const REACH_SMOOTHING = 8;
/** A floor's ceiling rises by `slope` per metre out to `reach` floor reaches, where the floor spans `leastCells`. */
const CEILING = { slope: 0.04, reach: 1.75, leastCells: 0.6 };
/** Stamps along a valley stand this many floor reaches apart. */
const STAMP_STRIDE = 0.6;

export function boundsAround(xs: Float64Array, zs: Float64Array, margin: number): Bounds {
  let [minX, minZ, maxX, maxZ] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < xs.length; i++) {
    minX = Math.min(minX, xs[i]);
    minZ = Math.min(minZ, zs[i]);
    maxX = Math.max(maxX, xs[i]);
    maxZ = Math.max(maxZ, zs[i]);
  }
  return { minX: minX - margin, minZ: minZ - margin, maxX: maxX + margin, maxZ: maxZ + margin };
}

/** Floors are wide where a river is large and slow, and pinch into gorges here and there. */
export function valleyOfCourse({ seed, options, scale, habits }: Setting, course: Course, spacing: number): Valley {
  const { xs, zs, levels, catchments } = course;
  const gorgeSeed = deriveSeed(seed, "gorges");
  const gorgeLength = GORGES.length * scale;
  const floorReaches = new Float64Array(xs.length);
  for (let i = 0; i < xs.length; i++) {
    const before = Math.max(i - SLOPE_SPAN, 0);
    const after = Math.min(i + SLOPE_SPAN, xs.length - 1);
    const slope = (levels[before] - levels[after]) / ((after - before) * spacing);
    const basin = 1 + GORGES.sway * noise(gorgeSeed, xs[i] / gorgeLength, zs[i] / gorgeLength);
    const openness = basin / (1 + habits.slopeNarrowing * slope * slope);
    floorReaches[i] = clamp(
      REACH_PER_LENGTH * options.erosion * options.landform.floodPlains * Math.sqrt(catchments[i]) * openness,
      0,
      WIDEST_FLOOR * scale,
    );
  }
  smoothValues(floorReaches, REACH_SMOOTHING);
  const widest = floorReaches.reduce((most, reach) => Math.max(most, reach));
  return { xs, zs, floorReaches, apron: habits.apron, bounds: boundsAround(xs, zs, habits.apron * widest) };
}

/** How many of a valley's points may be passed over while still covering its floor on a grid of this cell size. */
function strideAt({ floorReaches }: Valley, point: number, cellSize: number, spacing: number): number {
  return Math.ceil(Math.max(cellSize, STAMP_STRIDE * floorReaches[point]) / spacing) | 0;
}

/** By cell: how little of a flood plain it is, and how free it is to move without leaving its river. */
export interface ValleyMap {
  /** 1 on the valley sides, and 0 or less on the floors. */
  readonly sides: Float32Array;
  /** From 0 to 1. */
  readonly freedoms: Float32Array;
}

/** In cells: how far from a river the ground is held in place. */
const HELD_REACH = 2;
/** The freedom that the ground has on the river itself. */
const LEAST_FREEDOM = 0.1;

function mapValley(frame: Frame, { sides, freedoms }: ValleyMap, valley: Valley, spacing: number): void {
  const { xs, zs, floorReaches, apron } = valley;
  const heldReach = HELD_REACH * frame.cellSize;
  for (let i = 0; i < xs.length; i += strideAt(valley, i, frame.cellSize, spacing)) {
    const apronReach = apron * floorReaches[i];
    const apronWidth = (apron - LEVEL_FLOOR) * floorReaches[i] + 0.5 * frame.cellSize;
    lowerToCone(frame, sides, xs[i], zs[i], apronReach, 1 - apronReach / apronWidth, 1 / apronWidth);
    lowerToCone(frame, freedoms, xs[i], zs[i], heldReach, LEAST_FREEDOM, (1 - LEAST_FREEDOM) / heldReach);
  }
}

export function mapValleys(frame: Frame, valleys: readonly Valley[], spacing: number): ValleyMap {
  const sides = new Float32Array(frame.resolution * frame.resolution).fill(1);
  const map = { sides, freedoms: sides.slice() };
  const area = frameBounds(frame, HELD_REACH * frame.cellSize);
  for (const valley of valleys) if (overlaps(valley.bounds, area)) mapValley(frame, map, valley, spacing);
  return map;
}

/** Lowers `ceilings` to about the height that a valley's floor will have. */
export function stampCeilings(
  frame: Frame,
  ceilings: Float32Array,
  valley: Valley,
  levels: Float64Array,
  spacing: number,
): void {
  for (let i = 0; i < levels.length; i += strideAt(valley, i, frame.cellSize, spacing)) {
    const reach = valley.floorReaches[i];
    if (reach < CEILING.leastCells * frame.cellSize) continue;
    lowerToCone(
      frame,
      ceilings,
      valley.xs[i],
      valley.zs[i],
      CEILING.reach * reach + frame.cellSize,
      levels[i],
      CEILING.slope,
    );
  }
}
