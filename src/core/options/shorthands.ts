// Short ways to declare the commonest kinds of option.
import type { CustomOption, NumberOption } from "./schema.js";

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

export function share(initial: number, help: string): NumberOption {
  return number(0, 1, initial, undefined, help);
}

export function color(initial: string | undefined, help: string): CustomOption<string> {
  return {
    kind: "custom",
    default: initial,
    allowed: 'a colour written as "#rrggbb"',
    help,
    read: (value) => (typeof value === "string" && /^#[0-9a-f]{6}$/i.test(value) ? value : undefined),
  };
}

export const place = {
  x: number(-FARTHEST, FARTHEST, undefined, "m", "Along X from the centre."),
  z: number(-FARTHEST, FARTHEST, undefined, "m", "Along Z from the centre."),
};
