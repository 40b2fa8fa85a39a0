import type { Patch } from "../../core/grid.js";
import type { Heartbeat } from "../../core/heartbeat.js";
import type { River } from "../../core/terrain.js";
import type { LandTile } from "../land/land.js";
import type { Surface } from "../surface/surface.js";
import { stillLevelAt } from "../water/waterAt.js";

/** What a map shows of a patch. */
export interface Overview {
  /** NaN beyond the border. */
  readonly heights: Float32Array;
  /** Metres of lake or sea over each point; zero or less on dry land. */
  readonly depths: Float32Array;
  /** In an endless world, in pieces that may overlap. */
  readonly rivers: readonly River[];
}

export function takeOverview(surface: Surface, { minX, minZ, spacing, count }: Patch, beat?: Heartbeat): Overview {
  const heights = new Float32Array(count * count).fill(NaN);
  const tiles = new Set<LandTile>();
  const depths = heights.map((_, at) => {
    if (at % count === 0) beat?.();
    const x = minX + (at % count) * spacing;
    const z = minZ + Math.floor(at / count) * spacing;
    if (!surface.contains(x, z)) return 0;
    const tile = surface.waterTileAt(x, z, spacing);
    tiles.add(tile);
    return stillLevelAt(tile, tile.seaLevel, x, z) - (heights[at] = surface.sampleHeight(x, z, spacing));
  });
  return { heights, depths, rivers: [...tiles].flatMap((tile) => tile.rivers) };
}
