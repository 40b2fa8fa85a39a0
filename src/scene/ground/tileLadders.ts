// Patterns lie on tiles of six sizes, and a pixel reads only the two or three that suit its own size.
import type { Tiling } from "../../world/cover/groundNoise.js";
import { COATED } from "./coatTable.js";
import { LAYER_LOOKS } from "./layerLooks.js";
import { PATTERN_NAMES } from "./patterns/detailPatterns.js";

/** Each read serves every second or third size. */
export interface TileLadder {
  /** The largest tile of each read, from small to large. */
  readonly tilings: readonly Tiling[];
  /** How many sizes a read serves, and how many times larger each is than the last. */
  readonly rungs: number;
  readonly step: number;
  /** How many times as wide a pixel grows between two sizes, while the read is left out. */
  readonly rest: number;
}

// prettier-ignore
export const LADDERS = {
  low: { tilings: [[18, 2], [3, 1]], rungs: 3, step: 32, rest: 1 },
  fine: { tilings: [[116, 9], [24, 3], [5, 1]], rungs: 2, step: 128, rest: 2 },
} as const satisfies Record<string, TileLadder>;

export const MOST_RUNGS = 3;

/** The shader's `groundGrains`: a vector for each built-in layer and rung, with slice + strength for each read. */
export function packGrains({ tilings: { length: reads } }: TileLadder): number[] {
  return COATED.flatMap((name) => {
    const packed = LAYER_LOOKS[name].grain.map(([pattern, strength]) => PATTERN_NAMES.indexOf(pattern) + strength);
    return Array.from({ length: 4 * MOST_RUNGS }, (_, i) => packed[reads * (i >> 2) + (i & 3)] ?? 0);
  });
}
