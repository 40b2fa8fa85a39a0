import { sampleTriangles } from "../../../src/core/grid.js";
import { triples } from "../../support/lines.js";

const SECTION_SHARE = 1 / 32;
const COURSE_POINTS = 8;

/**
 * Cuts a section across the main river at each of its points, 1/32 of the map to each side, and takes on each side
 * the steepest line of sight from the river to the ground. `asymmetry` is the sum of the two slopes' differences over
 * the sum of both: 0 for a mirror image, 1 for a wall that faces a plain. `wall` is the 95th percentile of the steeper.
 */
export function measureValleys({ heights, resolution, cellSize, rivers }) {
  const last = resolution - 1;
  const reach = last * SECTION_SHARE;
  const course = triples(rivers[0].points).map(([x, y, z]) => [x / cellSize + last / 2, y, z / cellSize + last / 2]);
  let [difference, total] = [0, 0];
  const walls = [];
  for (let i = COURSE_POINTS; i < course.length - COURSE_POINTS; i++) {
    const [column, bed, row] = course[i];
    if (Math.min(column, row, last - column, last - row) < reach) continue;
    const [dx, , dz] = course[i + COURSE_POINTS].map((value, k) => value - course[i - COURSE_POINTS][k]);
    const [left, right] = [1, -1].map((side) => {
      let steepest = 0;
      for (let away = 1; away <= reach; away++) {
        const step = (side * away) / Math.hypot(dx, dz);
        const rise = sampleTriangles(heights, resolution, column - dz * step, row + dx * step) - bed;
        steepest = Math.max(steepest, rise / (away * cellSize));
      }
      return steepest;
    });
    difference += Math.abs(left - right);
    total += left + right;
    walls.push(Math.max(left, right));
  }
  const wall = walls.sort((a, b) => a - b)[Math.floor(0.95 * walls.length)];
  return { asymmetry: difference / total, wall: (Math.atan(wall) * 180) / Math.PI };
}
