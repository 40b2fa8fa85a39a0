import type { Rgb } from "../../core/colors.js";
import { smoothstep } from "../../core/math.js";
import { hashToUnit } from "../../core/random.js";
import { fractalField } from "../../core/tilingFields.js";
import type { Sliced } from "../slicing.js";
import { Cells } from "./cells.js";
import { blankPicture, type Picture } from "./picture.js";

/** Texels round one tile. It is twice as long. */
export const BARK_TEXELS = 256;
const FIELD = 256;

export interface Bark {
  /** sRGB from 0 to 255. */
  readonly color: Rgb;
  /** The plates round a tile and along it. */
  readonly plates: readonly [across: number, along: number];
  /** From 0 to 1: how deep the furrows between the plates are. */
  readonly relief: number;
  /** Lichen, or a birch's scars, and the share of the bark that they cover. */
  readonly patchColor: Rgb;
  readonly patchShare: number;
}

/** A field at any place, from its nearest sample. It repeats at every whole number. */
function fieldAt(field: Float32Array, u: number, v: number): number {
  return field[((v * FIELD) & (FIELD - 1)) * FIELD + ((u * FIELD) & (FIELD - 1))];
}

/** The same for every bark, so they are made once. */
let fields: [warp: Float32Array, patches: Float32Array] | undefined;

/** It tiles both ways. The relief is painted in, lit from above. */
export function* paintBark({ color, plates: [across, along], relief, patchColor, patchShare }: Bark): Sliced<Picture> {
  const picture = blankPicture(BARK_TEXELS, 2 * BARK_TEXELS);
  const { texels, width, height } = picture;
  const [warp, patches] = (fields ??= [fractalField(FIELD, 3, 5, 0.55), fractalField(FIELD, 4, 3, 0.72)]);
  yield;
  const cells = new Cells(5, across, along);
  // The grain runs the way that the plates are long.
  const [grainU, grainV] = 2 * across > along ? [3, 1] : [1, 6];
  const paintRow = (row: number): void => {
    for (let column = 0; column < width; column++) {
      const u = column / width;
      const v = row / height;
      const grain = fieldAt(patches, grainU * u + 0.5, grainV * v);
      cells.visit(u + (0.7 / across) * fieldAt(warp, u, 2 * v), v + (0.7 / along) * fieldAt(warp, 2 * u + 0.5, v));
      const furrow = smoothstep(0.3, 0, cells.edge + 0.25 * grain + 0.12 * cells.chance);
      const plate = 0.4 * (cells.chance - 0.5) + 0.22 * cells.offsetV + 0.16 * cells.offsetU - 0.55 * furrow;
      const light = 1.06 + relief * plate + 0.18 * grain + 0.14 * (hashToUnit(6, column, row) - 0.5);
      const patch =
        smoothstep(0, 0.2, fieldAt(patches, u, 2 * v) + 0.5 * grain + patchShare - 0.55) * (1 - relief * furrow);
      const at = 4 * (row * width + column);
      for (let i = 0; i < 3; i++) texels[at + i] = light * (color[i] + patch * (patchColor[i] - color[i]));
      texels[at + 3] = 255;
    }
  };
  for (let row = 0; row < height; row++) yield paintRow(row);
  return picture;
}
