import type { InlandDistance } from "../core/coast.js";
import type { Bounds } from "../core/grid.js";
import { valueAt, type Frame } from "../core/heightGrid.js";
import { fractalNoise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import type { River } from "../core/terrain.js";
import { distanceShares } from "./shapeGuide.js";

/** In shares of the map's side: the land on each side of a river, the sea along the border, and the shore's capes. */
const BANK = 0.13;
const MOAT = 0.05;
const CAPES = { width: 0.13, sway: 0.07 };

/** Adds land to a coast along rivers that were laid out without regard to it, and that it would drown. */
export function coastAround(
  coast: InlandDistance,
  rivers: readonly River[],
  frame: Frame,
  map: Bounds,
  seed: number,
): InlandDistance {
  const side = frame.cellSize * (frame.resolution - 1);
  const reach = 2 * BANK * side;
  const shares = distanceShares(
    frame,
    rivers.map(({ points }) => points),
    reach,
  );
  const capeSeed = deriveSeed(seed, "banks");
  return (x, z) => {
    const offBorder = Math.min(x - map.minX, map.maxX - x, z - map.minZ, map.maxZ - z);
    const cape = CAPES.sway * side * fractalNoise(capeSeed, x / (CAPES.width * side), z / (CAPES.width * side), 4);
    const onBank = Math.min(BANK * side - reach * valueAt(frame, shares, x, z), offBorder - MOAT * side) + cape;
    return Math.max(coast(x, z), Math.min(onBank, offBorder - 2 * frame.cellSize));
  };
}
