import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { TerrainGenerator } from "babylon-terrain-generator";
import type { Viewpoint } from "../viewpoints.js";

/** A view of a whole bounded terrain from the south, as one would hold its map. */
export function findOverview(terrain: TerrainGenerator): Viewpoint {
  const { size, seaLevel, height } = terrain.options;
  const target = new Vector3(0, seaLevel + 0.35 * height, 0);
  return { target, position: target.add(new Vector3(0.2 * size, 0.2 * size + 0.6 * height, -0.52 * size)) };
}
