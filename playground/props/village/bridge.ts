import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Crossing } from "babylon-terrain-generator";
import { box, lantern, place, PLANKS, SIDES, STONE, TIMBER, type Part } from "./parts.js";

/** Metres between the posts of a railing, about. */
const BAY = 2;

function railing(length: number): Part[] {
  const bays = Math.ceil(length / BAY);
  const posts = Array.from({ length: bays + 1 }, (_, post) => length * (post / bays - 0.5));
  return [
    box(TIMBER, [0.3, 0.45, length + 1], [0, -0.3, 0]),
    ...[0.55, 1.05].map((y) => box(PLANKS, [0.09, 0.11, length], [0, y, 0])),
    ...posts.map((z) => box(TIMBER, [0.16, 1.3, 0.16], [0, 0.55, z])),
    ...SIDES.flatMap((end) => [
      box(STONE, [0.55, 4, 0.55], [0, -0.75, (end * length) / 2]),
      ...lantern([0, 1.42, (end * length) / 2]),
    ]),
  ];
}

/** A timber bridge over a crossing, whose deck meets the road at both ends. */
export function bridge({ x, y, z, from, to, span, width, heading }: Crossing<Vector3>): Part[] {
  const length = Math.hypot(span, to.y - from.y);
  const parts = [
    box(PLANKS, [length + 1, 0.2, width + 0.8], [0, -0.08, 0], [0, Math.PI / 2, 0]),
    ...SIDES.flatMap((side) => [
      ...place(railing(length), [side * (width / 2 + 0.3), 0, 0]),
      box(STONE, [width + 0.6, 3, 1.6], [0, -1.7, side * (length / 2 - 0.4)]),
    ]),
  ];
  return place(parts, [x, y, z], [Math.atan2(from.y - to.y, span), heading, 0]);
}
