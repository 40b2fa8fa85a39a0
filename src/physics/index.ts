export type { TerrainPhysics } from "./colliders.js";
export type { TerrainPhysicsOptions } from "./physicsOptions.js";
export { EnableTerrainPhysics } from "./terrainPhysics.js";
