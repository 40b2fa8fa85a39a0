// The land as a shaded map, with its water, paint and holes: for the editor, and for a game's minimap.
import { mixColors, parseColor, type Rgb } from "../../core/colors.js";
import { BUILT_IN_LAYERS } from "../../core/groundKinds.js";
import type { Heartbeat } from "../../core/heartbeat.js";
import { clamp } from "../../core/math.js";
import type { River } from "../../core/terrain.js";
import { colorAtAltitude, colorHeight, parseStops, resolveColorMap } from "../cover/colorMaps.js";
import { withDrapes } from "../edits/drapes.js";
import { paintAt } from "../edits/paint.js";
import type { LandTile } from "../land/land.js";
import type { ResolvedTerrainOptions } from "../options/terrainOptions.js";
import type { Surface } from "../surface/surface.js";
import { stillLevelAt } from "../water/waterAt.js";
import { coverOfRivers, type MapGrid } from "./riverCover.js";

const TINTS = 128;
const SHALLOW: Rgb = [0.36, 0.6, 0.74];
const DEEP: Rgb = [0.14, 0.31, 0.5];
const RIVER: Rgb = [0.24, 0.56, 0.84];
const ROAD: Rgb = [0.93, 0.85, 0.66];
const HOLE: Rgb = [0.05, 0.04, 0.04];
/** Metres of water from which it has its darkest colour. */
const DEEP_WATER = 100;
/** Ground colours are made to be lit by a sun, and would be murky on a map. */
const BRIGHTNESS = 1.5;

export interface MapRequest extends MapGrid {
  /** The sign of Z toward the top of the map, from whose left the light comes. */
  readonly north: number;
  /** Without them in the pixels, a map that zooms can draw the rivers as sharp lines. */
  readonly drawsRivers: boolean;
}

export interface DrawnMap {
  /** RGBA, with rows along +Z. Clear beyond the border. */
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  /** Empty if they are in the pixels. In an endless world, in pieces that may overlap. */
  readonly rivers: readonly River[];
}

function brighten(color: Rgb): Rgb {
  return color.map((share) => Math.min(share * BRIGHTNESS, 1)) as Rgb;
}

function altitudeTints(options: ResolvedTerrainOptions): Rgb[] {
  const { stops, snow, snowLine } = resolveColorMap(options);
  const relief = colorHeight(options);
  const parsedStops = parseStops(stops);
  return Array.from({ length: TINTS }, (_, i) => {
    const altitude = options.seaLevel + (relief * i) / (TINTS - 1);
    const snowy = snowLine === null ? 0 : clamp((4 * (altitude - snowLine)) / relief, 0, 1);
    return mixColors(brighten(colorAtAltitude(parsedStops, altitude)), parseColor(snow), snowy);
  });
}

/** By name. Painted grass has none, as it is the colour of its altitude. */
function layerTints(options: ResolvedTerrainOptions): Map<string, Rgb> {
  const colorMap = resolveColorMap(options);
  const tints = new Map(options.paintLayers.map(({ name, color }) => [name, parseColor(color)]));
  for (const [name, { color }] of Object.entries(BUILT_IN_LAYERS)) {
    if (color === "stops") continue;
    tints.set(name, brighten(parseColor(color.startsWith("#") ? color : colorMap[color as "rock"])));
  }
  return tints;
}

function sunlightAt(heights: Float32Array, { columns, rows, north }: MapRequest, at: number, steepen: number): number {
  const [column, row] = [at % columns, Math.floor(at / columns)];
  const acrossX = heights[column < columns - 1 ? at + 1 : at] - heights[column > 0 ? at - 1 : at];
  const acrossZ = heights[row < rows - 1 ? at + columns : at] - heights[row > 0 ? at - columns : at];
  const [east, up] = [acrossX * steepen || 0, north * acrossZ * steepen || 0];
  return 0.38 + 0.8 * Math.max((0.7 + 0.5 * (east - up)) / Math.sqrt(1 + east * east + up * up), 0);
}

/** From 0 to 1: the line that stands for a surfaced road which is too narrow for the pixels to show. */
function roadLineAt({ edits, options }: Surface, x: number, z: number, spacing: number): number {
  let cover = 0;
  edits?.some("paint", x, z, spacing, (_, distance, number) => {
    const edit = options.edits[number];
    if (edit.type === "path")
      cover = Math.max(cover, clamp(1.2 - distance / spacing, 0, 1) * clamp(3 - edit.width / spacing, 0, 1));
    return cover === 1;
  });
  return cover;
}

export function drawMap(surface: Surface, request: MapRequest, beat?: Heartbeat): DrawnMap {
  const { minX, minZ, spacing, columns, rows } = request;
  const { options } = surface;
  const xOf = (at: number): number => minX + (at % columns) * spacing;
  const zOf = (at: number): number => minZ + Math.floor(at / columns) * spacing;
  const tiles = new Set<LandTile>();
  const heights = new Float32Array(columns * rows).fill(NaN);
  const depths = heights.map((_, at) => {
    if (at % columns === 0) beat?.();
    const [x, z] = [xOf(at), zOf(at)];
    if (!surface.contains(x, z)) return 0;
    const tile = surface.waterTileAt(x, z, spacing);
    tiles.add(tile);
    return stillLevelAt(tile, tile.seaLevel, x, z) - (heights[at] = surface.sampleHeight(x, z, spacing));
  });
  const rivers = [...tiles].flatMap((tile) => tile.rivers);
  const riverCover = coverOfRivers(request.drawsRivers ? rivers : [], request);

  const [altitudes, layers, relief] = [altitudeTints(options), layerTints(options), colorHeight(options)];
  // Low land would look flat, so its slopes are made steeper.
  const steepen = clamp(options.size / options.height / 12, 1, 3) / (2 * spacing);
  const colorAt = (at: number): Rgb => {
    const [x, z] = [xOf(at), zOf(at)];
    if (surface.isHole(x, z)) return HOLE;
    if (depths[at] > 0) return mixColors(SHALLOW, DEEP, Math.min(Math.sqrt(depths[at] / DEEP_WATER), 1));
    const tint = altitudes[Math.round(clamp((heights[at] - options.seaLevel) / relief, 0, 1) * (TINTS - 1))];
    const open = withDrapes(surface, x, z, spacing, tint);
    const color: Rgb = [...open];
    for (const [layer, share] of paintAt(surface, x, z, spacing / 2)) {
      layers.get(layer)?.forEach((value, channel) => (color[channel] += share * (value - open[channel])));
    }
    const light = sunlightAt(heights, request, at, steepen);
    const lit = mixColors([light * color[0], light * color[1], light * color[2]], RIVER, riverCover[at]);
    return mixColors(lit, ROAD, roadLineAt(surface, x, z, spacing));
  };

  const pixels = new Uint8ClampedArray(4 * heights.length);
  for (let at = 0; at < heights.length; at++) {
    if (at % columns === 0) beat?.();
    if (Number.isNaN(heights[at])) continue;
    colorAt(at).forEach((value, channel) => (pixels[4 * at + channel] = 255 * value));
    pixels[4 * at + 3] = 255;
  }
  return { pixels, rivers: request.drawsRivers ? [] : rivers };
}
