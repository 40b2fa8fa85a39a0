import type { Material } from "@babylonjs/core/Materials/material.js";
import { invalidOption } from "../../core/options/optionErrors.js";
import { isRecord } from "../../core/options/readOptions.js";
import {
  resolveOptions,
  type ResolvedTerrainOptions,
  type TerrainOptions,
} from "../../world/options/terrainOptions.js";
import type { GroundLayers } from "../ground/groundLayers.js";
import type { Followed } from "./viewpoints.js";

/** What a terrain takes beside its options. These are not plain data, so no recipe holds them. */
export interface TerrainSettings {
  /** The user's own material for the ground. */
  readonly material?: Material | null;
  /** The user's own textures for the built-in material. */
  readonly groundLayers?: GroundLayers;
  /** The nodes or cameras around which the ground is finest, instead of the scene's active cameras. */
  readonly follow?: Followed;
  /** Starts a worker that runs this package's `./worker` entry, instead of the built-in one. */
  readonly workerFactory?: () => Worker;
}

function hasMethod(value: unknown, name: string): boolean {
  return isRecord(value) && typeof value[name] === "function";
}

export function checkMaterial(material: Material | null): Material | null {
  if (material === null || hasMethod(material, "isReadyForSubMesh")) return material;
  throw invalidOption("material", material, "a material or null");
}

export function checkFollow(follow: Followed): Followed {
  if (follow === null || [follow].flat().every((node) => hasMethod(node, "computeWorldMatrix"))) return follow;
  throw invalidOption("follow", follow, "a node, a list of nodes or null");
}

/** Checks the constructor's argument, and parts the options from the settings. */
export function readSettings(given: TerrainOptions & TerrainSettings): [ResolvedTerrainOptions, TerrainSettings] {
  if (!isRecord(given)) throw invalidOption("", given, "an object");
  const { material = null, follow = null, groundLayers, workerFactory, ...options }: TerrainSettings = given;
  if (workerFactory !== undefined && typeof workerFactory !== "function") {
    throw invalidOption("workerFactory", workerFactory, "a function that returns a Worker");
  }
  return [
    resolveOptions(options),
    { material: checkMaterial(material), follow: checkFollow(follow), groundLayers, workerFactory },
  ];
}
