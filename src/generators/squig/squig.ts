import type { Algorithm } from "../../core/algorithm.js";
import { Lattice } from "./lattice.js";
import { generateSquigLandscape } from "./squigLandscape.js";
import { squigOptions } from "./options.js";

export const squig: Algorithm<typeof squigOptions> = {
  name: "squig",
  help: "Prusinkiewicz and Hammel: one subdivision of triangles makes both the mountains and a winding river.",
  options: squigOptions,
  generate(context, options) {
    const levels = 31 - Math.clz32(context.resolution - 1);
    for (let level = 1; context.onStage && level <= levels; level++) {
      const { heights, rivers, ridges } = generateSquigLandscape(new Lattice("square", level), context, options);
      context.onStage({ name: `level ${level}`, heights, rivers, ridges });
    }
    const { heights, rivers, ridges } = generateSquigLandscape(new Lattice("square", levels), context, options);
    return { heights, rivers, ridges, followsRivers: true };
  },
};
