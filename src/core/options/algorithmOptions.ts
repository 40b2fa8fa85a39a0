// Short ways to declare the many numbers of an algorithm.
import type { NumberOption } from "./schema.js";

/** The unit of a length that scales with the map. */
export const OF_SIZE = "× size";
/** The side of the largest map, in metres. */
export const FARTHEST = 262144;

export function number(
  min: number,
  max: number,
  initial: number | undefined,
  unit: string | undefined,
  help: string,
): NumberOption {
  return { kind: "number", min, max, default: initial, unit, help };
}

export function count(min: number, max: number, initial: number, help: string): NumberOption {
  return { kind: "number", min, max, default: initial, integer: true, help };
}

export const place = {
  x: number(-FARTHEST, FARTHEST, undefined, "m", "Along X from the centre."),
  z: number(-FARTHEST, FARTHEST, undefined, "m", "Along Z from the centre."),
};
