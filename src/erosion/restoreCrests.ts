// Erosion leaves a divide wherever its two sides happen to meet. One flank is then stretched and the other shortened,
// which brings the crest back to the algorithm's ridge with its own knobs and saddles.
import { sampleBilinear } from "../core/grid.js";
import { blur, frameOf, lowerToCone, resample, valueAt, type Frame, type HeightGrid } from "../core/heightGrid.js";
import { hypot } from "../core/math.js";
import { cellsUnder } from "../flow/heldLines.js";
import { smoothValues } from "../rivers/course.js";
import { walkLine, type LaidLand } from "./drawnLines.js";
import { talusSlope } from "./geology.js";
import { levelOf, type ErodedLevel } from "./landform.js";
import type { Guide } from "./solveRelief.js";
import { StreamPowerSolver } from "./streamPower.js";

// Cells are those of the grid on which the rivers are fixed.

/** How far to each side a crest is sought in each round, in cells: while streams may still move, and after. */
const REACHES = { early: [7, 5, 3], late: [3, 2.5] };
/** A shorter ridge, in cells from end to end, is a spur that would only be twisted. */
const SHORTEST_RIDGE = 18;
/** Of two crests, the farther must stand higher by this share of a flank's rise on the way to it. */
const NEARER_BONUS = 0.08;
/** Rounds of smoothing along a ridge and over its flanks. Fewer would wring the land. */
const SMOOTHING = { along: 5, flanks: 11 };
/** The weights with which ground stays in place, where a ridge moves with 1. */
const STAYING = { river: 2, sea: 0.2, anywhere: 0.015 };
/** A ridge is then raised above the ground so many cells `aside`: by a `margin` and at `most`, in cells of a flank's rise. */
const LIFT = { aside: [-3, -2.5, -2, 2, 2.5, 3], margin: 0.3, most: 1.4, flankCells: 3 };

/** A point of a ridge, with the step of one cell across it. */
interface Station {
  readonly x: number;
  readonly z: number;
  readonly acrossX: number;
  readonly acrossZ: number;
}

interface Crests {
  readonly frame: Frame;
  readonly lines: readonly (readonly Station[])[];
  /** Metres that a flank rises in a cell. */
  readonly rise: number;
}

/** `isRiver` is by cell of the crests' frame. `freedoms` is by cell of the grid being shaped, from 0 on a river to 1. */
interface Anchors {
  readonly isRiver: Uint8Array;
  readonly freedoms: Float32Array;
}

function stationsAlong(line: Float64Array, cellSize: number): Station[] {
  const places: number[][] = [];
  walkLine(line, cellSize, (x, _y, z) => places.push([x, z]));
  return places.map(([x, z], i) => {
    const [before, after] = [places[Math.max(i - 2, 0)], places[Math.min(i + 2, places.length - 1)]];
    const [dx, dz] = [after[0] - before[0], after[1] - before[1]];
    const perCell = cellSize / (hypot(dx, dz) || 1);
    return { x, z, acrossX: -dz * perCell, acrossZ: dx * perCell };
  });
}

function heightAside(grid: HeightGrid, { x, z, acrossX, acrossZ }: Station, cells: number): number {
  return valueAt(grid, grid.heights, x + cells * acrossX, z + cells * acrossZ);
}

function cellAside({ minX, minZ, cellSize, resolution }: Frame, station: Station, cells: number): number {
  const column = Math.round((station.x + cells * station.acrossX - minX) / cellSize);
  return Math.round((station.z + cells * station.acrossZ - minZ) / cellSize) * resolution + column;
}

function anchorRivers(grid: HeightGrid, frame: Frame, rivers: readonly Float64Array[]): Anchors {
  const isRiver = new Uint8Array(frame.resolution * frame.resolution);
  for (const line of rivers) for (const cell of cellsUnder(frame, line)) isRiver[cell] = 1;
  const freedoms = blur(Float32Array.from(isRiver), frame.resolution, 1).map((near) => Math.max(1 - 2 * near, 0));
  return { isRiver, freedoms: resample(frame, freedoms, frameOf(grid)) };
}

/** The cells from a station to its crest, which is never sought beyond a river. */
function findCrest(
  grid: HeightGrid,
  { frame, rise }: Crests,
  { isRiver }: Anchors,
  station: Station,
  reach: number,
): number {
  let [best, bestScore] = [0, heightAside(grid, station, 0)];
  for (const side of [-1, 1]) {
    for (let cells = 0.5; cells <= reach && !isRiver[cellAside(frame, station, side * cells)]; cells += 0.5) {
      const score = heightAside(grid, station, side * cells) - NEARER_BONUS * rise * cells;
      if (score > bestScore) [best, bestScore] = [side * cells, score];
    }
  }
  return best;
}

function slideCrests(grid: HeightGrid, crests: Crests, anchors: Anchors, reach: number): void {
  const { frame, lines } = crests;
  const { heights, resolution: n, cellSize } = grid;
  const ground = resample(frameOf(grid), heights, frame);
  const weights = ground.map((height, cell) => (height > 0 ? STAYING.river * anchors.isRiver[cell] : STAYING.sea));
  const [slidesX, slidesZ] = [new Float32Array(ground.length), new Float32Array(ground.length)];
  for (const stations of lines) {
    const offsets = Float64Array.from(stations, (station) => findCrest(grid, crests, anchors, station, reach));
    smoothValues(offsets, SMOOTHING.along);
    stations.forEach((station, i) => {
      const cell = cellAside(frame, station, 0);
      if (!(ground[cell] > 0)) return;
      weights[cell] += 1;
      slidesX[cell] += offsets[i] * station.acrossX;
      slidesZ[cell] += offsets[i] * station.acrossZ;
    });
  }
  const [sums, sumsX, sumsZ] = [weights, slidesX, slidesZ].map((values) =>
    resample(frame, blur(values, frame.resolution, SMOOTHING.flanks), frameOf(grid)),
  );
  const old = heights.slice();
  for (let cell = 0; cell < heights.length; cell++) {
    if (old[cell] <= 0) continue;
    const share = anchors.freedoms[cell] / ((sums[cell] + STAYING.anywhere) * cellSize);
    const height = sampleBilinear(old, n, (cell % n) + share * sumsX[cell], Math.floor(cell / n) + share * sumsZ[cell]);
    if (height > 0) heights[cell] = height;
  }
}

/** A ridge that a valley has cut deep through stays cut. */
function liftCrests(grid: HeightGrid, { frame, lines, rise }: Crests, { freedoms }: Anchors): void {
  const { heights } = grid;
  const flank = LIFT.flankCells * frame.cellSize;
  const depths = new Float32Array(heights.length);
  for (const station of lines.flat()) {
    const ground = heightAside(grid, station, 0);
    const beside = Math.max(...LIFT.aside.map((cells) => heightAside(grid, station, cells)));
    const lift = beside - ground + Math.min(LIFT.margin * rise, ground / 8);
    if (ground > 0 && lift > 0 && lift < LIFT.most * rise)
      lowerToCone(frameOf(grid), depths, station.x, station.z, flank, -lift, lift / flank);
  }
  depths.forEach((depth, cell) => {
    if (heights[cell] > 0) heights[cell] -= depth * freedoms[cell];
  });
}

/** Changes the relief's grid in place, and does the same for each later level that could move a crest. */
export function restoreCrests(land: LaidLand, { rivers, ridges }: NonNullable<Guide["layout"]>): LaidLand {
  const { setting, relief } = land;
  const frame = frameOf(relief.grid);
  const lines = ridges
    .filter((line) => hypot(line[0] - line.at(-3)!, line[2] - line.at(-1)!) > SHORTEST_RIDGE * frame.cellSize)
    .map((line) => stationsAlong(line, frame.cellSize));
  if (lines.length === 0) return land;
  const crests = { frame, lines, rise: talusSlope(setting) * frame.cellSize };
  const held = anchorRivers(relief.grid, frame, rivers);
  for (const reach of REACHES.early) slideCrests(relief.grid, crests, held, reach);
  const solver = new StreamPowerSolver(relief.grid, new Uint8Array(relief.grid.heights.length), relief.seed);
  solver.route(relief.held[0]);
  solver.follow(relief.held);

  const carve = ({ grid, rivers: fixed }: ErodedLevel): void => {
    if (levelOf(grid, setting.scale) === "fine") return;
    const anchors = anchorRivers(
      grid,
      frame,
      fixed.map(({ points }) => points),
    );
    for (const reach of REACHES.late) slideCrests(grid, crests, anchors, reach);
    liftCrests(grid, crests, anchors);
  };
  return {
    setting: { ...setting, landforms: [...setting.landforms, { place: () => ({ carve }) }] },
    relief: { ...relief, flow: solver.flow },
  };
}
