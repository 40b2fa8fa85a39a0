import type { CustomOption, Resolved, Schema } from "../../core/options/schema.js";
import { placeOption } from "./mapPlace.js";

/** The most samples along a side of a heightmap, read or written. */
export const LONGEST_SIDE = 8193;

/** No planet has such relief, so a sample farther from zero than this many metres marks a gap. */
const FARTHEST_HEIGHT = 100_000;

export function isHeight(sample: number): boolean {
  return Math.abs(sample) <= FARTHEST_HEIGHT;
}

// The samples are neither copied nor scanned: any bits are a height or a gap.
const heightsOption: CustomOption<Float32Array | null> = {
  kind: "custom",
  default: null,
  allowed: "a Float32Array, such as decodeHeightmap gives",
  help: "The heights in metres, row after row, with NaN in the gaps. The array is kept, not copied.",
  // The tag, unlike instanceof, also knows an array from another frame.
  read: (value) =>
    value === null || Object.prototype.toString.call(value) === "[object Float32Array]"
      ? (value as Float32Array | null)
      : undefined,
};

const side = { kind: "number", min: 2, max: LONGEST_SIDE, integer: true, default: 2 } as const;

export const heightmapOptions = {
  heights: heightsOption,
  width: { ...side, help: "The number of samples in a row, which runs from west (−X) to east." },
  height: { ...side, help: "The number of rows." },
  cellSize: {
    kind: "number",
    min: 0.1,
    max: 16384,
    default: 16,
    unit: "m",
    help: "The distance between the samples of a row.",
  },
  cellAspect: {
    kind: "number",
    min: 0.01,
    max: 100,
    default: 1,
    unit: "×",
    help: "The distance between rows, as a multiple of the cell size. Cells that are measured in degrees are not square.",
  },
  firstRow: {
    kind: "choice",
    values: ["south", "north"],
    default: "south",
    help: "Where the first row lies: north (+Z) as in a picture, or south as in the heights of generateTerrain.",
  },
  step: {
    kind: "number",
    min: 0,
    max: 1000,
    default: 0,
    unit: "m",
    help: "The height of one level of an 8-bit map, whose stairs are then smoothed away. At 0 the samples stay as they are.",
  },
  flatWater: {
    kind: "choice",
    values: ["all", "sea", "none"],
    default: "all",
    help: "Which of the map's perfectly flat areas become water: lakes and the sea, the sea alone, or none.",
  },
  fitted: {
    kind: "boolean",
    default: true,
    help: "Fits rivers, gullies and water to the ground. When it is off, rivers cut through any barrier, every gap is filled in, and flat areas stay dry.",
  },
  place: placeOption,
} as const satisfies Schema;

export type HeightmapOptions = Resolved<typeof heightmapOptions>;
