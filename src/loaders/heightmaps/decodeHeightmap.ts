import { readOptions } from "../../core/options/readOptions.js";
import { heightmapOptions, isHeight } from "../../generators/heightmap/heightmapOptions.js";
import { startsWith, viewBytes, type Bytes } from "../bytes.js";
import {
  decodeSchema,
  PICTURE_FORMATS,
  type DecodeHeightmapOptions,
  type DecodeSettings,
  type StoredSamples,
} from "./decodeOptions.js";
import { readPictureSamples } from "./pictureSamples.js";
import { readRawSamples } from "./rawSamples.js";

const DEFAULT_RELIEF = 1000;
/** Room for the largest PNG, stored without compression. */
const LARGEST_FILE = 600_000_000;
/** What surveys write in a gap when they cannot write NaN. */
const USUAL_GAP_MARKS = [-9999, -32767, -32768];
const OTHER_FILES = {
  "a JPEG": ["\xff\xd8\xff"],
  "a TIFF": ["II*\0", "MM\0*", "II+\0", "MM\0+"],
  "an OpenEXR picture": ["v/1\x01"],
  "a WebP picture": ["RIFF"],
  "a GIF": ["GIF8"],
  "an archive": ["PK\x03\x04", "\x1f\x8b\x08"],
  "text, such as a web server's error page": ["<!DOCTYPE", "<!doctype", "<html", "<?xml", "ncols", "NCOLS"],
};

/** A grid of heights, as the `heightmap` option takes it. */
export interface Heightmap {
  /** Metres in the file's own order, indexed `row * width + column`, with NaN in the gaps. */
  readonly heights: Float32Array;
  /** Samples in a row, from west (−X) to east. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  /** Metres between samples. */
  readonly cellSize: number;
  /** Where the first row lies. North is +Z. */
  readonly firstRow: "north" | "south";
}

function readSamples(bytes: Uint8Array, settings: DecodeSettings): StoredSamples {
  const { format } = settings;
  if (bytes.length === 0) throw new Error("The heightmap is empty.");
  if (bytes.length > LARGEST_FILE) {
    throw new RangeError(`The heightmap has ${bytes.length} bytes, past the limit of ${LARGEST_FILE / 1e6} MB.`);
  }
  const wantsPicture = PICTURE_FORMATS.some((picture) => picture === format);
  if (startsWith(bytes, "\x89PNG")) {
    if (format && !wantsPicture) throw new Error(`The heightmap is a PNG, but "format" is "${format}". Leave it out.`);
    return readPictureSamples(bytes, settings);
  }
  // RAW samples can start with any bytes, so a RAW format that was asked for is believed.
  if (format && !wantsPicture) return readRawSamples(bytes, settings);
  for (const [kind, signatures] of Object.entries(OTHER_FILES)) {
    if (!signatures.some((signature) => startsWith(bytes, signature))) continue;
    throw new Error(`The heightmap seems to be ${kind}. Convert it to PNG or RAW, or set "format" if it is RAW.`);
  }
  if (wantsPicture) throw new Error(`The heightmap is not a PNG, which the "format" "${format}" calls for.`);
  return readRawSamples(bytes, settings);
}

function markGaps({ values, white }: StoredSamples, noData: number | null): void {
  const marks = noData !== null ? [Math.fround(noData)] : white === null ? USUAL_GAP_MARKS : [];
  const [lowestMark, highestMark] = [Math.min(...marks), Math.max(...marks)];
  let known = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!isHeight(value) || (value >= lowestMark && value <= highestMark && marks.includes(value))) values[at] = NaN;
    else known++;
  }
  if (known === 0) throw new Error('The heightmap holds only gaps. Check "format" and "noData".');
}

function scaleToMetres({ values, white, format, scale }: StoredSamples, settings: DecodeSettings): void {
  if (white === null) {
    if (settings.minHeight === null && settings.maxHeight === null) return;
    throw new RangeError(`A ${format} heightmap holds metres, so "minHeight" and "maxHeight" do not apply to it.`);
  }
  const minHeight = settings.minHeight ?? scale?.minHeight ?? 0;
  const maxHeight = settings.maxHeight ?? scale?.maxHeight ?? minHeight + DEFAULT_RELIEF;
  if (maxHeight <= minHeight) {
    throw new RangeError(
      `The heightmap's "maxHeight" is ${maxHeight}, but must be above its "minHeight" of ${minHeight}.`,
    );
  }
  for (let at = 0; at < values.length; at++) values[at] = minHeight + (values[at] * (maxHeight - minHeight)) / white;
}

/** Reads a PNG or RAW heightmap with all its bits. Give the result to a terrain as its `heightmap` option. */
export function decodeHeightmap(bytes: Bytes, options: DecodeHeightmapOptions = {}): Heightmap {
  const settings = readOptions(decodeSchema, options, "decodeHeightmap");
  const samples = readSamples(viewBytes(bytes, "A heightmap"), settings);
  markGaps(samples, settings.noData);
  scaleToMetres(samples, settings);
  const cellSize = settings.cellSize ?? samples.scale?.cellSize ?? heightmapOptions.cellSize.default;
  return {
    heights: samples.values,
    width: samples.width,
    height: samples.height,
    cellSize,
    firstRow: settings.firstRow,
  };
}
