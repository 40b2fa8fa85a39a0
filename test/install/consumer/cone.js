import { registerAlgorithm } from "babylon-terrain-generator/core";

export const coneCalls = [];

registerAlgorithm({
  name: "cone",
  help: "One round mountain.",
  options: { tip: { kind: "number", min: 1, max: 1000, default: 100, help: "The altitude of the summit." } },
  generate({ resolution }, { tip }) {
    coneCalls.push(resolution);
    const middle = (resolution - 1) / 2;
    const heightOf = (_, cell) =>
      tip - Math.hypot((cell % resolution) - middle, Math.floor(cell / resolution) - middle);
    return { heights: Float32Array.from({ length: resolution * resolution }, heightOf), ridges: [] };
  },
});

export const coneOptions = { algorithm: "cone", size: 512, resolution: 65, erosion: 0, detail: 0, faceted: true };
