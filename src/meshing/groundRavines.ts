// A steep stream runs in a ravine that is too narrow for the search for the horizon to find.
import type { Patch } from "../core/grid.js";
import { smoothstep } from "../core/math.js";
import type { River } from "../core/terrain.js";
import type { Surface } from "../world/surface/surface.js";
import { visitRiverTexels } from "./riverTexels.js";
import { tilesUnder } from "./tilesUnder.js";

/** The fall per metre at which a ravine begins, and at which it is whole. */
const GRADIENTS = { first: 0.025, whole: 0.14 };
/** The gradient is taken over this many points each way, so that pools and steps do not break a ravine up. */
const SMOOTHING = 3;
/** From the middle of a stream to the rim: metres, and widths of the stream on top of that. */
const REACH = { metres: 15, widths: 2 };
/** The share of the sky that a whole ravine hides from its floor. */
const HIDDEN_SKY = 0.45;

function steepnessAt({ points, widths }: River, index: number): number {
  const [from, to] = [3 * Math.max(index - SMOOTHING, 0), 3 * Math.min(index + SMOOTHING, widths.length - 1)];
  const [dx, dz] = [points[to] - points[from], points[to + 2] - points[from + 2]];
  const gradient = (points[from + 1] - points[to + 1]) / Math.sqrt(dx * dx + dz * dz + 1e-9);
  // It opens out toward its source.
  return smoothstep(GRADIENTS.first, GRADIENTS.whole, gradient) * Math.min(0.3 + 0.5 * widths[index], 1);
}

function deepen(depths: Float32Array, texels: Patch, river: River): void {
  const { spacing, count } = texels;
  const rimOf = (i: number): number => REACH.metres + REACH.widths * river.widths[i];
  // One narrower than a texel would show as a row of dots, so it is spread and weakened.
  const reachOf = (i: number): number => Math.max(rimOf(i), 1.5 * spacing);
  visitRiverTexels(texels, river, reachOf, (i, reach) => {
    const strength = (steepnessAt(river, i) * rimOf(i)) / reach;
    if (strength === 0) return null;
    return (column, row, _along, squaredDistance) => {
      const within = 1 - squaredDistance / (reach * reach);
      const at = row * count + column;
      if (within > 0) depths[at] = Math.max(depths[at], strength * within * within);
    };
  });
}

/** Takes from the open sky, in every fourth byte of `channel`, along steep streams. That makes them dark and damp. */
export function shadeRavines(channel: Uint8Array, surface: Surface, texels: Patch): void {
  const depths = new Float32Array(texels.count * texels.count);
  for (const tile of tilesUnder(surface, texels)) for (const river of tile.rivers) deepen(depths, texels, river);
  for (let at = 0; at < depths.length; at++) channel[4 * at] = 0.5 + channel[4 * at] * (1 - HIDDEN_SKY * depths[at]);
}
