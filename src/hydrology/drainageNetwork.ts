import { clamp, lerp } from "../core/math.js";
import { courseOfStream, nearestPoint, smoothValues, type Course } from "./course.js";
import { findFans, type Fan } from "./fans.js";
import { floorRun, type Setting } from "./geology.js";
import { reframe, valueAt } from "./heightGrid.js";
import { joinCourses, riverOfCourse } from "./joinCourses.js";
import { refine, type ErodedGrid, type RiverFrame } from "./refine.js";
import type { Relief } from "./solveRelief.js";
import { traceStreams } from "./traceStreams.js";
import { meander, ValleyMap, valleyOfCourse } from "./valleys.js";

/** A land at the level where its rivers are fixed. Heights are metres above the base level. */
export interface DrainageNetwork extends RiverFrame {
  readonly grid: ErodedGrid;
  readonly fans: readonly Fan[];
}

/** The catchment at which a river starts, as a multiple of that at the default density. */
export function sourceCatchmentFactor(density: number): number {
  const root = lerp(0.35, 1.65, density);
  return 1 / (root * root * root);
}

/** Lays a tributary down on the floor of the valley that it enters. It makes up the height in rapids above. */
function gradeToFloor(
  tributary: Course,
  main: Course,
  floorAt: (x: number, z: number) => number,
  spacing: number,
): void {
  const { xs, zs, levels } = tributary;
  const last = levels.length - 1;
  let oldBelow = levels[last];
  levels[last] = main.levels[nearestPoint(main, xs[last], zs[last])];
  for (let i = last - 1; i >= 0; i--) {
    const oldFall = levels[i] - oldBelow;
    oldBelow = levels[i];
    const fall = clamp(levels[i] - levels[i + 1], 0.3 * oldFall, 1.4 * oldFall);
    levels[i] = levels[i + 1] + Math.min(fall, (2.2 * spacing) / (floorRun(floorAt(xs[i], zs[i])) + 1));
  }
}

/** Fixes the relief's streams as lines. Finer levels never move them, so every resolution has the same rivers. */
export function fixNetwork(
  setting: Setting,
  relief: Relief,
  sourceCells: number,
  pointsPerCell: number,
): DrainageNetwork {
  const { grid, flow, steepness } = relief;
  const { density, width } = setting.options.rivers;
  const spacing = grid.cellSize / pointsPerCell;
  const leastCells = sourceCells * sourceCatchmentFactor(density);
  const levelOf = (cell: number): number => Math.max(grid.heights[cell], 0);
  const axes = traceStreams(flow, leastCells).map((stream) => courseOfStream(stream, flow, levelOf, pointsPerCell));
  const valleyMap = new ValleyMap(grid, spacing);
  const valleys = axes.map((axis) => {
    smoothValues(axis.levels, pointsPerCell);
    if (axis.into >= 0) gradeToFloor(axis, axes[axis.into], (x, z) => valueAt(grid, valleyMap.floors, x, z), spacing);
    const valley = valleyOfCourse(setting, axis, spacing);
    valleyMap.add(valley);
    return valley;
  });
  const courses = axes.map((axis, index) => meander(setting, axis, valleys[index], spacing));
  const rivers = joinCourses(courses, 1.6 * spacing).map((course) => riverOfCourse(course, width));
  const fans = findFans(setting, flow, valleyMap.floors, leastCells);
  const frame = { setting, cellSize: grid.cellSize, steepness, valleys, rivers, spacing };
  return { ...frame, fans, grid: refine(frame, grid, reframe(grid, grid.resolution)) };
}
