import { clamp, lerp } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { courseOfStream, nearestPoint, smoothValues, type Course } from "./course.js";
import { findFans, type Fan } from "./fans.js";
import type { Setting } from "./geology.js";
import { frameBounds, reframe, valueAt } from "./heightGrid.js";
import { joinCourses, riverOfCourse } from "./joinCourses.js";
import { refine, type ErodedGrid, type RiverFrame } from "./refine.js";
import type { Relief } from "./solveRelief.js";
import { traceStreams } from "./traceStreams.js";
import { meander, mapValleys, stampCeilings, valleyOfCourse, type Valley } from "./valleys.js";

/** A land at the level where its rivers are fixed. Heights are metres above the base level. */
export interface DrainageNetwork extends RiverFrame {
  readonly grid: ErodedGrid;
  readonly fans: readonly Fan[];
}

const NO_CEILING = 1e5;

/** The catchment at which a river starts, as a multiple of that at the default density. */
export function sourceCatchmentFactor(density: number): number {
  const root = lerp(0.35, 1.65, density);
  return 1 / (root * root * root);
}

/** Mountain streams swing from side to side between spurs. One field moves them all, so they do not cross. */
function windAroundSpurs({ seed, options }: Setting, cellSize: number, xs: number[], zs: number[]): void {
  const spurSeed = deriveSeed(seed, "spurs");
  const reach = 1.85 * cellSize * options.erosion;
  for (let i = 0; i < xs.length; i++) {
    const u = (0.8 * xs[i] - 0.6 * zs[i]) / (2.6 * cellSize);
    const v = (0.6 * xs[i] + 0.8 * zs[i]) / (2.6 * cellSize);
    // The ends stay, since a mouth must reach the sea or the border.
    const freedom = Math.min(i, xs.length - 1 - i, 3) / 3;
    xs[i] += freedom * reach * noise(spurSeed, u, v);
    zs[i] += freedom * reach * noise(~spurSeed, u + 0.5, v + 0.5);
  }
}

/** Lays a river down on the floors that it crosses. It makes up the height in rapids above them. */
function gradeToFloors(course: Course, main: Course | undefined, ceilingAt: (x: number, z: number) => number): void {
  const { xs, zs, levels } = course;
  const last = levels.length - 1;
  let oldBelow = levels[last];
  if (main) levels[last] = main.levels[nearestPoint(main, xs[last], zs[last])];
  for (let i = last - 1; i >= 0; i--) {
    const oldFall = levels[i] - oldBelow;
    oldBelow = levels[i];
    const wanted = Math.min(levels[i], ceilingAt(xs[i], zs[i]));
    levels[i] = levels[i + 1] + clamp(wanted - levels[i + 1], 0.1 * oldFall, 1.5 * oldFall);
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
  const axes = traceStreams(flow, leastCells).map((stream) =>
    courseOfStream(stream, flow, levelOf, pointsPerCell, (xs, zs) => windAroundSpurs(setting, grid.cellSize, xs, zs)),
  );
  for (const axis of axes) smoothValues(axis.levels, pointsPerCell);
  const valleys = axes.map((axis) => valleyOfCourse(setting, axis, spacing));
  const ceilings = new Float32Array(grid.heights.length).fill(NO_CEILING);
  const lowerCeilings = (valley: Valley, index: number): void =>
    stampCeilings(grid, ceilings, valley, axes[index].levels, spacing);
  valleys.forEach(lowerCeilings);
  axes.forEach((axis, index) => {
    gradeToFloors(axis, axes[axis.into], (x, z) => valueAt(grid, ceilings, x, z));
    lowerCeilings(valleys[index], index);
  });
  const courses = axes.map((axis, index) => meander(setting, axis, valleys[index], spacing));
  const { minX, minZ, maxX, maxZ } = frameBounds(grid);
  for (const { xs, zs } of courses) {
    for (let i = 0; i < xs.length; i++) {
      xs[i] = clamp(xs[i], minX, maxX);
      zs[i] = clamp(zs[i], minZ, maxZ);
    }
  }
  const rivers = joinCourses(courses, 1.8 * spacing).map((course) => riverOfCourse(course, width));
  const fans = findFans(setting, flow, mapValleys(grid, valleys, spacing).sides, leastCells);
  const frame = { setting, cellSize: grid.cellSize, steepness, valleys, rivers, spacing };
  return { ...frame, fans, grid: refine(frame, grid, reframe(grid, grid.resolution)) };
}
