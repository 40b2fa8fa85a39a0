import { clamp, lerp } from "../core/math.js";
import type { ColorMap, ColorMapChoice, ColorMapName, ColorStop } from "../core/options/groundOptions.js";

export type Rgb = [number, number, number];

export interface ColorMapOptions {
  readonly colorMap: ColorMapChoice;
  readonly height: number;
  readonly seaLevel: number;
}

/** A colour map whose altitudes are shares of the land's height above the sea. */
type NamedMap = Omit<ColorMap, "stops" | "snow"> & { readonly stops: readonly (readonly [number, string])[] };

const SNOW = "#eef1f5";

// prettier-ignore
const NAMED_MAPS: Readonly<Record<ColorMapName, NamedMap>> = {
  alpine: {
    stops: [[0, "#5c7038"], [0.2, "#586d36"], [0.38, "#666f3e"], [0.52, "#76734b"], [0.7, "#78705c"]],
    forest: "#2c4029", rock: "#7b7771", strata: "#666260", scree: "#918b81", sand: "#b3a78c",
    rockSlope: 43, forestCover: 0.62, treeLine: 0.34, snowLine: 0.62,
  },
  highlands: {
    stops: [[0, "#5e6d3a"], [0.12, "#6f7040"], [0.26, "#7d6a43"], [0.42, "#66504c"], [0.62, "#705e49"], [0.9, "#77745a"]],
    forest: "#33432b", rock: "#73716e", strata: "#5c5a5b", scree: "#84807a", sand: "#b5aa92",
    rockSlope: 37, forestCover: 0.3, treeLine: 0.2, snowLine: null,
  },
  rollingHills: {
    stops: [[0, "#5a7835"], [0.3, "#68823a"], [0.65, "#7f8c45"], [1, "#949254"]],
    forest: "#34502a", rock: "#8d8678", strata: "#777062", scree: "#968f7e", sand: "#c2b38e",
    rockSlope: 40, forestCover: 0.42, treeLine: 1.5, snowLine: null,
  },
  canyons: {
    stops: [[0, "#a88760"], [0.25, "#a3704b"], [0.5, "#a96a45"], [0.75, "#b3855b"], [1, "#a58d62"]],
    forest: "#5d5f3a", rock: "#9c5436", strata: "#c79c72", scree: "#9d6a4a", sand: "#c7a276",
    rockSlope: 30, forestCover: 0.12, treeLine: 1.5, snowLine: null,
  },
  island: {
    stops: [[0, "#6a853a"], [0.15, "#527a30"], [0.55, "#587a34"], [0.85, "#71793f"], [1, "#6d6244"]],
    forest: "#2a5226", rock: "#5b524b", strata: "#6e5644", scree: "#6b6156", sand: "#e0d2ab",
    rockSlope: 48, forestCover: 0.75, treeLine: 0.68, snowLine: null,
  },
  karstTowers: {
    stops: [[0, "#6c8a38"], [0.15, "#5a7d34"], [1, "#4c6e33"]],
    forest: "#2f5029", rock: "#aaa698", strata: "#77776f", scree: "#9d998b", sand: "#bdb08f",
    rockSlope: 60, forestCover: 0.66, treeLine: 2, snowLine: null,
  },
};

function scaleNamedMap(name: ColorMapName, { height, seaLevel }: ColorMapOptions): ColorMap {
  const named = NAMED_MAPS[name];
  const metres = (share: number): number => seaLevel + share * height;
  return {
    ...named,
    snow: SNOW,
    stops: named.stops.map(([share, color]) => ({ altitude: metres(share), color })),
    treeLine: metres(named.treeLine),
    snowLine: named.snowLine === null ? null : metres(named.snowLine),
  };
}

/** The `colorMap` option in full, in metres, with its stops from low to high. */
export function resolveColorMap(options: ColorMapOptions): ColorMap {
  const choice = options.colorMap;
  if (typeof choice === "string") return scaleNamedMap(choice, options);
  // Bare stops are the whole picture, so no forest or snow may hide them.
  const own = "length" in choice ? { stops: choice, forestCover: 0, snowLine: null } : choice;
  const { base = "alpine", ...parts }: Partial<ColorMap> & { base?: ColorMapName } = own;
  const map = { ...scaleNamedMap(base, options), ...parts };
  return { ...map, stops: [...map.stops].sort((a, b) => a.altitude - b.altitude) };
}

/** "#rrggbb" as three numbers from 0 to 1. */
export function parseColor(color: string): Rgb {
  const bits = parseInt(color.slice(1), 16);
  return [(bits >> 16) / 255, ((bits >> 8) & 255) / 255, (bits & 255) / 255];
}

export function mixColors(from: Rgb, to: Rgb, share: number): Rgb {
  return [lerp(from[0], to[0], share), lerp(from[1], to[1], share), lerp(from[2], to[2], share)];
}

/** Two stops at one altitude make a sharp edge. */
export function colorAtAltitude(stops: readonly ColorStop[], altitude: number): Rgb {
  const above = stops.findIndex((stop) => stop.altitude > altitude);
  if (above <= 0) return parseColor(stops.at(above)!.color);
  const [low, high] = [stops[above - 1], stops[above]];
  const share = clamp((altitude - low.altitude) / (high.altitude - low.altitude), 0, 1);
  return mixColors(parseColor(low.color), parseColor(high.color), share);
}
