export { CreateTerrainNavMeshAsync } from "./createTerrainNavMesh.js";
export type { TerrainNavMeshOptions } from "./navigationOptions.js";
export type { TerrainAgent } from "./terrainAgent.js";
export type { TerrainNavMesh } from "./terrainNavMesh.js";
