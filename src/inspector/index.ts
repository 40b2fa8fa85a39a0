export type { TerrainInspectorOptions } from "./inspectorOptions.js";
export { ShowTerrainInspector } from "./showTerrainInspector.js";
export { TerrainInspectorService } from "./terrainInspectorService.js";
