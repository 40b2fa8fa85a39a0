import type { Resolved, Schema } from "../../core/options/schema.js";
import { heightmapOptions } from "../../generators/heightmap/heightmapOptions.js";
import { optional, optionalAltitude } from "../settings.js";

export const PICTURE_FORMATS = ["png", "terrainRgb", "terrarium"] as const;
const RAW_FORMATS = ["raw16", "int16", "float32"] as const;

export type RawFormat = (typeof RAW_FORMATS)[number];
export type ByteOrder = "little" | "big";

/** What is left out is read from the file where that is certain. Where it is not, the error names the option to set. */
export interface DecodeHeightmapOptions {
  /**
   * `png` (brightness) and `raw16` (unsigned) run from `minHeight` to `maxHeight`. The others hold metres:
   * `terrainRgb` and `terrarium` in the colours of a PNG, `int16` and `float32` as RAW.
   */
  readonly format?: (typeof PICTURE_FORMATS)[number] | RawFormat;
  /** Samples in a row of a RAW file. */
  readonly width?: number;
  /** Rows in a RAW file. */
  readonly height?: number;
  /** Of a RAW file: `little` is Unity's "Windows", `big` its "Mac". */
  readonly byteOrder?: ByteOrder;
  /** Metres between samples. 16 by default. */
  readonly cellSize?: number;
  /** The altitude of black, in metres. 0 by default. */
  readonly minHeight?: number;
  /** The altitude of white, in metres. 1000 above `minHeight` by default. */
  readonly maxHeight?: number;
  /** The stored value that marks a gap: a grey level, or metres in a format that holds them. */
  readonly noData?: number;
  /** Where the file's first row lies. By default north, which is +Z. */
  readonly firstRow?: "north" | "south";
}

export const decodeSchema = {
  format: optional({ kind: "choice", values: [...PICTURE_FORMATS, ...RAW_FORMATS], help: "" }),
  width: optional(heightmapOptions.width),
  height: optional(heightmapOptions.height),
  byteOrder: optional({ kind: "choice", values: ["little", "big"], help: "" }),
  cellSize: optional(heightmapOptions.cellSize),
  minHeight: optionalAltitude,
  maxHeight: optionalAltitude,
  noData: optional({ kind: "number", min: -3.5e38, max: 3.5e38, help: "" }),
  firstRow: { ...heightmapOptions.firstRow, default: "north" },
} as const satisfies Schema & Record<keyof DecodeHeightmapOptions, unknown>;

export type DecodeSettings = Resolved<typeof decodeSchema>;

/** How a file's levels become metres on the ground. */
export interface Scale {
  readonly cellSize: number;
  readonly minHeight: number;
  readonly maxHeight: number;
}

/** A file's samples as they are stored, with NaN where the file itself marks a gap. */
export interface StoredSamples {
  readonly format: string;
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;
  /** The value that stands for `maxHeight`, or null when the values are metres. */
  readonly white: number | null;
  /** Where the file states one. */
  readonly scale?: Scale;
}
