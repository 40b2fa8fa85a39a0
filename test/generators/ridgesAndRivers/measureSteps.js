import { ridgesAndRivers } from "../../../src/generators/ridgesAndRivers/ridgesAndRivers.js";
import { run } from "../../support/runAlgorithm.js";

/** The height steps between each cell of the skeleton and the filled-in cells beside it, in metres, from least to greatest. */
export function stepsBesideSkeleton(options, context) {
  let skeleton;
  const onStage = ({ name, heights }) => name === "skeleton" && (skeleton = heights);
  const { heights, resolution } = run(ridgesAndRivers, options, { ...context, onStage });
  const steps = [];
  skeleton.forEach((height, cell) => {
    if (Number.isNaN(height) || (cell % resolution) % (resolution - 1) === 0) return;
    for (const beside of [cell - 1, cell + 1, cell - resolution, cell + resolution]) {
      if (Number.isNaN(skeleton[beside])) steps.push(Math.abs(heights[beside] - height));
    }
  });
  return Float32Array.from(steps).sort();
}
