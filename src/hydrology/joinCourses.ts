import { hypot, lerp, smoothstep } from "../core/math.js";
import { dischargeOfCatchment, widthOfDischarge } from "../core/riverGeometry.js";
import type { River } from "../core/terrain.js";
import { nearestPoint, shorten, type Course } from "./course.js";
import { untangle } from "./untangle.js";

interface Junction {
  readonly river: number;
  readonly point: number;
}

const POINTS_PER_RIVER = 1 << 16;
/** A river swells from its spring to its full width over this many points. */
const SPRING_POINTS = 8;

/** Squares that share a key only cost a few more comparisons. */
function keyOf(column: number, row: number): number {
  return ((column & 0x7fff) << 15) | (row & 0x7fff);
}

/** The points of the rivers laid so far, by square of the map. */
class LaidPoints {
  private readonly squares = new Map<number, number[]>();

  constructor(
    private readonly courses: readonly Course[],
    private readonly reach: number,
  ) {}

  add(river: number): void {
    const { xs, zs } = this.courses[river];
    const side = 2 * this.reach;
    for (let point = 0; point < xs.length; point++) {
      const key = keyOf(Math.floor(xs[point] / side), Math.floor(zs[point] / side));
      const id = river * POINTS_PER_RIVER + point;
      if (!this.squares.get(key)?.push(id)) this.squares.set(key, [id]);
    }
  }

  nearest(x: number, z: number): Junction | null {
    const { reach } = this;
    // Rounding each corner of the search on its own could skip the square between them.
    const column = Math.floor(x / (2 * reach) - 0.5);
    const row = Math.floor(z / (2 * reach) - 0.5);
    let best = reach;
    let found: Junction | null = null;
    for (let corner = 0; corner < 4; corner++) {
      const ids = this.squares.get(keyOf(column + (corner & 1), row + (corner >> 1)));
      if (!ids) continue;
      for (const id of ids) {
        const river = Math.floor(id / POINTS_PER_RIVER);
        const point = id % POINTS_PER_RIVER;
        const distance = hypot(this.courses[river].xs[point] - x, this.courses[river].zs[point] - z);
        if (distance < best) [best, found] = [distance, { river, point }];
      }
    }
    return found;
  }
}

/** Adds points, `step` apart, up to the nearest point of `main`. */
function extendTo({ xs, zs, levels, catchments }: Course, main: Course, step: number): void {
  const last = xs.length - 1;
  const target = nearestPoint(main, xs[last], zs[last]);
  const count = Math.ceil(hypot(main.xs[target] - xs[last], main.zs[target] - zs[last]) / step);
  for (let k = 1; k <= count; k++) {
    xs.push(lerp(xs[last], main.xs[target], k / count));
    zs.push(lerp(zs[last], main.zs[target], k / count));
    levels.push(lerp(levels[last], Math.min(levels[last], main.levels[target]), k / count));
    catchments.push(catchments[last]);
  }
}

function endOn(course: Course, main: Course, point: number): void {
  course.xs.push(main.xs[point]);
  course.zs.push(main.zs[point]);
  course.levels.push(course.levels[course.levels.length - 1]);
  course.catchments.push(course.catchments[course.catchments.length - 1]);
  meetLevel(course, main.levels[point], widthOfDischarge(dischargeOfCatchment(main.catchments[point])));
}

/** Bends the last stretch of a profile so that it is at the main river's level by the time that it reaches its bank. */
function meetLevel({ xs, zs, levels }: Course, level: number, mainWidth: number): void {
  const last = levels.length - 1;
  let bank = last;
  while (bank > 1 && hypot(xs[bank] - xs[last], zs[bank] - zs[last]) < 0.5 * mainWidth) bank--;
  const gap = level - levels[bank];
  levels.fill(level, bank);
  for (let i = bank - 1; i >= 0; i--)
    levels[i] = Math.max(levels[i + 1], levels[i] + gap * smoothstep(12, 0, bank - i));
}

/** A course may end above its true confluence, or on a brook. Whatever it ends on must carry its water from there. */
function handDownCatchments(courses: readonly Course[], junctionPoints: readonly number[]): void {
  for (let river = courses.length - 1; river >= 0; river--) {
    const { catchments, into } = courses[river];
    if (into < 0) continue;
    const brought = catchments[catchments.length - 1];
    const below = courses[into].catchments;
    for (let point = junctionPoints[river]; below[point] < brought; point++) below[point] = brought;
  }
}

/**
 * Ends each course on a point of the first earlier one that it comes near, so that no two cross however
 * smoothing and meanders have moved them. `reach` should exceed the usual spacing of their points.
 */
export function joinCourses(courses: readonly Course[], reach: number): Course[] {
  const kept: Course[] = [];
  const keptIndices: number[] = [];
  const junctionPoints: number[] = [];
  const laid = new LaidPoints(kept, reach);
  for (const course of courses) {
    untangle(course, reach);
    const { xs, zs } = course;
    if (course.into >= 0) extendTo(course, kept[keptIndices[course.into]], reach / 2);
    let junction: Junction | null = null;
    let clear = 0;
    while (clear < xs.length && !(junction = laid.nearest(xs[clear], zs[clear]))) clear++;
    // A course that starts on another is dropped, and that one takes its tributaries.
    keptIndices.push(junction && clear < 2 ? junction.river : kept.length);
    if (junction && clear < 2) continue;
    if (junction) {
      shorten(course, clear);
      endOn(course, kept[junction.river], junction.point);
    }
    junctionPoints.push(junction ? junction.point : -1);
    laid.add(kept.push({ ...course, into: junction ? junction.river : -1 }) - 1);
  }
  handDownCatchments(kept, junctionPoints);
  return kept;
}

export function riverOfCourse({ xs, zs, levels, catchments, into }: Course, widthScale: number): River {
  const points = new Float64Array(3 * xs.length);
  const discharges = new Float32Array(xs.length);
  const widths = new Float32Array(xs.length);
  for (let i = 0; i < xs.length; i++) {
    points[3 * i] = xs[i];
    points[3 * i + 1] = levels[i];
    points[3 * i + 2] = zs[i];
    discharges[i] = dischargeOfCatchment(catchments[i]);
    widths[i] = widthScale * widthOfDischarge(discharges[i]) * Math.min((i + 2) / SPRING_POINTS, 1);
  }
  return { points, widths, discharges, into };
}
