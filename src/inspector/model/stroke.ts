import type { GroundPoint } from "../../core/options/editOptions.js";
import { distanceBetween } from "../../world/edits/lines.js";

/** Few enough for any option that holds a line. */
const MOST_POINTS = 256;

/** To a decimetre, which keeps recipes and code short. */
export function roundPoint({ x, z }: GroundPoint): GroundPoint {
  return { x: Math.round(10 * x) / 10, z: Math.round(10 * z) / 10 };
}

/** The line of a drag. However long that goes on, the line keeps its whole course, with fewer points to the metre. */
export class Stroke {
  points: readonly GroundPoint[];

  constructor(
    start: GroundPoint,
    private spacing: number,
  ) {
    this.points = [roundPoint(start)];
  }

  /** Returns false for a point too near the last to count. */
  extend(point: GroundPoint): boolean {
    if (distanceBetween(this.points.at(-1)!, point) < this.spacing) return false;
    if (this.points.length === MOST_POINTS) {
      this.points = this.points.filter((_, index) => index % 2 === 0);
      this.spacing *= 2;
    }
    this.points = [...this.points, roundPoint(point)];
    return true;
  }
}
