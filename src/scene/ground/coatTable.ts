// Every colour that the ground can have, as a texture. A change of colours redraws only this.
//
// Dryness runs across it, in one strip for each kind of region. Earth and grass come first, with rows by altitude.
// Every other layer has two rows, for the two ends of its phase.
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { parseColor, type Rgb } from "../../core/colors.js";
import { BUILT_IN_LAYER_NAMES, MOST_OWN_LAYERS } from "../../core/groundKinds.js";
import { lerp } from "../../core/math.js";
import { COATS, OWN_COAT, type Coated } from "../../world/cover/coats.js";
import { builtInColor, groundPalettes, type GroundPalette } from "../../world/cover/groundPalette.js";
import type { ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";
import { createTable } from "./groundTextures.js";
import { LAYER_LOOKS } from "./layerLooks.js";

/** The built-in layers in the shader's order. The user's follow. */
export const COATED: readonly Coated[] = ["earth", ...BUILT_IN_LAYER_NAMES];
export const MOST_LAYERS = COATED.length + MOST_OWN_LAYERS;

export const DRYNESS = { least: -1.2, most: 1.9, columns: 24 };
export const ALTITUDE_ROWS = 768;
export const TABLE_ROWS = 2 * ALTITUDE_ROWS + 2 * (MOST_LAYERS - 2);
/** The colour map's own, then the dry and the cold regions'. */
export const STRIPS = 3;
/** The swell that an alpha of 1 stands for. */
export const MOST_SWELL = 2.5;
const OWN_SWELL = 0.35;

function palettesOf(options: ResolvedTerrainOptions): GroundPalette[] {
  const { own, regions } = groundPalettes(options);
  return regions ? [own, regions.dry, regions.cold] : [own];
}

/** The altitudes of the first and the last row, between which lie all the stops. */
export function tableAltitudes(options: ResolvedTerrainOptions): [number, number] {
  const altitudes = palettesOf(options).flatMap(({ stops }) => stops.map(({ altitude }) => altitude));
  return [Math.min(...altitudes) - 1, Math.max(...altitudes) + 1];
}

/** RGBA texels. `means` has the mean colour of each layer that has the user's texture, in the shader's order. */
export function drawCoats(options: ResolvedTerrainOptions, means: readonly (Rgb | undefined)[]): Uint8Array {
  const { least, most, columns } = DRYNESS;
  const texels = new Uint8ClampedArray(4 * STRIPS * columns * TABLE_ROWS);
  const [low, high] = tableAltitudes(options);
  const owns = options.paintLayers.map(({ color }) => parseColor(color));
  for (const [strip, palette] of palettesOf(options).entries()) {
    for (let layer = 0, row = 0; layer < COATED.length + owns.length; layer++) {
      const name = COATED[layer] as Coated | undefined;
      const builtIn = means[layer] ? undefined : name;
      const coat = builtIn ? COATS[builtIn] : OWN_COAT;
      const swell = (255 * (builtIn ? LAYER_LOOKS[builtIn].swell : OWN_SWELL)) / MOST_SWELL;
      for (let step = 0, steps = layer < 2 ? ALTITUDE_ROWS : 2; step < steps; step++, row++) {
        const phase = step / (steps - 1);
        const color =
          means[layer] ??
          (name
            ? builtInColor(palette, name === "earth" ? "grass" : name, lerp(low, high, phase))
            : owns[layer - COATED.length]);
        for (let column = 0, at = 4 * columns * (STRIPS * row + strip); column < columns; column++, at += 4) {
          const shown = coat(color, lerp(least, most, column / (columns - 1)), phase, palette);
          for (let channel = 0; channel < 3; channel++) texels[at + channel] = 255 * shown[channel];
          texels[at + 3] = swell;
        }
      }
    }
  }
  return new Uint8Array(texels.buffer);
}

/** Keeps the table in step with the options. */
export class CoatTable {
  texture: Texture | null = null;
  private drawn = "";

  constructor(
    private readonly name: string,
    private readonly scene: Scene,
  ) {}

  update(options: ResolvedTerrainOptions, means: readonly (Rgb | undefined)[]): void {
    // Each dab of a brush brings new options.
    const wanted = JSON.stringify([palettesOf(options), options.paintLayers, means]);
    if (wanted === this.drawn) return;
    this.drawn = wanted;
    this.dispose();
    this.texture = createTable(`${this.name} coats`, drawCoats(options, means), TABLE_ROWS, this.scene);
  }

  dispose(): void {
    this.texture?.dispose();
  }
}
