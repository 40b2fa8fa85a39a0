import { hypot, lerp, smoothstep } from "./math.js";
import { fractalNoise } from "./noise.js";
import { deriveSeed } from "./random.js";

/** Roughly the metres from a place to the shore: positive on land, negative at sea. */
export type InlandDistance = (x: number, z: number) => number;

/** The outline of a bounded map's land. With `coast` above 0 the whole border is at sea; at 0 the shore is the border. */
export function outlineCoast(seed: number, size: number, coast: number): InlandDistance {
  const half = size / 2;
  if (coast === 0) return (x, z) => half - Math.max(Math.abs(x), Math.abs(z));
  const baySeed = deriveSeed(seed, "bays");
  const coveSeed = deriveSeed(seed, "coves");
  const radius = lerp(1.04, 0.62, coast);
  const bayDepth = lerp(0.5, 0.95, coast);
  return (x, z) => {
    const u = x / half;
    const v = z / half;
    const fromCentre = hypot(u, v);
    const bays = bayDepth * fractalNoise(baySeed, 1.5 * u, 1.5 * v, 3) * smoothstep(0, 0.7, fromCentre);
    // A rounded square, so that land which would cross the border bends away from it and never follows it.
    const towardBorder = Math.sqrt(Math.sqrt(u * u * u * u + v * v * v * v));
    const open = radius - fromCentre + bays;
    const hemmed = 0.95 - towardBorder;
    const inland = 0.5 * (open + hemmed - hypot(open - hemmed, 0.08));
    return half * (inland + 0.2 * (fractalNoise(coveSeed, 4 * u, 4 * v, 3) - 0.2 * smoothstep(0.9, 1, towardBorder)));
  };
}
