import type { Patch } from "../core/grid.js";
import { clamp } from "../core/math.js";
import type { River } from "../core/terrain.js";

/** `along` is the share of the way along the stretch that is nearest to the texel. */
export type TexelVisitor = (column: number, row: number, along: number, squaredDistance: number) => void;

/**
 * Visits the texels in a box round each stretch of a river, from a point to the next. `visitorOf` is asked only for
 * stretches whose box touches the patch, and gives null to skip one.
 */
export function visitRiverTexels(
  { minX, minZ, spacing, count }: Patch,
  { points, widths }: River,
  reachOf: (stretch: number) => number,
  visitorOf: (stretch: number, reach: number) => TexelVisitor | null,
): void {
  const size = (count - 1) * spacing;
  for (let i = 0; i + 1 < widths.length; i++) {
    const x = points[3 * i] - minX;
    const z = points[3 * i + 2] - minZ;
    const dx = points[3 * i + 3] - minX - x;
    const dz = points[3 * i + 5] - minZ - z;
    const reach = reachOf(i);
    const west = Math.min(x, x + dx) - reach;
    const east = Math.max(x, x + dx) + reach;
    const south = Math.min(z, z + dz) - reach;
    const north = Math.max(z, z + dz) + reach;
    if (east < 0 || north < 0 || west > size || south > size) continue;
    const visit = visitorOf(i, reach);
    if (!visit) continue;
    const lengthSquared = dx * dx + dz * dz + 1e-9;
    const lastRow = Math.min(north / spacing, count - 1);
    const lastColumn = Math.min(east / spacing, count - 1);
    for (let row = Math.max(0, Math.ceil(south / spacing)); row <= lastRow; row++) {
      for (let column = Math.max(0, Math.ceil(west / spacing)); column <= lastColumn; column++) {
        const toX = column * spacing - x;
        const toZ = row * spacing - z;
        const along = clamp((toX * dx + toZ * dz) / lengthSquared, 0, 1);
        const acrossX = toX - along * dx;
        const acrossZ = toZ - along * dz;
        visit(column, row, along, acrossX * acrossX + acrossZ * acrossZ);
      }
    }
  }
}
