import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { assemble, box, PLANKS, skin, TIMBER, type Triple } from "./parts.js";

/** Half of the hull's section, from the floor over the gunwale to the keel. The floor is above the waterline. */
const SECTION = [
  [0, -0.03],
  [0.45, -0.03],
  [0.58, 0.22],
  [0.66, 0.22],
  [0.56, -0.08],
  [0.34, -0.22],
  [0, -0.24],
];
const OUTLINE = [...SECTION, ...SECTION.map(([x, y]) => [-x, y]).reverse()];

export function createBoat(scene: Scene): Mesh {
  const ribs = [-1, -0.85, -0.6, -0.3, 0, 0.3, 0.6, 0.85, 1].map((along) =>
    OUTLINE.map(([x, y]): Triple => [x * (1 - Math.abs(along) ** 2.4), y + 0.14 * along ** 4, 1.6 * along]),
  );
  const parts = [
    skin(PLANKS, ribs),
    ...[-0.55, 0.45].map((z) => box(TIMBER, [1.1, 0.04, 0.26], [0, 0.14, z])),
    box(TIMBER, [0.05, 0.05, 1.9], [0.2, 0.19, 0], [0, 0.15, 0]),
  ];
  return assemble("boat", parts, scene);
}
