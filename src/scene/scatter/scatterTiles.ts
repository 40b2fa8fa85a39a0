import { overlaps, type Bounds } from "../../core/grid.js";
import { clamp, hypot } from "../../core/math.js";
import type { Point3 } from "../../world/queries/raycast.js";
import type { Viewer } from "./scatterViewers.js";

/** A square of one rule's instances. A larger one holds only the ranks that are drawn at its distance. */
export interface ScatterTile {
  readonly area: Bounds;
  /** It is split for a viewer who comes nearer than this. */
  readonly nearest: number;
  data: Float32Array | null;
  isStale: boolean;
  isLoading: boolean;
  isWanted: boolean;
  isShown: boolean;
  /** Whether some of its instances may be in the batches of the nearer levels. */
  isNear: boolean;
  /** Where the viewers were when it was last put into batches. */
  filledFor: readonly Viewer[] | null;
}

/** A tile is split within this share of its side, and stays so a little farther lest it flicker. */
const SPLIT_WITHIN = 0.9;
const MERGE_BEYOND = 1.05;

/** Over the map, from the nearest viewer. */
export function distanceTo({ minX, minZ, maxX, maxZ }: Bounds, viewers: readonly Point3[]): number {
  let least = Infinity;
  for (const { x, z } of viewers) least = Math.min(least, hypot(clamp(x, minX, maxX) - x, clamp(z, minZ, maxZ) - z));
  return least;
}

/** The leaves of a quadtree around the viewers, and the old ones that stay until all that replace them have come. */
export class ScatterTiles {
  readonly all = new Map<string, ScatterTile>();
  private split = new Set<string>();

  constructor(
    private readonly smallestSide: number,
    private readonly reach: number,
    private readonly border: Bounds,
  ) {}

  select(viewers: readonly Point3[]): void {
    const { all, smallestSide, reach, border } = this;
    const wasSplit = this.split;
    this.split = new Set();
    for (const tile of all.values()) tile.isWanted = false;
    const visit = (side: number, minX: number, minZ: number): void => {
      const area = { minX, minZ, maxX: minX + side, maxZ: minZ + side };
      const distance = distanceTo(area, viewers);
      if (!(distance < reach) || !overlaps(area, border)) return;
      const key = `${side} ${minX} ${minZ}`;
      if (side > smallestSide && distance < side * (wasSplit.has(key) ? MERGE_BEYOND : SPLIT_WITHIN)) {
        this.split.add(key);
        for (let i = 0; i < 4; i++) visit(side / 2, minX + (i & 1) * (side / 2), minZ + (i >> 1) * (side / 2));
        return;
      }
      const nearest = side > smallestSide ? side * SPLIT_WITHIN : 0;
      const blank = {
        data: null,
        isStale: true,
        isLoading: false,
        isShown: false,
        isNear: false,
        filledFor: null,
      };
      all.set(key, Object.assign(all.get(key) ?? { area, nearest, ...blank }, { isWanted: true }));
    };
    let side = smallestSide;
    while (2 * side < reach) side *= 2;
    for (const { x, z } of viewers.filter((viewer) => distanceTo(border, [viewer]) < reach)) {
      for (let minZ = side * Math.floor((z - reach) / side); minZ < z + reach; minZ += side) {
        for (let minX = side * Math.floor((x - reach) / side); minX < x + reach; minX += side) visit(side, minX, minZ);
      }
    }
  }

  /** Shows the tiles that can be shown with no gap and no overlap. Drops those that they replace. */
  swap(): void {
    const tiles = [...this.all.values()];
    const covers = ({ area: a }: ScatterTile, { area: b }: ScatterTile): boolean =>
      a.minX < b.maxX && b.minX < a.maxX && a.minZ < b.maxZ && b.minZ < a.maxZ;
    const lacking = tiles.filter((tile) => tile.isWanted && !tile.data);
    const staying = tiles.filter((old) => !old.isWanted && old.isShown && lacking.some((tile) => covers(old, tile)));
    for (const [key, tile] of this.all) {
      if (tile.isWanted) tile.isShown ||= !!tile.data && !staying.some((old) => covers(old, tile));
      else if (!staying.includes(tile)) this.all.delete(key);
    }
  }
}
