// A kit for the game's models. Each model stands on its origin and faces +Z.
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Matrix, Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBoxVertexData } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { CreateCylinderVertexData } from "@babylonjs/core/Meshes/Builders/cylinderBuilder.js";
import { CreateIcoSphereVertexData } from "@babylonjs/core/Meshes/Builders/icoSphereBuilder.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { materialOf, type Finish } from "./finishes.js";

export type Triple = readonly [number, number, number];
/** The colour may vary with the place on the part. */
export type Coat = readonly [Finish, string | ((place: Vector3) => Color3)];

export interface Part {
  readonly finish: Finish;
  readonly data: VertexData;
}

export const SIDES = [-1, 1] as const;
export const TIMBER: Coat = ["wood", "#6b4a2e"];
export const PLANKS: Coat = ["wood", "#ad8a60"];
export const STONE: Coat = ["masonry", "#b3ab9c"];
export const FLAME: Coat = ["glow", "#ffad4a"];

/** Turns parts about X, Y and Z as a mesh's rotation does, and then moves them. */
export function place(parts: readonly Part[], at: Triple, turn: Triple = [0, 0, 0]): Part[] {
  const matrix = Matrix.Compose(Vector3.One(), Quaternion.FromEulerAngles(...turn), new Vector3(...at));
  return parts.map(({ finish, data }) => ({ finish, data: data.transform(matrix) }));
}

/** Colours a shape, and lays its pattern in metres from the side that each vertex faces most. */
function coated([finish, color]: Coat, data: VertexData, at: Triple, turn?: Triple): Part {
  const [uvs, colors]: number[][] = [[], []];
  for (let i = 0; i < data.positions!.length; i += 3) {
    const point = Vector3.FromArray(data.positions!, i);
    const [x, y, z] = [0, 1, 2].map((axis) => Math.abs(data.normals![i + axis]));
    uvs.push(...(y > Math.max(x, z) ? [point.x, point.z] : [x > z ? point.z : point.x, point.y]));
    colors.push(
      ...(typeof color === "string" ? Color3.FromHexString(color) : color(point)).toLinearSpace().asArray(),
      1,
    );
  }
  return place([{ finish, data: Object.assign(data, { uvs, colors }) }], at, turn)[0];
}

export function box(coat: Coat, [width, height, depth]: Triple, at: Triple, turn?: Triple): Part {
  return coated(coat, CreateBoxVertexData({ width, height, depth }), at, turn);
}

export function drum(coat: Coat, [diameterBottom, height, diameterTop]: Triple, at: Triple, turn?: Triple): Part {
  return coated(coat, CreateCylinderVertexData({ diameterBottom, height, diameterTop, tessellation: 12 }), at, turn);
}

export function ball(coat: Coat, radius: number, at: Triple): Part {
  return coated(coat, CreateIcoSphereVertexData({ radius, subdivisions: 2, flat: false }), at);
}

/** A faceted skin over ribs of equally many points. It faces up where the ribs run toward +X and follow toward +Z. */
export function skin(coat: Coat, ribs: readonly (readonly Triple[])[], at: Triple = [0, 0, 0], turn?: Triple): Part {
  const positions = ribs
    .slice(1)
    .flatMap((next, i) =>
      next
        .slice(1)
        .flatMap((_, j) => [next[j], ribs[i][j], ribs[i][j + 1], next[j], ribs[i][j + 1], next[j + 1]].flat()),
    );
  const indices = Array.from({ length: positions.length / 3 }, (_, i) => i);
  const data = Object.assign(new VertexData(), { positions, indices, normals: [] });
  VertexData.ComputeNormals(positions, indices, data.normals);
  return coated(coat, data, at, turn);
}

export function lantern(at: Triple): Part[] {
  const iron: Coat = ["wood", "#2a2622"];
  const parts = [
    box(FLAME, [0.17, 0.26, 0.17], [0, 0, 0]),
    drum(iron, [0.38, 0.16, 0.04], [0, 0.21, 0]),
    box(iron, [0.22, 0.04, 0.22], [0, -0.15, 0]),
  ];
  return place(parts, at);
}

/** One mesh, so that all of it is solid, with a draw call for each finish. */
export function assemble(name: string, parts: readonly Part[], scene: Scene): Mesh {
  const meshes = [...new Set(parts.map(({ finish }) => finish))].map((finish) => {
    const mesh = new Mesh(`${name} ${finish}`, scene);
    const [first, ...rest] = parts.filter((part) => part.finish === finish).map(({ data }) => data);
    first.merge(rest, true).applyToMesh(mesh);
    return Object.assign(mesh, { material: materialOf(finish, scene) });
  });
  const whole = meshes.length === 1 ? meshes[0] : Mesh.MergeMeshes(meshes, true, true, undefined, false, true)!;
  return Object.assign(whole, { name, receiveShadows: true });
}

export function headingOf(from: { x: number; z: number }, to: { x: number; z: number }): number {
  return Math.atan2(to.x - from.x, to.z - from.z);
}
