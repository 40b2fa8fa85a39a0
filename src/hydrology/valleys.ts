import { overlaps, type Bounds } from "../core/grid.js";
import { clamp, hypot, lerp, sin, smoothstep, TAU } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { dischargeOfCatchment, widthOfDischarge } from "../core/riverGeometry.js";
import { smoothValues, type Course } from "./course.js";
import type { Setting } from "./geology.js";
import { frameBounds, visitCellsNear, type Frame } from "./heightGrid.js";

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
const WIDEST_FLOOR = 700;

function boundsOfPoints(xs: readonly number[], zs: readonly number[], margin: number): Bounds {
  const min = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b)) - margin;
  const max = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b)) + margin;
  return { minX: min(xs), minZ: min(zs), maxX: max(xs), maxZ: max(zs) };
}

/** Floors are wide where a river is large and slow, and pinch into gorges here and there. */
export function valleyOfCourse({ seed, options, scale }: Setting, course: Course, spacing: number): Valley {
  const { xs, zs, levels, catchments } = course;
  const gorgeSeed = deriveSeed(seed, "gorges");
  const floorReaches = xs.map((x, i) => {
    const [before, after] = [Math.max(i - 6, 0), Math.min(i + 6, xs.length - 1)];
    const slope = (levels[before] - levels[after]) / ((after - before) * spacing);
    const openness = (1 + 1.3 * noise(gorgeSeed, x / (900 * scale), zs[i] / (900 * scale))) / (1 + 400 * slope * slope);
    return clamp(
      0.1 * options.erosion * options.landform.floodPlains * Math.sqrt(catchments[i]) * openness,
      0,
      WIDEST_FLOOR * scale,
    );
  });
  smoothValues(floorReaches, 8);
  const widest = floorReaches.reduce((a, b) => Math.max(a, b));
  return { xs, zs, floorReaches, bounds: boundsOfPoints(xs, zs, APRON * widest) };
}

/** The course swung from side to side, with bends as long as its width asks and as wide as its floor allows. */
export function meander({ seed, options }: Setting, course: Course, valley: Valley, spacing: number): Course {
  const bendSeed = deriveSeed(seed, "meanders");
  const last = course.xs.length - 1;
  const xs = course.xs.slice();
  const zs = course.zs.slice();
  for (let i = 1, phase = 0; i < last; i++) {
    const width = options.rivers.width * widthOfDischarge(dischargeOfCatchment(course.catchments[i]));
    const wavelength = Math.max(15 * width, 10 * spacing);
    const span = Math.ceil((0.4 * wavelength) / spacing);
    const [before, after] = [Math.max(i - span, 0), Math.min(i + span, last)];
    const chordX = course.xs[after] - course.xs[before];
    const chordZ = course.zs[after] - course.zs[before];
    const chord = hypot(chordX, chordZ) || 1;
    // Where the valley itself bends, a full swing would fold the line over.
    const straightness = smoothstep(0.6, 0.95, chord / ((after - before) * spacing));
    phase += ((TAU * spacing) / wavelength) * (1 + 1.1 * noise(bendSeed, phase / 5, course.xs[0]));
    const room = Math.min(0.3 * wavelength, 0.8 * valley.floorReaches[i] + 0.4 * spacing + 1.2 * width);
    const vigour = clamp(0.9 + 1.5 * noise(bendSeed, phase / 8, course.zs[0]), 0.25, 1.4);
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

/** The valleys as seen by the cells of a grid. */
export class ValleyMap {
  /** By cell, the share of flood plain, from 0 to 1. */
  readonly floors: Float32Array;
  /** By cell, how free the ground is to move without leaving its river, from 0 to 1. */
  readonly freedoms: Float32Array;

  constructor(
    private readonly frame: Frame,
    private readonly spacing: number,
  ) {
    this.floors = new Float32Array(frame.resolution * frame.resolution);
    this.freedoms = new Float32Array(this.floors.length).fill(1);
  }

  add({ xs, zs, floorReaches, bounds }: Valley): void {
    const { frame, floors, freedoms } = this;
    const heldReach = 2.5 * frame.cellSize;
    if (!overlaps(bounds, frameBounds(frame, heldReach))) return;
    for (let i = 0; i < xs.length; i += Math.ceil(Math.max(frame.cellSize, 0.6 * floorReaches[i]) / this.spacing)) {
      const apronReach = APRON * floorReaches[i];
      const apronWidth = (APRON - 0.8) * floorReaches[i] + 0.5 * frame.cellSize;
      visitCellsNear(frame, xs[i], zs[i], Math.max(apronReach, heldReach), (cell, dx, dz) => {
        const distance = hypot(dx, dz);
        floors[cell] = Math.max(floors[cell], Math.min((apronReach - distance) / apronWidth, 1));
        freedoms[cell] = Math.min(freedoms[cell], lerp(0.1, 1, distance / heldReach));
      });
    }
  }
}
