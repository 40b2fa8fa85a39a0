import { sampleTriangles, type Patch } from "../../core/grid.js";
import type { ChunkData } from "../chunkData.js";

/** The least depth of a skirt, in cells. It closes the pinholes that rounding leaves between equal neighbours. */
const SKIRT_MARGIN = 0.5;

/** A grid of heights and where it lies. */
export interface HeightPatch {
  readonly patch: Patch;
  readonly heights: Float32Array;
}

function heightAt(patch: Patch, heights: Float32Array, x: number, z: number): number {
  return sampleTriangles(heights, patch.count, (x - patch.minX) / patch.spacing, (z - patch.minZ) / patch.spacing);
}

/** The coarser surface at each point of a finer patch. Their triangles nest, so the two meshes then coincide. */
function resample({ patch, heights }: HeightPatch, { minX, minZ, spacing, count }: Patch): Float32Array {
  const resampled = new Float32Array(count * count);
  const step = spacing / patch.spacing;
  const left = (minX - patch.minX) / patch.spacing;
  const near = (minZ - patch.minZ) / patch.spacing;
  for (let row = 0, at = 0; row < count; row++) {
    for (let column = 0; column < count; column++) {
      resampled[at++] = sampleTriangles(heights, patch.count, left + column * step, near + row * step);
    }
  }
  return resampled;
}

/** The form in which a chunk is shown: between a coarser chunk's surface and its own, with a skirt as deep as it needs. */
export class ChunkShape implements HeightPatch {
  /** 0 on the coarser surface, 1 on its own. */
  blend = 1;
  /** Metres. */
  skirtDepth: number;
  /** The heights now shown. */
  heights: Float32Array;
  private coarse: Float32Array;

  constructor(
    readonly patch: Patch,
    readonly data: ChunkData,
  ) {
    this.heights = this.coarse = data.heights;
    this.skirtDepth = SKIRT_MARGIN * patch.spacing + 4 * data.relief.error;
  }

  /** Sets the surface at which the blend is 0, or frees it. */
  setCoarse(coarse: HeightPatch | null): void {
    const own = this.data.heights;
    this.coarse = coarse ? resample(coarse, this.patch) : own;
    this.heights = coarse ? own.slice() : own;
  }

  /** The lowest and highest that the mesh reaches at any blend. */
  range(): [number, number] {
    let { minY, maxY } = this.data.relief;
    const { coarse } = this;
    for (let at = coarse === this.data.heights ? coarse.length : 0; at < coarse.length; at++) {
      if (coarse[at] < minY) minY = coarse[at];
      if (coarse[at] > maxY) maxY = coarse[at];
    }
    return [minY - this.skirtDepth, maxY];
  }

  /** Brings `heights` and the positions of the ground mesh up to date. */
  write(): void {
    const { heights, coarse, patch, blend, skirtDepth } = this;
    const own = this.data.heights;
    const { columns, rows, rim, positions } = this.data.ground;
    const vertices = columns * rows;
    if (heights !== own)
      for (let at = 0; at < own.length; at++) heights[at] = coarse[at] + (own[at] - coarse[at]) * blend;
    if (rim.length === 4 * patch.count) {
      for (let at = 0; at < vertices; at++) positions[3 * at + 1] = heights[at];
    } else {
      // On the land's border the mesh may be trimmed.
      for (let at = 0; at < 3 * vertices; at += 3) {
        positions[at + 1] = sampleTriangles(
          heights,
          patch.count,
          positions[at] / patch.spacing,
          positions[at + 2] / patch.spacing,
        );
      }
    }
    for (let i = 0; i < rim.length; i++) positions[3 * (vertices + i) + 1] = positions[3 * rim[i] + 1] - skirtDepth;
  }

  /** Deepens the skirts of this chunk and another, if they share an edge, so that no blend of either opens a gap. */
  meet(other: ChunkShape): void {
    const [fine, wide] = this.patch.spacing <= other.patch.spacing ? [this, other] : [other, this];
    const { minX, minZ, spacing, count } = fine.patch;
    const cells = count - 1;
    // The wider chunk's sides, in the finer one's cells.
    const side = Math.round((cells * wide.patch.spacing) / spacing);
    const left = Math.round((wide.patch.minX - minX) / spacing);
    const near = Math.round((wide.patch.minZ - minZ) / spacing);
    const isBeside = (left === cells || left + side === 0) && near <= 0 && near + side >= cells;
    const isBeyond = (near === cells || near + side === 0) && left <= 0 && left + side >= cells;
    if (!isBeside && !isBeyond) return;
    for (let i = 0; i < count; i++) {
      const column = isBeside ? Math.max(left, 0) : i;
      const row = isBeside ? i : Math.max(near, 0);
      const a = fine.data.heights[row * count + column];
      const b = fine.coarse[row * count + column];
      const c = heightAt(wide.patch, wide.data.heights, minX + column * spacing, minZ + row * spacing);
      const d = heightAt(wide.patch, wide.coarse, minX + column * spacing, minZ + row * spacing);
      fine.reachDown(Math.max(a, b) - Math.min(c, d));
      wide.reachDown(Math.max(c, d) - Math.min(a, b));
    }
  }

  private reachDown(gap: number): void {
    const needed = gap + SKIRT_MARGIN * this.patch.spacing;
    if (needed > this.skirtDepth) this.skirtDepth = 1.5 * needed;
  }
}
