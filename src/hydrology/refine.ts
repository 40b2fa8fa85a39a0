import { clamp } from "../core/math.js";
import { deriveSeed } from "../core/random.js";
import { burnRivers } from "./burnRivers.js";
import type { River } from "../core/terrain.js";
import { slopeLaw, type Setting, type Steepness } from "./geology.js";
import { resample, valueAt, type Frame, type HeightGrid } from "./heightGrid.js";
import { StreamPowerSolver, type SlopeLaw } from "./streamPower.js";
import { upsampleWarped } from "./upsample.js";
import { ValleyMap, type Valley } from "./valleys.js";

/** An eroded grid, with the catchment of each cell in cells. */
export interface ErodedGrid extends HeightGrid {
  readonly catchments: Float32Array;
}

/** The rivers that every finer level is built around. Heights are metres above the base level. */
export interface RiverFrame {
  readonly setting: Setting;
  /** The cell size of the grid on which the rivers were found. */
  readonly cellSize: number;
  readonly steepness: Steepness;
  readonly valleys: readonly Valley[];
  readonly rivers: readonly River[];
  /** Metres between the points of valleys and rivers. */
  readonly spacing: number;
}

/** Soil creep: evens out the ground, most where it is gentle, so that lowlands roll while peaks stay sharp. */
function creep(
  { heights, resolution: n }: HeightGrid,
  isFixed: Uint8Array,
  { hillRuns }: SlopeLaw,
  rounding: number,
): void {
  let rowBefore = heights.slice(0, n);
  let rowHere = new Float32Array(n);
  for (let row = 1; row < n - 1; row++) {
    rowHere.set(heights.subarray(row * n, (row + 1) * n));
    for (let column = 1, cell = row * n + 1; column < n - 1; column++, cell++) {
      if (isFixed[cell]) continue;
      const sides = rowHere[column - 1] + rowHere[column + 1] + rowBefore[column] + heights[cell + n];
      const corners = rowBefore[column - 1] + rowBefore[column + 1] + heights[cell + n - 1] + heights[cell + n + 1];
      const rate = clamp(rounding + 0.25 * hillRuns[cell], 0, 1);
      heights[cell] += rate * (0.15 * sides + 0.1 * corners - rowHere[column]);
    }
    [rowBefore, rowHere] = [rowHere, rowBefore];
  }
}

/** Erodes `frame`, which lies inside `coarse` and has cells of half the size or the same, around the network's rivers. */
export function refine(network: RiverFrame, coarse: HeightGrid, frame: Frame): ErodedGrid {
  const { setting } = network;
  const fineness = Math.round(network.cellSize / frame.cellSize);
  const seed = deriveSeed(setting.seed, `refine ${fineness}`);
  const passes = frame.cellSize < 1.5 * network.spacing ? 2 : 3;
  const knotStride = frame.cellSize < network.spacing * 1.5 ? 4 : 2;
  const knots = {
    ...frame,
    cellSize: knotStride * frame.cellSize,
    resolution: (frame.resolution - 1) / knotStride + 1,
  };
  const valleyMap = new ValleyMap(knots, network.spacing);
  for (const valley of network.valleys) valleyMap.add(valley);
  const { floors, freedoms } = valleyMap;
  const { erosion, landform } = setting.options;
  const grid =
    frame.cellSize < coarse.cellSize
      ? upsampleWarped(coarse, frame, seed, (x, z) => erosion * valueAt(knots, freedoms, x, z))
      : { ...frame, heights: resample(coarse, coarse.heights, frame) };
  const riverCatchments = burnRivers(grid, network.rivers);
  const isRiver = new Uint8Array(grid.heights.length);
  for (const cell of riverCatchments.keys()) isRiver[cell] = 1;
  const law = slopeLaw(setting, network.steepness, knots, frame, floors);
  const solver = new StreamPowerSolver(grid, isRiver, seed);
  for (let pass = 0; pass < passes; pass++) {
    solver.route(0.6);
    solver.relax(law, 0.5 * erosion * erosion);
  }
  creep(grid, isRiver, law, landform.rounding);
  const { catchments } = solver.flow;
  for (const [cell, catchment] of riverCatchments) catchments[cell] = catchment;
  return { ...grid, catchments };
}
