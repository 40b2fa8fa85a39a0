import type { Patch } from "../core/grid.js";

/** Cells along a side of every chunk, whatever its level. */
export const CHUNK_CELLS = 64;

/** The vertices of a chunk. Level 0 is the finest, and each level doubles the spacing. */
export function chunkPatch(finestSpacing: number, level: number, column: number, row: number): Patch {
  const spacing = finestSpacing * (1 << level);
  return { minX: column * CHUNK_CELLS * spacing, minZ: row * CHUNK_CELLS * spacing, spacing, count: CHUNK_CELLS + 1 };
}
