import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import type { Point3 } from "../../world/queries/raycast.js";
import { cameraPlace } from "./cameraMoves.js";
import { OverlayLayer } from "./overlayLayer.js";

const SEGMENTS = 64;
const RINGS = 2;
const VERTICES = RINGS * 2 * (SEGMENTS + 1);
/** Half the width of the outer ring, as a share of its distance from the camera. */
const THICKNESS = 0.0025;

function stripIndices(): number[] {
  const indices: number[] = [];
  for (let ring = 0; ring < RINGS; ring++) {
    for (let i = 0, at = ring * 2 * (SEGMENTS + 1); i < SEGMENTS; i++, at += 2) {
      indices.push(at, at + 1, at + 2, at + 1, at + 3, at + 2);
    }
  }
  return indices;
}

/** Two rings that lie on the ground and show how far a brush reaches. */
export class GroundCursor {
  private readonly layer: OverlayLayer;
  private readonly mesh: Mesh;
  private readonly positions = new Float32Array(3 * VERTICES);

  constructor(private readonly terrain: TerrainGenerator) {
    this.layer = new OverlayLayer(terrain);
    const material = new StandardMaterial("brush cursor", this.layer.scene);
    material.disableLighting = true;
    material.backFaceCulling = false;
    material.emissiveColor = new Color3(1, 0.72, 0.15);
    this.mesh = new Mesh("brush cursor", this.layer.scene);
    this.mesh.setVerticesData("position", this.positions, true);
    this.mesh.setIndices(stripIndices());
    this.mesh.material = material;
    this.mesh.parent = this.layer.root;
  }

  show(centre: Point3, radii: readonly [number, number]): void {
    const { terrain, positions, mesh } = this;
    const camera = cameraPlace(terrain) ?? centre;
    const distance = Math.hypot(camera.x - centre.x, camera.y - centre.y, camera.z - centre.z);
    let at = 0;
    for (const [ring, radius] of radii.entries()) {
      const half = (THICKNESS * distance * (ring + 1)) / RINGS;
      for (let i = 0; i <= SEGMENTS; i++) {
        const [cos, sin] = [Math.cos((2 * Math.PI * i) / SEGMENTS), Math.sin((2 * Math.PI * i) / SEGMENTS)];
        const [x, z] = [centre.x + radius * cos, centre.z + radius * sin];
        const y = terrain._queries.withSurface((surface) => surface.sampleHeight(x, z, radius / 8), centre.y);
        // Each strip leans outward, so that it has some width from the side as well as from above.
        for (const lean of [-half, half]) {
          positions.set([(radius + lean) * cos, y + lean - centre.y, (radius + lean) * sin], 3 * at++);
        }
      }
    }
    mesh.updateVerticesData("position", positions);
    mesh.position.set(centre.x, centre.y, centre.z);
    mesh.setEnabled(true);
  }

  hide(): void {
    this.mesh.setEnabled(false);
  }

  dispose(): void {
    this.layer.dispose();
  }
}
