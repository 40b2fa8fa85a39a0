import type { Frame } from "./heightGrid.js";

/** The direction of a cell that passes its water to none. */
export const NOWHERE = 8;

/** Index steps to the eight neighbours, the four sides first, then 0 for `NOWHERE`. */
export function neighbourSteps(resolution: number): Int32Array {
  const n = resolution;
  return Int32Array.of(1, -1, n, -n, n + 1, -n - 1, n - 1, 1 - n, 0);
}

/** Where each cell of a grid sends its water, and how much it gathers. */
export class Flow {
  readonly steps: Int32Array;
  /** By cell, an index into `steps`. */
  readonly directions: Uint8Array;
  /** By cell, how many cells drain through it, itself included. */
  readonly catchments: Float32Array;
  /** The first `flowingCount` entries are the cells that pass water on, each before its receiver. */
  readonly order: Int32Array;
  flowingCount = 0;
  private readonly donorCounts: Uint8Array;

  constructor(readonly frame: Frame) {
    const cells = frame.resolution * frame.resolution;
    this.steps = neighbourSteps(frame.resolution);
    this.directions = new Uint8Array(cells).fill(NOWHERE);
    this.catchments = new Float32Array(cells);
    this.order = new Int32Array(cells);
    this.donorCounts = new Uint8Array(cells);
  }

  /** The cell itself, at an outlet. */
  receiverOf(cell: number): number {
    return cell + this.steps[this.directions[cell]];
  }

  /** Fills `catchments` and `order` from `directions`. `rain` is by cell, and 1 when left out. */
  accumulate(rain?: Float32Array): void {
    const { steps, directions, catchments, order, donorCounts } = this;
    const done = 255;
    if (rain) catchments.set(rain);
    else catchments.fill(1);
    donorCounts.fill(0);
    // An outlet counts as its own donor, so every walk below stops at one.
    for (let cell = 0; cell < directions.length; cell++) donorCounts[cell + steps[directions[cell]]]++;
    let count = 0;
    for (let start = 0; start < directions.length; start++) {
      for (let cell = start; donorCounts[cell] === 0;) {
        const receiver = cell + steps[directions[cell]];
        donorCounts[cell] = done;
        order[count++] = cell;
        catchments[receiver] += catchments[cell];
        donorCounts[receiver]--;
        cell = receiver;
      }
    }
    this.flowingCount = count;
  }
}
