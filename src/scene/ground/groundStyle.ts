// The numbers that the shader takes from the options, and the GLSL that names each of them.
import type { Rgb } from "../../core/colors.js";
import { BUILT_IN_LAYERS } from "../../core/groundKinds.js";
import { PATTERN_PERIOD } from "../../world/cover/groundNoise.js";
import { groundPalettes } from "../../world/cover/groundPalette.js";
import type { ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";
import { COATED, tableAltitudes } from "./coatTable.js";
import type { StackedLayer } from "./layerStack.js";

export const DEBUG_VIEWS = ["none", "lod", "wireframe", "slope", "catchment", "cover"] as const;

export type DebugView = (typeof DEBUG_VIEWS)[number];

/** Those that change with the climate. */
export const PALETTE_NUMBERS = [
  "wooded",
  "rockTilt",
  "treeLine",
  "snowLine",
  "beachHeight",
  "arid",
  "banding",
] as const;

const NUMBERS = ["seaLevel", "perBand", "tableRate", "tableStart", "tableMingling", "debugView"] as const;
const PALETTES = ["own", "dry", "cold"] as const;

export const STYLE_VECTORS = Math.ceil((NUMBERS.length + PALETTES.length * PALETTE_NUMBERS.length) / 4);

const numberAt = (index: number): string => `groundStyle[${index >> 2}].${"xyzw"[index & 3]}`;

export const styleNumber = (name: (typeof NUMBERS)[number]): string => numberAt(NUMBERS.indexOf(name));

export const paletteNumber = (palette: (typeof PALETTES)[number], name: (typeof PALETTE_NUMBERS)[number]): string =>
  numberAt(NUMBERS.length + PALETTES.indexOf(palette) * PALETTE_NUMBERS.length + PALETTE_NUMBERS.indexOf(name));

/** The shader's `groundStyle`. */
export function packStyle(options: ResolvedTerrainOptions, debugView: DebugView): number[] {
  const { own, regions } = groundPalettes(options);
  const palettes = { own, dry: own, cold: own, ...regions };
  const [low, high] = tableAltitudes(options);
  const numbers = {
    seaLevel: own.scales.seaLevel,
    perBand: 1 / own.scales.band,
    tableRate: 1 / (high - low),
    tableStart: -low / (high - low),
    tableMingling: own.mingling / (high - low),
    debugView: DEBUG_VIEWS.indexOf(debugView),
  };
  const style = [
    ...NUMBERS.map((name) => numbers[name]),
    ...PALETTES.flatMap((palette) => PALETTE_NUMBERS.map((name) => palettes[palette].scales[name])),
  ];
  return Array.from({ length: 4 * STYLE_VECTORS }, (_, i) => style[i] ?? 0);
}

/** A power of two above the number of layers, so that the fractions of the codes are exact. */
export const LOOK_STEPS = 64;

/**
 * Each paintable layer's index in the shader, plus a fraction that counts back to the built-in layer whose patterns it
 * has. That saves a pixel from looking it up.
 */
export function paintCodes({ paintLayers }: ResolvedTerrainOptions): ReadonlyMap<string, number> {
  const layers = [...COATED.map((name) => ({ name, like: name })), ...paintLayers];
  return new Map(layers.map(({ name, like }, index) => [name, index + (index - COATED.indexOf(like)) / LOOK_STEPS]));
}

/** What the shader knows of each layer, in its order. */
export interface PackedLayers {
  /** The mean colour of the user's texture, if it has one. */
  readonly means: readonly (Rgb | undefined)[];
  /** `groundLayerMeans`: the same as vectors. */
  readonly meanVectors: number[];
  /** `groundLayerMaps`, as shader/grain.ts reads it. */
  readonly maps: number[];
}

export function packLayers(
  options: ResolvedTerrainOptions,
  textured: ReadonlyMap<string, StackedLayer> = new Map(),
): PackedLayers {
  const layers = [
    // A texture called "earth" belongs to a layer of the user's. Gravel is drawn as scree unless it has its own.
    ...COATED.map((name) => ({
      like: name,
      own:
        name === "earth" ? undefined : (textured.get(name) ?? (name === "gravel" ? textured.get("scree") : undefined)),
    })),
    ...options.paintLayers.map(({ name, like }) => ({ like, own: textured.get(name) })),
  ];
  return {
    means: layers.map(({ own }) => own?.meanColor),
    meanVectors: layers.flatMap(({ own }) => [...(own?.meanColor ?? [0, 0, 0]), 0]),
    maps: layers.flatMap(({ like, own }) => {
      if (!own || like === "earth") return [-1, -1, 0, 0];
      const isRegular = !("kind" in BUILT_IN_LAYERS[like]);
      return [own.colorSlice, own.surfaceSlice, Math.round(PATTERN_PERIOD / own.size), Number(isRegular)];
    }),
  };
}
