import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { UtilityLayerRenderer } from "@babylonjs/core/Rendering/utilityLayerRenderer.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";

/** A scene drawn over the user's: what is in it is not fogged, picked, saved or listed in the explorer. */
export class OverlayLayer {
  readonly scene: Scene;
  /** Moves with the terrain, without being one of its children. */
  readonly root: TransformNode;
  private readonly renderer: UtilityLayerRenderer;

  constructor(terrain: TerrainGenerator) {
    this.renderer = new UtilityLayerRenderer(terrain.getScene(), false);
    this.scene = this.renderer.utilityLayerScene;
    this.scene.skipFrustumClipping = true;
    this.root = new TransformNode("terrain overlay", this.scene);
    this.scene.onBeforeRenderObservable.add(() => this.root.setPreTransformMatrix(terrain.getWorldMatrix()));
  }

  dispose(): void {
    this.renderer.dispose();
  }
}
