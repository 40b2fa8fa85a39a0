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
  const radius = lerp(1.02, 0.58, coast);
  const bayDepth = lerp(0.6, 0.9, coast);
  return (x, z) => {
    const u = x / half;
    const v = z / half;
    const fromCentre = hypot(u, v);
    const open =
      radius - fromCentre + bayDepth * fractalNoise(baySeed, 1.3 * u, 1.3 * v, 3) * smoothstep(0, 0.7, fromCentre);
    // A rounded hem bends away land that would cross the border, so that no shore ever follows it.
    const hemmed = 0.9 - (fromCentre + Math.sqrt(Math.sqrt(u * u * u * u + v * v * v * v))) / 2;
    const inland = 0.5 * (open + hemmed - hypot(open - hemmed, 0.08));
    const coves = 0.24 * fractalNoise(coveSeed, 3.5 * u, 3.5 * v, 3);
    return half * Math.min(inland + coves, 6 * (0.97 - Math.max(Math.abs(u), Math.abs(v))));
  };
}
