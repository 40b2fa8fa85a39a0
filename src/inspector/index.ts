export { ShowTerrainInspector } from "./showTerrainInspector.js";
export { TerrainInspectorService } from "./terrainInspectorService.js";
