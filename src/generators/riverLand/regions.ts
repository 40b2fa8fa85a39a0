// Section 3: the regions that are land, and their boundary.
import type { AlgorithmContext } from "../../core/algorithm.js";
import { sampleBicubic } from "../../core/grid.js";
import { clamp } from "../../core/math.js";
import { CANVAS_CELLS, CANVAS_RESOLUTION, paintShape, type Point } from "./canvas.js";
import type { RiverLandOptions } from "./options.js";

export interface Boundary {
  /** 1 for each cell of land. */
  readonly isLand: Uint8Array;
  /** Where the shore crosses the lines of the grid, each with the cells on its two sides. */
  readonly shore: (Point & { readonly landCell: number; readonly seaCell: number })[];
}

/** A canvas that is positive on land. Its border never is, so that all land has a shore. */
export function paintRegions(
  { size, inlandDistance }: AlgorithmContext,
  regions: RiverLandOptions["regions"],
): Float32Array {
  const cellSize = size / CANVAS_CELLS;
  const half = CANVAS_CELLS / 2;
  const isNatural = regions[0]?.erase ?? true;
  const canvas = new Float32Array(CANVAS_RESOLUTION * CANVAS_RESOLUTION);
  const repaint = (paint: (old: number, cell: number, u: number, v: number) => number): void => {
    for (let v = -half, cell = 0; v <= half; v++) {
      for (let u = -half; u <= half; u++, cell++) {
        canvas[cell] = Math.min(paint(canvas[cell], cell, u, v), half - Math.max(Math.abs(u), Math.abs(v)));
      }
    }
  };
  repaint((_old, _cell, u, v) => (isNatural ? inlandDistance(u * cellSize, v * cellSize) / cellSize : -3));
  for (const region of regions) {
    const inside = paintShape(region, size);
    repaint((old, cell) =>
      region.erase ? Math.min(old, inside[cell] > -3 ? -inside[cell] : old) : Math.max(old, inside[cell]),
    );
  }
  return canvas;
}

export function findBoundary(canvas: Float32Array, size: number, resolution: number): Boundary {
  const boundary = { isLand: new Uint8Array(resolution * resolution), shore: [] };
  for (let row = 1; row < resolution - 1; row++) markLand(canvas, resolution, row, boundary.isLand);
  for (let row = 1; row < resolution; row++) findCrossings(canvas, size, resolution, row, boundary);
  return boundary;
}

function markLand(canvas: Float32Array, resolution: number, row: number, isLand: Uint8Array): void {
  const scale = CANVAS_CELLS / (resolution - 1);
  const canvasRow = ((row * scale + 0.5) | 0) * CANVAS_RESOLUTION;
  for (let column = 1; column < resolution - 1; column++) {
    let inland = canvas[canvasRow + ((column * scale + 0.5) | 0)];
    if (Math.abs(inland) < 1.5) inland = sampleBicubic(canvas, CANVAS_RESOLUTION, column * scale, row * scale);
    if (inland > 0) isLand[row * resolution + column] = 1;
  }
}

function findCrossings(
  canvas: Float32Array,
  size: number,
  resolution: number,
  row: number,
  { isLand, shore }: Boundary,
): void {
  const last = resolution - 1;
  const scale = CANVAS_CELLS / last;
  for (let column = 1, cell = row * resolution + 1; column <= last; column++, cell++) {
    if (isLand[cell] === isLand[cell - 1] && isLand[cell] === isLand[cell - resolution]) continue;
    const here = sampleBicubic(canvas, CANVAS_RESOLUTION, column * scale, row * scale);
    for (let backX = 0, backZ = 1; backX < 2; backX++, backZ--) {
      const back = cell - backX - backZ * resolution;
      if (isLand[cell] === isLand[back]) continue;
      const there = sampleBicubic(canvas, CANVAS_RESOLUTION, (column - backX) * scale, (row - backZ) * scale);
      const share = clamp(here / (here - there) || 0, 0, 1);
      shore.push({
        x: ((column - share * backX) / last - 0.5) * size,
        z: ((row - share * backZ) / last - 0.5) * size,
        landCell: isLand[cell] ? cell : back,
        seaCell: isLand[cell] ? back : cell,
      });
    }
  }
}

/** A number from 1 for each connected piece of land or water on the canvas. The open sea is 1. */
export function numberRegions(isLand: Uint8Array): Uint16Array {
  const regionOfCell = new Uint16Array(isLand.length);
  for (let start = 0, count = 0; start < isLand.length; start++) {
    if (regionOfCell[start]) continue;
    regionOfCell[start] = ++count;
    for (const open = [start]; open.length;) {
      const cell = open.pop() ?? start;
      for (let way = 0; way < 4; way++) {
        const next = cell + (way & 1 ? 1 : -1) * (way & 2 ? CANVAS_RESOLUTION : 1);
        if (isLand[next] !== isLand[start] || regionOfCell[next]) continue;
        regionOfCell[next] = count;
        open.push(next);
      }
    }
  }
  return regionOfCell;
}
