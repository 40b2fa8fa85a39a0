// The surfaces of the game's models: grey patterns with their normal maps, which each part tints.
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Clamp, Lerp } from "@babylonjs/core/Maths/math.scalar.functions.js";
import type { Scene } from "@babylonjs/core/scene.js";

const SIDE = 256;
const GLOW = 1.25;

interface Pattern {
  /** Across one tile. */
  readonly metres: number;
  /** At a place from 0 to 1 across the tile: the lightness, and the height in centimetres. */
  at(u: number, v: number): [tone: number, height: number];
}

/** From 0 to 1. */
export function chance(a: number, b: number): number {
  return (((Math.sin(127.1 * a + 311.7 * b) * 43758.5453) % 1) + 1) % 1;
}

/** From 0 to 1, with this many cells across and down a tile. */
function noise(u: number, v: number, across: number, down = across): number {
  const [column, row] = [Math.floor(u * across), Math.floor(v * down)];
  const eased = (share: number): number => share * share * (3 - 2 * share);
  const along = (line: number): number =>
    Lerp(chance(column % across, line % down), chance((column + 1) % across, line % down), eased(u * across - column));
  return Lerp(along(row), along(row + 1), eased(v * down - row));
}

/** Blocks in staggered rows: one block's own chance, and the place on it from 0 to 1. */
function block(u: number, v: number, across: number, rows: number): { own: number; x: number; y: number } {
  const row = Math.floor(v * rows) % rows;
  const along = u * across + chance(row, 3) + 0.5 * noise(u, row / rows, across, rows);
  return { own: chance(Math.floor(along) % across, row), x: along % 1, y: (v * rows) % 1 };
}

const fromEdge = (share: number, sharpness: number): number => Clamp(sharpness * Math.min(share, 1 - share));

const PATTERNS = {
  plaster: {
    metres: 3,
    at: (u, v) => [
      0.76 + 0.16 * noise(u, v, 5) + 0.08 * noise(u, v, 40),
      0.8 * noise(u, v, 24) + 0.3 * noise(u, v, 90),
    ],
  },
  masonry: {
    metres: 2,
    at(u, v) {
      const { own, x, y } = block(u, v + 0.03 * noise(u, v, 7), 5, 8);
      const face = Math.sqrt(fromEdge(x, 9) * fromEdge(y, 6));
      return [Lerp(0.4, 0.6 + 0.3 * own, face) + 0.1 * noise(u, v, 48), 2 * face + noise(u, v, 32)];
    },
  },
  shingles: {
    metres: 2.4,
    at(u, v) {
      const { own, x, y } = block(u, v, 11, 8);
      const tone = (0.55 + 0.3 * own + 0.15 * noise(u, v, 4)) * Lerp(0.45, 1, fromEdge(x, 14) * Clamp(4 * y));
      return [tone, 2 * y + 0.5 * own];
    },
  },
  wood: {
    metres: 2,
    at(u, v) {
      const [plank, grain] = [fromEdge((9 * u) % 1, 18), noise(u, v, 110, 4)];
      return [Lerp(0.4, 0.6 + 0.2 * chance(Math.floor(9 * u), 1) + 0.2 * grain, plank), 0.6 * plank + 0.25 * grain];
    },
  },
  rock: {
    metres: 5,
    at(u, v) {
      const crack = Clamp(14 * Math.abs(noise(u, v, 3, 7) + 0.25 * noise(u, v, 19) - 0.62));
      const rough = 0.5 * noise(u, v, 9, 14) + 0.3 * noise(u, v, 31) + 0.2 * noise(u, v, 97);
      return [(0.66 + 0.4 * rough) * Lerp(0.7, 1, crack), 14 * rough + 2.5 * crack];
    },
  },
} satisfies Record<string, Pattern>;

/** What glows needs no light, and what is plain has no pattern. */
export type Finish = keyof typeof PATTERNS | "plain" | "glow";

function texturesOf({ metres, at }: Pattern, scene: Scene): Pick<PBRMaterial, "albedoTexture" | "bumpTexture"> {
  const texels = Array.from({ length: SIDE * SIDE }, (_, i) => at((i % SIDE) / SIDE, Math.floor(i / SIDE) / SIDE));
  const textureOf = (colorOf: (texel: number) => number[]): Texture => {
    const bytes = new Uint8Array(4 * texels.length).fill(255);
    texels.forEach((_, i) => bytes.set(colorOf(i), 4 * i));
    const texture = RawTexture.CreateRGBATexture(bytes, SIDE, SIDE, scene, true);
    texture.wrapU = texture.wrapV = Texture.WRAP_ADDRESSMODE;
    texture.uScale = texture.vScale = 1 / metres;
    return texture;
  };
  const normalOf = (i: number): number[] => {
    const fallTo = (step: number): number => texels[i][1] - texels[(i + step) % texels.length][1];
    const normal = [fallTo(1), fallTo(SIDE), (100 * metres) / SIDE];
    return normal.map((part) => 128 + (127 * part) / Math.hypot(...normal));
  };
  return {
    albedoTexture: textureOf((i) => [0, 1, 2].map(() => 255 * Clamp(texels[i][0]))),
    bumpTexture: textureOf(normalOf),
  };
}

export function materialOf(finish: Finish, scene: Scene): PBRMaterial {
  const known = scene.getMaterialByName(finish);
  if (known) return known as PBRMaterial;
  const material = Object.assign(new PBRMaterial(finish, scene), {
    metallic: 0,
    roughness: 0.9,
    metallicF0Factor: 0.1,
  });
  if (finish === "glow") Object.assign(material, { unlit: true }).albedoColor.setAll(GLOW);
  else if (finish !== "plain") Object.assign(material, texturesOf(PATTERNS[finish], scene));
  return material;
}
