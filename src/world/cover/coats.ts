// The colour of each layer before its grain. The shader looks these up in a table, and `drawnColorAt` calls them.
import { mixColors, type Rgb } from "../../core/colors.js";
import type { BuiltInLayer, Site } from "../../core/groundKinds.js";
import { clamp } from "../../core/math.js";
import { reddishness, type GroundPalette } from "./groundPalette.js";

/** What the look of a place depends on besides its site. The noises run from -1 to 1. */
export interface Shades {
  readonly broadTint: number;
  readonly middleTint: number;
  readonly middleTone: number;
  readonly openSky: number;
  /** The palette's aridity far from water, falling to its opposite on a shore. */
  readonly parched: number;
  /** From about -1 in damp ravines to 1 on sunny ribs. */
  readonly dry: number;
}

export type ShadeSum = Partial<Site & Shades>;

// prettier-ignore
export const DRY: ShadeSum = {
  broadTint: 0.55, middleTint: 0.45, middleTone: 0.3, hollow: -0.3, patchy: -0.3, wet: -0.3, shore: -0.3,
  openSky: 1.6, tilt: 0.04, barren: 0.25, parched: 0.6, one: -1.26,
};
/** The score of the stony earth that shows through the grass in the driest patches. */
export const EARTH: ShadeSum = { dry: 1.5, middleTone: 1, parched: 1.3, one: -1.85 };
/** How far the open ground's colour strays from that of its altitude, in the colour map's `mingling`. */
export const STRAY: ShadeSum = { patchy: 0.4, hollow: -0.3, mottle: 0.9 };
/** What the colour is multiplied by. Hollows are dark. */
export const BRIGHTNESS: ShadeSum = { one: 0.8, openSky: 0.21, hollow: -0.1, mottle: 0.1 };
/** What soaking takes from that. */
export const SOAKED_DARKNESS = 0.28;
/** The phase of rock and scree between their beds. */
export const USUAL_BED = 0.36;
/** The share of a place's dryness that covers take, so that moss and lichen come mostly from their patterns. */
export const COVER_DRYNESS = 0.55;

/** Bare earth lies between the grass and the covers. Queries count it as grass. */
export type Coated = BuiltInLayer | "earth";

/**
 * `color` is the layer's own. Close by, the patterns add to `dry`, which picks out single blades, stones and cracks.
 * `phase` runs from 0 to 1: from one bed to the other for rock and scree, and from near to far for the rest.
 */
type Coat = (color: Rgb, dry: number, phase: number, palette: GroundPalette) => Rgb;

const unit = (value: number): number => clamp(value, 0, 1);
const times = (color: Rgb, red: number, green = red, blue = red): Rgb => [
  color[0] * red,
  color[1] * green,
  color[2] * blue,
];
const ofGreen = ([, level]: Rgb, red: number, green: number, blue: number): Rgb => [
  level * red,
  level * green,
  level * blue,
];
const warmed = (color: Rgb, by: number): Rgb => times(color, 1 + by, 1 + 0.7 * by, 1 + 0.35 * by);

/** From 0 where nothing grows, even by a river, to 1. */
const fertility = ({ scales }: GroundPalette): number => unit(4 * scales.wooded + 4);

/** Dark and mossy where it is damp, and spotted with lichen where it is driest. */
function weathered(stone: Rgb, dry: number, palette: GroundPalette): Rgb {
  const moss = times(palette.colors.forest, 1.3, 1.14, 0.95);
  const lichen = mixColors(ofGreen(stone, 1.18, 1.16, 0.86), times(stone, 1.25), palette.scales.arid);
  const mossy = mixColors(warmed(stone, 0.2 * dry), moss, 0.85 * fertility(palette) * unit(-2.6 * dry - 0.75));
  return mixColors(mossy, lichen, 0.8 * unit(4 * dry - 3.2));
}

const plain: Coat = (color, dry) => warmed(color, 0.14 * dry);

export const COATS: Readonly<Record<Coated, Coat>> = {
  // Greener where it is wet and paler where it is dry. Arid ground is still green along its rivers.
  grass(color, dry, _, palette) {
    const reddish = reddishness(color);
    const lush = Math.max(0.8 * reddish * unit(0.4 - 2.5 * dry), 0.85 * unit(-1.3 * dry - 0.4)) * fertility(palette);
    const fresh = mixColors(color, times(palette.colors.forest, 1.15, 1.2, 1.02), lush);
    const withered = (0.4 * Math.max(dry, -0.4) + 0.25 * unit(1.4 * dry - 0.14)) * (0.9 - 0.55 * reddish);
    return mixColors(fresh, ofGreen(fresh, 1.2, 1.1, 0.82), withered);
  },
  // With tufts and scrub on it, and paler stones.
  earth(color, dry, _, palette) {
    const grassy = (1 - reddishness(color)) * unit(20 * (color[1] - color[2]));
    const soil = mixColors(color, ofGreen(color, 1.16, 1.01, 0.78), grassy);
    const scrub = mixColors(times(soil, 0.78, 0.8, 0.72), times(palette.colors.forest, 1.05), 0.8 * fertility(palette));
    const stony = mixColors(
      warmed(soil, 0.1 * (dry - 0.8)),
      times(palette.colors.scree, 1.1),
      0.7 * unit(2 * dry - 2.7),
    );
    return mixColors(stony, scrub, unit(0.9 - 2.5 * dry));
  },
  // From afar it is its crowns. Close by, where real trees would stand on it, it is fallen leaves and moss.
  forest(color, dry, phase) {
    const floor = mixColors(ofGreen(color, 1.26, 1.09, 0.86), times(color, 1.34, 1.22, 1.02), unit(0.35 - 0.8 * dry));
    return mixColors(floor, warmed(color, 0.42 * dry), phase);
  },
  scree: (color, dry, phase, palette) =>
    weathered(times(color, 1 + 0.18 * (phase - USUAL_BED) * palette.scales.banding), dry, palette),
  rock: (_, dry, phase, palette) =>
    weathered(mixColors(palette.colors.rock, palette.colors.strata, phase), dry, palette),
  // With silt in patches. Between the banks of a steep stream it is nearly black.
  gravel(color, dry, _, palette) {
    const silted = mixColors(times(color, 0.9), times(palette.colors.sand, 0.72), clamp(0.45 + dry, 0, 0.8));
    return mixColors(silted, times(weathered(color, 0.7 * dry, palette), 0.78), unit(-3.5 * dry - 0.9));
  },
  sand: plain,
  // Dimmer and bluer underfoot, which keeps some form in it under a glaring sun.
  snow(color, dry, phase) {
    const dimness = 1 - 0.5 * phase - 0.15 * dry;
    return times(color, 1 - 0.22 * dimness, 1 - 0.19 * dimness, 1 - 0.13 * dimness);
  },
  dirt: plain,
  mud: plain,
  paving: plain,
  ploughed: plain,
};

/** The coat of a layer of the user's, which keeps its own colour whatever it is like. */
export const OWN_COAT = plain;
