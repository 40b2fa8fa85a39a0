import { hypot } from "../core/math.js";
import type { Flow } from "./flow.js";
import type { Setting } from "./geology.js";
import { valueAt, visitCellsNear, type HeightGrid } from "./heightGrid.js";

/** A cone of gravel where a gully opens onto a valley floor. */
export interface Fan {
  readonly x: number;
  readonly z: number;
  readonly radius: number;
  /** A place on the floor below it, which gives it its base. */
  readonly toeX: number;
  readonly toeZ: number;
}

const FLOOR_EDGE = 0.45;
const FAN_SLOPE = 0.2;

export function findFans({ scale }: Setting, flow: Flow, floors: Float32Array, riverCells: number): Fan[] {
  const { minX, minZ, cellSize, resolution } = flow.frame;
  const { catchments, order, flowingCount } = flow;
  const xOf = (cell: number): number => minX + (cell % resolution) * cellSize;
  const zOf = (cell: number): number => minZ + Math.floor(cell / resolution) * cellSize;
  const fans: Fan[] = [];
  for (let k = 0; k < flowingCount; k++) {
    const apex = order[k];
    if (catchments[apex] < 0.06 * riverCells || catchments[apex] >= riverCells) continue;
    if (floors[apex] >= FLOOR_EDGE || floors[flow.receiverOf(apex)] < FLOOR_EDGE) continue;
    let river = apex;
    while (catchments[river] < riverCells && flow.receiverOf(river) !== river) river = flow.receiverOf(river);
    const [x, z] = [xOf(apex), zOf(apex)];
    const distance = hypot(xOf(river) - x, zOf(river) - z);
    const radius = Math.min(0.8 * distance, 450 * scale);
    if (radius > 1.2 * cellSize)
      fans.push({ x, z, radius, toeX: x + 0.8 * (xOf(river) - x), toeZ: z + 0.8 * (zOf(river) - z) });
  }
  return fans;
}

/** `floorGrid` gives the bases, so that a fan is the same on every grid that it touches. */
export function spreadFans(grid: HeightGrid, fans: readonly Fan[], floorGrid: HeightGrid): void {
  const { heights } = grid;
  for (const { x, z, radius, toeX, toeZ } of fans) {
    const base = valueAt(floorGrid, floorGrid.heights, toeX, toeZ);
    const rise = Math.min(FAN_SLOPE * radius, 0.8 * (valueAt(floorGrid, floorGrid.heights, x, z) - base));
    visitCellsNear(grid, x, z, radius, (cell, dx, dz) => {
      const share = 1 - hypot(dx, dz) / radius;
      const lift = rise * share * (0.5 + 0.5 * share);
      // Where the floor falls away the fan thins with it, and so has no cliff at its rim.
      if (share > 0) heights[cell] = Math.max(heights[cell], Math.min(base + lift, heights[cell] + 2 * lift));
    });
  }
}
