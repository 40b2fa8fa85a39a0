import type { Bounds } from "../../core/grid.js";
import type { ChannelIndex } from "../../world/water/channelIndex.js";
import { HALF_WIDTH, POINT_SIZE, X, Z } from "../../world/water/channelPoints.js";

/** Places on a channel, each the offset of a point plus the share of the way to the next. */
export type Course = number[];

export interface CourseLimits {
  readonly area: Bounds;
  /** Metres between the places of a course, roughly. */
  readonly step: number;
  readonly leastHalfWidth: number;
  readonly mostHalfWidth: number;
}

/** A channel's number at a place of a course. */
export function fieldOnCourse(points: Float64Array, place: number, field: number): number {
  const at = Math.floor(place);
  const value = points[at + field];
  return place === at ? value : value + (place - at) * (points[at + POINT_SIZE + field] - value);
}

/**
 * The runs of river within the limits. Whether a point is kept depends only on it and the one before,
 * so neighbouring chunks lay the same ribbon.
 */
export function findCourses({ points, riverStarts }: ChannelIndex, limits: CourseLimits): Course[] {
  const { area, step, leastHalfWidth, mostHalfWidth } = limits;
  const courses: Course[] = [];
  for (let river = 0; river + 1 < riverStarts.length; river++) {
    let course: Course | null = null;
    for (let at = riverStarts[river], next; (next = at + POINT_SIZE) < riverStarts[river + 1]; at = next) {
      const [x, z, nextX, nextZ] = [points[at + X], points[at + Z], points[next + X], points[next + Z]];
      const isWanted =
        Math.max(x, nextX) >= area.minX &&
        Math.min(x, nextX) <= area.maxX &&
        Math.max(z, nextZ) >= area.minZ &&
        Math.min(z, nextZ) <= area.maxZ &&
        points[next + HALF_WIDTH] >= leastHalfWidth &&
        Math.min(points[at + HALF_WIDTH], points[next + HALF_WIDTH]) <= mostHalfWidth;
      if (!isWanted) {
        if (course && course.at(-1) !== at) course.push(at);
        course = null;
        continue;
      }
      if (!course) courses.push((course = [at]));
      const pieces = Math.round(Math.hypot(nextX - x, nextZ - z) / step);
      if (pieces > 1 && course.at(-1) !== at) course.push(at);
      for (let piece = 1; piece < pieces; piece++) course.push(at + piece / pieces);
      const leavesSquare =
        Math.floor(x / step) !== Math.floor(nextX / step) || Math.floor(z / step) !== Math.floor(nextZ / step);
      if (leavesSquare || pieces > 1 || next + POINT_SIZE === riverStarts[river + 1]) course.push(next);
    }
  }
  return courses;
}
