import "@babylonjs/core/Physics/joinedPhysicsEngineComponent.js";
import type { PhysicsEngine } from "@babylonjs/core/Physics/v2/physicsEngine.js";
import "@babylonjs/core/Physics/v2/physicsEngineComponent.js";
import type { TerrainGenerator } from "../scene/terrainGenerator.js";
import { Colliders, type TerrainPhysics } from "./colliders.js";
import { readPhysicsOptions, type TerrainPhysicsOptions } from "./physicsOptions.js";

/**
 * Keeps the ground, trunks and boulders solid around all that needs them. The scene must have Havok physics enabled.
 *
 * The colliders match the queries to 1 cm, and `whenReadyAsync` waits for them. A second call replaces the first. A
 * teleported body gets ground at once, which can stall a frame in an endless world unless you await `loadAreaAsync`
 * first.
 *
 * `liftBuried` also catches small bodies at over about 100 m/s, which Havok can let through a slope. It does not move
 * thin instances or character controllers. On land with holes, it leaves a body alone that has one of your floors
 * within 50 m beneath it, so you can spawn things in a cave.
 */
export function EnableTerrainPhysics(terrain: TerrainGenerator, options: TerrainPhysicsOptions = {}): TerrainPhysics {
  if (!terrain?._queries || terrain.isDisposed()) {
    throw new TypeError("EnableTerrainPhysics needs a TerrainGenerator that is not disposed.");
  }
  const settings = readPhysicsOptions(options);
  const engine = terrain.getScene().getPhysicsEngine();
  if (engine?.getPluginVersion() !== 2) {
    throw new Error(
      "EnableTerrainPhysics needs Havok: call scene.enablePhysics(gravity, new HavokPlugin(true, havok)) first.",
    );
  }
  terrain._physics?.dispose();
  return (terrain._physics = new Colliders(terrain, engine as PhysicsEngine, settings));
}
