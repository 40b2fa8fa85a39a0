import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** A terrain's built navigation meshes. The editor finds them here, as it must not import Recast. */
export interface NavMeshList {
  readonly meshes: Set<{ createDebugNavMesh(scene: Scene): Mesh }>;
  /** One has been built, rebuilt or disposed of. */
  readonly onChanged: Observable<void>;
}

const lists = new WeakMap<TransformNode, NavMeshList>();

export function navMeshListOf(terrain: TransformNode): NavMeshList {
  if (!lists.has(terrain)) lists.set(terrain, { meshes: new Set(), onChanged: new Observable() });
  return lists.get(terrain)!;
}
