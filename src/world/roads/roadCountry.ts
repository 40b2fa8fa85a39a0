// The country between the ends of a road, on a coarse grid: what building there costs, and how far the goal is.
import { contains, sampleBilinear, type Bounds } from "../../core/grid.js";
import type { Heartbeat } from "../../core/heartbeat.js";
import { fillGrid, type Frame } from "../../core/heightGrid.js";
import { hypot } from "../../core/math.js";
import { MinHeap } from "../../core/minHeap.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { isHoleWithin } from "../edits/holes.js";
import type { Surface } from "../surface/surface.js";
import { channelAt } from "../water/channelAt.js";
import { stillLevelAt } from "../water/waterAt.js";
import { isByASite } from "./buildingSites.js";

const MOST_CELLS = 320;
/** Metres. */
const FINEST_CELL = 6;
/** The side slope at which a metre of road costs twice what it does on level ground. */
const DEAR_SLOPE = 0.55;
/** What a metre costs where no road can run. It is finite so that the costs can be interpolated along a shore. */
const BARRED = 200;
/** What a metre costs more beside a river. Without it, the floor of every ravine would look like the best way up. */
const RIVER_PRICE = 6;
/** Cells around the ends of a road in which only the search itself minds the holes. */
const END_CELLS = 3;
/** A causeway: the metres of water that it can cross, and what a metre of it costs. */
const CAUSEWAY = { deepest: 4, price: 15 };

/** The eight neighbours and the eight knight's moves. */
const MOVES = [-2, -1, 0, 1, 2]
  .flatMap((row) => [-2, -1, 0, 1, 2].map((column) => ({ column, row, length: hypot(column, row) })))
  .filter(({ length }) => length > 0 && length < 2.5 && length !== 2);

/** The level of the lake or sea at a place, or -Infinity. */
export function stillLevelOver(surface: Surface, x: number, z: number): number {
  return stillLevelAt(surface.waterTileAt(x, z, 1), surface.options.seaLevel, x, z);
}

/** Whether ground of this height is missing, or lies too deep under a lake or the sea for a causeway. */
export function isBarred(surface: Surface, x: number, z: number, ground: number): boolean {
  return !surface.contains(x, z) || surface.isHole(x, z) || ground < stillLevelOver(surface, x, z) - CAUSEWAY.deepest;
}

export class RoadCountry {
  private readonly frame: Frame;
  private readonly prices: Float32Array;
  private readonly remaining: Float32Array;

  /** `area` is a square. */
  constructor(
    surface: Surface,
    readonly area: Bounds,
    start: GroundPoint,
    goal: GroundPoint,
    gradient: number,
    beat?: Heartbeat,
  ) {
    const side = area.maxX - area.minX;
    const cells = Math.min(Math.ceil(side / FINEST_CELL), MOST_CELLS);
    const frame = (this.frame = { minX: area.minX, minZ: area.minZ, cellSize: side / cells, resolution: cells + 1 });
    const heights = fillGrid(frame, (x, z) => {
      beat?.();
      return surface.contains(x, z) ? surface.gradedHeight(x, z) : 0;
    });
    const heightAt = (cell: number, otherwise: number): number => heights[cell] ?? heights[otherwise];
    this.prices = fillGrid(frame, (x, z, cell) => {
      beat?.();
      if (isBarred(surface, x, z, heights[cell]) || isByASite(surface, { x, z }, 0, [start, goal])) return BARRED;
      // A narrow trench must not slip between the cells, but a road may end at the mouth of a cave.
      const isByAnEnd = (): boolean =>
        [start, goal].some((end) => hypot(end.x - x, end.z - z) < END_CELLS * frame.cellSize);
      if (isHoleWithin(surface, x, z, frame.cellSize) && !isByAnEnd()) return BARRED;
      if (heights[cell] < stillLevelOver(surface, x, z)) return CAUSEWAY.price;
      const column = cell % (cells + 1);
      const east = heights[cell + +(column < cells)] - heights[cell - +(column > 0)];
      const north = heightAt(cell + cells + 1, cell) - heightAt(cell - cells - 1, cell);
      const steepness = hypot(east, north) / (2 * frame.cellSize * DEAR_SLOPE);
      const river = channelAt(surface.waterTileAt(x, z, 1), x, z);
      const wetness = river && river.fromEdge < frame.cellSize ? RIVER_PRICE : 0;
      return Math.min(1 + wetness + steepness * steepness * steepness, BARRED);
    });
    this.remaining = this.spreadFrom(goal, heights, gradient);
  }

  contains(x: number, z: number): boolean {
    return contains(this.area, x, z);
  }

  /** What a metre of road costs at a place: 1 on level ground. */
  priceAt(x: number, z: number): number {
    return this.valueAt(this.prices, x, z);
  }

  /** About what the road from a place to the goal costs. */
  remainingAt(x: number, z: number): number {
    return this.valueAt(this.remaining, x, z);
  }

  private valueAt(values: Float32Array, x: number, z: number): number {
    const { minX, minZ, cellSize, resolution } = this.frame;
    return sampleBilinear(values, resolution, (x - minX) / cellSize, (z - minZ) / cellSize);
  }

  /** Dijkstra's algorithm. A step that is too steep counts as the zigzag that would climb it. */
  private spreadFrom(goal: GroundPoint, heights: Float32Array, gradient: number): Float32Array {
    const { minX, minZ, cellSize, resolution } = this.frame;
    const costs = new Float32Array(heights.length).fill(Infinity);
    const isDone = new Uint8Array(heights.length);
    const heap = new MinHeap();
    const start = Math.round((goal.z - minZ) / cellSize) * resolution + Math.round((goal.x - minX) / cellSize);
    heap.push(start, (costs[start] = 0));
    while (heap.size > 0) {
      const cell = heap.pop();
      if (isDone[cell]++) continue;
      for (const move of MOVES) {
        const column = (cell % resolution) + move.column;
        const next = cell + move.row * resolution + move.column;
        if (column < 0 || column >= resolution || next < 0 || next >= costs.length || isDone[next]) continue;
        const metres = Math.max(move.length * cellSize, Math.abs(heights[next] - heights[cell]) / gradient);
        const cost = costs[cell] + (metres * (this.prices[cell] + this.prices[next])) / 2;
        if (cost < costs[next]) heap.push(next, (costs[next] = cost));
      }
    }
    return costs;
  }
}
