// A picture that an edit holds, and its colour as samples of any spacing see it.
import { clamp } from "../../core/math.js";
import type { MapShape } from "./placedMap.js";

interface Level {
  readonly pixels: Uint8Array;
  readonly width: number;
  readonly height: number;
}

export interface Picture extends MapShape {
  /** Red, green, blue and alpha for each pixel, in sRGB from 0 to 255. */
  readonly pixels: Uint8Array;
}

/** Only a memo. By its pixels, so that a picture that is moved keeps its smaller copies. */
const halves = new WeakMap<Uint8Array, Level>();

function halve({ pixels, width, height }: Level): Level {
  const [columns, rows] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const half = new Uint8Array(4 * columns * rows);
  for (let row = 0, to = 0; row < rows; row++) {
    const down = 2 * row + 1 < height ? 4 * width : 0;
    for (let column = 0; column < columns; column++, to += 4) {
      const a = 8 * (row * width + column);
      const b = 2 * column + 1 < width ? a + 4 : a;
      const alpha = pixels[a + 3] + pixels[b + 3] + pixels[a + down + 3] + pixels[b + down + 3];
      half[to + 3] = (alpha + 2) >> 2;
      for (let channel = 0; channel < 3 && alpha > 0; channel++) {
        const near = pixels[a + channel] * pixels[a + 3] + pixels[b + channel] * pixels[b + 3];
        const far =
          pixels[a + down + channel] * pixels[a + down + 3] + pixels[b + down + channel] * pixels[b + down + 3];
        half[to + channel] = 0.5 + (near + far) / alpha;
      }
    }
  }
  return { pixels: half, width: columns, height: rows };
}

function halfOf(level: Level): Level {
  // The same pixels may have been given again with another width.
  if (halves.get(level.pixels)?.width !== Math.ceil(level.width / 2)) halves.set(level.pixels, halve(level));
  return halves.get(level.pixels)!;
}

function addPixel(sum: Float64Array, pixels: Uint8Array, at: number, weight: number): void {
  const alpha = (weight * pixels[at + 3]) / 255;
  sum[0] += (alpha * pixels[at]) / 255;
  sum[1] += (alpha * pixels[at + 1]) / 255;
  sum[2] += (alpha * pixels[at + 2]) / 255;
  sum[3] += alpha;
}

/** Adds `weight` times the premultiplied colour around a place to `sum`, for samples that lie `step` pixels apart. */
export function addColor(
  sum: Float64Array,
  picture: Picture,
  column: number,
  row: number,
  step: number,
  weight: number,
): void {
  // The picture covers its outermost pixels whole.
  if (!(column >= -0.5 && column <= picture.width - 0.5 && row >= -0.5 && row <= picture.height - 0.5)) return;
  let level: Level = picture;
  let scale = 1;
  for (; 1.5 * scale <= step && level.width * level.height > 1; scale *= 2) level = halfOf(level);
  const { pixels, width, height } = level;
  const x = clamp((column + 0.5) / scale - 0.5, 0, width - 1);
  const y = clamp((row + 0.5) / scale - 0.5, 0, height - 1);
  const u = x - Math.floor(x);
  const v = y - Math.floor(y);
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  const right = u > 0 ? 4 : 0;
  const down = v > 0 ? 4 * width : 0;
  addPixel(sum, pixels, at, weight * (1 - u) * (1 - v));
  addPixel(sum, pixels, at + right, weight * u * (1 - v));
  addPixel(sum, pixels, at + down, weight * (1 - u) * v);
  addPixel(sum, pixels, at + down + right, weight * u * v);
}
