import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import {
  createPlanetGeometry,
  type PlanetGeometryOptions,
} from "../generators/ridgeNetwork/planet/createPlanetGeometry.js";
import { createLandMesh } from "./landMesh.js";

/** A planet with continents and mountain ranges, as one closed mesh. Its sea is a child mesh. */
export function CreatePlanetMesh(name: string, options: PlanetGeometryOptions = {}, scene?: Scene): Mesh {
  return createLandMesh(name, createPlanetGeometry(options), scene);
}
