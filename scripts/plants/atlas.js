import { PNG } from "pngjs";
import { noise } from "../../src/core/noise.js";
import { mix, times } from "./vectors.js";

/** Where each picture lies in a model's one texture: left, top, width and height in pixels. */
export const REGIONS = {
  leaves: [0, 0, 256, 256],
  side: [256, 0, 128, 256],
  top: [384, 0, 128, 128],
  bark: [384, 128, 128, 128],
};
const [WIDTH, HEIGHT] = [512, 256];

/** The texture coordinates of a place in a region, whose own run from 0 to 1. */
export function uvIn([left, top, width, height], u, v) {
  return [(left + 2 + u * (width - 4)) / WIDTH, (top + 2 + v * (height - 4)) / HEIGHT];
}

export class Atlas {
  /** Clear pixels get the colour of the leaves, or mipmaps would give them dark fringes. */
  constructor(clearColor) {
    this.png = new PNG({ width: WIDTH, height: HEIGHT });
    for (let i = 0; i < WIDTH * HEIGHT; i++) this.png.data.set([...clearColor, 0], 4 * i);
  }

  /** Colours are sRGB from 0 to 255, in steps of 4 so that the file stays small. */
  set(x, y, color) {
    const steps = color.map((value) => Math.min(252, Math.max(0, 4 * Math.round(value / 4))));
    this.png.data.set([...steps, 255], 4 * (y * WIDTH + x));
  }

  /** Null where it is clear. */
  colorAt([u, v]) {
    const at = 4 * (Math.floor(v * HEIGHT) * WIDTH + Math.floor(u * WIDTH));
    return this.png.data[at + 3] ? [...this.png.data.subarray(at, at + 3)] : null;
  }

  fill([left, top, width, height], colorAt) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) this.set(left + x, top + y, colorAt(x / width, y / height));
    }
  }

  paintBark(color, across, along) {
    this.fill(REGIONS.bark, (u, v) => times(color, 0.7 + 0.9 * Math.abs(noise(3, across * u, along * v))));
  }

  /** A line on the leaves' picture, in its coordinates from 0 to 1. A `leaf` is widest in the middle. */
  stroke(from, to, radius, color, leaf = false) {
    const size = REGIONS.leaves[2];
    const steps = Math.ceil(1.5 * size * Math.hypot(to[0] - from[0], to[1] - from[1]));
    for (let step = 0; step <= steps; step++) {
      const [x, y] = times(mix(from, to, step / steps), size);
      const reach = size * radius * (leaf ? Math.sin(Math.PI * (0.08 + (0.88 * step) / steps)) : 1);
      for (let row = Math.max(3, Math.ceil(y - reach)); row <= Math.min(size - 4, y + reach); row++) {
        for (let column = Math.max(3, Math.ceil(x - reach)); column <= Math.min(size - 4, x + reach); column++) {
          if (Math.hypot(column - x, row - y) <= reach) this.set(column, row, color);
        }
      }
    }
  }

  encode() {
    return PNG.sync.write(this.png, { filterType: 0, deflateStrategy: 0 });
  }
}
