import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { createSquigGeometry, type SquigGeometryOptions } from "../generators/squig/createSquigGeometry.js";
import { createLandMesh } from "./landMesh.js";

/**
 * A triangular landscape with a river, as one mesh of 4^levels triangles. Its water is a child mesh.
 *
 * It is built on the calling thread, and disposes its own materials.
 */
export function CreateSquigMesh(name: string, options: SquigGeometryOptions = {}, scene?: Scene): Mesh {
  return createLandMesh(name, createSquigGeometry(options), scene);
}
