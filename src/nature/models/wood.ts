import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Random } from "../../core/random.js";
import { barkUv } from "./atlas.js";
import { anyDirection, type Joint, type Shape } from "./shape.js";

/** Multiplies the bark where the ground keeps it damp. */
const MOSSY = [0.5, 0.66, 0.36];

/** The lowest joints of a trunk of some radius: roots that spread into the ground, deep enough to meet any slope. */
export function rootJoints(radius: number): Joint[] {
  const rings = [[-1.2, 2.6, 0.5], [-0.05, 1.5, 0.4], [0.3, 1.17, 0.16], [0.95, 1, 0.05]]; // prettier-ignore
  return rings.map(([y, girth, ribs]) => ({
    position: new Vector3(0, y, 0),
    radius: girth * radius,
    ribs,
    color: y < 0 ? MOSSY : y < 0.5 ? [0.78, 0.84, 0.68] : 1,
  }));
}

/** A limb that tapers from `radius` to a point, and bows down by `sag` metres. Returns its joints. */
export function addLimb(
  shape: Shape,
  [from, to]: readonly [Vector3, Vector3],
  { radius, sag, pieces, sides, shade }: Record<"radius" | "sag" | "pieces" | "sides" | "shade", number>,
  random: Random,
): Joint[] {
  const kink = 0.05 * Vector3.Distance(from, to);
  const joints = Array.from({ length: pieces + 1 }, (_, i) => {
    const along = i / pieces;
    const position = Vector3.Lerp(from, to, along).addInPlaceFromFloats(0, -4 * sag * along * (1 - along), 0);
    if (i > 0) position.addInPlace(anyDirection(random).scale(kink));
    return { position, radius: radius * (1 - 0.88 * along), color: shade * (1 - 0.25 * along) };
  });
  shape.addTube(joints, sides, barkUv);
  return joints;
}
