// The steady state of the stream-power law: ground is as steep as its rock and its catchment allow.
// Heights are rebuilt from the outlets up along the drainage tree, so they hold no pit.
import { hash } from "../core/random.js";
import { PitBreacher } from "./breachPits.js";
import { Flow, NOWHERE } from "./flow.js";
import type { HeightGrid } from "./heightGrid.js";

/**
 * A cell with a catchment of L × L metres runs this many metres for each metre that it falls:
 * hillRun × (1 + √(L / gullyLength)) + channelRun × L × (1 + (L / trunkLength)³).
 */
export interface SlopeLaw {
  /** By cell. Rules on hillsides. */
  readonly hillRuns: Float32Array;
  /** By cell. Rules in channels. */
  readonly channelRuns: Float32Array;
  /** Added to every slope, so that no plain is quite level. */
  readonly leastSlope: number;
  /** Rivers larger than this carry sediment, and flatten faster than bedrock streams do. */
  readonly trunkLength: number;
  /** Gullies this large are half as steep as the faces beside them. */
  readonly gullyLength: number;
}



/** Moves a grid toward its slope law. Cells at or below 0, the border and `isFixed` cells are outlets and stay. */
export class StreamPowerSolver {
  readonly flow: Flow;
  private readonly breacher: PitBreacher;
  /** By cell, the fall to its receiver. */
  private readonly falls: Float32Array;
  /** By cell, how far downhill its receiver lies, in cells. */
  private readonly runs: Float32Array;

  constructor(
    private readonly grid: HeightGrid,
    private readonly isFixed: Uint8Array,
    private readonly seed: number,
    private readonly rain?: Float32Array,
  ) {
    this.flow = new Flow(grid);
    this.breacher = new PitBreacher(grid, isFixed);
    this.falls = new Float32Array(grid.heights.length);
    this.runs = new Float32Array(grid.heights.length);
  }

  /** Brings `flow` up to date. `whim` from 0 to 1 lets water miss the steepest way, which hides the grid. */
  route(whim: number): void {
    this.breacher.breachAll();
    this.chooseReceivers(whim);
    this.flow.accumulate(this.rain);
  }

  /** Goes `rate` of the way to the steady state of the present `flow`. */
  relax(law: SlopeLaw, rate: number): void {
    const { heights, cellSize } = this.grid;
    const { falls, runs } = this;
    const { steps, directions, catchments, order, flowingCount } = this.flow;
    const { hillRuns, channelRuns, leastSlope } = law;
    const perGully = 1 / law.gullyLength;
    const perTrunk = 1 / law.trunkLength;
    for (let k = flowingCount - 1; k >= 0; k--) {
      const cell = order[k];
      const length = Math.sqrt(catchments[cell]) * cellSize;
      const trunk = length * perTrunk;
 const run =
        hillRuns[cell] * (1 + Math.sqrt(length * perGully)) + channelRuns[cell] * length * (1 + trunk * trunk * trunk);
      const fall = runs[cell] * cellSize * (1 / run + leastSlope);
      const base = heights[cell + steps[directions[cell]]];
      heights[cell] = (base > 0 ? base : 0) + falls[cell] + rate * (fall - falls[cell]);
    }
  }

  private chooseReceivers(whim: number): void {
    const { heights, resolution: n, minX, minZ, cellSize } = this.grid;
    const { isFixed, falls, runs, seed } = this;
    const { directions, steps } = this.flow;
    const firstColumn = Math.round(minX / cellSize);
    const firstRow = Math.round(minZ / cellSize);
    const sideWeights = Float64Array.from({ length: 16 }, (_, k) => 1 - (whim * k) / 16);
    const cornerWeights = sideWeights.map((weight) => weight * Math.SQRT1_2);
    for (let row = 1; row < n - 1; row++) {
      for (let column = 1, cell = row * n + 1; column < n - 1; column++, cell++) {
        const here = heights[cell];
        if (here <= 0 || isFixed[cell]) {
          directions[cell] = NOWHERE;
          continue;
        }
        // Water takes at most one of two opposite ways, which leaves four to weigh.
        const east = heights[cell + 1];
        const west = heights[cell - 1];
        const north = heights[cell + n];
        const south = heights[cell - n];
        const northEast = heights[cell + n + 1];
        const southWest = heights[cell - n - 1];
        const northWest = heights[cell + n - 1];
        const southEast = heights[cell - n + 1];
        const way0 = +(west < east);
        const way1 = 2 + +(south < north);
        const way2 = 4 + +(southWest < northEast);
        const way3 = 6 + +(southEast < northWest);
        const drop0 = positivePart(here - heights[cell + steps[way0]]);
        const drop1 = positivePart(here - heights[cell + steps[way1]]);
        const drop2 = positivePart(here - heights[cell + steps[way2]]);
        const drop3 = positivePart(here - heights[cell + steps[way3]]);
        const bits = hash(seed, firstColumn + column, firstRow + row);
        const score0 = drop0 * sideWeights[bits & 15];
        const score1 = drop1 * sideWeights[(bits >> 4) & 15];
        const score2 = drop2 * cornerWeights[(bits >> 8) & 15];
        const score3 = drop3 * cornerWeights[(bits >> 12) & 15];
        const side = way0 + (way1 - way0) * +(score1 > score0);
        const corner = way2 + (way3 - way2) * +(score3 > score2);
        const direction = side + (corner - side) * +(larger(score2, score3) > larger(score0, score1));
        const fall = here - positivePart(heights[cell + steps[direction]]);
        // Measuring the step along the true gradient keeps a hillside facing its own way, not one of eight.
        const gradient = Math.sqrt(larger(drop0 * drop0 + drop1 * drop1, 0.5 * (drop2 * drop2 + drop3 * drop3)));
        directions[cell] = direction;
        falls[cell] = fall;
        runs[cell] = fall / gradient;
      }
    }
  }
}

// Branches on terrain are unpredictable, and cost more than this arithmetic.
function positivePart(value: number): number {
  return 0.5 * (value + Math.abs(value));
}

function larger(a: number, b: number): number {
  return 0.5 * (a + b + Math.abs(a - b));
}
