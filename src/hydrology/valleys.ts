import { overlaps, type Bounds } from "../core/grid.js";
import { clamp, hypot, sin, smoothstep, TAU } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { dischargeOfCatchment, widthOfDischarge } from "../core/riverGeometry.js";
import { smoothValues, type Course } from "./course.js";
import type { Setting } from "./geology.js";
import { frameBounds, lowerToCone, type Frame } from "./heightGrid.js";

/** The line of a valley's bottom, about which its river swings. Arrays are by point. */
export interface Valley {
  readonly xs: readonly number[];
  readonly zs: readonly number[];
  /** Half the width of the flat floor, in metres. */
  readonly floorReaches: readonly number[];
  readonly bounds: Bounds;
}

/** The foot of the valley side curves up over this many floor reaches from the middle. */
const APRON = 2.4;
const WIDEST_FLOOR = 450;

function boundsOfPoints(xs: readonly number[], zs: readonly number[], margin: number): Bounds {
  return {
    minX: Math.min(...xs) - margin,
    minZ: Math.min(...zs) - margin,
    maxX: Math.max(...xs) + margin,
    maxZ: Math.max(...zs) + margin,
  };
}

/** Floors are wide where a river is large and slow, and pinch into gorges here and there. */
export function valleyOfCourse({ seed, options, scale }: Setting, course: Course, spacing: number): Valley {
  const { xs, zs, levels, catchments } = course;
  const gorgeSeed = deriveSeed(seed, "gorges");
  const floorReaches = xs.map((x, i) => {
    const before = Math.max(i - 6, 0);
    const after = Math.min(i + 6, xs.length - 1);
    const slope = (levels[before] - levels[after]) / ((after - before) * spacing);
    const openness = (1 + 1.3 * noise(gorgeSeed, x / (900 * scale), zs[i] / (900 * scale))) / (1 + 330 * slope * slope);
    return clamp(
      0.1 * options.erosion * options.landform.floodPlains * Math.sqrt(catchments[i]) * openness,
      0,
      WIDEST_FLOOR * scale,
    );
  });
  smoothValues(floorReaches, 8);

  return { xs, zs, floorReaches, bounds: boundsOfPoints(xs, zs, APRON * Math.max(...floorReaches)) };
}

/** The course swung from side to side, with bends as long as its width asks and as wide as its floor allows. */
export function meander({ seed, options }: Setting, course: Course, valley: Valley, spacing: number): Course {
  const bendSeed = deriveSeed(seed, "meanders");
  const last = course.xs.length - 1;
  const xs = course.xs.slice();
  const zs = course.zs.slice();
  for (let i = 1, phase = 0; i < last; i++) {
    const width = options.rivers.width * widthOfDischarge(dischargeOfCatchment(course.catchments[i]));
    const wavelength = clamp(17 * width, 13 * spacing, 44 * spacing);
    const span = Math.ceil((0.4 * wavelength) / spacing);
    const before = Math.max(i - span, 0);
    const after = Math.min(i + span, last);
    const chordX = course.xs[after] - course.xs[before];
    const chordZ = course.zs[after] - course.zs[before];
    const chord = hypot(chordX, chordZ) || 1;
    // Where the valley itself bends, a full swing would fold the line over.
    const straightness = smoothstep(0.6, 0.95, chord / ((after - before) * spacing));
    phase += ((TAU * spacing) / wavelength) * (1 + 1.3 * noise(bendSeed, phase / 4, course.xs[0]));
    const room = Math.min(0.36 * wavelength, 0.9 * valley.floorReaches[i] + 0.4 * spacing + 2 * width);
    const vigour = clamp(0.9 + 2 * noise(bendSeed, phase / 6, course.zs[0]), 0.15, 1.5);
    const ease = smoothstep(0, 0.5 * wavelength, Math.min(i, last - i) * spacing);
    const swing = options.rivers.meanders * room * vigour * ease * straightness;
    const across = (swing * sin(phase)) / chord;
    // A shift along the valley at twice the rate rounds the bends into loops.
    const along = (Math.min(0.25 * swing, 0.05 * wavelength) * -sin(2 * phase)) / chord;
    xs[i] += along * chordX - across * chordZ;
    zs[i] += along * chordZ + across * chordX;
  }
  return { ...course, xs, zs };
}

/** Calls `stamp` at enough of a valley's points to cover its floor on a grid of this cell size. */
function walkValley({ floorReaches }: Valley, cellSize: number, spacing: number, stamp: (point: number) => void): void {
  for (let i = 0; i < floorReaches.length; i += Math.ceil(Math.max(cellSize, 0.6 * floorReaches[i]) / spacing))
    stamp(i);
}

/** By cell: how little of a flood plain it is, and how free it is to move without leaving its river. */
export interface ValleyMap {
  /** 1 on the valley sides, and 0 or less on the floors. */
  readonly sides: Float32Array;
  /** From 0 to 1. */
  readonly freedoms: Float32Array;
}

export function mapValleys(frame: Frame, valleys: readonly Valley[], spacing: number): ValleyMap {
  const sides = new Float32Array(frame.resolution * frame.resolution).fill(1);
  const freedoms = sides.slice();
  const heldReach = 2 * frame.cellSize;
  const area = frameBounds(frame, heldReach);
  for (const valley of valleys.filter(({ bounds }) => overlaps(bounds, area))) {
    const { xs, zs, floorReaches } = valley;
    walkValley(valley, frame.cellSize, spacing, (i) => {
      const apronReach = APRON * floorReaches[i];
      const apronWidth = (APRON - 0.8) * floorReaches[i] + 0.5 * frame.cellSize;
      lowerToCone(frame, sides, xs[i], zs[i], apronReach, 1 - apronReach / apronWidth, 1 / apronWidth);
      lowerToCone(frame, freedoms, xs[i], zs[i], heldReach, 0.1, 0.9 / heldReach);
    });
  }
  return { sides, freedoms };
}

/** Lowers `ceilings` to about the height that a valley's floor will have. */
export function stampCeilings(
  frame: Frame,
  ceilings: Float32Array,
  valley: Valley,
  levels: readonly number[],
  spacing: number,
): void {
  walkValley(valley, frame.cellSize, spacing, (i) => {
    const reach = valley.floorReaches[i];
    if (reach < 0.6 * frame.cellSize) return;
    lowerToCone(frame, ceilings, valley.xs[i], valley.zs[i], 1.75 * reach + frame.cellSize, levels[i], 0.04);
  });
}
