import { generateTerrain } from "../../src/world/generateTerrain.js";
import { bestTime, noiseBaseline, report } from "./measure.js";

const baseline = await noiseBaseline();
for (const [label, options] of [
  ["riverLand", { algorithm: "riverLand" }],
  ["ridgesAndRivers, diamond-square", { algorithm: "ridgesAndRivers" }],
  [
    "ridgesAndRivers, triangle-edge",
    { algorithm: "ridgesAndRivers", ridgesAndRivers: { subdivision: "triangleEdge" } },
  ],
]) {
  const time = await bestTime((run) => generateTerrain({ ...options, seed: run, erosion: 0, lakes: 0 }), 6);
  report(`${label}, 1025², erosion 0`, time, "ms", { baseline, target: 0.5 });
}
