import type { GroundPoint } from "../../core/options/editOptions.js";
import type { RiverLandOptions } from "../../generators/riverLand/options.js";
import { between, distanceBetween, nearestShare } from "../../world/edits/lines.js";

export type Ridges = RiverLandOptions["ridges"];
export type RidgePoint = Ridges[number]["points"][number];

/** Which point of which ridge. */
export interface PointIndex {
  readonly ridge: number;
  readonly point: number;
}

export function distanceToSegment(from: GroundPoint, to: GroundPoint, place: GroundPoint): number {
  return distanceBetween(between(from, to, nearestShare(from, to, place.x, place.z)), place);
}

function nearest(
  ridges: Ridges,
  reach: number,
  distanceOf: (point: RidgePoint, before: RidgePoint | undefined) => number,
): PointIndex | null {
  let found = null;
  for (const [ridge, { points }] of ridges.entries()) {
    for (const point of points.keys()) {
      const distance = distanceOf(points[point], points[point - 1]);
      if (distance <= reach) [found, reach] = [{ ridge, point }, distance];
    }
  }
  return found;
}

export function findPoint(ridges: Ridges, place: GroundPoint, reach: number): PointIndex | null {
  return nearest(ridges, reach, (point) => distanceBetween(point, place));
}

/** The later end of the nearest segment. */
export function findSegment(ridges: Ridges, place: GroundPoint, reach: number): PointIndex | null {
  return nearest(ridges, reach, (point, before) => (before ? distanceToSegment(before, point, place) : Infinity));
}

/** Takes `count` points out at an index and puts others in. A ridge one past the last is new; an empty one goes. */
export function splicePoints(ridges: Ridges, at: PointIndex, count: number, ...added: RidgePoint[]): Ridges {
  const lines = [...ridges, { points: [] }].map(({ points }) => [...points]);
  lines[at.ridge].splice(at.point, count, ...added);
  return lines.filter((points) => points.length > 0).map((points) => ({ points }));
}

/** Where a new point goes: into a segment under it, or else on from the selected end, or else into a new ridge. */
export function placeForPoint(
  ridges: Ridges,
  selected: PointIndex | null,
  place: GroundPoint,
  reach: number,
): PointIndex {
  const segment = findSegment(ridges, place, reach);
  if (segment) return segment;
  if (!selected) return { ridge: ridges.length, point: 0 };
  const { length } = ridges[selected.ridge].points;
  return { ridge: selected.ridge, point: selected.point === 0 && length > 1 ? 0 : length };
}
