// Far endless land is solved on coarse cells, and lacks the gullies that it has close by. These stand in for them in
// its maps: furrows along the fall line. Cut twice, the smaller run down the sides of the larger.
import type { Patch } from "../core/grid.js";
import { hashToUnit } from "../core/random.js";

/** Texels from one gully to the next. */
const TEXELS_APART = 4;
/** Metres between the texels of the finest maps that lack gullies. */
export const FINEST_GULLIED = 32;
/** How steep a gully's sides are beside the slope that it runs down. */
const SIDE_STEEPNESS = 1.05;
const STEEPEST = 0.7;
/** The rise per metre below which the ground has no gullies. */
const GENTLEST = 0.08;
/** Gullies are laid through scattered points, which lie this many spacings apart. */
const POINT_SPACINGS = 1.25;

/** From -1/4 in a gully, at whole numbers, to 1/4 on a rib. */
const furrow = (across: number): number => Math.abs(across - Math.round(across)) - 0.25;

/** The heights with the finest gullies that their patch can show. The outermost samples are left as they are. */
export function cutGullies(heights: Float32Array, { minX, minZ, spacing, count }: Patch, seed: number): Float32Array {
  const cut = heights.slice();
  const apart = TEXELS_APART * spacing;
  const side = POINT_SPACINGS * apart;
  const [firstColumn, firstRow] = [Math.floor(minX / side), Math.floor(minZ / side)];
  const stride = Math.ceil((count * spacing) / side) + 2;
  const phases = Float32Array.from({ length: stride * stride }, (_, at) =>
    hashToUnit(seed + spacing, firstColumn + (at % stride), firstRow + Math.floor(at / stride)),
  );
  for (let row = 1; row < count - 1; row++) {
    const z = (minZ + row * spacing) / side - firstRow;
    const v = z - (z | 0);
    const far = v * v * (3 - 2 * v);
    for (let column = 1, at = row * count + 1; column < count - 1; column++, at++) {
      const riseX = heights[at + 1] - heights[at - 1];
      const riseZ = heights[at + count] - heights[at - count];
      const rise = Math.sqrt(riseX * riseX + riseZ * riseZ);
      const slope = Math.min(rise / (2 * spacing), STEEPEST) - GENTLEST;
      if (slope <= 0) continue;
      const x = (minX + column * spacing) / side - firstColumn;
      const u = x - (x | 0);
      const right = u * u * (3 - 2 * u);
      const point = (z | 0) * stride + (x | 0);
      // Gullies passed in a step along X and along Z, from one point to the next.
      const perX = (POINT_SPACINGS * riseZ) / rise;
      const perZ = (-POINT_SPACINGS * riseX) / rise;
      const across = u * perX + v * perZ;
      const south = (1 - right) * furrow(across + phases[point]) + right * furrow(across - perX + phases[point + 1]);
      const north =
        (1 - right) * furrow(across - perZ + phases[point + stride]) +
        right * furrow(across - perX - perZ + phases[point + stride + 1]);
      cut[at] += SIDE_STEEPNESS * slope * apart * (south + far * (north - south));
    }
  }
  return cut;
}
