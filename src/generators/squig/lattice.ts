import { hashToUnit } from "../../core/random.js";

export const DIRECTIONS = 6;
const COLUMN_STEPS = [1, 0, -1, -1, 0, 1];
const ROW_STEPS = [0, 1, 1, 0, -1, -1];
const FINEST_LEVEL = 12;
export const EQUILATERAL_HEIGHT = Math.sqrt(3) / 2;

/** Figure 5: a number in [0, 1) that belongs to an edge, known by its midpoint, however many levels follow. */
export function hashEdge(seed: number, levels: number, column: number, row: number): number {
  return hashToUnit(seed, column << (FINEST_LEVEL - levels), row << (FINEST_LEVEL - levels));
}

/**
 * The vertices of all levels, numbered `row * resolution + column`, so that the midpoint of an edge is the mean of
 * its ends. A square is two right triangles; a triangle is the half with `column + row <= cells`, made equilateral.
 */
export class Lattice {
  readonly cells: number;
  readonly resolution: number;

  constructor(
    readonly shape: "square" | "triangle",
    readonly levels: number,
  ) {
    this.cells = 1 << levels;
    this.resolution = this.cells + 1;
  }

  lastColumn(row: number): number {
    return this.shape === "square" ? this.cells : this.cells - row;
  }

  /** In sides, from the centre. */
  x(vertex: number): number {
    const shear = this.shape === "square" ? 0 : Math.floor(vertex / this.resolution) / 2;
    return ((vertex % this.resolution) + shear) / this.cells - 0.5;
  }

  z(vertex: number): number {
    const share = Math.floor(vertex / this.resolution) / this.cells;
    return this.shape === "square" ? share - 0.5 : (share - 1 / 3) * EQUILATERAL_HEIGHT;
  }

  hashMidpoint(seed: number, vertex: number): number {
    return hashEdge(seed, this.levels, vertex % this.resolution, Math.floor(vertex / this.resolution));
  }

  /** The vertex `step` cells away in one of six directions, which go round in turn, or -1 beyond the border. */
  neighbour(vertex: number, direction: number, step = 1): number {
    const row = ((vertex / this.resolution) | 0) + step * ROW_STEPS[direction];
    const column = (vertex % this.resolution) + step * COLUMN_STEPS[direction];
    const isInside = column >= 0 && row >= 0 && row <= this.cells && column <= this.lastColumn(row);
    return isInside ? row * this.resolution + column : -1;
  }
}
