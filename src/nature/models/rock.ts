import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { clamp, smoothstep } from "../../core/math.js";
import { hashToUnit } from "../../core/random.js";
import { fractalField, slopesOf } from "../../core/tilingFields.js";
import type { Sliced } from "../slicing.js";
import type { PlantDesign } from "./atlas.js";
import { breakBlock, faceNormal, type Block } from "./blocks.js";
import { Cells } from "./cells.js";
import { blankPicture, type Picture } from "./picture.js";
import { Shape, type Corner } from "./shape.js";

const TEXELS = 256;
/** The mean of the texture, in sRGB from 0 to 1, by which the material's colour is divided. */
export const ROCK_GREY = 0.7;

/** A heap of blocks. They reach well into the ground, so that they meet any slope. */
export interface Rock {
  /** Each with its breaks at each level of detail. It is left out of the levels that it has none for. */
  readonly blocks: readonly (Block & { readonly breaks: readonly number[] })[];
  /** The side of one tile of the texture. */
  readonly tileMetres: number;
}

/** A boulder that has split, with the pieces that have fallen from it. */
// prettier-ignore
export const BOULDER: Rock = {
  tileMetres: 1.5,
  blocks: [
    { seed: 3, middle: [-0.1, 0.14, 0], size: [0.72, 0.62, 0.58], turn: [0.12, 0.2, 0.22], breaks: [30, 6, 2] },
    { seed: 8, middle: [0.62, 0, 0.2], size: [0.42, 0.44, 0.5], turn: [-0.2, 0.7, -0.3], breaks: [18, 2] },
    { seed: 5, middle: [-0.75, 0, 0.85], size: [0.24, 0.18, 0.17], turn: [0.3, 1, 0.1], breaks: [5] },
    { seed: 6, middle: [0.3, -0.02, -0.92], size: [0.2, 0.15, 0.26], turn: [0.1, 2, 0.3], breaks: [5] },
    { seed: 7, middle: [-1.15, -0.02, -0.4], size: [0.14, 0.11, 0.1], turn: [0, 3, 0.3], breaks: [3] },
  ],
};

/** Tilted beds of the rock beneath, where they break through. */
// prettier-ignore
export const OUTCROP: Rock = {
  tileMetres: 2.4,
  blocks: [
    { seed: 11, middle: [0, 0, 0], size: [1, 2.1, 1.9], turn: [0.05, 0, 0.42], breaks: [30, 6, 2] },
    { seed: 12, middle: [1.6, -0.4, 0.5], size: [0.8, 1.8, 1.6], turn: [-0.1, 0.1, 0.46], breaks: [24, 5, 1] },
    { seed: 13, middle: [-1.4, -0.6, -0.7], size: [0.7, 1.6, 1.5], turn: [0.1, -0.1, 0.38], breaks: [20, 3] },
    { seed: 14, middle: [0.6, -0.6, -2.3], size: [0.9, 1.4, 0.9], turn: [-0.2, 0.15, 0.4], breaks: [16, 2] },
    { seed: 15, middle: [2.9, -0.7, -0.3], size: [0.6, 1.3, 1.2], turn: [0.1, -0.1, 0.5], breaks: [14, 2] },
    { seed: 16, middle: [-0.6, -0.5, 2.4], size: [0.8, 1.2, 0.7], turn: [0.2, 0.2, 0.35], breaks: [12] },
    { seed: 17, middle: [-2.7, -0.1, 1.1], size: [0.45, 0.45, 0.55], turn: [0.4, 1, 0.2], breaks: [6] },
  ],
};

/** Grey stone with facets, cracks and lichen, and its normal map. Both tile. */
function* paintStone(): Sliced<{ picture: Picture; bumps: Picture }> {
  const fields: Float32Array[] = [];
  for (const [i, gain] of [0.8, 0.55, 0.75].entries())
    yield void fields.push(fractalField(TEXELS, 21 + i, 3 + (i >> 1), gain));
  const [grain, stain, lichen] = fields;
  const [slabs, flakes] = [new Cells(1, 3, 5), new Cells(2, 9, 14)];
  const heights = new Float32Array(TEXELS * TEXELS);
  const [picture, bumps] = [blankPicture(TEXELS, TEXELS), blankPicture(TEXELS, TEXELS)];
  const tiltOf = ({ offsetU, offsetV, chance }: Cells): number =>
    offsetU * (chance - 0.5) + offsetV * (((7 * chance) % 1) - 0.5);
  const paintRow = (row: number): void => {
    for (let column = 0, at = row * TEXELS; column < TEXELS; column++, at++) {
      const u = column / TEXELS + 0.05 * stain[at];
      const v = row / TEXELS + 0.025 * grain[at];
      const crack = smoothstep(0.05, 0, slabs.visit(u, v).edge) * smoothstep(-0.15, 0.2, -lichen[at]);
      heights[at] = 0.3 * grain[at] + 1.3 * tiltOf(slabs) + 0.4 * tiltOf(flakes.visit(u, v)) - 0.2 * crack;
      const tone = 0.14 * (slabs.chance + flakes.chance + hashToUnit(9, at) - 1.5) + 0.2 * (grain[at] + stain[at]);
      const grey = 255 * ROCK_GREY * (1 + tone - 0.4 * crack);
      const patch = smoothstep(0.3, 0.38, lichen[at]);
      picture.texels[4 * at] = grey + 20 * patch + 10 * stain[at];
      picture.texels[4 * at + 1] = grey + 24 * patch;
      picture.texels[4 * at + 2] = grey + 4 * patch - 10 * stain[at];
      picture.texels[4 * at + 3] = 255;
    }
  };
  for (let row = 0; row < TEXELS; row++) yield paintRow(row);
  const [east, north] = [slopesOf(heights, TEXELS, 1, 0), slopesOf(heights, TEXELS, 0, 1)];
  yield;
  bumps.texels.fill(255);
  for (let at = 0; at < heights.length; at++) {
    bumps.texels[4 * at] = 128 - 600 * east[at];
    bumps.texels[4 * at + 1] = 128 - 600 * north[at];
  }
  return { picture, bumps };
}

function addBlock(shape: Shape, block: Block, breaks: number, tileMetres: number): void {
  const middle = Vector3.FromArray(block.middle);
  const top = middle.y + block.size[1];
  for (const face of breakBlock(block, breaks)) {
    const facing = faceNormal(face);
    // The texture is projected along the axis that a face looks down, so none is stretched.
    const sizes = facing.asArray().map(Math.abs);
    const axis = sizes.indexOf(Math.max(...sizes));
    const corner = (position: Vector3): Corner => {
      const { x, y, z } = position.scale(1 / tileMetres);
      // Weather bleaches the top, and the ground shades the foot.
      const color = clamp(0.42 + (0.5 * position.y) / top, 0.25, 0.95) * (0.85 + 0.3 * hashToUnit(block.seed, 0));
      const normal = position.subtract(middle).normalize().scaleInPlace(0.3).addInPlace(facing);
      return { position, normal, uv: [(axis ? x : z) + 0.37 * block.seed, axis === 1 ? z : y], color };
    };
    shape.add(face.map(corner));
  }
}

export function* designRock({ blocks, tileMetres }: Rock): Sliced<PlantDesign & { bumps: Picture }> {
  const shapes = blocks[0].breaks.map(() => new Shape());
  for (const block of blocks) {
    for (const [level, breaks] of block.breaks.entries()) yield addBlock(shapes[level], block, breaks, tileMetres);
  }
  return { levels: shapes.map((shape) => shape.toVertexData()), ...(yield* paintStone()) };
}
