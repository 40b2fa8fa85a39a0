// Remnants of an old, gentle surface, which the rivers have not yet cut away from the heights.
import { visitCells } from "../core/heightGrid.js";
import { lerp, smoothstep } from "../core/math.js";
import { noise } from "../core/noise.js";
import { share } from "../core/options/shorthands.js";
import { deriveSeed } from "../core/random.js";
import type { Landform } from "../erosion/landform.js";

const options = {
  uplands: share(0, "Leaves pieces of a gentle plateau on high ground. At 1 it covers all the high ground."),
};

/** The old surface's height as a share of the land's, at the least and at full strength, and how far it undulates. */
const SURFACE = { rare: 1, everywhere: 0.5, sway: 1.1 };
/** Metres across an undulation, at the default scale. */
const UNDULATION = 6000;
/** The share of the land's height over which slopes ease onto the plateau. */
const RIM = 0.05;
/** How many times gentler hillsides and streams are up there. */
const HILL_EASING = 2.2;
const STREAM_EASING = 2.5;
/** Old ground is closely cut by shallow valleys: the factors on its `Rock.gullies` and `Rock.channelHeads`. */
const OLD_VALLEYS = { gullies: 1.8, channelHeads: 0.5 };

export const uplands: Landform<typeof options> = {
  options,
  begin({ seed: landSeed, scale, peak }, { uplands: strength }) {
    if (strength === 0) return null;
    const seed = deriveSeed(landSeed, "uplands");
    const frequency = 1 / (UNDULATION * scale);
    const mean = lerp(SURFACE.rare, SURFACE.everywhere, Math.sqrt(strength));
    const sway = SURFACE.sway * (1.15 - strength);
    return {
      shapeRock({ ground, softnesses, erodibilities, gullies, channelHeads }) {
        visitCells(ground, (x, z, cell) => {
          if (ground.heights[cell] <= 0) return;
          const surface = mean * (1 + sway * noise(seed, x * frequency, z * frequency));
          const onTop = smoothstep(-RIM, RIM, ground.heights[cell] / peak - surface);
          softnesses[cell] *= lerp(1, HILL_EASING, onTop);
          erodibilities[cell] *= lerp(1, STREAM_EASING, onTop);
          gullies[cell] *= lerp(1, OLD_VALLEYS.gullies, onTop);
          channelHeads[cell] *= lerp(1, OLD_VALLEYS.channelHeads, onTop);
        });
      },
    };
  },
};
