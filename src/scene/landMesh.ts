import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { LandGeometry, MeshGeometry } from "../core/meshGeometry.js";

function createMesh(
  name: string,
  { positions, indices, normals, colors }: MeshGeometry & { colors?: Float32Array },
  scene: Scene | undefined,
  setUp: (material: StandardMaterial) => void,
): Mesh {
  const mesh = new Mesh(name, scene);
  Object.assign(new VertexData(), { positions, indices, normals, colors }).applyToMesh(mesh);
  const material = new StandardMaterial(`${name} material`, scene);
  setUp(material);
  mesh.material = material;
  // The user never asked for this material, so it goes with the last mesh that has it: this one or a clone.
  const release = (): void => {
    const heir = material
      .getScene()
      .meshes.find((other) => other.material === material && !other.isDisposed() && other !== mesh);
    if (heir) heir.onDisposeObservable.addOnce(release);
    else material.dispose();
  };
  mesh.onDisposeObservable.addOnce(release);
  return mesh;
}

/** A mesh with vertex colours, whose water, if it has any, is a child named "`name` water". */
export function createLandMesh(name: string, geometry: LandGeometry, scene: Scene | undefined): Mesh {
  const land = createMesh(name, geometry, scene, (material) => material.specularColor.setAll(0));
  if (geometry.water.indices.length === 0) return land;
  const water = createMesh(`${name} water`, geometry.water, scene, (material) => {
    material.diffuseColor.set(0.1, 0.33, 0.58);
    material.specularColor.setAll(0.35);
    material.specularPower = 96;
    material.alpha = 0.5;
  });
  water.parent = land;
  return land;
}
