import { hypot, lerp } from "../core/math.js";
import type { Course } from "./course.js";

/** In points. A loop with fewer is told from a tight bend only by its crossing. */
const SHORTEST_LOOP = 4;
const LONGEST_LOOP = 60;

function fieldsOf({ xs, zs, levels, catchments }: Course): number[][] {
  return [xs, zs, levels, catchments];
}

/** Meanders stretch a line, and two long stretches could cross with none of their points near each other. */
function splitLongStretches(course: Course, longest: number): void {
  const { xs, zs } = course;
  for (let i = 1; i < xs.length; i++) {
    while (hypot(xs[i] - xs[i - 1], zs[i] - zs[i - 1]) > longest) {
      for (const values of fieldsOf(course)) values.splice(i, 0, (values[i - 1] + values[i]) / 2);
    }
  }
}

/** Where a bend comes back to within `neck` of itself, the river breaks through, as real ones do. */
function cutOffLoops(course: Course, neck: number, longestStretch: number): void {
  const { xs, zs } = course;
  for (let i = 0; i < xs.length; i++) {
    for (let j = i + SHORTEST_LOOP; j < Math.min(xs.length, i + LONGEST_LOOP);) {
      const distance = hypot(xs[j] - xs[i], zs[j] - zs[i]);
      if (distance < neck) {
        for (const values of fieldsOf(course)) values.splice(i + 1, j - i - 1);
        j = i + SHORTEST_LOOP;
      } else j += Math.max(1, (distance / longestStretch - 1) | 0);
    }
  }
}

/** Positive when point `k` is to the left of the stretch from point `i` to the next. */
function sideOf({ xs, zs }: Course, i: number, k: number): number {
  return (xs[i + 1] - xs[i]) * (zs[k] - zs[i]) - (zs[i + 1] - zs[i]) * (xs[k] - xs[i]);
}

function cutOffKinks(course: Course): void {
  const { xs, zs } = course;
  for (let i = 0; i < xs.length; i++) {
    for (let j = i + 2; j <= i + SHORTEST_LOOP && j + 1 < xs.length; j++) {
      const before = sideOf(course, i, j);
      const after = sideOf(course, i, j + 1);
      if (before * after >= 0 || sideOf(course, j, i) * sideOf(course, j, i + 1) >= 0) continue;
      for (const values of [xs, zs]) values[j] = lerp(values[j], values[j + 1], before / (before - after));
      for (const values of fieldsOf(course)) values.splice(i + 1, j - i - 1);
      j = i + 1;
    }
  }
}

/** Leaves a course that does not cross itself, with its points at most `reach` apart. */
export function untangle(course: Course, reach: number): void {
  splitLongStretches(course, reach);
  cutOffLoops(course, 0.8 * reach, reach);
  cutOffKinks(course);
}
