import { GetRegisteredSceneLoaderPluginMetadata } from "@babylonjs/core/Loading/sceneLoader.js";
import { registerBabylonFiles } from "./babylonFiles.js";
import { findGltfExporterAsync, registerGltfExport, type GltfExporterClass } from "./gltfExport.js";
import { registerGltfImport } from "./gltfImport.js";
import { registerTerrainFiles, TERRAIN_EXTENSION } from "./terrainFiles.js";

export interface TerrainLoadersOptions {
  /** `GLTFExporter` from @babylonjs/serializers. A bundled program passes it to save terrains into glTF files. */
  readonly gltfExporter?: GltfExporterClass;
}

function isRegistered(): boolean {
  return GetRegisteredSceneLoaderPluginMetadata().some(({ extensions }) =>
    extensions.some(({ extension }) => extension === TERRAIN_EXTENSION),
  );
}

/**
 * Lets Babylon.js's loading functions restore terrains from .terrain, .babylon and glTF files, from this call on.
 * Calling it again does no harm. The promise never rejects, and matters only before a glTF export with no
 * `gltfExporter` given: it tells when the search for the exporter has ended.
 */
export function RegisterTerrainLoaders({ gltfExporter }: TerrainLoadersOptions = {}): Promise<void> {
  if (!isRegistered()) {
    registerTerrainFiles();
    registerBabylonFiles();
    registerGltfImport();
  }
  if (!gltfExporter) return findGltfExporterAsync().then((found) => found && registerGltfExport(found));
  registerGltfExport(gltfExporter);
  return Promise.resolve();
}
