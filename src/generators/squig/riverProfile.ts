// The first open problem: a river that descends.
import { deriveSeed, hashToUnit } from "../../core/random.js";
import type { SquigCurve } from "./squigCurve.js";
import type { SquigOptions } from "./options.js";

/** The land beyond the border that feeds the main river, as a share of the map. */
const OUTSIDE_CATCHMENT = 0.5;
const HARD_LAYERS = 6;

/** By node, the land that drains through it, as a share of the map. */
export function gatherCatchments({ downstreamByNode, inlet }: SquigCurve): Float64Array {
  const catchments = new Float64Array(downstreamByNode.length).fill(1 / downstreamByNode.length);
  if (inlet >= 0) catchments[inlet] += OUTSIDE_CATCHMENT;
  for (let node = catchments.length - 1; node > 0; node--) catchments[downstreamByNode[node]] += catchments[node];
  return catchments;
}

/** Waterfalls stand where the river cuts a hard layer of rock: a staircase from 0 to 1 with a step at each. */
function stepOverHardLayers(seed: number, rise: number): number {
  const layer = Math.floor(rise * HARD_LAYERS);
  const isAbove = rise * HARD_LAYERS - layer > 0.15 + 0.7 * hashToUnit(seed, layer);
  return (isAbove ? layer + 1 : layer) / HARD_LAYERS;
}

/** By node, the rise above the mouth as a share of the height. Smaller streams are steeper. */
export function descendRiver(curve: SquigCurve, seed: number, { descent, waterfalls }: SquigOptions): Float64Array {
  const catchments = gatherCatchments(curve);
  const rises = new Float64Array(catchments.length);
  let highest = 0;
  for (let node = 1; node < rises.length; node++) {
    rises[node] = rises[curve.downstreamByNode[node]] + 1 / Math.sqrt(Math.sqrt(catchments[node]));
    highest = Math.max(highest, rises[node]);
  }
  const layerSeed = deriveSeed(seed, "hard layers");
  return rises.map((rise) => {
    const share = rise / highest;
    return descent * (share * (1 - waterfalls) + stepOverHardLayers(layerSeed, share) * waterfalls);
  });
}
