import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { ChunkData } from "../../meshing/chunkData.js";
import type { ChunkNode } from "../../meshing/lod/chunkNode.js";
import { ChunkShape, type HeightPatch } from "../../meshing/lod/chunkShape.js";
import { uploadPositions } from "../internals/vertexCaches.js";
import type { ChunkMeshes, TerrainChunk } from "./chunkMeshes.js";

/** A whole morph moves the ground by a few pixels, so this many uploads make it look continuous. */
const MORPH_UPLOADS = 8;

/** A chunk's meshes, and their morph to or from a coarser chunk. */
export class ChunkView {
  readonly shape: ChunkShape;
  readonly chunk: TerrainChunk;
  /** How far the morph has come, from 0 on the coarser surface to 1 on its own. The shape follows in steps. */
  private blend = 1;
  /** The coarser chunk on whose surface this one is to settle before it is replaced by it. */
  mergeTarget: ChunkNode | null = null;
  /** Frames for which its shader has kept it from being shown. */
  shaderWait = 0;
  private isMerging = false;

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
      shape.blend = this.blend = 0;
    }
    shape.write();
    this.chunk = meshes.build(node, data);
    this.blendLooks();
    this.fitBounds();
  }

  /** Whether a tool or the user has disposed of one of its meshes. */
  get isLost(): boolean {
    return this.chunk.ground.isDisposed() || !!this.chunk.water?.isDisposed();
  }

  get isMorphing(): boolean {
    return this.shape.blend !== this.goal || this.blend !== this.goal;
  }

  get hasMerged(): boolean {
    return this.isMerging && !this.isMorphing;
  }

  /** Whether the morph waits for `upload`. */
  get isUploadDue(): boolean {
    const lag = Math.abs(this.blend - this.shape.blend);
    return lag >= 1 / MORPH_UPLOADS || (lag > 0 && this.blend === this.goal);
  }

  private get goal(): number {
    return this.isMerging ? 0 : 1;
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

  /** Moves the morph on by a share of its whole. It never runs ahead of an upload that is due, so a busy frame only slows it. */
  advance(step: number): void {
    if (step < 1 && this.isUploadDue) return;
    this.blend = this.isMerging ? Math.max(this.blend - step, 0) : Math.min(this.blend + step, 1);
    this.meshes.groundLook.setMorph(this.chunk.ground, 1 - this.blend);
  }

  upload(): void {
    const { shape } = this;
    shape.blend = this.blend;
    shape.write();
    uploadPositions(this.chunk.ground, shape.data.ground.positions);
    this.blendLooks();
    if (shape.blend < 1 || this.isMerging) return;
    shape.setCoarse(null);
    this.mergeTarget = null;
  }

  /** Shows the skirt as its neighbours have last had it fitted. */
  uploadSkirt(): void {
    const { shape } = this;
    if (shape.skirt.isOutdated) {
      shape.writeSkirt();
      uploadPositions(this.chunk.ground, shape.data.ground.positions);
    }
    this.fitBounds();
  }

  private blendLooks(): void {
    const { ground, water } = this.chunk;
    this.meshes.groundLook.setMorph(ground, 1 - this.blend);
    if (water) this.meshes.waterLook.setMorph(water, 1 - this.shape.blend);
  }

  private fitBounds(): void {
    const { ground } = this.chunk;
    const { minY, maxY, skirt, patch } = this.shape;
    const { minX, minZ, maxX, maxZ } = this.node.bounds;
    const minimum = new Vector3(minX - patch.minX, minY - skirt.deepest, minZ - patch.minZ);
    const maximum = new Vector3(maxX - patch.minX, maxY, maxZ - patch.minZ);
    ground.getBoundingInfo().reConstruct(minimum, maximum, ground.getWorldMatrix());
  }
}
