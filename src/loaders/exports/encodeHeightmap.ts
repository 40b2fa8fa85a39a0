import type { Bounds } from "../../core/grid.js";
import { readOptions } from "../../core/options/readOptions.js";
import type { MapPlace } from "../../generators/heightmap/mapPlace.js";
import type { ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";
import { viewNumbers } from "../bytes.js";
import { placeOfOrigin } from "../heightmaps/mapCoordinates.js";
import { writeScaleNote } from "../heightmaps/scaleNote.js";
import { ColorType } from "../png/pngChunks.js";
import { writePngAsync } from "../png/writePng.js";
import { optionalAltitude } from "../settings.js";
import { unitySettings, unrealSettings, WHITE, type UnitySettings, type UnrealSettings } from "./engineSettings.js";
import { WorkSlicer } from "../workSlicer.js";
import { rasterOn, rasterSchema, sampleRasterAsync, type Raster, type RasterOptions } from "./raster.js";
import { writeGeoTiff } from "./writeGeoTiff.js";
import { surfaceOf, type TerrainSource } from "../terrainSource.js";

const PATH = "encodeHeightmapAsync";

export interface EncodeHeightmapOptions extends RasterOptions {
  /** 16-bit grey `png` by default; `raw16` is unsigned, and `float32` and `geotiff` hold metres. */
  readonly format?: "png" | "raw16" | "float32" | "geotiff";
  /** Of a RAW file. `little` by default. */
  readonly byteOrder?: "little" | "big";
  /** The altitude of black. By default the lowest ground, rounded down to a metre. Set both ends for tiles that must match. */
  readonly minHeight?: number;
  /** The altitude of white. By default the highest ground, rounded up to a metre. */
  readonly maxHeight?: number;
}

/** A heightmap file, north row first. A 16-bit level stands for `minHeight + level / 65535 * (maxHeight - minHeight)`. */
export interface EncodedHeightmap {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
  /** What the outermost samples span. */
  readonly area: Bounds;
  readonly minHeight: number;
  readonly maxHeight: number;
  /** Null unless the file is `raw16`, square, and 2ⁿ+1 samples a side from 33 to 4097. */
  readonly unity: UnitySettings | null;
  /** Null unless the file is `png` or little-endian `raw16`. */
  readonly unreal: UnrealSettings | null;
}

const schema = {
  ...rasterSchema,
  format: { kind: "choice", values: ["png", "raw16", "float32", "geotiff"], default: "png", help: "" },
  byteOrder: { kind: "choice", values: ["little", "big"], default: "little", help: "" },
  minHeight: optionalAltitude,
  maxHeight: optionalAltitude,
} as const;

function rangeOf(heights: Float32Array, askedMin: number | null, askedMax: number | null): [number, number] {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const height of heights) {
    if (height < lowest) lowest = height;
    if (height > highest) highest = height;
  }
  const minHeight = askedMin ?? Math.floor(lowest);
  const maxHeight = askedMax ?? Math.max(Math.ceil(highest), minHeight + 1);
  const halfLevel = (maxHeight - minHeight) / WHITE / 2;
  if (halfLevel > 0 && lowest > minHeight - halfLevel && highest < maxHeight + halfLevel) return [minHeight, maxHeight];
  throw new RangeError(
    `The land runs from ${lowest} to ${highest} m, which a "minHeight" of ${minHeight} and a "maxHeight" of ${maxHeight} do not span.`,
  );
}

function writeLevels(
  heights: Float32Array,
  minHeight: number,
  maxHeight: number,
  little: boolean,
): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(2 * heights.length);
  const numbers = viewNumbers(bytes);
  const levelsPerMetre = WHITE / (maxHeight - minHeight);
  heights.forEach((height, at) => numbers.setUint16(2 * at, Math.round((height - minHeight) * levelsPerMetre), little));
  return bytes;
}

function writeFloats(heights: Float32Array, little: boolean): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(4 * heights.length);
  const numbers = viewNumbers(bytes);
  heights.forEach((height, at) => numbers.setFloat32(4 * at, height, little));
  return bytes;
}

/** Land that is not a survey is placed by its own coordinates, with Z as the northing. */
function placeOfRaster(options: ResolvedTerrainOptions, { area, stepX, stepZ }: Raster): MapPlace {
  const origin = placeOfOrigin(options) ?? { x: 0, y: 0, stepX: 1, stepY: 1, unit: "metre", epsg: 0 };
  const [x, y] = [origin.x + area.minX * origin.stepX, origin.y + area.maxZ * origin.stepY];
  return { ...origin, x, y, stepX: stepX * origin.stepX, stepY: -stepZ * origin.stepY };
}

/**
 * The finished ground, with its edits and river beds, as a heightmap of any size.
 *
 * A GeoTIFF of imported land keeps its map coordinates and EPSG code. Other land is placed by its own X and Z.
 */
export async function encodeHeightmapAsync(
  source: TerrainSource,
  options: EncodeHeightmapOptions = {},
): Promise<EncodedHeightmap> {
  const settings = readOptions(schema, options, PATH);
  const { format } = settings;
  const slicer = new WorkSlicer(settings);
  const surface = surfaceOf(source);
  const raster = rasterOn(surface, settings, PATH);
  const { area, width, height, stepX, stepZ } = raster;
  const heights = await sampleRasterAsync(surface, raster, slicer.until(format === "png" ? 0.6 : 1));
  const [minHeight, maxHeight] = rangeOf(heights, settings.minHeight, settings.maxHeight);
  const little = format === "geotiff" || (format !== "png" && settings.byteOrder === "little");
  const hasLevels = format === "png" || format === "raw16";
  let bytes = hasLevels ? writeLevels(heights, minHeight, maxHeight, little) : writeFloats(heights, little);
  if (format === "geotiff") bytes = writeGeoTiff(bytes, width, height, placeOfRaster(surface.options, raster));
  if (format === "png") {
    const texts = writeScaleNote({ cellSize: stepX, cellAspect: stepZ / stepX, minHeight, maxHeight, width, height });
    const picture = { width, height, colorType: ColorType.grey, depth: 16, samples: bytes, texts } as const;
    bytes = await writePngAsync(picture, slicer.until(1));
  }
  const unity = format === "raw16" ? unitySettings(raster, minHeight, maxHeight, little) : null;
  const suitsUnreal = format === "png" || (format === "raw16" && little);
  const unreal = suitsUnreal ? unrealSettings(raster, minHeight, maxHeight) : null;
  return slicer.finish({ bytes, width, height, area, minHeight, maxHeight, unity, unreal });
}
