import { sampleTriangles, type Patch } from "../../core/grid.js";
import type { ChunkData } from "../chunkData.js";
import { settleCut } from "../cutHoles.js";
import { FAR, LEFT, NEAR, RIGHT, Skirt } from "./skirt.js";

/** A grid of heights and where it lies. */
export interface HeightPatch {
  readonly patch: Patch;
  readonly heights: Float32Array;
}

/** The coarser surface at each point of a finer patch. Their triangles nest, so the two meshes then coincide. */
function resample({ patch, heights }: HeightPatch, { minX, minZ, spacing, count }: Patch): Float32Array {
  const resampled = new Float32Array(count * count);
  const step = spacing / patch.spacing;
  const left = Math.round((minX - patch.minX) / spacing) * step;
  const near = Math.round((minZ - patch.minZ) / spacing) * step;
  for (let row = 0, at = 0; row < count; row++) {
    if (step === 0.5) {
      // One level down, as nearly always, each point is a vertex or halves an edge or a diagonal.
      const below = (near + (row >> 1)) * count + left;
      const above = below + (row & 1) * count;
      for (let column = 0; column < count; column++) {
        resampled[at++] = (heights[below + ((column + 1) >> 1)] + heights[above + (column >> 1)]) / 2;
      }
      continue;
    }
    for (let column = 0; column < count; column++) {
      resampled[at++] = sampleTriangles(heights, count, left + column * step, near + row * step);
    }
  }
  return resampled;
}

/** The form in which a chunk is shown: between a coarser chunk's surface and its own, with a skirt as deep as it needs. */
export class ChunkShape implements HeightPatch {
  /** 0 on the coarser surface, 1 on its own. */
  blend = 1;
  readonly skirt: Skirt;
  /** The lowest and highest that the ground reaches at any blend. */
  minY: number;
  maxY: number;
  private coarse: Float32Array;

  constructor(
    readonly patch: Patch,
    readonly data: ChunkData,
  ) {
    this.coarse = data.heights;
    ({ minY: this.minY, maxY: this.maxY } = data.extent);
    this.skirt = new Skirt(patch, 4 * data.extent.error);
  }

  /** At the present blend. */
  get heights(): Float32Array {
    const { coarse, blend, data } = this;
    if (blend === 1) return data.heights;
    const heights = coarse.slice();
    for (let at = 0; at < heights.length; at++) heights[at] += (data.heights[at] - coarse[at]) * blend;
    return heights;
  }

  /** Sets the surface at which the blend is 0, or frees it. */
  setCoarse(surface: HeightPatch | null): void {
    const coarse = (this.coarse = surface ? resample(surface, this.patch) : this.data.heights);
    let { minY, maxY } = this;
    for (let at = surface ? 0 : coarse.length; at < coarse.length; at++) {
      if (coarse[at] < minY) minY = coarse[at];
      if (coarse[at] > maxY) maxY = coarse[at];
    }
    this.minY = minY;
    this.maxY = maxY;
  }

  /** Brings the positions of the ground mesh up to date. */
  write(): void {
    const { coarse, patch, blend } = this;
    const own = this.data.heights;
    const { columns, rows, rim, positions } = this.data.ground;
    const vertices = columns * rows;
    if (rim.length === 4 * patch.count) {
      for (let at = 0; at < vertices; at++) positions[3 * at + 1] = coarse[at] + (own[at] - coarse[at]) * blend;
    } else {
      // On the land's border the mesh may be trimmed.
      const { heights } = this;
      const { count, spacing } = patch;
      for (let at = 0; at < 3 * vertices; at += 3) {
        positions[at + 1] = sampleTriangles(heights, count, positions[at] / spacing, positions[at + 2] / spacing);
      }
    }
    this.writeSkirt();
  }

  /** Hangs the skirt from the ground as it was last written. */
  writeSkirt(): void {
    const { skirt } = this;
    const { columns, rows, rim, positions, cut } = this.data.ground;
    for (let i = 0, at = 3 * columns * rows; i < rim.length; i++, at += 3) {
      positions[at + 1] = positions[3 * rim[i] + 1] - skirt.depthAt(positions[at], positions[at + 2]);
    }
    if (cut) settleCut(positions, cut, this.heights, this.patch, skirt);
    skirt.isOutdated = false;
  }

  /** Fits the skirts of this chunk and another along the edge that they share, if any, so that no blend of either opens a gap. */
  meet(other: ChunkShape): void {
    const fine = this.patch.spacing <= other.patch.spacing ? this : other;
    const wide = fine === this ? other : this;
    const { minX, minZ, spacing, count } = fine.patch;
    const cells = count - 1;
    // The wider chunk's sides, in the finer one's cells.
    const ratio = Math.round(wide.patch.spacing / spacing);
    const side = cells * ratio;
    const left = Math.round((wide.patch.minX - minX) / spacing);
    const near = Math.round((wide.patch.minZ - minZ) / spacing);
    const isBeside = (left === cells || left + side === 0) && near <= 0 && near + side >= cells;
    const isBeyond = (near === cells || near + side === 0) && left <= 0 && left + side >= cells;
    if (!isBeside && !isBeyond) return;
    const fineAbove = new Float32Array(count);
    const wideAbove = new Float32Array(count);
    for (let i = 0; i < count; i++) {
      const column = isBeside ? Math.max(left, 0) : i;
      const row = isBeside ? i : Math.max(near, 0);
      const a = fine.data.heights[row * count + column];
      const b = fine.coarse[row * count + column];
      const c = sampleTriangles(wide.data.heights, count, (column - left) / ratio, (row - near) / ratio);
      const d = sampleTriangles(wide.coarse, count, (column - left) / ratio, (row - near) / ratio);
      fineAbove[i] = Math.max(a, b) - Math.min(c, d);
      wideAbove[i] = Math.max(c, d) - Math.min(a, b);
    }
    const [low, high] = isBeside ? [LEFT, RIGHT] : [NEAR, FAR];
    const [across, along] = isBeside ? [left, near] : [near, left];
    fine.skirt.fit(across > 0 ? high : low, 0, 1, fineAbove);
    wide.skirt.fit(across > 0 ? low : high, -along / ratio, 1 / ratio, wideAbove);
  }
}
