import { lerp } from "./math.js";

export type Rgb = [number, number, number];

/** "#rrggbb" as three numbers from 0 to 1. */
export function parseColor(color: string): Rgb {
  const bits = parseInt(color.slice(1), 16);
  return [(bits >> 16) / 255, ((bits >> 8) & 255) / 255, (bits & 255) / 255];
}

export function mixColors(from: Rgb, to: Rgb, share: number): Rgb {
  return [lerp(from[0], to[0], share), lerp(from[1], to[1], share), lerp(from[2], to[2], share)];
}
