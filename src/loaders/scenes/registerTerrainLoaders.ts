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
 *
 * A `.babylon` or glTF file keeps the terrain's name, transform, parent, children, animations, `material`,
 * `groundLayers` and mesh settings, and a `.babylon` file also its metadata. In glTF the terrain is an empty node with
 * the optional extension `BTG_terrain_recipe`, whose properties are `recipe` and `mirrored`. `mirrored` is true when
 * the land's +X is the node's −X, as from a left-handed scene. On loading, the terrain becomes a child of that node
 * and takes its name.
 *
 * A terrain in an asset container is disabled until the container is added to the scene. Call
 * `instantiateModelsToScene` before that, or it also copies the terrain's chunks.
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
