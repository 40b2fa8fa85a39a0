// The options that several types of edit share.
import { COORDINATE_LIMIT } from "../../core/grid.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { invalidOption } from "../../core/options/optionErrors.js";
import { describeAllowed } from "../../core/options/readOptions.js";
import type { BooleanOption, CustomOption, NumberOption } from "../../core/options/schema.js";
import { number, share } from "../../core/options/shorthands.js";
import { distanceBetween, type Line } from "./lines.js";

export const MOST_POINTS = 4096;
export const LONGEST_LINE = 50_000;
export const HIGHEST = 20_000;

function isCoordinate(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= COORDINATE_LIMIT;
}

/** A point that was checked before needs no copy. A stroke is checked again each time that it grows. */
function isKept(point: object): boolean {
  return Object.isFrozen(point) && Object.keys(point).join() === "x,z";
}

export function points(fewest: number, help: string, most = MOST_POINTS): CustomOption<Line> {
  return {
    kind: "custom",
    help,
    allowed:
      most === 1
        ? "a list of one point { x, z }"
        : `a list of ${fewest} to ${most} points { x, z }, on a line at most ${LONGEST_LINE} m long`,
    read(value, path) {
      if (!Array.isArray(value) || value.length < fewest || value.length > most) return undefined;
      const line: GroundPoint[] = [];
      let length = 0;
      for (let i = 0; i < value.length; i++) {
        const { x, z } = (value[i] ?? {}) as Partial<GroundPoint>;
        if (!isCoordinate(x) || !isCoordinate(z)) {
          throw invalidOption(`${path}[${i}]`, value[i], `a point { x, z } within ±${COORDINATE_LIMIT} m`);
        }
        line.push(isKept(value[i]) ? value[i] : Object.freeze({ x: x + 0, z: z + 0 }));
        if (i > 0) length += distanceBetween(line[i - 1], line[i]);
      }
      return length <= LONGEST_LINE ? Object.freeze(line) : undefined;
    },
  };
}

export function flag(initial: boolean, help: string): BooleanOption {
  return { kind: "boolean", default: initial, help };
}

/** A number, or one of some words, the first of which is the default. */
export function numberOr<const Word extends string>(
  words: readonly Word[],
  range: NumberOption,
): CustomOption<number | Word> {
  return {
    kind: "custom",
    default: words[0],
    allowed: `${words.map((word) => `"${word}"`).join(", ")}, or ${describeAllowed(range)}`,
    help: range.help,
    range,
    read: (value) =>
      typeof value === "number" && value >= range.min && value <= range.max
        ? value + 0
        : words.find((word) => word === value),
  };
}

export function altitude(help: string): NumberOption {
  return number(-HIGHEST, HIGHEST, undefined, "m", help);
}

export const strokeFields = {
  points: points(1, "One point for a round patch, or the line of a stroke."),
  radius: number(0.5, 5000, 20, "m", "How far from the line the brush reaches."),
  hardness: number(
    0,
    0.95,
    0.2,
    undefined,
    "The share of the radius that gets the full effect. A lower value gives a softer edge.",
  ),
} as const;

/** A round patch, a stroke or a filled shape. */
export function areaFields(radius: number): {
  points: CustomOption<Line>;
  radius: NumberOption;
  filled: BooleanOption;
} {
  return {
    points: points(1, "One point for a round patch, the line of a stroke, or the corners of a filled shape."),
    radius: number(0, 5000, radius, "m", "How far the edit reaches from its point, line or outline."),
    filled: flag(false, "Closes the line, and includes everything inside it too."),
  };
}

/** Where an edit with `areaFields` lies. */
export function areaOf(edit: { points: Line; filled: boolean }): { line: Line; filled: boolean; growsAtEnd: boolean } {
  const { points: line, filled } = edit;
  return { line: filled ? [...line, line[0]] : line, filled, growsAtEnd: !filled };
}

export const strength = share(1, "How strong the effect is, from 0 for none to 1 for all of it.");
export const clear = flag(true, "Keeps scattered plants and rocks off the level part.");
export const bank = number(
  5,
  90,
  90,
  "°",
  "The steepest angle of the slopes at its sides, which widen to keep to it. At 90 there is no limit.",
);
