// Shade that is drawn into a pattern, so that it has depth under any light. Its heights are shares of its side.
import { clamp } from "../../../core/math.js";
import type { Pattern } from "./pattern.js";

/** The mean along each row within `reach` texels, with rows and columns swapped. */
function blurAndSwap(field: Float32Array, size: number, reach: number): Float32Array {
  const blurred = new Float32Array(field.length);
  for (let row = 0, start = 0; row < size; row++, start += size) {
    let sum = 0;
    for (let column = -reach; column <= reach; column++) sum += field[start + (column & (size - 1))];
    for (let column = 0; column < size; column++) {
      blurred[column * size + row] = sum / (2 * reach + 1);
      sum += field[start + ((column + reach + 1) & (size - 1))] - field[start + ((column - reach) & (size - 1))];
    }
  }
  return blurred;
}

/** Darkens what lies below its surroundings, and makes it damp. */
export function* darkenHollows(pattern: Pattern, size: number, reach: number, strength: number): Generator<void> {
  const { height, tone, tint } = pattern;
  const texels = Math.ceil(reach * size);
  const around = blurAndSwap(blurAndSwap(height, size, texels), size, texels);
  yield;
  for (let at = 0; at < height.length; at++) {
    const depth = clamp(strength * (around[at] - height[at]), -0.12, 0.65);
    tone[at] *= 1 - depth;
    tint[at] -= depth;
  }
}

/** Shades a wall from +V, by a light that falls `steepness` times as far along the wall as into it. */
export function castShadows({ height, tone }: Pattern, size: number, steepness: number, darkness: number): void {
  for (let column = 0; column < size; column++) {
    let shadow = -Infinity;
    // Twice round, so that shadows cross the seam.
    for (let row = 2 * size - 1; row >= 0; row--) {
      const at = (row % size) * size + column;
      shadow = Math.max(shadow - 1 / (steepness * size), height[at]);
      if (row < size) tone[at] *= 1 - darkness * Math.min(size * (shadow - height[at]), 1);
    }
  }
}
