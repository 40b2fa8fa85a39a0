import { GetRecast, InitRecast } from "@babylonjs/addons/navigation/factory/common.js";
import * as recastCore from "@recast-navigation/core";
import * as recastGenerators from "@recast-navigation/generators";
import type { Bounds } from "../core/grid.js";
import { mapBounds } from "../core/options/mapOptions.js";
import { invalidOption } from "../core/options/optionErrors.js";
import type { TerrainGenerator } from "../scene/terrainGenerator.js";
import { areaToWorld, uprightFrame } from "../scene/worldAreas.js";
import { abortError } from "../workers/landSource.js";
import { readNavigationOptions, type TerrainNavMeshOptions } from "./navigationOptions.js";
import { TerrainNavMesh } from "./terrainNavMesh.js";
import type { Recast } from "./tileBuilder.js";
import { TileGrid } from "./tileGrid.js";

let loading: Promise<void> | undefined;

/** The addon would fetch Recast from the internet unless it is given one. It keeps the first that it gets, for its crowds too. */
async function loadRecastAsync(): Promise<Recast> {
  await (loading ??= recastCore.init());
  await InitRecast({ instance: { ...recastCore, ...recastGenerators } });
  return GetRecast();
}

function wholeMap(terrain: TerrainGenerator): Bounds {
  if (terrain.options.endless)
    throw invalidOption("area", undefined, "given in an endless world, as { minX, minZ, maxX, maxZ }");
  return areaToWorld(terrain._queries.frame, mapBounds(terrain.options));
}

/**
 * Builds a navigation mesh over an area of a terrain, which avoids deep water, cliffs, holes and solid scatter, and
 * follows edits. The result is Babylon.js's navigation plugin, with `computePath`, `createCrowd` and the rest.
 *
 * The mesh can be half a metre off the ground, and a path has heights only at its corners. So `addAgent` puts its node
 * on the terrain's ground wherever that is within 0.6 m, even under a low floor of yours. A path is empty if either
 * end is more than three times `agentHeight` from the mesh. The terrain must not be tilted, and the area should be
 * within about 50 km of the origin, because Recast's coordinates are 32-bit.
 */
export async function CreateTerrainNavMeshAsync(
  terrain: TerrainGenerator,
  options: TerrainNavMeshOptions = {},
): Promise<TerrainNavMesh> {
  if (!terrain?._queries || terrain.isDisposed()) {
    throw new TypeError("CreateTerrainNavMeshAsync needs a TerrainGenerator that is not disposed.");
  }
  const { agent, area, meshes } = readNavigationOptions(options);
  uprightFrame(terrain._queries.frame, "CreateTerrainNavMeshAsync");
  const grid = new TileGrid(area ?? wholeMap(terrain), agent);
  const recast = await loadRecastAsync();
  if (terrain.isDisposed()) throw abortError("The terrain was disposed.");
  const navMesh = new TerrainNavMesh(recast, terrain, grid, agent);
  try {
    navMesh.setMeshes(meshes);
    await navMesh.whenReadyAsync();
    return navMesh;
  } catch (error) {
    navMesh.dispose();
    throw error;
  }
}
