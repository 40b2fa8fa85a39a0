import type { Frame, HeightGrid } from "../core/heightGrid.js";
import { clamp, lerp } from "../core/math.js";
import { BucketQueue } from "./bucketQueue.js";
import { neighbourSteps, NOWHERE, type Flow } from "./flow.js";

/** Lines that water must follow, and lines that it must not cross. Each is x, y, z by point; y is not read. */
export interface Lines {
  readonly rivers: readonly Float64Array[];
  readonly ridges: readonly Float64Array[];
  /** Square metres of catchment that make a river. */
  readonly riverArea: number;
}

/** The least fall from cell to cell along a river, or from a ridge, as a share of the height. */
const LEAST_FALL = 1e-4;
/** A river carves as if it also drained a strip this wide, in sides of a square of `riverArea`. */
const STRIP_WIDTH = 1.2;
/** The strips that each pass adds where a river stands above its bank. */
const PERCHED_STRIPS = 6;
/** A line leaves stubs at its corners. A branch is a river from this many cells. */
const SHORTEST_BRANCH = 3;
/** Water that has not come back to a line in this many cells has left it. */
const SPILL_CELLS = 5;
const UNREACHED = 9;

/** The cells under a line, each beside the one before, so that no water slips between two of them. */
export function cellsUnder({ minX, minZ, cellSize, resolution }: Frame, points: Float64Array): number[] {
  const indexOf = (metres: number): number => clamp(Math.round(metres / cellSize), 0, resolution - 1);
  let [column, row] = [indexOf(points[0] - minX), indexOf(points[2] - minZ)];
  const cells = [row * resolution + column];
  for (let i = 3; i < points.length; i += 3) {
    const span = Math.abs(points[i] - points[i - 3]) + Math.abs(points[i + 2] - points[i - 1]);
    const stops = Math.ceil(span / cellSize);
    for (let stop = 1; stop <= stops; stop++) {
      const toColumn = indexOf(lerp(points[i - 3], points[i], stop / stops) - minX);
      const toRow = indexOf(lerp(points[i - 1], points[i + 2], stop / stops) - minZ);
      while (column !== toColumn) cells.push(row * resolution + (column += Math.sign(toColumn - column)));
      while (row !== toRow) cells.push((row += Math.sign(toRow - row)) * resolution + column);
    }
  }
  return cells;
}

/** Keeps a grid's drainage to given lines while it is eroded. The heights along them are erosion's to choose. */
export class HeldLines {
  private readonly steps: Int32Array;
  /** By cell under a river, its way toward the mouth. `NOWHERE` elsewhere. */
  private readonly directions: Uint8Array;
  /** Each after the cell that it runs into. */
  private readonly riverCells: number[] = [];
  private readonly ridgeCells: number[];
  private readonly stripCells: number;
  private readonly isRidge: Uint8Array;
  /** By cell, the cells of catchment that it adds while carving. Rivers get more, so that no free stream undercuts them. */
  readonly rain: Float32Array;

  /** On a grid that `isEroded` already, rivers that it shows cannot be held are let go. */
  constructor(
    private readonly grid: HeightGrid,
    { rivers, ridges, riverArea }: Lines,
    isEroded: boolean,
  ) {
    const count = grid.heights.length;
    this.steps = neighbourSteps(grid.resolution);
    this.directions = new Uint8Array(count).fill(NOWHERE);
    this.rain = new Float32Array(count).fill(1);
    this.leadToMouths(
      rivers.map((points) => cellsUnder(grid, points)),
      isEroded,
    );
    this.stripCells = (STRIP_WIDTH * Math.sqrt(riverArea)) / grid.cellSize;
    for (const cell of this.riverCells) this.rain[cell] += this.stripCells;
    const isClear = (cell: number): boolean => this.steps.every((step) => this.directions[cell + step] === NOWHERE);
    this.ridgeCells = ridges
      .flatMap((points) => cellsUnder(grid, points))
      .filter((cell) => !this.isOutlet(cell) && isClear(cell));
    this.isRidge = new Uint8Array(count);
    for (const cell of this.ridgeCells) this.isRidge[cell] = 1;
  }

  /** Raises each ridge just above the ground beside it. */
  raiseRidges(): void {
    const { heights } = this.grid;
    for (const cell of this.ridgeCells) {
      for (let direction = 0; direction < 8; direction++) {
        const beside = cell + this.steps[direction];
        if (!this.isRidge[beside]) heights[cell] = Math.max(heights[cell], heights[beside] * (1 + LEAST_FALL));
      }
    }
  }

  /** Cuts down whatever stands in a river's way. */
  cutRivers(): void {
    const { heights } = this.grid;
    for (let k = this.riverCells.length - 1; k >= 0; k--) {
      const cell = this.riverCells[k];
      const next = cell + this.steps[this.directions[cell]];
      heights[next] = Math.min(heights[next], heights[cell] * (1 - LEAST_FALL));
    }
  }

  /** Gives more rain to a river that runs along a hillside, so that it cuts a valley there. */
  feedPerchedRivers(): void {
    const { heights } = this.grid;
    for (const cell of this.riverCells) {
      const below = heights[cell + this.steps[this.directions[cell]]];
      for (let direction = 0; direction < 4; direction++) {
        const bank = cell + this.steps[direction];
        if (this.directions[bank] !== NOWHERE || heights[bank] <= 0) continue;
        if (heights[bank] < 2 * below - heights[cell]) this.rain[cell] += PERCHED_STRIPS * this.stripCells;
      }
    }
  }

  /** Sends water along the rivers wherever that is downhill, so that it can never run in a circle. */
  steer({ directions }: Flow): void {
    const { heights } = this.grid;
    for (const cell of this.riverCells) {
      const isDownhill = heights[cell + this.steps[this.directions[cell]]] < heights[cell];
      if (isDownhill && directions[cell] !== NOWHERE) directions[cell] = this.directions[cell];
    }
  }

  /** The cells of the rivers, without the stubs. */
  branchCells(): Set<number> {
    const nextOf = (cell: number): number => cell + this.steps[this.directions[cell]];
    const longest = new Map<number, { head: number; length: number }>();
    const cells = new Set<number>();
    for (const cell of [...this.riverCells].reverse()) {
      const { head, length } = longest.get(cell) ?? { head: cell, length: 1 };
      if (length >= (longest.get(nextOf(cell))?.length ?? 0)) longest.set(nextOf(cell), { head, length: length + 1 });
      if (length === SHORTEST_BRANCH) for (let below = head; !cells.has(below); below = nextOf(below)) cells.add(below);
    }
    return cells;
  }

  private isOutlet(cell: number): boolean {
    const { heights, resolution: n } = this.grid;
    return heights[cell] <= 0 || cell % n === 0 || cell % n === n - 1 || cell < n || cell >= n * (n - 1);
  }

  /** Whether water would leave the lines here for good. Holding it back would put the river on a dyke. */
  private spills(from: number): boolean {
    const { heights } = this.grid;
    const lowestBeside = (cell: number): number =>
      this.steps.reduce((lowest, step) => (heights[cell + step] < heights[lowest] ? cell + step : lowest), cell);
    const isByLine = (cell: number): boolean => this.steps.some((step) => this.directions[cell + step] === UNREACHED);
    let cell = from;
    for (let steps = 1; steps <= SPILL_CELLS; steps++) {
      cell = lowestBeside(cell);
      if (this.directions[cell] === UNREACHED) return false;
      if (this.isOutlet(cell)) return true;
      if (steps > 1 && isByLine(cell)) return false;
    }
    return true;
  }

  /** Water takes the lowest way along the lines to the sea, so a line from shore to shore parts at its highest point. */
  private leadToMouths(courses: readonly number[][], isEroded: boolean): void {
    const { directions, steps, riverCells } = this;
    const cells = courses.flat();
    for (const cell of cells) if (!this.isOutlet(cell)) directions[cell] = UNREACHED;
    const queue = new BucketQueue(this.grid.heights);
    const spreadFrom = (mouths: Iterable<number>): void => {
      for (const mouth of mouths) queue.push(mouth);
      for (let cell = queue.pop(); cell >= 0; cell = queue.pop()) {
        for (let direction = 0; direction < 8; direction++) {
          const donor = cell - steps[direction];
          if (directions[donor] !== UNREACHED) continue;
          directions[donor] = direction;
          riverCells.push(donor);
          queue.push(donor);
        }
      }
    };
    const mouths = new Set(cells.filter((cell) => this.isOutlet(cell) || (isEroded && this.spills(cell))));
    for (const mouth of mouths) directions[mouth] = NOWHERE;
    spreadFrom(mouths);
    for (const course of courses) {
      const end = course[course.length - 1];
      if (directions[end] !== UNREACHED) continue;
      directions[end] = NOWHERE;
      spreadFrom([end]);
    }
  }
}
