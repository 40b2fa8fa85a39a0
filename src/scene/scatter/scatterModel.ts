import type { AssetContainer } from "@babylonjs/core/assetContainer.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { Node } from "@babylonjs/core/node.js";

/** A mesh, a node with meshes under it or a loaded file; or a list of such, one for each level of detail. */
export type ScatterSource = Node | AssetContainer | readonly (Node | AssetContainer)[];

/** Triangles with one material, in the model's own coordinates. */
export interface ModelPart {
  readonly vertices: VertexData;
  readonly material: Material | null;
  /** The mesh whose settings its copies take. */
  readonly source?: Mesh;
}

export interface ScatterModel {
  /** The parts of each level of detail, nearest first. */
  readonly levels: readonly (readonly ModelPart[])[];
  /** No vertex is farther from the origin. */
  readonly radius: number;
  readonly farthestTriangles: number;
  /** Whether its materials can fade one level into the next, as levelFades.ts describes. */
  readonly fades: boolean;
}

/** The number in the nearest name that ends like "_LOD1", as modelling tools write it. */
function namedLevel(node: Node | null): number {
  return node ? Number(/LOD(\d)$/i.exec(node.name)?.[1] ?? namedLevel(node.parent)) : 0;
}

function partsOf(node: Node, toModel: Matrix): ModelPart[] {
  const source = (node as InstancedMesh).sourceMesh ?? node;
  if (!(source instanceof Mesh) || source.getTotalVertices() === 0) return [];
  return source.subMeshes.map((subMesh) => {
    const vertices = VertexData.ExtractFromMesh(source, true, true);
    const { indexStart, indexCount, verticesStart, verticesCount } = subMesh;
    vertices.indices = source.isUnIndexed
      ? Array.from({ length: verticesCount }, (_, i) => verticesStart + i)
      : vertices.indices!.slice(indexStart, indexStart + indexCount);
    vertices.matricesIndices = vertices.matricesWeights = null;
    vertices.transform(node.computeWorldMatrix(true).multiply(toModel));
    return { vertices, material: source.material && subMesh.getMaterial(), source };
  });
}

/** The parts by named level. A node keeps its turn and scale, but not its place: it may be parked anywhere. */
function readLevels(source: unknown, name: string): ModelPart[][] {
  const { meshes, transformNodes } = (source ?? {}) as Partial<AssetContainer>;
  const nodes = source instanceof Node ? [source, ...source.getDescendants()] : meshes && transformNodes && meshes;
  if (!nodes) throw new TypeError(`The scatter mesh "${name}" must be a node, an AssetContainer or a list of them.`);
  const { x, y, z } = source instanceof Node ? source.computeWorldMatrix(true).getTranslation() : { x: 0, y: 0, z: 0 };
  const levels: ModelPart[][] = [];
  for (const node of nodes) (levels[namedLevel(node)] ??= []).push(...partsOf(node, Matrix.Translation(-x, -y, -z)));
  const filled = levels.filter((parts) => parts.length > 0);
  if (filled.length === 0) throw new RangeError(`The scatter mesh "${name}" has no triangles, or is disposed.`);
  return filled;
}

/** Copies the geometry, and shares the materials. The source is left as it is. */
export function readModel(source: ScatterSource, name: string): ScatterModel {
  const sources: unknown[] = Array.isArray(source) && source.length > 0 ? source : [source];
  return modelOf(sources.flatMap((each) => readLevels(each, name)));
}

export function trianglesOf(level: readonly ModelPart[]): number {
  return level.reduce((sum, part) => sum + part.vertices.indices!.length / 3, 0);
}

export function modelOf(levels: ScatterModel["levels"], fades = false): ScatterModel {
  let radius = 0;
  for (const { vertices } of levels.flat()) {
    const xyz = vertices.positions!;
    for (let i = 0; i < xyz.length; i += 3) radius = Math.max(radius, Math.hypot(xyz[i], xyz[i + 1], xyz[i + 2]));
  }
  return { levels, radius, fades, farthestTriangles: trianglesOf(levels[levels.length - 1]) };
}
