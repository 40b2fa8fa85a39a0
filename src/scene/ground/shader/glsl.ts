// Helpers for writing GLSL from TypeScript.
import type { Coated } from "../../../world/cover/coats.js";
import { PATTERN_PERIOD, type Tiling } from "../../../world/cover/groundNoise.js";
import { COATED } from "../coatTable.js";

/** What the shader is compiled with or without. */
export const GROUND_DEFINES = [
  /** Above the lowest quality. */
  "GROUND_FINE",
  /** The chunk is surveyed for each vertex. */
  "GROUND_NEAR",
  "GROUND_FACETED",
  /** The colours change with the climate. */
  "GROUND_REGIONS",
  /** The chunk has paint or a clearing on it. */
  "GROUND_PAINT",
  /** Some layer has the user's textures. */
  "GROUND_TEXTURES",
  /** Some layer has a roughness, and so can shine. */
  "GROUND_GLOSS",
  /** A picture is draped over the chunk. */
  "GROUND_DRAPE",
  /** The terrain's node has been rotated, or scaled unevenly. */
  "GROUND_TURNED",
  "GROUND_SUNLESS",
  "GROUND_DEBUG",
] as const;

export type GroundDefine = (typeof GROUND_DEFINES)[number];

/** `code` if any of the defines is set. */
export function when(defines: GroundDefine | readonly GroundDefine[], code: string, otherwise = ""): string {
  const condition = [defines]
    .flat()
    .map((name) => `defined(${name})`)
    .join(" || ");
  return `\n#if ${condition}\n${code}\n${otherwise && `#else\n${otherwise}\n`}#endif\n`;
}

export const decimal = (value: number): string => (Number.isInteger(value) ? value.toFixed(1) : String(value));

export const vec3 = (parts: readonly number[]): string => `vec3(${parts.map(decimal).join(", ")})`;

export const indexOf = (layer: Coated): string => decimal(COATED.indexOf(layer));

/** The matrix from metres to a tiling's texture coordinates. */
export function tilingMatrix([along, across]: Tiling): string {
  return `mat2(${[along, across, -across, along].map((repeats) => decimal(repeats / PATTERN_PERIOD)).join(", ")})`;
}

export const tileMetres = (tiling: Tiling): number => PATTERN_PERIOD / Math.hypot(...tiling);
