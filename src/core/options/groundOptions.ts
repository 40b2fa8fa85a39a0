import { invalidOption, unknownOption } from "./optionErrors.js";
import { isRecord, readOption } from "./readOptions.js";
import type { ChoiceOption, CustomOption, ListOption, NumberOption, Option, Schema } from "./schema.js";

export const COLOR_MAP_NAMES = ["alpine", "highlands", "rollingHills", "canyons", "island", "karstTowers"] as const;
export const MOST_COLOR_STOPS = 16;

export type ColorMapName = (typeof COLOR_MAP_NAMES)[number];

/** The colour, as "#rrggbb", of open ground at an altitude in metres. */
export interface ColorStop {
  readonly altitude: number;
  readonly color: string;
}

/** All that decides the colours of the ground. Colours are "#rrggbb" and altitudes are metres. */
export interface ColorMap {
  readonly stops: readonly ColorStop[];
  readonly forest: string;
  readonly rock: string;
  /** The colour of the bands in the rock. */
  readonly strata: string;
  readonly scree: string;
  readonly sand: string;
  readonly snow: string;
  /** Degrees from which the ground is bare rock. */
  readonly rockSlope: number;
  /** From 0 to 1: how much of the land below the tree line is wooded. */
  readonly forestCover: number;
  readonly treeLine: number;
  /** Null for no snow. */
  readonly snowLine: number | null;
}

/** A named map, the user's own stops, or a named map (`base`) with some parts replaced. */
export type ColorMapChoice =
  ColorMapName | readonly ColorStop[] | (Partial<ColorMap> & { readonly base?: ColorMapName });

const name: ChoiceOption = { kind: "choice", values: COLOR_MAP_NAMES, help: "" };
const altitude: NumberOption = { kind: "number", min: -100000, max: 100000, unit: "m", help: "" };
const color: CustomOption<string> = {
  kind: "custom",
  allowed: 'a colour such as "#5a7d3c"',
  help: "",
  read: (value) => (typeof value === "string" && /^#[0-9a-f]{6}$/i.test(value) ? value : undefined),
};
const stops: ListOption = {
  kind: "list",
  item: { kind: "group", options: { altitude, color }, help: "" },
  minLength: 1,
  maxLength: MOST_COLOR_STOPS,
  help: "",
};
const parts: Readonly<Record<keyof ColorMap | "base", Option>> = {
  base: name,
  stops,
  forest: color,
  rock: color,
  strata: color,
  scree: color,
  sand: color,
  snow: color,
  rockSlope: { kind: "number", min: 0, max: 90, unit: "°", help: "" },
  forestCover: { kind: "number", min: 0, max: 1, help: "" },
  treeLine: altitude,
  snowLine: altitude,
};

function readColorMap(value: unknown, path: string): unknown {
  if (typeof value === "string") return readOption(name, value, path);
  if (Array.isArray(value)) return readOption(stops, value, path);
  if (!isRecord(value)) throw invalidOption(path, value, colorMap.allowed);
  const given = Object.entries(value).filter(([, part]) => part !== undefined);
  const checked = given.map(([key, part]) => {
    if (!Object.hasOwn(parts, key)) throw unknownOption(`${path}.${key}`, key, Object.keys(parts));
    return [key, key === "snowLine" && part === null ? null : readOption(parts[key as "base"], part, `${path}.${key}`)];
  });
  return Object.freeze(Object.fromEntries(checked));
}

const colorMap: CustomOption<ColorMapChoice> = {
  kind: "custom",
  default: "alpine",
  allowed: "the name of a colour map, a list of { altitude, color } stops, or an object of colour map parts",
  help: "The colours of the ground by altitude, with its forest, rock, sand and snow.",
  read: (value, path) => readColorMap(value, path) as ColorMapChoice,
};

export const groundOptions = {
  colorMap,
  quality: {
    kind: "choice",
    values: ["low", "medium", "high"],
    default: "medium",
    help: "How much work goes into the look. The lowest is meant for phones.",
  },
  shading: {
    kind: "choice",
    values: ["pbr", "standard"],
    default: "pbr",
    help: "Whether the ground has a PBRMaterial or a StandardMaterial.",
  },
} as const satisfies Schema;
