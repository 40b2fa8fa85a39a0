import type { Patch } from "../core/grid.js";
import { clamp } from "../core/math.js";
import { seedBits } from "../core/random.js";
import { CLIFF_STEPS, hollowOf, RELIEF_STEP, wetnessAt } from "../world/cover/groundMeasures.js";
import type { Surface } from "../world/surface/surface.js";
import type { ResolvedTerrainOptions } from "../world/options/terrainOptions.js";
import { doubleHeights, doubleTexels } from "./doubleGrids.js";
import { bakeBroadNoise, paintClimate, paintOpenSky, paintPatchiness } from "./groundBroadMaps.js";
import { drapeMapOf, type DrapeMap } from "./groundDrapeMap.js";
import { cutGullies, FINEST_GULLIED } from "./groundGullies.js";
import { paintMapOf, type PaintMap } from "./groundPaintMap.js";
import { shadeRavines } from "./groundRavines.js";
import { paintShores } from "./groundShores.js";

/** Two square RGBA pictures of a chunk, whose outermost texels lie on its edges. They hold for any colour map. */
export interface SiteMaps {
  /** The normal's X and Z, shore, open sky. */
  readonly shape: Uint8Array;
  readonly shapeCount: number;
  /** Hollow, wetness, the sine of the slope uphill, patchiness. */
  readonly cover: Uint8Array;
  readonly coverCount: number;
}

export interface GroundMaps extends SiteMaps {
  /** Null if nothing is painted or cleared there. */
  readonly paint: PaintMap | null;
  /** Null if no picture is draped there. */
  readonly drape: DrapeMap | null;
  /** Dryness and cold in the first two channels, on the texels of `cover`. Null if the land has no regions. */
  readonly climate: Uint8Array | null;
}

/**
 * Texels to a mesh cell, at most, and the metres below which finer texels would show nothing new.
 * With `doublesFar`, far endless land has twice as many again, for its gullies.
 */
const TEXELS = {
  low: { perCell: 2, finest: 16, doublesFar: false },
  medium: { perCell: 2, finest: 1, doublesFar: true },
  high: { perCell: 4, finest: 1, doublesFar: false },
} as const;

/** One more than the relief reads, which cutting gullies uses up. */
const MARGIN = CLIFF_STEPS + 2;

/** Whether chunks need their maps painted again although the land is the same. */
export function groundMapsOutdated(before: ResolvedTerrainOptions, after: ResolvedTerrainOptions): boolean {
  return before.quality !== after.quality;
}

function withCells(chunk: Patch, cells: number): Patch {
  return { minX: chunk.minX, minZ: chunk.minZ, spacing: (chunk.spacing * (chunk.count - 1)) / cells, count: cells + 1 };
}

function withMargin({ minX, minZ, spacing, count }: Patch, margin: number): Patch {
  return { minX: minX - margin * spacing, minZ: minZ - margin * spacing, spacing, count: count + 2 * margin };
}

function paintNormals(shape: Uint8Array, { count, spacing }: Patch, heights: Float32Array, margin: number): void {
  const stride = count + 2 * margin;
  const run = 4 * spacing * spacing;
  for (let row = 0, texel = 0; row < count; row++) {
    for (let column = 0, at = (row + margin) * stride + margin; column < count; column++, at++, texel += 4) {
      const x = heights[at - 1] - heights[at + 1];
      const z = heights[at - stride] - heights[at + stride];
      const scale = 127 / Math.sqrt(x * x + z * z + run);
      shape[texel] = 128.5 + x * scale;
      shape[texel + 1] = 128.5 + z * scale;
    }
  }
}

function paintRelief(cover: Uint8Array, { count, spacing }: Patch, heights: Float32Array): void {
  const stride = count + 2 * MARGIN;
  const [rising, falling] = [2 * stride + 2, 2 * stride - 2];
  for (let row = 0, texel = 0; row < count; row++) {
    for (let column = 0, at = (row + MARGIN) * stride + MARGIN; column < count; column++, at++, texel += 4) {
      const level = 4 * heights[at];
      const near = heights[at - 1] + heights[at + 1] + heights[at - stride] + heights[at + stride];
      const far = heights[at - rising] + heights[at + rising] + heights[at - falling] + heights[at + falling];
      cover[texel] = 128.5 + 127 * hollowOf(near - level, far - level, spacing);

      const x = heights[at + 1] - heights[at - 1];
      const z = heights[at + stride] - heights[at - stride];
      const steps = CLIFF_STEPS / Math.sqrt(x * x + z * z + 1e-9);
      const above = at + Math.round(x * steps) + stride * Math.round(z * steps);
      const aboveX = heights[above + 1] - heights[above - 1];
      const aboveZ = heights[above + stride] - heights[above - stride];
      const rise = aboveX * aboveX + aboveZ * aboveZ;
      cover[texel + 2] = 255 * Math.sqrt(rise / (rise + 4 * spacing * spacing));
    }
  }
}

function paintWetness(cover: Uint8Array, surface: Surface, { minX, minZ, count, spacing }: Patch): void {
  for (let row = 0, texel = 1; row < count; row++) {
    for (let column = 0; column < count; column++, texel += 4) {
      const x = minX + column * spacing;
      const z = minZ + row * spacing;
      cover[texel] = 255 * wetnessAt(surface.land.tileAt(x, z, spacing), x, z);
    }
  }
}

/** A shape map with twice the texels a side, and gullies of half the size. `heights` have `MARGIN`. */
function withFinerGullies(shape: Uint8Array, texels: Patch, heights: Float32Array, seed: number): Uint8Array {
  const finer = withCells(texels, 2 * (texels.count - 1));
  const margin = 2 * (MARGIN - 1);
  const cut = cutGullies(doubleHeights(heights, texels.count + 2 * MARGIN), withMargin(finer, margin), seed);
  const doubled = doubleTexels(shape, texels.count);
  paintNormals(doubled, finer, cut, margin);
  return doubled;
}

export function paintSiteMaps(surface: Surface, chunk: Patch): SiteMaps {
  const { quality, faceted, seed, seaLevel } = surface.options;
  const { perCell, finest, doublesFar } = TEXELS[quality];
  const meshCells = chunk.count - 1;
  const size = meshCells * chunk.spacing;
  let cells = meshCells;
  while (cells < perCell * meshCells && size / cells >= 2 * Math.max(finest, surface.finestSpacing)) cells *= 2;
  const fine = withCells(chunk, cells);
  const coarse = withCells(chunk, clamp(Math.round(size / RELIEF_STEP), 1, cells));

  const coarseHeights = surface.sampleHeights(withMargin(coarse, MARGIN));
  const margin = coarse.count === fine.count ? MARGIN : 1;
  const heights = margin === MARGIN ? coarseHeights : surface.sampleHeights(withMargin(fine, margin));
  // So far out, both maps have the same texels.
  const lacksGullies = !surface.land.bounds && !faceted && fine.spacing >= FINEST_GULLIED;
  const gullied = lacksGullies ? cutGullies(heights, withMargin(fine, MARGIN), seedBits(seed)) : null;

  const shape = new Uint8Array(4 * fine.count * fine.count);
  paintNormals(shape, fine, gullied ?? heights, margin);
  paintShores(shape.subarray(2), surface, fine, heights, margin);
  paintOpenSky(shape.subarray(3), surface, fine);
  shadeRavines(shape.subarray(3), surface, fine);

  const cover = new Uint8Array(4 * coarse.count * coarse.count);
  paintRelief(cover, coarse, gullied ?? coarseHeights);
  paintWetness(cover, surface, coarse);
  paintPatchiness(cover.subarray(3), surface, coarse);
  if (quality === "low") bakeBroadNoise(cover.subarray(3), coarse);
  const maps = { shape, shapeCount: fine.count, cover, coverCount: coarse.count };
  if (!gullied || !doublesFar || fine.spacing < 2 * FINEST_GULLIED || heights.every((y) => y < seaLevel)) return maps;
  return { ...maps, shape: withFinerGullies(shape, fine, gullied, seedBits(seed)), shapeCount: 2 * fine.count - 1 };
}

/** Paints what the ground's shader needs to know of a chunk, more finely than its mesh can show. */
export function paintGroundMaps(surface: Surface, chunk: Patch): GroundMaps {
  const maps = paintSiteMaps(surface, chunk);
  const climate = paintClimate(surface, withCells(chunk, maps.coverCount - 1));
  return { ...maps, paint: paintMapOf(surface, chunk), drape: drapeMapOf(surface, chunk), climate };
}
