import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { CHURN_TRAIT, TRAIT_COUNT } from "../../meshing/water/waterBuilder.js";
import { WATER_ATTRIBUTES } from "../../scene/water/waterShader.js";

/** The sine of the steepest water that still mirrors, and the least churn that throws spray. */
const LEVEL_ENOUGH = 0.03;
const WHITE_ENOUGH = 0.5;
/** How many squares a side a chunk's water is summed up in. */
const POOL_SQUARES = 4;
const FALL_SQUARES = 32;

/** A piece of a water mesh, in the mesh's coordinates. */
export interface WaterPatch {
  readonly middle: Vector3;
  /** Metres a second. */
  readonly flow: Vector3;
  /** Square metres; of a fall, weighted by how hard the water strikes. */
  area: number;
}

export interface WaterPatches {
  readonly pools: readonly WaterPatch[];
  readonly falls: readonly WaterPatch[];
}

const known = new WeakMap<Mesh, WaterPatches>();

function addTo(patches: Map<number, WaterPatch>, square: number, middle: Vector3, flow: Vector3, area: number): void {
  if (!patches.has(square)) patches.set(square, { middle: new Vector3(), flow: new Vector3(), area: 0 });
  const patch = patches.get(square)!;
  patch.area += area;
  Vector3.LerpToRef(patch.middle, middle, area / patch.area, patch.middle);
  Vector3.LerpToRef(patch.flow, flow, area / patch.area, patch.flow);
}

function findPatches(mesh: Mesh): WaterPatches {
  const [positions, normals] = [mesh.getVerticesData("position")!, mesh.getVerticesData("normal")!];
  const traits = mesh.getVertexBuffer(WATER_ATTRIBUTES[0])!.getData() as Float32Array;
  const indices = mesh.getIndices()!;
  const { minimum, maximum } = mesh.getBoundingInfo();
  const side = 1.001 * Math.max(maximum.x - minimum.x, maximum.z - minimum.z);
  const [pools, falls] = [new Map<number, WaterPatch>(), new Map<number, WaterPatch>()];
  const [a, b, c, middle, flow] = Array.from({ length: 5 }, () => new Vector3());
  const squareOf = (count: number): number =>
    Math.floor((count * (middle.x - minimum.x)) / side) + count * Math.floor((count * (middle.z - minimum.z)) / side);
  for (let i = 0; i < indices.length; i += 3) {
    const vertex = indices[i];
    const steepness = Math.sqrt(Math.max(1 - normals[3 * vertex + 1] ** 2, 0));
    const churn = traits[TRAIT_COUNT * vertex + CHURN_TRAIT];
    // A torrent's pools are each at a level of their own, and too small to be worth a mirror.
    const isPool = steepness <= LEVEL_ENOUGH && traits[TRAIT_COUNT * vertex + CHURN_TRAIT + 2] < 0.5;
    if (!isPool && churn < WHITE_ENOUGH) continue;
    a.fromArray(positions, 3 * vertex);
    b.fromArray(positions, 3 * indices[i + 1]);
    c.fromArray(positions, 3 * indices[i + 2]);
    const area = Math.abs((b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x)) / 2;
    if (!(area > 0)) continue;
    middle
      .copyFrom(a)
      .addInPlace(b)
      .addInPlace(c)
      .scaleInPlace(1 / 3);
    flow.set(traits[TRAIT_COUNT * vertex], 0, traits[TRAIT_COUNT * vertex + 1]);
    if (isPool) addTo(pools, squareOf(POOL_SQUARES), middle, flow, area);
    else addTo(falls, squareOf(FALL_SQUARES), middle, flow, area * churn ** 3 * (1 - 0.7 * steepness));
  }
  return { pools: [...pools.values()], falls: [...falls.values()] };
}

/** Where a chunk's water lies level and where it falls. */
export function patchesOf(mesh: Mesh): WaterPatches {
  if (!known.has(mesh)) known.set(mesh, findPatches(mesh));
  return known.get(mesh)!;
}
