import type { Bounds } from "../core/grid.js";
import { clamp } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { courseOfCells, nearestPoint, smoothValues, spaceEvenly, type Course } from "../rivers/course.js";
import { meander } from "../rivers/meander.js";
import type { Setting } from "./setting.js";
import { frameBounds, valueAt, type Frame } from "../core/heightGrid.js";
import { joinCourses, riverOfCourse } from "../rivers/joinCourses.js";
import { refine, type ErodedGrid, type RiverFrame } from "./refine.js";
import type { Relief } from "./solveRelief.js";
import { sourceCatchmentFactor, traceStreams } from "../flow/traceStreams.js";
import { stampCeilings, valleyOfCourse, type Valley } from "./valleys.js";

/** A land at the level where its rivers are fixed. Heights are metres above the base level. */
export interface DrainageNetwork extends RiverFrame {
  readonly grid: ErodedGrid;
}

const NO_CEILING = 1e5;
/** In cells. */
const SHORTEST_HELD_RUN = 2;
/** In points. A held river may wind back to itself after a far longer way than a free one would. */
const LONGEST_HELD_LOOP = 400;

/** Mountain streams swing from side to side between spurs. One field moves them all, so they do not cross. */
function windAroundSpurs({ seed, options, habits }: Setting, cellSize: number, { xs, zs }: Course): void {
  const spurSeed = deriveSeed(seed, "spurs");
  const reach = habits.spurSwing * cellSize * options.erosion;
  for (let i = 0; i < xs.length; i++) {
    const u = (0.8 * xs[i] - 0.6 * zs[i]) / (habits.spurSpacing * cellSize);
    const v = (0.6 * xs[i] + 0.8 * zs[i]) / (habits.spurSpacing * cellSize);
    // The ends stay, since a mouth must reach the sea or the border.
    const freedom = Math.min(i, xs.length - 1 - i, 3) / 3;
    xs[i] += freedom * reach * noise(spurSeed, u, v);
    zs[i] += freedom * reach * noise(~spurSeed, u + 0.5, v + 0.5);
  }
}

/** Lays a river down on the floors that it crosses. It makes up the height in rapids above them. */
function gradeToFloors(course: Course, main: Course | null, frame: Frame, ceilings: Float32Array): void {
  const { xs, zs, levels } = course;
  const last = levels.length - 1;
  let oldBelow = levels[last];
  if (main) levels[last] = main.levels[nearestPoint(main, xs[last], zs[last])];
  for (let i = last - 1; i >= 0; i--) {
    const oldFall = levels[i] - oldBelow;
    oldBelow = levels[i];
    const wanted = Math.min(levels[i], valueAt(frame, ceilings, xs[i], zs[i]));
    levels[i] = levels[i + 1] + clamp(wanted - levels[i + 1], 0.1 * oldFall, 1.5 * oldFall);
  }
}

function keepInside({ xs, zs }: Course, { minX, minZ, maxX, maxZ }: Bounds): void {
  for (let i = 0; i < xs.length; i++) {
    xs[i] = clamp(xs[i], minX, maxX);
    zs[i] = clamp(zs[i], minZ, maxZ);
  }
}

/** The catchments, with enough added along the held rivers to make each a river from its source. */
function favourHeldRivers({ flow, held }: Relief, bonus: number): Float32Array {
  if (held.length === 0) return flow.catchments;
  const isFed = new Uint8Array(flow.catchments.length);
  const cells = new Set(held.flatMap((lines) => [...lines.branchCells()]));
  for (const source of cells) {
    // Where a line has been buried, water leaves it at every cell, and each of those would be a river.
    let [below, run] = [source, 0];
    while (run < SHORTEST_HELD_RUN && cells.has((below = flow.receiverOf(below)))) run++;
    if (run < SHORTEST_HELD_RUN) continue;
    for (let cell = source; !isFed[cell]; cell = flow.receiverOf(cell)) isFed[cell] = 1;
  }
  return flow.catchments.map((catchment, cell) => catchment + bonus * isFed[cell]);
}

/** Fixes the relief's streams as lines. Finer levels never move them, so every resolution has the same rivers. */
export function fixNetwork(
  setting: Setting,
  relief: Relief,
  sourceCells: number,
  pointsPerCell: number,
): DrainageNetwork {
  const { grid, flow, steepness } = relief;
  const { frame } = flow;
  const { cellSize } = frame;
  const { density, width } = setting.options.rivers;
  const spacing = cellSize / pointsPerCell;
  const leastCells = sourceCells * sourceCatchmentFactor(density);
  const axes = traceStreams(flow, leastCells, favourHeldRivers(relief, sourceCells)).map((stream) => {
    const cells = courseOfCells(stream, flow, grid.heights);
    windAroundSpurs(setting, cellSize, cells);
    const axis = spaceEvenly(cells, cellSize, pointsPerCell);
    smoothValues(axis.levels, pointsPerCell);
    return axis;
  });
  const valleys = axes.map((axis) => valleyOfCourse(setting, axis, spacing));
  const ceilings = new Float32Array(grid.heights.length).fill(NO_CEILING);
  const lowerCeilings = (valley: Valley, index: number): void =>
    stampCeilings(frame, ceilings, valley, axes[index].levels, spacing);
  valleys.forEach(lowerCeilings);
  axes.forEach((axis, index) => {
    gradeToFloors(axis, axis.into < 0 ? null : axes[axis.into], frame, ceilings);
    lowerCeilings(valleys[index], index);
  });
  const drainage = { ground: grid, flow, axes, valleys, spacing, riverCells: leastCells };
  const landforms = setting.landforms.flatMap((landform) => landform.place?.(drainage) ?? []);
  const courses = axes.map((axis, index) =>
    meander(setting, axis, valleys[index].floorReaches, spacing, setting.habits.confinement),
  );
  const bounds = frameBounds(frame);
  for (const course of courses) keepInside(course, bounds);
  const longestLoop = setting.options.keepLayout ? LONGEST_HELD_LOOP : undefined;
  const rivers = joinCourses(courses, 1.8 * spacing, longestLoop).map((course) => riverOfCourse(course, width));
  const network = { setting, cellSize, steepness, valleys, rivers, spacing, landforms };
  return { ...network, grid: refine(network, grid, frame) };
}
