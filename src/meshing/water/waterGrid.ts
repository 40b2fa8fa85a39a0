import type { Patch } from "../../core/grid.js";
import type { Surface } from "../../world/surface.js";
import { channelAt, type Channel } from "../../world/water/channelAt.js";
import { CELLS_ACROSS_A_BED } from "../../world/water/riverBeds.js";
import { stillLevelAt, waterLevel } from "../../world/water/waterAt.js";

/** The water at a vertex of the ground mesh. */
export interface WaterNode {
  readonly column: number;
  readonly row: number;
  readonly ground: number;
  /** The level of the water that would cover lower ground here, or -Infinity. */
  readonly level: number;
  readonly isWet: boolean;
  /** The river here, if it is wide enough to have a bed in this mesh. */
  readonly channel: Channel | null;
}

/** The water over a chunk's vertices. Columns and rows may lie a little outside the chunk. */
export class WaterGrid {
  /** The least half width of a river that has a bed in this mesh. */
  readonly leastBedHalfWidth: number;
  private readonly nodes = new Map<number, WaterNode>();
  private readonly coarserHeights = new Map<number, number>();

  constructor(
    readonly surface: Surface,
    readonly chunk: Patch,
    private readonly heights: Float32Array,
  ) {
    const { spacing } = chunk;
    this.leastBedHalfWidth = surface.options.faceted ? Infinity : spacing > 1 ? (CELLS_ACROSS_A_BED / 2) * spacing : 0;
  }

  /** By vertex of the chunk, its node if it is under water. */
  wetNodes(): (WaterNode | null)[] {
    const { count } = this.chunk;
    const wet: (WaterNode | null)[] = [];
    for (let row = 0; row < count; row++) {
      for (let column = 0; column < count; column++) wet.push(this.sample(column, row, true));
    }
    return wet;
  }

  node(column: number, row: number): WaterNode {
    const key = nodeKey(column, row);
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = this.sample(column, row, false)!));
    return node;
  }

  /** The ground's height at a vertex once the chunk has morphed into the next coarser level. */
  coarserGround(column: number, row: number): number {
    // A vertex that the coarser mesh lacks lies halfway along one of its edges or diagonals.
    const across = column & 1;
    const down = row & 1;
    return (this.coarserVertex(column - across, row + down) + this.coarserVertex(column + across, row - down)) / 2;
  }

  private coarserVertex(column: number, row: number): number {
    const { minX, minZ, spacing } = this.chunk;
    const key = nodeKey(column, row);
    let height = this.coarserHeights.get(key);
    if (height === undefined) {
      height = this.surface.sampleHeight(minX + column * spacing, minZ + row * spacing, 2 * spacing);
      this.coarserHeights.set(key, height);
    }
    return height;
  }

  private sample(column: number, row: number, onlyIfWet: boolean): WaterNode | null {
    const { surface } = this;
    const { minX, minZ, spacing, count } = this.chunk;
    const x = minX + column * spacing;
    const z = minZ + row * spacing;
    const isInside = column >= 0 && row >= 0 && column < count && row < count;
    const ground = isInside ? this.heights[row * count + column] : surface.sampleHeight(x, z, spacing);
    const tile = surface.waterTileAt(x, z, spacing);
    const anyChannel = tile.channels.widestHalfWidth >= this.leastBedHalfWidth ? channelAt(tile, x, z) : null;
    const channel = anyChannel && anyChannel.halfWidth >= this.leastBedHalfWidth ? anyChannel : null;
    const level = waterLevel(stillLevelAt(tile, surface.options.seaLevel, x, z), channel);
    const isWet = level > ground;
    return isWet || !onlyIfWet ? { column, row, ground, level, isWet, channel } : null;
  }
}

export function nodeKey(column: number, row: number): number {
  return row * 8192 + column;
}
