export { EnableTerrainPhysics, type TerrainPhysics, type TerrainPhysicsOptions } from "./terrainPhysics.js";
