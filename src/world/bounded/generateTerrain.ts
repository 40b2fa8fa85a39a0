import { invalidOption } from "../../core/options/optionErrors.js";
import type { Terrain } from "../../core/terrain.js";
import { generateBoundedLand, type GenerationHooks } from "./generateBoundedLand.js";
import { findCrests, keepCrests } from "../crests/findCrests.js";
import { sampleLevel } from "../level/sampleLevel.js";
import { resolveOptions, type TerrainOptions } from "../options/terrainOptions.js";

/**
 * The base grid of a bounded terrain, with its rivers, lakes and ridges. Close-up detail and edits are `createWorld`'s.
 *
 * The grid is always square, and covers the longer side of a rectangular map. Its ridges are the crests of the
 * finished land. Its `lakes` leave out oxbows, and its `rivers` leave out dry washes and the side channels of deltas.
 * On eroded land, each km² that drains into a river adds 1 m³/s to its discharge, and its width is 1.5 + 4.5
 * √discharge metres.
 */
export function generateTerrain(options?: TerrainOptions, hooks?: GenerationHooks): Terrain {
  const resolved = resolveOptions(options);
  if (resolved.endless) {
    const allowed = "false for generateTerrain, which gives one grid; createWorld takes endless land";
    throw invalidOption("endless", true, allowed);
  }
  const land = resolved.surround === "land" ? sampleLevel(resolved) : generateBoundedLand(resolved, hooks);
  const { heights, resolution, cellSize, seaLevel, rivers, lakes } = land;
  const isAlgorithmsOwn = resolved.erosion === 0 && resolved.algorithm !== "heightmap";
  const ridges = isAlgorithmsOwn ? keepCrests(land.ridges, land) : findCrests(land);
  hooks?.onProgress?.(1);
  return { heights, resolution, cellSize, seaLevel, rivers, lakes, ridges };
}
