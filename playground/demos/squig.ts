import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { CreateSquigMesh } from "babylon-terrain-generator";
import type { Demo } from "../demo.js";
import { createStudio } from "../props/studio.js";

export default function (demo: Demo): void {
  const { scene, options, panel, cameras } = demo;
  const { seed } = options;
  let meshes: Mesh[] = [];

  panel.sliders(
    {
      levels: { min: 1, max: 10, step: 1, initial: 8 },
      descent: { min: 0, max: 0.8, initial: 0.4 },
      waterfalls: { min: 0, max: 1, initial: 0.5 },
      symmetry: { min: 0, max: 1, initial: 1 },
      tributaries: { min: 0, max: 1, initial: 0.5 },
    },
    ({ levels, ...solutions }) => {
      meshes.forEach((mesh) => mesh.dispose());
      meshes = [
        // The defaults are the published model.
        CreateSquigMesh("published", { seed, levels }, scene),
        CreateSquigMesh("ours", { seed, levels, ...solutions }, scene),
      ];
      meshes[0].position.x = -520;
      meshes[1].position.x = 520;
    },
  );

  createStudio(scene);
  cameras.orbit(2300, 0.7);
  cameras.label("As published", new Vector3(-520, 0, -340));
  cameras.label("With our solutions", new Vector3(520, 0, -340));
}
