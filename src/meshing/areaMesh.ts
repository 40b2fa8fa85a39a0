import { ENDLESS_BOUNDS, type Bounds, type Patch } from "../core/grid.js";
import type { Heartbeat } from "../core/heartbeat.js";
import { clamp } from "../core/math.js";
import { holesOver } from "../world/edits/holes.js";
import { solidsOver, type Solid } from "../world/scatter/solids.js";
import type { Surface } from "../world/surface/surface.js";
import { groundIndices, meshGround, withApron } from "./groundMesh.js";

/** From this many metres between vertices, land without a border is read from its coarser tiles, as its chunks are. */
const COARSE_SPACING = 32;

export interface AreaRequest {
  readonly area: Bounds;
  readonly spacing: number;
}

/** Triangles with X and Z from a corner, wound as on a Babylon.js ground. */
export interface AreaMeshData {
  readonly minX: number;
  readonly minZ: number;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** From 0 to 1 across the part of the area that has land. */
  readonly uvs: Float32Array;
  readonly indices: Uint16Array | Uint32Array;
}

/** What an agent may stand on in an area, and what stands in its way. */
export interface WalkableData extends Pick<AreaMeshData, "minX" | "minZ" | "positions" | "indices"> {
  readonly solids: readonly Solid[];
}

/** On multiples of the spacing, so that neighbouring areas meet, and the finest spacing gives the ground's own triangles. */
function patchOver({ minX, minZ, maxX, maxZ }: Bounds, spacing: number): Patch {
  const [left, near] = [Math.floor(minX / spacing), Math.floor(minZ / spacing)];
  const cells = Math.max(Math.ceil(maxX / spacing) - left, Math.ceil(maxZ / spacing) - near);
  return { minX: left * spacing, minZ: near * spacing, spacing, count: cells + 1 };
}

/** The ground of an area at one detail, with its holes and with no skirt. Null if the area is beyond the border. */
export function meshArea(surface: Surface, { area, spacing }: AreaRequest, beat?: Heartbeat): AreaMeshData | null {
  const land = surface.bounds ?? ENDLESS_BOUNDS;
  const inLandX = (x: number): number => clamp(x, land.minX, land.maxX);
  const inLandZ = (z: number): number => clamp(z, land.minZ, land.maxZ);
  const part = {
    minX: inLandX(area.minX),
    minZ: inLandZ(area.minZ),
    maxX: inLandX(area.maxX),
    maxZ: inLandZ(area.maxZ),
  };
  if (part.minX >= part.maxX || part.minZ >= part.maxZ) return null;
  const heightAt = (x: number, z: number): number =>
    surface.bounds || spacing < COARSE_SPACING
      ? surface.heightAt(inLandX(x), inLandZ(z))
      : surface.sampleHeight(x, z, spacing);

  const patch = patchOver(part, spacing);
  const { minX, minZ, count } = withApron(patch);
  const heights = new Float32Array(count * count);
  // A patch is square, but only what the area needs of it is read.
  const columns = Math.min(count, Math.ceil((part.maxX - minX) / spacing) + 3);
  const rows = Math.min(count, Math.ceil((part.maxZ - minZ) / spacing) + 3);
  for (let row = 0; row < rows; row++) {
    beat?.();
    for (let column = 0; column < columns; column++) {
      heights[row * count + column] = heightAt(minX + column * spacing, minZ + row * spacing);
    }
  }
  const mesh = meshGround(heights, patch, part, holesOver(surface, part));
  const { positions, normals, uvs } = mesh;
  // The vertices of the edges and of the holes' rims lie between the samples.
  for (let at = 0; at < positions.length; at += 3) {
    const [x, z] = [positions[at], positions[at + 2]];
    if (x % spacing || z % spacing) positions[at + 1] = heightAt(patch.minX + x, patch.minZ + z);
  }
  return { minX: patch.minX, minZ: patch.minZ, positions, normals, uvs, indices: groundIndices(mesh, false) };
}

/** An area's triangles but those with a corner under more than `deepestWater` metres of water. */
export function findWalkable(surface: Surface, request: AreaRequest & { deepestWater: number }): WalkableData | null {
  const mesh = meshArea(surface, request);
  if (!mesh) return null;
  const { minX, minZ, positions, indices } = mesh;
  const isDeep = Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const water = surface.waterAt(minX + positions[3 * vertex], minZ + positions[3 * vertex + 2]);
    return water !== null && water.depth > request.deepestWater;
  });
  const kept = indices.filter((_, at) => {
    const first = at - (at % 3);
    return !isDeep[indices[first]] && !isDeep[indices[first + 1]] && !isDeep[indices[first + 2]];
  });
  return { minX, minZ, positions: positions.slice(), indices: kept, solids: solidsOver(surface, request.area) };
}
