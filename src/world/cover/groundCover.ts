import { mixColors, parseColor, type Rgb } from "../../core/colors.js";
import { sampleBilinear } from "../../core/grid.js";
import { BUILT_IN_LAYERS, COVERS, type BuiltInLayer, type Cover, type GroundKind } from "../../core/groundKinds.js";
import { atan2, hypot, RADIANS_PER_DEGREE, smoothstep } from "../../core/math.js";
import { withDrapes } from "../edits/drapes.js";
import { clearedAt, paintAt } from "../edits/paint.js";
import type { Surface } from "../surface/surface.js";
import { channelAt } from "../water/channelAt.js";
import { clearedForest, scoreCovers, siteOf, type Measures } from "./coverRules.js";
import {
  barredShore,
  CLIFF_STEPS,
  gravelMargin,
  hollowOf,
  lakeShoreAt,
  patchinessAt,
  RELIEF_STEP,
  riverShore,
  wetnessAt,
} from "./groundMeasures.js";
import { builtInColor, groundPalettes, paletteAt } from "./groundPalette.js";

export type { GroundKind };

const TOP_DOWN = [...COVERS].reverse();
/** Stands in for the shader's fraying, so that a colour map of the ground has no hard edges. */
const EDGE_SOFTNESS = 0.25;

function tiltOf(slope: number): number {
  return atan2(slope, 1) / (10 * RADIANS_PER_DEGREE);
}

/** Reads only the tile that holds the place, and so never makes an endless world compute the one beside it. */
function measureSite(surface: Surface, x: number, z: number, spacing: number): Measures {
  const { seed } = groundPalettes(surface.options);
  const tile = surface.waterTileAt(x, z, spacing);
  const altitude = surface.sampleHeight(x, z, spacing);
  const slopeX = (surface.sampleHeight(x + spacing, z, spacing) - altitude) / spacing;
  const slopeZ = (surface.sampleHeight(x, z + spacing, spacing) - altitude) / spacing;
  const slope = hypot(slopeX, slopeZ);

  const step = Math.max(RELIEF_STEP, spacing);
  const base = (east: number, north: number): number =>
    sampleBilinear(
      tile.heights,
      tile.resolution,
      (x + east * step - tile.minX) / tile.cellSize,
      (z + north * step - tile.minZ) / tile.cellSize,
    );
  const level = 4 * base(0, 0);
  const [west, east, south, north] = [base(-1, 0), base(1, 0), base(0, -1), base(0, 1)];
  const far = base(2, 2) + base(-2, 2) + base(2, -2) + base(-2, -2);
  const reach = CLIFF_STEPS / (hypot(east - west, north - south) + 1e-9);
  const [u, v] = [(east - west) * reach, (north - south) * reach];
  const slopeAbove = hypot(base(u + 1, v) - base(u - 1, v), base(u, v + 1) - base(u, v - 1)) / (2 * step);

  const channel = channelAt(tile, x, z);
  const bank = channel
    ? riverShore(channel.fromEdge, altitude - channel.level, gravelMargin(2 * channel.halfWidth))
    : 0;
  return {
    altitude,
    tilt: tiltOf(slope),
    tiltAbove: tiltOf(slopeAbove),
    hollow: hollowOf(west + east + south + north - level, far - level, step),
    wet: wetnessAt(tile, x, z),
    shore: barredShore(seed, x, z, Math.max(bank, lakeShoreAt(tile, x, z, altitude))),
    patchy: patchinessAt(seed, x, z),
    north: -slopeZ / hypot(slope, 1),
    mottle: 0,
    crag: 0,
  };
}

/** Each cover's score at a place, bottom first: positive where it lies. The picture differs only by fraying the edges. */
export function coverScoresAt(surface: Surface, x: number, z: number): Record<Cover, number> {
  return scoreCovers(
    siteOf(paletteAt(surface.options, x, z).scales, measureSite(surface, x, z, surface.finestSpacing)),
  );
}

/** The topmost cover at a place, or null on open ground. */
export function coverAt(surface: Surface, x: number, z: number): Cover | null {
  const scores = coverScoresAt(surface, x, z);
  return TOP_DOWN.find((cover) => scores[cover] > 0) ?? null;
}

/** Forest floor counts as grass, and the gravel of rivers and lakes as sand. */
export function groundKindAt(surface: Surface, x: number, z: number): GroundKind {
  return BUILT_IN_LAYERS[coverAt(surface, x, z) ?? "grass"].kind;
}

/** The automatic colour with the drapes and then the paint at a place laid over it. `colorOf` gives the colours of the built-in layers. */
export function withPaint(
  surface: Surface,
  x: number,
  z: number,
  spacing: number,
  automatic: Rgb,
  colorOf: (layer: BuiltInLayer) => Rgb,
): Rgb {
  const color = withDrapes(surface, x, z, spacing, automatic);
  const mixed: Rgb = [...color];
  for (const [layer, share] of paintAt(surface, x, z, spacing)) {
    const own = surface.options.paintLayers.find(({ name }) => name === layer);
    const paint = own ? parseColor(own.color) : colorOf(layer as BuiltInLayer);
    for (let i = 0; i < 3; i++) mixed[i] += share * (paint[i] - color[i]);
  }
  return mixed;
}

/** The plain colour, in sRGB from 0 to 1, of the ground and its paint as a map with samples `spacing` metres apart shows it. */
export function groundColorAt(surface: Surface, x: number, z: number, spacing: number): Rgb {
  const palette = paletteAt(surface.options, x, z);
  const measures = measureSite(surface, x, z, Math.max(spacing, surface.finestSpacing));
  const scores = scoreCovers(siteOf(palette.scales, measures));
  scores.forest = clearedForest(scores.forest, clearedAt(surface, x, z, spacing));
  const colorOf = (layer: BuiltInLayer): Rgb => builtInColor(palette, layer, measures.altitude);
  let color = colorOf("grass");
  for (const cover of COVERS) {
    const share = smoothstep(-EDGE_SOFTNESS, EDGE_SOFTNESS, scores[cover]);
    if (share > 0) color = mixColors(color, colorOf(cover), share);
  }
  return withPaint(surface, x, z, spacing, color, colorOf);
}
