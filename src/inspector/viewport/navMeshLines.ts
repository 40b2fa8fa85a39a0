import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { navMeshListOf } from "../../scene/navMeshList.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import { OverlayLayer } from "./overlayLayer.js";

const COLOR = new Color3(0.2, 1, 0.9);

/** The triangles of a terrain's navigation meshes, as lines that show through the land. */
export class NavMeshLines {
  private readonly layer: OverlayLayer;
  private readonly observer: { remove(): void };

  constructor(terrain: TerrainGenerator) {
    const { scene } = (this.layer = new OverlayLayer(terrain));
    const material = new StandardMaterial("navigation", scene);
    Object.assign(material, { wireframe: true, disableLighting: true, emissiveColor: COLOR });
    const { meshes, onChanged } = navMeshListOf(terrain);
    const draw = (): void => {
      for (const mesh of [...scene.meshes]) mesh.dispose();
      for (const navMesh of meshes) navMesh.createDebugNavMesh(scene).material = material;
    };
    this.observer = onChanged.add(draw);
    draw();
  }

  dispose(): void {
    this.observer.remove();
    this.layer.dispose();
  }
}
