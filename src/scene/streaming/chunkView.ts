import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { ChunkData } from "../../meshing/chunkData.js";
import type { ChunkNode } from "../../meshing/lod/chunkNode.js";
import { ChunkShape, type HeightPatch } from "../../meshing/lod/chunkShape.js";
import type { ChunkMeshes, TerrainChunk } from "./chunkMeshes.js";

/** Quicker than `updateVerticesData`, which also rebuilds the vertex array objects and the material's defines. */
function uploadPositions(mesh: Mesh, positions: Float32Array): void {
  if (!mesh.geometry) return;
  mesh.geometry.getVertexBuffer("position")?.update(positions);
  // Picking and collisions keep their own copies of the vertices.
  mesh.geometry._resetPointsArrayCache();
  for (const subMesh of mesh.subMeshes) subMesh._lastColliderWorldVertices = null;
}

/** A chunk's meshes, and their morph to or from a coarser chunk. */
export class ChunkView {
  readonly shape: ChunkShape;
  readonly chunk: TerrainChunk;
  /** The latest pass of the display that had a use for this view. */
  usedIn = 0;
  /** The coarser chunk on whose surface this one is to settle before it is replaced by it. */
  private mergeTarget: ChunkNode | null = null;
  private isMerging = false;
  private writtenBlend = 1;
  private writtenDepth: number;

  /** With `origin`, the chunk starts on that coarser surface. */
  constructor(
    readonly node: ChunkNode,
    data: ChunkData,
    private readonly meshes: ChunkMeshes,
    origin: HeightPatch | null,
  ) {
    const shape = (this.shape = new ChunkShape(node.patch, data));
    if (origin) {
      shape.setCoarse(origin);
      shape.blend = this.writtenBlend = 0;
    }
    shape.write();
    this.writtenDepth = shape.skirtDepth;
    this.chunk = meshes.create(node, data);
    if (origin) this.fitBounds();
    this.blendLooks();
  }

  get isMorphing(): boolean {
    return this.shape.blend !== (this.isMerging ? 0 : 1);
  }

  get hasMerged(): boolean {
    return this.isMerging && this.shape.blend === 0;
  }

  /** Heads for the surface of an ancestor, or with null for its own. Returns whether the coarse surface changed. */
  mergeInto(ancestor: ChunkNode | null): boolean {
    // A morph that is under way ends first, so that nothing jumps.
    const isRetargeted = ancestor !== null && ancestor !== this.mergeTarget && this.shape.blend === 1;
    if (isRetargeted) {
      this.mergeTarget = ancestor;
      this.shape.setCoarse({ patch: ancestor.patch, heights: ancestor.data!.heights });
      this.fitBounds();
    }
    this.isMerging = ancestor !== null && ancestor === this.mergeTarget;
    return isRetargeted;
  }

  /** Moves the morph on by a share of its whole. */
  advance(step: number): void {
    const { shape } = this;
    shape.blend = this.isMerging ? Math.max(shape.blend - step, 0) : Math.min(shape.blend + step, 1);
    if (shape.blend === 1 && !this.isMerging) {
      shape.setCoarse(null);
      this.mergeTarget = null;
    }
  }

  /** Sends any change of shape to the GPU. */
  flush(): void {
    const { shape } = this;
    if (shape.blend === this.writtenBlend && shape.skirtDepth === this.writtenDepth) return;
    shape.write();
    uploadPositions(this.chunk.ground, shape.data.ground.positions);
    if (shape.skirtDepth !== this.writtenDepth) this.fitBounds();
    if (shape.blend !== this.writtenBlend) this.blendLooks();
    this.writtenBlend = shape.blend;
    this.writtenDepth = shape.skirtDepth;
  }

  private blendLooks(): void {
    if (this.chunk.water) this.meshes.waterLook.setMorph(this.chunk.water, 1 - this.shape.blend);
  }

  private fitBounds(): void {
    const { ground } = this.chunk;
    const box = ground.getBoundingInfo();
    const [minY, maxY] = this.shape.range();
    const { minimum, maximum } = box;
    box.reConstruct(
      new Vector3(minimum.x, minY, minimum.z),
      new Vector3(maximum.x, maxY, maximum.z),
      ground.getWorldMatrix(),
    );
  }
}
