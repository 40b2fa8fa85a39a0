import { hypot, lerp } from "../core/math.js";
import type { Flow } from "./flow.js";
import type { Stream } from "./traceStreams.js";

/** A river's line while it is being shaped. All arrays are by point, from the source. */
export interface Course {
  xs: number[];
  zs: number[];
  levels: number[];
  /** Square metres. */
  catchments: number[];
  into: number;
}

/** Eases the inner values toward their neighbours. A falling sequence stays so. */
export function smoothValues(values: number[], rounds: number): number[] {
  for (let round = 0; round < rounds; round++) {
    for (let i = 1, before = values[0]; i < values.length - 1; i++) {
      const here = values[i];
      values[i] = (before + 2 * here + values[i + 1]) / 4;
      before = here;
    }
  }
  return values;
}

/** A smooth line through a stream's cells, with about `pointsPerCell` evenly spaced points for each. `wander` may move it first. */
export function courseOfStream(
  { cells, into }: Stream,
  flow: Flow,
  levelOf: (cell: number) => number,
  pointsPerCell: number,
  wander?: (xs: number[], zs: number[]) => void,
): Course {
  const { minX, minZ, cellSize, resolution } = flow.frame;
  const xs = smoothValues(
    cells.map((cell) => minX + (cell % resolution) * cellSize),
    2,
  );
  const zs = smoothValues(
    cells.map((cell) => minZ + Math.floor(cell / resolution) * cellSize),
    2,
  );
  wander?.(xs, zs);
  const levels = cells.map(levelOf);
  // The last cell's catchment is not this stream's alone.
  const catchments = cells.map((_, i) => flow.catchments[cells[Math.min(i, cells.length - 2)]] * cellSize * cellSize);
  const lengths = [0];
  for (let i = 1; i < cells.length; i++) lengths.push(lengths[i - 1] + hypot(xs[i] - xs[i - 1], zs[i] - zs[i - 1]));
  const total = lengths[cells.length - 1];
  const count = Math.max(1, Math.round((total * pointsPerCell) / cellSize));
  const course: Course = { xs: [], zs: [], levels: [], catchments: [], into };
  for (let point = 0, i = 0; point <= count; point++) {
    const along = (total * point) / count;
    while (i < cells.length - 2 && lengths[i + 1] < along) i++;
    const share = point === count ? 1 : (along - lengths[i]) / (lengths[i + 1] - lengths[i] || 1);
    course.xs.push(lerp(xs[i], xs[i + 1], share));
    course.zs.push(lerp(zs[i], zs[i + 1], share));
    course.levels.push(lerp(levels[i], levels[i + 1], share));
    course.catchments.push(lerp(catchments[i], catchments[i + 1], share));
  }
  smoothValues(course.xs, pointsPerCell);
  smoothValues(course.zs, pointsPerCell);
  return course;
}

/** Keeps the first `count` points. */
export function shorten(course: Course, count: number): void {
  for (const values of [course.xs, course.zs, course.levels, course.catchments]) values.length = count;
}

export function nearestPoint({ xs, zs }: Course, x: number, z: number): number {
  let nearest = 0;
  let least = Infinity;
  for (let point = 0; point < xs.length; point++) {
    const squared = (xs[point] - x) * (xs[point] - x) + (zs[point] - z) * (zs[point] - z);
    if (squared >= least) continue;
    least = squared;
    nearest = point;
  }
  return nearest;
}
