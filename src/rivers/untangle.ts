import { hypot, lerp } from "../core/math.js";
import { cutBetween, halveStretches, type Course } from "./course.js";

/** In points. A loop with fewer is told from a tight bend only by its crossing. */
const SHORTEST_LOOP = 4;
const LONGEST_LOOP = 60;

function distance({ xs, zs }: Course, i: number, j: number): number {
  return hypot(xs[j] - xs[i], zs[j] - zs[i]);
}

/** Meanders stretch a line, and two long stretches could cross with none of their points near each other. */
function splitLongStretches(course: Course, longest: number): void {
  const ends: number[] = [];
  for (let i = 1; i < course.xs.length; i++) if (distance(course, i - 1, i) > longest) ends.push(i);
  if (ends.length === 0) return;
  halveStretches(course, ends);
  splitLongStretches(course, longest);
}

/** Where a bend comes back to within `neck` of itself, the river breaks through, as real ones do. */
function cutOffLoops(course: Course, neck: number, longestStretch: number, longestLoop: number): void {
  for (let i = 0; i < course.xs.length; i++) {
    for (let j = i + SHORTEST_LOOP; j < Math.min(course.xs.length, i + longestLoop);) {
      const gap = distance(course, i, j);
      if (gap < neck) {
        cutBetween(course, i, j);
        j = i + SHORTEST_LOOP;
      } else j += Math.max(1, (gap / longestStretch - 1) | 0);
    }
  }
}

/** Positive when point `k` is to the left of the stretch from point `i` to the next. */
function sideOf({ xs, zs }: Course, i: number, k: number): number {
  return (xs[i + 1] - xs[i]) * (zs[k] - zs[i]) - (zs[i + 1] - zs[i]) * (xs[k] - xs[i]);
}

function cutOffKinks(course: Course): void {
  for (let i = 0; i < course.xs.length; i++) {
    for (let j = i + 2; j <= i + SHORTEST_LOOP && j + 1 < course.xs.length; j++) {
      const before = sideOf(course, i, j);
      const after = sideOf(course, i, j + 1);
      if (before * after >= 0 || sideOf(course, j, i) * sideOf(course, j, i + 1) >= 0) continue;
      for (const values of [course.xs, course.zs])
        values[j] = lerp(values[j], values[j + 1], before / (before - after));
      cutBetween(course, i, j);
      j = i + 1;
    }
  }
}

/** Leaves a course that does not cross itself, with its points at most `reach` apart. */
export function untangle(course: Course, reach: number, longestLoop = LONGEST_LOOP): void {
  splitLongStretches(course, reach);
  cutOffLoops(course, 0.8 * reach, reach, longestLoop);
  cutOffKinks(course);
}
