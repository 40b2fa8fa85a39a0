import { BoundingInfo } from "@babylonjs/core/Culling/boundingInfo.js";
import type { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import "@babylonjs/core/Meshes/thinInstanceMesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Bounds } from "../../core/grid.js";
import { PLACE, TINT } from "../../world/scatter/placeScatter.js";
import { forgetThinInstanceMatrices } from "../internals/thinInstanceCache.js";
import { placeStreamed } from "../streaming/streamedMeshes.js";
import type { ModelPart } from "./scatterModel.js";

const FIRST_CAPACITY = 64;

/** The meshes that draw one level of a model as thin instances. It is filled anew between `begin` and `end`. */
export class InstanceBatch {
  readonly meshes: Mesh[] = [];
  private count = 0;
  private matrices = new Float32Array(0);
  private colors = new Float32Array(0);
  private hasGrown = false;
  private x = 0;
  private z = 0;
  private readonly casting = new Set<ShadowGenerator>();

  /** `radius` is the model's. */
  constructor(
    private readonly name: string,
    private readonly parts: readonly ModelPart[],
    private readonly radius: number,
    private readonly parent: TransformNode,
  ) {}

  /** Instances are kept relative to a place nearby, so that 32-bit floats do far from the origin. */
  begin(x: number, z: number): void {
    this.count = 0;
    this.x = x;
    this.z = z;
  }

  /** Adds the instance at `at` in the data of an area, scaled by `width` and `height`. `fade` is its colour's alpha. */
  add(data: Float32Array, at: number, area: Bounds, width: number, height: number, fade: number): void {
    if (4 * this.count === this.colors.length) this.grow();
    const { matrices, colors } = this;
    const to = 16 * this.count;
    for (let i = 0; i < 3; i++) {
      matrices[to + i] = data[at + i] * width;
      matrices[to + 4 + i] = data[at + 3 + i] * height;
      matrices[to + 8 + i] = data[at + 6 + i] * width;
      colors[4 * this.count + i] = data[at + TINT + i];
    }
    matrices[to + 12] = area.minX - this.x + data[at + PLACE];
    matrices[to + 13] = data[at + PLACE + 1];
    matrices[to + 14] = area.minZ - this.z + data[at + PLACE + 2];
    matrices[to + 15] = 1;
    colors[4 * this.count++ + 3] = fade;
  }

  /** Adds instances as they are: 16 numbers of a matrix and 4 of a colour each, from the place given to `begin`. */
  addMany(matrices: Float32Array, colors: Float32Array, count: number): void {
    while (4 * (this.count + count) > this.colors.length) this.grow();
    this.matrices.set(matrices.subarray(0, 16 * count), 16 * this.count);
    this.colors.set(colors.subarray(0, 4 * count), 4 * this.count);
    this.count += count;
  }

  end(): void {
    const { count, meshes } = this;
    if (count > 0 && meshes.length === 0) meshes.push(...this.parts.map((part) => this.createMesh(part)));
    // A mesh with no thin instances would be drawn once, as itself.
    for (const mesh of meshes) mesh.setEnabled(count > 0);
    if (count === 0) return;
    const [min, max] = this.measure();
    for (const mesh of meshes) {
      if (this.hasGrown) {
        mesh.thinInstanceSetBuffer("matrix", this.matrices, 16, false);
        mesh.thinInstanceSetBuffer("color", this.colors, 4, false);
      }
      mesh.thinInstanceCount = count;
      mesh.thinInstanceBufferUpdated("matrix");
      mesh.thinInstanceBufferUpdated("color");
      forgetThinInstanceMatrices(mesh);
      mesh.position.set(this.x, 0, this.z);
      mesh.setBoundingInfo(new BoundingInfo(min, max)).computeWorldMatrix(true);
    }
    this.hasGrown = false;
  }

  castShadows(generators: ReadonlySet<ShadowGenerator> | null): void {
    for (const generator of this.casting) {
      if (generators?.has(generator)) continue;
      this.casting.delete(generator);
      for (const mesh of this.meshes) generator.removeShadowCaster(mesh, false);
    }
    for (const generator of this.meshes.length > 0 ? (generators ?? []) : []) {
      if (this.casting.has(generator)) continue;
      this.casting.add(generator);
      for (const mesh of this.meshes) generator.addShadowCaster(mesh, false);
    }
  }

  dispose(): void {
    for (const mesh of this.meshes.splice(0)) mesh.dispose();
  }

  private grow(): void {
    const capacity = Math.max(FIRST_CAPACITY, Math.ceil((1.6 * this.colors.length) / 4));
    const { matrices, colors } = this;
    (this.matrices = new Float32Array(16 * capacity)).set(matrices);
    (this.colors = new Float32Array(4 * capacity)).set(colors);
    this.hasGrown = true;
  }

  private measure(): [Vector3, Vector3] {
    const m = this.matrices;
    let [minX, minY, minZ, maxX, maxY, maxZ] = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    let largest = 0;
    for (let at = 0; at < 16 * this.count; at += 16) {
      largest = Math.max(largest, m[at] * m[at] + m[at + 1] * m[at + 1] + m[at + 2] * m[at + 2]);
      minX = Math.min(minX, m[at + 12]);
      maxX = Math.max(maxX, m[at + 12]);
      minY = Math.min(minY, m[at + 13]);
      maxY = Math.max(maxY, m[at + 13]);
      minZ = Math.min(minZ, m[at + 14]);
      maxZ = Math.max(maxZ, m[at + 14]);
    }
    const reach = this.radius * Math.sqrt(largest);
    return [
      new Vector3(minX - reach, minY - reach, minZ - reach),
      new Vector3(maxX + reach, maxY + reach, maxZ + reach),
    ];
  }

  /** Thin instances live in the geometry, so each mesh needs its own. */
  private createMesh({ vertices, material, source }: ModelPart): Mesh {
    const mesh = new Mesh(this.name, this.parent.getScene());
    vertices.applyToMesh(mesh);
    if (source) {
      mesh.sideOrientation = source.sideOrientation;
      mesh.hasVertexAlpha = source.hasVertexAlpha;
      mesh.layerMask = source.layerMask;
    }
    mesh.material = material;
    mesh.receiveShadows = true;
    mesh.isPickable = false;
    // At each new world matrix, Babylon.js would take the bounds from the eight corners of every instance.
    mesh.thinInstanceRefreshBoundingInfo = () => {};
    placeStreamed(mesh, this.parent);
    return mesh;
  }
}
