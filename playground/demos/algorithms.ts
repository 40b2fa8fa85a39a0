import {
  generateTerrain,
  type Stage,
} from "babylon-terrain-generator/core";
import type { Demo } from "../demo.js";
import { StageModel } from "../props/stageModel.js";
import { createStudio } from "../props/studio.js";

const SYSTEMS = {
  riverLand: "Teoh: rivers grow inland, and land rises between them.",
  ridgesAndRivers: "Belhadj and Audibert: particles trace a skeleton.",
  squig: "Prusinkiewicz and Hammel: a river in each subdivision.",
  ridgeNetwork: "Mountains and Ridges: crests wander and fork.",
};

export default function (demo: Demo): void {
  const { scene, options, panel, cameras } = demo;
  const algorithm = panel.variant("algorithm", SYSTEMS, ["stage"]);
  const land = { ...options, algorithm, resolution: 257 } as const;

  // With no erosion, each gives the surface of its paper.
  const stages: Stage[] = [];
  generateTerrain(
    { ...land, erosion: 0 },
    { onStage: (stage) => stages.push(stage) },
  );

  // Erosion keeps its large forms, and carves the rest.
  const eroded = generateTerrain({ ...land, resolution: 513 });
  stages.push({ name: "after erosion", ...eroded });

  const model = new StageModel(scene, eroded);
  panel.steps("stage", stages, (stage) => model.show(stage));
  panel.note("Rivers are blue, and ridges orange.");
  createStudio(scene);
  cameras.orbit(1.3 * model.size);
}
