// The colour that the ground's shader gives a place close by, for things that must fade into the ground.
// It takes the same maps, noise, sums and coats. A browser test compares the two.
import { mixColors, type Rgb } from "../core/colors.js";
import { COVERS } from "../core/groundKinds.js";
import { atan2, clamp, hypot, lerp, RADIANS_PER_DEGREE } from "../core/math.js";
import {
  BRIGHTNESS,
  COATS,
  COVER_DRYNESS,
  DRY,
  EARTH,
  SOAKED_DARKNESS,
  STRAY,
  USUAL_BED,
  type Coated,
  type ShadeSum,
} from "../world/cover/coats.js";
import { clearedForest, scoreCovers, siteOf } from "../world/cover/coverRules.js";
import { withPaint } from "../world/cover/groundCover.js";
import { SOAKED_HEIGHT } from "../world/cover/groundMeasures.js";
import { BROAD_TILING, groundNoiseAt, MIDDLE_TILING } from "../world/cover/groundNoise.js";
import { builtInColor, paletteAt } from "../world/cover/groundPalette.js";
import { clearedAt } from "../world/edits/paint.js";
import type { Surface } from "../world/surface/surface.js";
import { CHUNK_CELLS, chunkPatch } from "./chunk.js";
import { paintSiteMaps, type SiteMaps } from "./groundMaps.js";

const REMEMBERED_CHUNKS = 16;
/** The width, in score, over which the grain frays a cover's edge. */
const FRAYED_EDGE = 0.6;

const recentMaps = new WeakMap<Surface, Map<string, SiteMaps>>();

const unit = (value: number): number => clamp(value, 0, 1);
const sumOf = (weights: ShadeSum, measures: ShadeSum): number =>
  (Object.keys(weights) as (keyof ShadeSum)[]).reduce((sum, name) => sum + weights[name]! * measures[name]!, 0);
const tiltOf = (sine: number): number =>
  atan2(sine, Math.sqrt(Math.max(1 - sine * sine, 0))) / (10 * RADIANS_PER_DEGREE);

/** The four channels of a square at a place from 0 to 1 across it, each from 0 to 1. */
function read(texels: Uint8Array, count: number, u: number, v: number): number[] {
  const [x, z] = [u * (count - 1), v * (count - 1)];
  const at = 4 * ((z | 0) * count + (x | 0));
  const line = (start: number): number => lerp(texels[start], texels[start + 4], x % 1);
  return [0, 1, 2, 3].map((channel) => lerp(line(at + channel), line(at + 4 * count + channel), z % 1) / 255);
}

/** The shape and cover maps of the finest chunk, at a place. */
function readMaps(surface: Surface, x: number, z: number): number[][] {
  const side = CHUNK_CELLS * surface.finestSpacing;
  const [column, row] = [Math.floor(x / side), Math.floor(z / side)];
  if (!recentMaps.has(surface)) recentMaps.set(surface, new Map());
  const recent = recentMaps.get(surface)!;
  const key = `${column} ${row}`;
  if (!recent.has(key)) {
    if (recent.size === REMEMBERED_CHUNKS) recent.delete(recent.keys().next().value!);
    recent.set(key, paintSiteMaps(surface, chunkPatch(surface.finestSpacing, 0, column, row)));
  }
  const { shape, shapeCount, cover, coverCount } = recent.get(key)!;
  const [u, v] = [x / side - column, z / side - row].map((share) => Math.min(share, 1 - 1e-9));
  return [read(shape, shapeCount, u, v), read(cover, coverCount, u, v)];
}

/**
 * In sRGB from 0 to 1, before light, with the grain averaged out. The material's albedo is this to the power of 2.2.
 * It knows nothing of the user's textures: a painted layer has the colour that its options give it.
 */
export function drawnColorAt(surface: Surface, x: number, z: number): Rgb {
  const { options } = surface;
  const palette = paletteAt(options, x, z);
  const { scales } = palette;
  const [[east, north, shore, openSky], [concave, wet, sineAbove, patches]] = readMaps(surface, x, z);
  const [leanX, leanZ] = [east, north].map((lean) => (255 * lean - 128) / 127);
  const sine = Math.min(hypot(leanX, leanZ), 1);
  const noisiness = options.quality === "low" ? 0 : clamp(4 * Math.sqrt(1 - sine * sine) - 1.2, 0.15, 1);
  const [broad, middle] = [BROAD_TILING, MIDDLE_TILING].map((tiling) => {
    const { tone, tint } = groundNoiseAt(tiling, x, z);
    return { tone: noisiness * tone, tint: noisiness * tint };
  });
  const altitude = surface.heightAt(x, z);
  const [hollow, patchy, mottle] = [2 * concave - 1, 2 * patches - 1, broad.tone + 0.6 * middle.tone];
  const tilts = { tilt: tiltOf(sine), tiltAbove: tiltOf(sineAbove) };
  const noises = { mottle, crag: 0.8 * middle.tone + 0.5 * broad.tone };
  const site = siteOf(scales, { altitude, hollow, wet, shore, patchy, north: leanZ, ...tilts, ...noises });
  const scores = scoreCovers(site);
  scores.forest = clearedForest(scores.forest, clearedAt(surface, x, z));

  const parched = scales.arid * Math.max(1 - 3 * shore, -1);
  const tints = { broadTint: broad.tint, middleTint: middle.tint, middleTone: middle.tone };
  const shades = { ...site, ...tints, openSky, parched, dry: 0 };
  shades.dry = sumOf(DRY, shades);
  const open = builtInColor(palette, "grass", altitude + palette.mingling * sumOf(STRAY, shades));
  const coatOf = (layer: Coated): Rgb => {
    if (layer === "grass" || layer === "earth") return COATS[layer](open, shades.dry, 0, palette);
    const phase = layer === "rock" || layer === "scree" ? USUAL_BED : 0;
    return COATS[layer](builtInColor(palette, layer, altitude), COVER_DRYNESS * shades.dry, phase, palette);
  };
  const shareOf = (score: number): number => unit(0.5 + score / FRAYED_EDGE);

  let color = mixColors(coatOf("grass"), coatOf("earth"), shareOf(sumOf(EARTH, shades)));
  for (const cover of COVERS)
    if (shareOf(scores[cover]) > 0) color = mixColors(color, coatOf(cover), shareOf(scores[cover]));
  color = withPaint(surface, x, z, 0, color, coatOf);

  const overSurf = (altitude - scales.seaLevel) / Math.min(scales.beachHeight, SOAKED_HEIGHT);
  const soaked = unit(Math.max(14 * shore - 12.6, 1.8 - 8 * overSurf) - 0.6 * middle.tint);
  const brightness = lerp(sumOf(BRIGHTNESS, shades) - SOAKED_DARKNESS * soaked, 1, clamp(3 * color[2] - 2, 0, 0.6));
  return color.map((part) => unit(part * brightness)) as Rgb;
}
