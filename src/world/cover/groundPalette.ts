// The colours and lines of a terrain's options in the form in which they are used, by queries and by the shader alike.
import { mapClimate, type ClimateMap } from "../../core/climate.js";
import { mixColors, parseColor, type Rgb } from "../../core/colors.js";
import { BUILT_IN_LAYERS, type BuiltInLayer, type CoverColor } from "../../core/groundKinds.js";
import { clamp, lerp, smoothstep } from "../../core/math.js";
import type { ColorMap } from "../../core/options/groundOptions.js";
import type { ResolvedTerrainOptions } from "../options/terrainOptions.js";
import { colorAtAltitude, colorHeight, parseStops, resolveColorMap, type ParsedStop } from "./colorMaps.js";
import { coverScales, type CoverScales } from "./coverRules.js";
import { patchSeed } from "./groundMeasures.js";

const COLOR_NAMES = ["forest", "rock", "strata", "scree", "sand", "snow"] as const;

export interface GroundPalette {
  readonly stops: readonly ParsedStop[];
  readonly mingling: number;
  readonly colors: Readonly<Record<CoverColor | "strata", Rgb>>;
  readonly scales: CoverScales & {
    /** From 0 where the open ground is grass to 1 where it is bare earth. */
    readonly arid: number;
    /** From 0 for tilted, faint beds to 1 for level, bold ones, as in canyons. */
    readonly banding: number;
  };
  /** The stops of another kind of country, and the share that they have in the open ground's colour. */
  readonly foreign: { readonly stops: readonly ParsedStop[]; readonly share: number } | null;
}

export interface GroundPalettes {
  /** Of the noise that places the patches of forest. */
  readonly seed: number;
  readonly own: GroundPalette;
  /** What that blends into where the land is dry or cold. Each has just two stops. Null if it has no regions. */
  readonly regions: {
    readonly climateAt: ClimateMap;
    readonly dry: GroundPalette;
    readonly cold: GroundPalette;
  } | null;
}

/** The share of a rock face that shows the colour of its bands. */
const STRATA_SHARE = 0.4;
/** As shares of the land's height. */
const COLD_LINES = { tree: 0.17, snow: 0.42 };
/** The share of the land's height at which a region's upper stop lies. */
export const REGION_STOP = 0.6;
/** In place of "none", which cannot be blended: in heights of the land, and in tens of degrees. */
const NO_SNOW = 2;
const NO_ROCK = 15;

/** Only a memo of a pure function: resolved options are frozen. */
const palettesByOptions = new WeakMap<ResolvedTerrainOptions, GroundPalettes>();

/** From 0 for a colour of open ground that is taken for grass to 1 for one that is taken for earth. */
export const reddishness = (color: Rgb): number => clamp(8 * (color[0] - color[1]), 0, 1);

function paletteOf(map: ColorMap, options: ResolvedTerrainOptions): GroundPalette {
  const stops = parseStops(map.stops);
  const colors = Object.fromEntries(
    COLOR_NAMES.map((name) => [name, parseColor(map[name])]),
  ) as GroundPalette["colors"];
  const [red, green, blue] = colors.rock.map((part, i) => part - colors.strata[i]);
  const scales = {
    ...coverScales(map, colorHeight(options), options.seaLevel),
    arid: smoothstep(0.45, 0.8, stops.reduce((sum, { color }) => sum + reddishness(color), 0) / stops.length),
    banding: Math.min(3 * Math.sqrt(red * red + green * green + blue * blue), 1),
  };
  return { stops, mingling: map.mingling, colors, scales, foreign: null };
}

function makePalettes(options: ResolvedTerrainOptions): GroundPalettes {
  const seed = patchSeed(options.seed);
  // Bare stops are the whole picture.
  const climateAt = Array.isArray(options.colorMap) ? null : mapClimate(options);
  if (!climateAt) return { seed, own: paletteOf(resolveColorMap(options), options), regions: null };

  const metres = (share: number): number => options.seaLevel + share * colorHeight(options);
  const blendable = (colorMap: ResolvedTerrainOptions["colorMap"]): GroundPalette => {
    const palette = paletteOf(resolveColorMap({ ...options, colorMap }), options);
    const { snowLine, rockTilt } = palette.scales;
    const limits = { snowLine: Math.min(snowLine, metres(NO_SNOW)), rockTilt: Math.min(rockTilt, NO_ROCK) };
    return { ...palette, scales: { ...palette.scales, ...limits } };
  };
  const withTwoStops = (palette: GroundPalette): GroundPalette => ({
    ...palette,
    stops: [0, REGION_STOP]
      .map(metres)
      .map((altitude) => ({ altitude, color: colorAtAltitude(palette.stops, altitude) })),
  });
  const cold = blendable({ base: "fjords", treeLine: metres(COLD_LINES.tree), snowLine: metres(COLD_LINES.snow) });
  const regions = { climateAt, dry: withTwoStops(blendable("desert")), cold: withTwoStops(cold) };
  return { seed, own: blendable(options.colorMap), regions };
}

export function groundPalettes(options: ResolvedTerrainOptions): GroundPalettes {
  if (!palettesByOptions.has(options)) palettesByOptions.set(options, makePalettes(options));
  return palettesByOptions.get(options)!;
}

/** Blended by the climate, as the shader does. */
export function paletteAt(options: ResolvedTerrainOptions, x: number, z: number): GroundPalette {
  const { own, regions } = groundPalettes(options);
  if (!regions) return own;
  const { dryness, cold } = regions.climateAt(x, z);
  const share = dryness + cold;
  if (share === 0) return own;
  const other = dryness > 0 ? regions.dry : regions.cold;
  const colors = { ...own.colors };
  for (const name of COLOR_NAMES) colors[name] = mixColors(colors[name], other.colors[name], share);
  const scales = { ...own.scales };
  for (const name of ["treeLine", "snowLine", "rockTilt", "wooded", "arid", "banding"] as const) {
    scales[name] = lerp(scales[name], other.scales[name], share);
  }
  // A desert's sand reaches so high that a small share of it would bury the lowlands.
  const sandy = clamp(3 * share - 2, 0, 1);
  scales.beachHeight = lerp(scales.beachHeight, other.scales.beachHeight, sandy * sandy * sandy);
  return { ...own, colors, scales, foreign: { stops: other.stops, share } };
}

/** The plain colour of a built-in layer. */
export function builtInColor({ stops, colors, foreign }: GroundPalette, layer: BuiltInLayer, altitude: number): Rgb {
  const { color } = BUILT_IN_LAYERS[layer];
  if (color === "rock") return mixColors(colors.rock, colors.strata, STRATA_SHARE);
  if (color !== "stops") return color in colors ? colors[color as CoverColor] : parseColor(color);
  const own = colorAtAltitude(stops, altitude);
  return foreign ? mixColors(own, colorAtAltitude(foreign.stops, altitude), foreign.share) : own;
}
