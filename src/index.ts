export { TerrainGenerator } from "./scene/terrainGenerator.js";
export type { TerrainChunk } from "./scene/streaming/chunkMeshes.js";
export type { TerrainStatistics } from "./scene/streaming/statistics.js";
export type { TerrainSettings } from "./scene/streaming/terrainSettings.js";
export type { ResolvedTerrainOptions, TerrainOptions } from "./world/terrainOptions.js";
