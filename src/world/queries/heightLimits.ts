import type { Bounds } from "../../core/grid.js";
import { clamp } from "../../core/math.js";
import type { Ceiling } from "../edits/brush.js";
import { detailLimit } from "../surface/groundDetail.js";
import type { LandTile } from "../land/land.js";
import type { Surface } from "../surface/surface.js";
import { DEEPEST_SCAR } from "../water/oxbows.js";
import { highestBank } from "../water/riverBeds.js";

/** What is certain of the finest mesh in a square, known without sampling it. */
export interface HeightLimits extends Ceiling {
  readonly column: number;
  readonly row: number;
  highest: number;
  /** No ground is farther than this below the smooth base. Infinity among rivers and edits. */
  sink: number;
  /** The greatest rise of the smooth base per metre along each axis. */
  slopeX: number;
  slopeZ: number;
}

// Between samples that differ by at most D, a Catmull-Rom surface is limited by these multiples of D.
const OVERSHOOT = 0.32;
const STEEPENING = 1.875;
const BULGE_OVER_A_TRIANGLE = 1.5;

const REMEMBERED_A_SIDE = 64;

function widenByTile(limits: HeightLimits, surface: Surface, tile: LandTile, area: Bounds): void {
  const { heights, resolution, cellSize } = tile;
  const line = (metres: number, more: number): number => clamp(Math.floor(metres / cellSize) + more, 0, resolution - 1);
  const left = line(area.minX - tile.minX, -1);
  const right = line(area.maxX - tile.minX, 2);
  const near = line(area.minZ - tile.minZ, -1);
  const far = line(area.maxZ - tile.minZ, 2);
  let highest = -Infinity;
  let stepX = 0;
  let stepZ = 0;
  for (let row = near; row <= far; row++) {
    for (let column = left, at = row * resolution + left; column <= right; column++, at++) {
      const height = heights[at];
      const alongX = column < right ? Math.abs(heights[at + 1] - height) : 0;
      const alongZ = row < far ? Math.abs(heights[at + resolution] - height) : 0;
      if (height > highest) highest = height;
      if (alongX > stepX) stepX = alongX;
      if (alongZ > stepZ) stepZ = alongZ;
    }
  }
  const steps = stepX + stepZ;
  const cells = surface.finestSpacing / cellSize;
  const bulge = steps * cells * Math.min(STEEPENING / 2, BULGE_OVER_A_TRIANGLE * cells);
  const lift = 0.01 + bulge + detailLimit(tile, surface.options, (STEEPENING * steps) / cellSize);
  limits.lift = Math.max(limits.lift, lift);
  limits.top = Math.max(limits.top, highestBank(tile, area) + 0.01);
  limits.highest = Math.max(limits.highest, highest + OVERSHOOT * steps);
  limits.slopeX = Math.max(limits.slopeX, (STEEPENING * stepX) / cellSize);
  limits.slopeZ = Math.max(limits.slopeZ, (STEEPENING * stepZ) / cellSize);
}

/** The limits of the ground over a grid of squares, worked out on demand. */
export class HeightLimitGrid {
  private readonly remembered = new Array<HeightLimits | null>(REMEMBERED_A_SIDE * REMEMBERED_A_SIDE).fill(null);

  constructor(
    private readonly surface: Surface,
    readonly size: number,
  ) {}

  areaOf(column: number, row: number): Bounds {
    const { size } = this;
    return { minX: column * size, minZ: row * size, maxX: (column + 1) * size, maxZ: (row + 1) * size };
  }

  at(column: number, row: number): HeightLimits {
    const slot = (column & (REMEMBERED_A_SIDE - 1)) + REMEMBERED_A_SIDE * (row & (REMEMBERED_A_SIDE - 1));
    const known = this.remembered[slot];
    return known?.column === column && known.row === row ? known : (this.remembered[slot] = this.measure(column, row));
  }

  private measure(column: number, row: number): HeightLimits {
    const { surface, size } = this;
    const area = this.areaOf(column, row);
    const limits = { column, row, lift: 0, top: -Infinity, highest: -Infinity, sink: 0, slopeX: 0, slopeZ: 0 };
    let previous: LandTile | undefined;
    for (let corner = 0; corner < 4; corner++) {
      const x = area.minX + (corner & 1 ? size - 0.01 : 0.01);
      const tile = surface.waterTileAt(x, area.minZ + (corner & 2 ? size - 0.01 : 0.01), surface.finestSpacing);
      if (tile !== previous) widenByTile(limits, surface, (previous = tile), area);
    }
    const isEdited = surface.edits?.raiseCeiling(limits, area);
    limits.sink =
      isEdited || limits.top > -Infinity
        ? Infinity
        : limits.lift + (surface.options.rivers.oxbows > 0 ? DEEPEST_SCAR : 0);
    limits.highest = Math.max(limits.highest + limits.lift, limits.top);
    return limits;
  }
}
