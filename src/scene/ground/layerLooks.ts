// The grain of each built-in layer. Its colours are in world/cover/coats.ts.
import type { Coated } from "../../world/cover/coats.js";
import type { PatternName } from "./patterns/detailPatterns.js";

/** A pattern and its strength, from 0 to below 1. */
type Grain = readonly [PatternName, number];

export interface LayerLook {
  /** On tiles of about 0.5, 2.5, 13, 75, 400 and 2,000 m. A pixel shows those that suit its size. */
  readonly grain: readonly [Grain, Grain, Grain, Grain, Grain, Grain];
  /** How much the site's noise tilts the surface. */
  readonly swell: number;
}

const NONE: Grain = ["mottle", 0];

// prettier-ignore
export const LAYER_LOOKS: Readonly<Record<Coated, LayerLook>> = {
  earth: { swell: 1, grain: [["grit", 0.16], ["earth", 0.3], ["scrub", 0.26], ["scrub", 0.26], ["mottle", 0.08], ["mottle", 0.04]] },
  grass: { swell: 1, grain: [["grit", 0.14], ["blades", 0.42], ["crowns", 0.2], ["scrub", 0.11], ["mottle", 0.08], ["mottle", 0.04]] },
  forest: { swell: 1.3, grain: [["litter", 0.22], ["litter", 0.46], ["scrub", 0.24], ["mottle", 0.18], ["crowns", 0.45], ["mottle", 0.16]] },
  scree: { swell: 0.6, grain: [["crust", 0.16], ["stones", 0.42], ["boulders", 0.32], ["boulders", 0.2], ["mottle", 0.1], ["mottle", 0.06]] },
  rock: { swell: 2.2, grain: [["crust", 0.23], ["ledges", 0.3], ["ledges", 0.36], ["ledges", 0.33], ["rock", 0.33], ["rock", 0.22]] },
  gravel: { swell: 0.4, grain: [["grit", 0.16], ["cobbles", 0.4], ["boulders", 0.22], ["mottle", 0.1], NONE, NONE] },
  sand: { swell: 0.25, grain: [["grit", 0.1], ["ripples", 0.08], ["mottle", 0.06], ["mottle", 0.04], NONE, NONE] },
  // Faint rock gives it craggy edges.
  snow: { swell: 1.2, grain: [["grit", 0.06], ["ripples", 0.1], ["mottle", 0.09], ["rock", 0.04], ["rock", 0.03], ["rock", 0.02]] },
  dirt: { swell: 0.4, grain: [["grit", 0.2], ["earth", 0.27], ["mottle", 0.14], ["mottle", 0.1], NONE, NONE] },
  mud: { swell: 0.2, grain: [["grit", 0.1], ["mud", 0.24], ["mud", 0.2], ["mottle", 0.14], NONE, NONE] },
  paving: { swell: 0.1, grain: [["grit", 0.14], ["paving", 0.46], ["mottle", 0.12], ["mottle", 0.08], NONE, NONE] },
  ploughed: { swell: 0.3, grain: [["grit", 0.25], ["clods", 0.4], ["mottle", 0.16], ["mottle", 0.1], NONE, NONE] },
};
