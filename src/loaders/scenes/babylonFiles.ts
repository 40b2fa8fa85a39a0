// The .babylon loader needs this to parse a material, and without it silently loads no nodes.
import "@babylonjs/core/Materials/colorCurves.js";
import "@babylonjs/core/Loading/Plugins/babylonFileLoader.js";
import type { AssetContainer } from "@babylonjs/core/assetContainer.js";
import { SceneLoader } from "@babylonjs/core/Loading/sceneLoader.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { isSerializedTerrain, placeStreamed } from "../../scene/serialization.js";
import { TerrainGenerator } from "../../scene/terrainGenerator.js";
import { hideWhileOutOfScene } from "./sceneMembership.js";

type ErrorHandler = (message: string, cause?: unknown) => void;
/** A falsy result tells that the load failed. */
type LoaderMethod = (...parameters: unknown[]) => AssetContainer | boolean;

/** How many arguments each method of the .babylon loader takes before its error handler. */
const HANDLER_PLACES = { load: 3, loadAssetContainer: 3, importMesh: 7 };

class TerrainParseError extends Error {}

/** `ImportMeshAsync` ends by disposing every node with no mesh below it, and the first chunk is yet to come. */
function lendMeshUntilLoaded(terrain: TerrainGenerator): void {
  const placeholder = new Mesh(`${terrain.name} placeholder`, terrain.getScene());
  placeStreamed(placeholder, terrain);
  // The loader is synchronous, so it has finished by then.
  queueMicrotask(() => placeholder.dispose());
}

/** The loader gives every transform node to `TransformNode.Parse`, and has no table of classes to join. */
function wrapNodeParser(): void {
  const parseNode = TransformNode.Parse;
  TransformNode.Parse = (data, scene, rootUrl) => {
    if (!isSerializedTerrain(data)) return parseNode(data, scene, rootUrl);
    try {
      const terrain = TerrainGenerator.Parse(data, scene, rootUrl);
      lendMeshUntilLoaded(terrain);
      hideWhileOutOfScene(terrain);
      return terrain;
    } catch (cause) {
      throw new TerrainParseError((cause as Error).message, { cause });
    }
  };
}

/** When a node cannot be parsed, the loader drops the reason, and mostly reports success with half a scene. */
function failingOnTerrainErrors(method: LoaderMethod, handlerPlace: number): LoaderMethod {
  return (...parameters) => {
    const onError = parameters[handlerPlace] as ErrorHandler | undefined;
    if (!onError) return method(...parameters);
    let failed = false;
    parameters[handlerPlace] = (message: string, cause?: unknown) => {
      failed ||= cause instanceof TerrainParseError;
      onError(cause instanceof TerrainParseError ? cause.message : message, cause);
    };
    const result = method(...parameters);
    if (failed && typeof result === "object") result.dispose();
    return !failed && result;
  };
}

export function registerBabylonFiles(): void {
  wrapNodeParser();
  // There is one .babylon loader, and the core hands it out only here.
  const observer = SceneLoader.OnPluginActivatedObservable.add((plugin) => {
    if (plugin.name !== "babylon.js") return;
    observer.remove();
    const methods = plugin as unknown as Record<string, LoaderMethod>;
    for (const [name, place] of Object.entries(HANDLER_PLACES)) {
      methods[name] = failingOnTerrainErrors(methods[name].bind(plugin), place);
    }
  });
}
