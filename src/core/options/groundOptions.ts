import { BUILT_IN_LAYER_NAMES, MOST_OWN_LAYERS } from "../groundKinds.js";
import { invalidOption, unknownOption } from "./optionErrors.js";
import { isRecord, readOption } from "./readOptions.js";
import type { CustomOption, NumberOption, Option, Schema } from "./schema.js";
import { color, number } from "./shorthands.js";

export const COLOR_MAP_NAMES = [
  "alpine",
  "highlands",
  "rollingHills",
  "canyons",
  "island",
  "karstTowers",
  "fjords",
  "desert",
  "world",
] as const;
export const MOST_COLOR_STOPS = 16;
/** Metres above the sea. */
export const HIGHEST_SAND = 1000;

export type ColorMapName = (typeof COLOR_MAP_NAMES)[number];

/** The colour, as "#rrggbb", of open ground at an altitude in metres. */
export interface ColorStop {
  readonly altitude: number;
  readonly color: string;
}

/** All that decides the colours of the ground. Colours are "#rrggbb" and altitudes are metres. */
export interface ColorMap {
  readonly stops: readonly ColorStop[];
  /** Metres by which the colours of the stops stray above and below their altitudes, in patches. */
  readonly mingling: number;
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
  /** The most metres above the sea that sand reaches. */
  readonly beachHeight: number;
}

/** A named map, the user's own stops, or a named map (`base`) with some parts replaced. */
export type ColorMapChoice =
  ColorMapName | readonly ColorStop[] | (Partial<ColorMap> & { readonly base?: ColorMapName });

function metres(help: string, min = -100000, max = 100000): NumberOption {
  return { kind: "number", min, max, unit: "m", help };
}

/** The keys of the object form of `colorMap`. */
export const colorMapParts = {
  base: {
    kind: "choice",
    values: COLOR_MAP_NAMES,
    help: "The named colour map that supplies the parts that you leave out.",
  },
  stops: {
    kind: "list",
    item: { kind: "group", options: { altitude: metres(""), color: color(undefined, "") }, help: "" },
    minLength: 1,
    maxLength: MOST_COLOR_STOPS,
    help: "The colours of open ground by altitude.",
  },
  mingling: metres(
    "How far the colours stray above and below their altitudes, in patches. At 0 they follow the contours.",
    0,
    10000,
  ),
  forest: color(undefined, "Woods, as seen from afar."),
  rock: color(undefined, "The colour of steep, bare ground."),
  strata: color(undefined, "The colour of the bands in the rock."),
  scree: color(undefined, "The colour of loose stones below cliffs, and of the gravel of rivers."),
  sand: color(undefined, "Beaches."),
  snow: color(undefined, "Snow."),
  rockSlope: { kind: "number", min: 0, max: 90, unit: "°", help: "The slope from which the ground is bare rock." },
  forestCover: { kind: "number", min: 0, max: 1, help: "How much of the land below the tree line is wooded." },
  treeLine: metres("The altitude at which woods thin out."),
  snowLine: metres("The altitude from which snow lies."),
  beachHeight: metres("How far above the sea sand reaches.", 0.01, HIGHEST_SAND),
} as const satisfies Record<keyof ColorMap | "base", Option>;

function readColorMap(value: unknown, path: string): unknown {
  if (typeof value === "string") return readOption(colorMapParts.base, value, path);
  if (Array.isArray(value)) return readOption(colorMapParts.stops, value, path);
  if (!isRecord(value)) throw invalidOption(path, value, colorMap.allowed);
  const given = Object.entries(value).filter(([, part]) => part !== undefined);
  const checked = given.map(([key, part]) => {
    if (!Object.hasOwn(colorMapParts, key)) throw unknownOption(`${path}.${key}`, key, Object.keys(colorMapParts));
    return [
      key,
      key === "snowLine" && part === null ? null : readOption(colorMapParts[key as "base"], part, `${path}.${key}`),
    ];
  });
  return Object.freeze(Object.fromEntries(checked));
}

const colorMap: CustomOption<ColorMapChoice> = {
  kind: "custom",
  default: "alpine",
  allowed: "the name of a colour map, a list of { altitude, color } stops, or an object of colour map parts",
  help: "The colours of the ground at each altitude, and of its forest, rock, sand and snow.",
  read: (value, path) => readColorMap(value, path) as ColorMapChoice,
};

const layerName: CustomOption<string> = {
  kind: "custom",
  allowed: `a name of 1 to 64 characters that no built-in layer has (${BUILT_IN_LAYER_NAMES.join(", ")})`,
  help: "The name by which you paint with this layer and give it textures.",
  read: (value) =>
    typeof value === "string" && /^.{1,64}$/.test(value) && !BUILT_IN_LAYER_NAMES.some((name) => name === value)
      ? value
      : undefined,
};

/** Throws if two of the user's layers have one name. */
export function checkPaintLayers(layers: readonly { readonly name: string }[]): void {
  const twin = layers.findIndex(({ name }, index) => layers.findIndex((other) => other.name === name) < index);
  if (twin >= 0) throw invalidOption(`paintLayers[${twin}].name`, layers[twin].name, "a name that no other layer has");
}

/** Only a data URL, so that opening a recipe fetches nothing. */
function texture(help: string): CustomOption<string | null> {
  const isPicture = (value: unknown): value is string =>
    typeof value === "string" && /^data:image\/(png|jpeg|webp);base64,/.test(value);
  return {
    kind: "custom",
    default: null,
    allowed: "a picture, as the base64 data URL of a PNG, JPEG or WebP, or null",
    help,
    read: (value) => (value === null || isPicture(value) ? value : undefined),
  };
}

export const groundOptions = {
  colorMap,
  paintLayers: {
    kind: "list",
    maxLength: MOST_OWN_LAYERS,
    help: "Your own layers of ground, which you can paint with as you do with the built-in ones.",
    item: {
      kind: "group",
      help: "A layer of ground.",
      options: {
        name: layerName,
        color: color("#808080", "The layer's colour on exported maps, and on the ground until you give it a texture."),
        like: {
          kind: "choice",
          values: BUILT_IN_LAYER_NAMES,
          default: "dirt",
          help: "The built-in layer that it looks like until you give it a texture.",
        },
        texture: texture("Its colours, which should tile."),
        bumpTexture: texture("A normal map that tiles with the texture."),
        roughnessTexture: texture("Its roughness, in the green channel. A grey picture serves too."),
        size: number(0.1, 2000, 4, "m", "The width that one tile of the texture covers."),
      },
    },
  },
  quality: {
    kind: "choice",
    values: ["low", "medium", "high"],
    default: "medium",
    help: "How detailed the ground and the water look. Use low for phones.",
  },
  shading: {
    kind: "choice",
    values: ["pbr", "standard"],
    default: "pbr",
    help: "Whether the ground has a PBRMaterial or a StandardMaterial.",
  },
} as const satisfies Schema;
