import { Material } from "@babylonjs/core/Materials/material.js";
import { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isRecord } from "../core/options/readOptions.js";
import type { GroundLayers } from "./ground/groundLayers.js";
import { savedUniqueIdOf } from "./internals/loaderState.js";
import type { TerrainNode } from "./terrainNode.js";

/** What a terrain passes on to its meshes. They are saved under the names that a mesh gives them. */
const MESH_FLAGS = ["receiveShadows", "checkCollisions", "isPickable"] as const;

/** What a file holds of a terrain beside its recipe and its transform. */
export type SavedLook = { readonly [Flag in (typeof MESH_FLAGS)[number]]?: boolean } & {
  readonly layerMask?: number;
  readonly terrainMaterialId?: string;
  readonly terrainMaterialUniqueId?: number;
  /** A copy, as some ways of saving and loading take only the materials of meshes. */
  readonly terrainMaterial?: unknown;
  readonly terrainLayers?: unknown;
  readonly terrainExtras?: Record<string, unknown>;
};

export function saveLook(terrain: TerrainNode): SavedLook {
  const { material, ...flags } = terrain._streamer.meshes.settings;
  const isFilled = (record: object): boolean => Object.keys(record).length > 0;
  const layers = mapValues(terrain.groundLayers, savePicture);
  return {
    ...flags,
    layerMask: terrain.layerMask,
    ...(material && { terrainMaterialId: material.id, terrainMaterialUniqueId: material.uniqueId }),
    ...(material && !material.doNotSerialize && { terrainMaterial: material.serialize() }),
    ...(isFilled(layers) && { terrainLayers: layers }),
    ...(isFilled(terrain._extras) && { terrainExtras: structuredClone(terrain._extras) }),
  };
}

export function restoreLook(terrain: TerrainNode, saved: SavedLook, rootUrl: string): void {
  const scene = terrain.getScene();
  for (const flag of MESH_FLAGS) if (typeof saved[flag] === "boolean") terrain[flag] = saved[flag];
  if (typeof saved.layerMask === "number") terrain.layerMask = saved.layerMask;
  terrain.material = findMaterial(saved, scene) ?? parseMaterial(saved, scene, rootUrl);
  const parsePicture = (picture: unknown): unknown =>
    mapValues(picture, (part, key) => (/texture$/i.test(key) ? Texture.Parse(part, scene, rootUrl) : part));
  if (isRecord(saved.terrainLayers))
    terrain.groundLayers = mapValues(saved.terrainLayers, parsePicture) as GroundLayers;
  if (isRecord(saved.terrainExtras)) terrain._extras = structuredClone(saved.terrainExtras);
}

/** Ids need not differ, so the one that had the saved `uniqueId` comes first. Older files have only the id. */
function findMaterial(saved: SavedLook, scene: Scene): Material | undefined {
  const { terrainMaterialId: id, terrainMaterialUniqueId: uniqueId } = saved;
  const named = scene.materials.filter((material) => material.id === id).reverse();
  const exact =
    named.find((material) => uniqueId !== undefined && savedUniqueIdOf(material) === uniqueId) ??
    named.find((material) => material.uniqueId === uniqueId);
  return exact ?? (saved.terrainMaterial ? undefined : named[0]);
}

function parseMaterial(saved: SavedLook, scene: Scene, rootUrl: string): Material | null {
  if (!saved.terrainMaterial) return null;
  try {
    return Material.Parse(saved.terrainMaterial, scene, rootUrl);
  } catch (error) {
    Logger.Warn(
      `The terrain's material "${saved.terrainMaterialId}" could not be restored, so it has the built-in one. ` +
        `Is the material's class imported? ${String(error)}`,
    );
    return null;
  }
}

/** A layer can be saved only if its textures all come from files or data URLs. */
function savePicture(picture: unknown): object | undefined {
  const isSavable = (part: unknown): boolean =>
    !(part instanceof BaseTexture) || (part instanceof Texture && !!part.url);
  if (!picture || !Object.values(picture).every(isSavable)) return undefined;
  return mapValues(picture, (part) => (part instanceof Texture ? part.serialize() : part));
}

/** Leaves out what maps to undefined. */
function mapValues(record: unknown, map: (value: unknown, key: string) => unknown): Record<string, unknown> {
  const entries = Object.entries(record as object).map(([key, value]) => [key, map(value, key)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
