import type { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import type { Rgb } from "../../core/colors.js";
import type { Sliced } from "../slicing.js";
import { BARK_TEXELS, paintBark, type Bark } from "./bark.js";
import { blankPicture, tintClearTexels, type Picture } from "./picture.js";
import type { Uv } from "./shape.js";

// In texels. The bark lies beside the square of leaves, beyond a gap that keeps their mipmaps apart.
const LEAVES = 512;
const BARK_LEFT = 544;
const BARK_MARGIN = 16;
const WIDTH = BARK_LEFT + BARK_TEXELS + 2 * BARK_MARGIN;

/** All that lies beyond this u is bark. */
export const BARK_FROM = BARK_LEFT / WIDTH;

/** A plant as plain data, with its levels of detail nearest first. */
export interface PlantDesign {
  readonly levels: readonly VertexData[];
  readonly picture: Picture;
}

export function leafUv(u: number, v: number): Uv {
  return [(u * LEAVES) / WIDTH, v];
}

export function barkUv(u: number, v: number): Uv {
  return [(BARK_LEFT + BARK_MARGIN + u * BARK_TEXELS) / WIDTH, v];
}

/** The place `length` from `from` toward an angle, which is 0 along v. */
export function step(from: Uv, angle: number, length: number): Uv {
  return [from[0] + length * Math.sin(angle), from[1] + length * Math.cos(angle)];
}

/** A plant's one texture, which repeats along v. Colours are sRGB from 0 to 255. */
export class Atlas {
  private readonly picture = blankPicture(WIDTH, LEAVES);

  /** A line among the leaves. A leaf is widest in its middle, and lighter on one side of its rib. */
  stroke(from: Uv, to: Uv, radius: number, color: Rgb, isLeaf = false): void {
    const [x, y, reach] = [LEAVES * from[0], LEAVES * from[1], LEAVES * radius];
    const [dx, dy] = [LEAVES * to[0] - x, LEAVES * to[1] - y];
    const length = Math.hypot(dx, dy);
    const first = (start: number, run: number): number => Math.max(2, Math.ceil(start + Math.min(run, 0) - reach));
    const last = (start: number, run: number): number => Math.min(LEAVES - 3, start + Math.max(run, 0) + reach);
    const [left, right, bottom] = [first(x, dx), last(x, dx), last(y, dy)];
    for (let row = first(y, dy); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const along = ((column - x) * dx + (row - y) * dy) / (length * length);
        const aside = ((column - x) * dy - (row - y) * dx) / length;
        const width = isLeaf ? reach * 4.6 * along * (1 - along) * (1.1 - 0.5 * along) : reach;
        if (along < 0 || along > 1 || Math.abs(aside) > width) continue;
        this.set(column, row, color, isLeaf ? 0.9 + 0.12 * along + (aside > 0 ? 0.08 : 0) : 1);
      }
    }
  }

  /** Paints the bark last, if the plant has any. */
  *finish(bark: Bark | null): Sliced<Picture> {
    yield tintClearTexels(this.picture);
    if (!bark) return this.picture;
    const { texels } = yield* paintBark(bark);
    for (let row = 0; row < LEAVES; row++) {
      const line = texels.subarray(4 * row * BARK_TEXELS, 4 * (row + 1) * BARK_TEXELS);
      const at = 4 * (row * WIDTH + BARK_LEFT + BARK_MARGIN);
      this.picture.texels.set(line.subarray(-4 * BARK_MARGIN), at - 4 * BARK_MARGIN);
      this.picture.texels.set(line, at);
      this.picture.texels.set(line.subarray(0, 4 * BARK_MARGIN), at + line.length);
    }
    return this.picture;
  }

  private set(column: number, row: number, color: Rgb, brightness: number): void {
    const { texels } = this.picture;
    const at = 4 * (row * WIDTH + column);
    for (let i = 0; i < 3; i++) texels[at + i] = color[i] * brightness;
    texels[at + 3] = 255;
  }
}
