import { hypot, lerp, smoothstep } from "../core/math.js";
import { dischargeOfCatchment, widthOfDischarge } from "../core/riverGeometry.js";
import type { River } from "../core/terrain.js";
import { nearestPoint, resize, type Course } from "./course.js";
import { createLaidPoints, layPoints, nearestLaidPoint, type LaidPoints } from "./laidPoints.js";
import { untangle } from "./untangle.js";

/** A river swells from its spring to its full width over this many points. */
const SPRING_POINTS = 8;

/** Adds points, `step` apart, up to the nearest point of `main`. */
function extendTo(course: Course, main: Course, step: number): void {
  const last = course.xs.length - 1;
  const target = nearestPoint(main, course.xs[last], course.zs[last]);
  const count = Math.ceil(hypot(main.xs[target] - course.xs[last], main.zs[target] - course.zs[last]) / step);
  resize(course, last + 1 + count);
  const { xs, zs, levels, catchments } = course;
  for (let k = 1; k <= count; k++) {
    xs[last + k] = lerp(xs[last], main.xs[target], k / count);
    zs[last + k] = lerp(zs[last], main.zs[target], k / count);
    levels[last + k] = lerp(levels[last], Math.min(levels[last], main.levels[target]), k / count);
    catchments[last + k] = catchments[last];
  }
}

/** Moves point `last` of a course onto a point of `main`, and ends it there. */
function endOn(course: Course, last: number, main: Course, point: number): void {
  resize(course, last + 1);
  course.xs[last] = main.xs[point];
  course.zs[last] = main.zs[point];
  course.levels[last] = course.levels[last - 1];
  course.catchments[last] = course.catchments[last - 1];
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

function countClearPoints({ xs, zs }: Course, laid: LaidPoints): number {
  let clear = 0;
  while (clear < xs.length && !nearestLaidPoint(laid, xs[clear], zs[clear])) clear++;
  return clear;
}

/**
 * Ends each course on a point of the first earlier one that it comes near, so that no two cross however
 * smoothing and meanders have moved them. `reach` should exceed the usual spacing of their points. They change in place.
 */
export function joinCourses(courses: readonly Course[], reach: number, longestLoop?: number): Course[] {
  const kept: Course[] = [];
  const keptIndices: number[] = [];
  const junctionPoints: number[] = [];
  const firstPoints: number[] = [];
  const laid = createLaidPoints(
    reach,
    courses.reduce((count, { xs }) => count + xs.length, 0),
  );
  for (const course of courses) {
    untangle(course, reach, longestLoop);
    if (course.into >= 0) extendTo(course, kept[keptIndices[course.into]], reach / 2);
    const clear = countClearPoints(course, laid);
    const junction = clear < course.xs.length ? nearestLaidPoint(laid, course.xs[clear], course.zs[clear]) : 0;
    let into = junction ? kept.length - 1 : -1;
    while (into > 0 && firstPoints[into] > junction) into--;
    // A course that starts on another is dropped, and that one takes its tributaries.
    keptIndices.push(junction && clear < 2 ? into : kept.length);
    if (junction && clear < 2) continue;
    const point = junction ? junction - firstPoints[into] : -1;
    if (junction) endOn(course, clear, kept[into], point);
    course.into = into;
    junctionPoints.push(point);
    firstPoints.push(layPoints(laid, course));
    kept.push(course);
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
