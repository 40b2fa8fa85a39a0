import type { Patch } from "../../core/grid.js";

/** The least depth of a skirt, in cells. It closes the pinholes that rounding leaves between equal neighbours. */
const MARGIN = 0.2;
/** Cells within which a place counts as lying on a side, or at the end of a cell. */
const SLACK = 1e-3;

export const NEAR = 0;
export const FAR = 1;
export const LEFT = 2;
export const RIGHT = 3;

/** How deep a chunk's skirt hangs at each place: no deeper than it must, because a cave or a cellar may lie below. */
export class Skirt {
  /** Set when a depth changes. */
  isOutdated = false;
  /** For each cell of each side, the most metres by which the chunk can stand above its neighbour. */
  private readonly gaps: Float32Array;
  private readonly cells: number;
  private readonly spacing: number;

  /** `guess` is the gap along a side until a neighbour is met there. */
  constructor({ count, spacing }: Patch, guess: number) {
    this.cells = count - 1;
    this.spacing = spacing;
    this.gaps = new Float32Array(4 * this.cells).fill(guess);
  }

  /** Metres. */
  get deepest(): number {
    let deepest = 0;
    for (const gap of this.gaps) deepest = Math.max(deepest, gap);
    return deepest + MARGIN * this.spacing;
  }

  /** Metres, at a place on the chunk's edge that is given from its corner. */
  depthAt(x: number, z: number): number {
    const column = x / this.spacing;
    const row = z / this.spacing;
    const last = this.cells - SLACK;
    let gap = 0;
    if (row < SLACK || row > last) gap = this.gapAround(row < SLACK ? NEAR : FAR, column);
    if (column < SLACK || column > last) gap = Math.max(gap, this.gapAround(column < SLACK ? LEFT : RIGHT, row));
    return gap + MARGIN * this.spacing;
  }

  /** Takes the gaps to a neighbour at points that lie `step` cells apart along a side, from `start` cells on. */
  fit(side: number, start: number, step: number, measured: Float32Array): void {
    const pointsInCell = 1 / step;
    for (let first = 0; first < measured.length - 1; first += pointsInCell) {
      const at = side * this.cells + Math.floor(start + first * step);
      const last = Math.min(first + pointsInCell, measured.length - 1);
      // A cell that is longer than the neighbour has other neighbours too.
      let gap = last - first < pointsInCell ? this.gaps[at] : 0;
      for (let point = first; point <= last; point++) gap = Math.max(gap, measured[point]);
      this.isOutdated ||= gap !== this.gaps[at];
      this.gaps[at] = gap;
    }
  }

  private gapAround(side: number, along: number): number {
    const before = Math.max(Math.floor(along - SLACK), 0);
    const after = Math.min(Math.floor(along + SLACK), this.cells - 1);
    return Math.max(this.gaps[side * this.cells + before], this.gaps[side * this.cells + after]);
  }
}
