import { patchBounds, type Patch } from "../core/grid.js";
import { drapesIn } from "../world/edits/drapes.js";
import type { Surface } from "../world/surface/surface.js";

/** The pictures that are draped over a chunk, as one RGBA square whose outermost texels lie on its edges. */
export interface DrapeMap {
  /** Texels a side. */
  readonly count: number;
  /** In sRGB, premultiplied. */
  readonly colors: Uint8Array;
  /** Whether a finer chunk would show more of a picture. */
  readonly isBlurred: boolean;
}

const MOST_TEXELS_A_CELL = { low: 2, medium: 4, high: 4 } as const;

/** Null if no picture shows on the chunk. */
export function drapeMapOf(surface: Surface, chunk: Patch): DrapeMap | null {
  const drapes = drapesIn(surface, patchBounds(chunk));
  if (drapes.length === 0) return null;
  const finest = drapes.reduce((least, { cellSize }) => Math.min(least, cellSize), Infinity);
  const perCell = Math.min(Math.ceil(chunk.spacing / finest), MOST_TEXELS_A_CELL[surface.options.quality]);
  const [count, spacing] = [(chunk.count - 1) * perCell + 1, chunk.spacing / perCell];
  const colors = new Uint8Array(4 * count * count);
  const color = new Float64Array(4);
  for (let texel = 0; texel < count * count; texel++) {
    const x = chunk.minX + (texel % count) * spacing;
    const z = chunk.minZ + Math.floor(texel / count) * spacing;
    color.fill(0);
    for (let i = 0; i < drapes.length && color[3] < 1; i++) drapes[i].layUnder(color, x, z, spacing);
    for (let channel = 0; channel < 4; channel++) colors[4 * texel + channel] = 0.5 + 255 * color[channel];
  }
  return colors.some((part) => part > 0) ? { count, colors, isBlurred: spacing > finest } : null;
}
