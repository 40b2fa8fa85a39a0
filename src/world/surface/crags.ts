// Close up, a cliff is a stack of blocks. Each has a face of its own, and many have a top to stand on.
import { noise } from "../../core/noise.js";
import { hash } from "../../core/random.js";

/** Metres across a block. Its joints are about a quarter of that, which the finest mesh can just show. */
const BLOCK = 5.2;
/** The share of the slope that a block's top gives up, least and most. Below 0 it is a slab, steeper than its cliff. */
const LEVELLING = { least: -0.1, most: 1.05 };
/** How far a block is turned to one side, as a share of the slope, and the metres by which it stands forward or back. */
const TURN = 0.22;
const SHIFT = 0.4;
/** How far the joints wander, in blocks, and over how many metres. */
const SWAY = { blocks: 0.7, spacing: 12 };

/** The most that `cragsAt` can add or take, for each unit of slope. */
export const CRAG_LIMIT = BLOCK * (LEVELLING.most + TURN) + SHIFT;

/** Metres to add to rock that rises by `riseX` and `riseZ` per metre, which is `slope` in all. */
export function cragsAt(seed: number, x: number, z: number, riseX: number, riseZ: number, slope: number): number {
  // Rows of blocks would show from afar as a weave.
  const u = (0.91 * x + 0.41 * z) / BLOCK + SWAY.blocks * noise(seed, x / SWAY.spacing, z / SWAY.spacing);
  const v = (0.91 * z - 0.41 * x) / BLOCK + SWAY.blocks * noise(~seed, z / SWAY.spacing, x / SWAY.spacing);
  const riseU = BLOCK * (0.91 * riseX + 0.41 * riseZ);
  const riseV = BLOCK * (0.91 * riseZ - 0.41 * riseX);
  const column = Math.floor(u);
  const row = Math.floor(v);
  let sum = 0;
  let total = 0;
  for (let corner = 0; corner < 4; corner++) {
    const du = u - column - (corner & 1);
    const dv = v - row - (corner >> 1);
    const nearness = 1 - du * du - dv * dv;
    if (nearness <= 0) continue;
    const bits = hash(seed, column + (corner & 1), row + (corner >> 1));
    // A strong block takes ground from its neighbours, so no two are of a size.
    const claim = nearness * (0.4 + (bits & 255) / 255);
    const cubed = claim * claim * claim;
    const levelling = LEVELLING.least + ((LEVELLING.most - LEVELLING.least) * ((bits >> 8) & 255)) / 255;
    const turn = TURN * (((bits >> 16) & 255) / 127.5 - 1);
    const shift = SHIFT * slope * ((bits >>> 24) / 127.5 - 1);
    sum += cubed * cubed * (shift - levelling * (riseU * du + riseV * dv) + turn * (riseV * du - riseU * dv));
    total += cubed * cubed;
  }
  return sum / total;
}
