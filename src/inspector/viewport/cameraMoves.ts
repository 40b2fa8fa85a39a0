import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { longerSide } from "../../core/options/mapOptions.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import { between } from "../../world/edits/lines.js";
import type { Point3 } from "../../world/queries/raycast.js";

/** How much of an endless world counts as the whole, in metres. */
export const ENDLESS_SPAN = 24_000;
/** Beyond this ratio of the far plane to the near one, distant shores flicker. */
const DEPTH_RATIO = 100_000;
/** Where the ground is tested between a place and the camera that is to see it. */
const SIGHT_SHARES = [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8];
/** Metres, for a camera on foot. A camera that orbits does so around a point `ahead`. */
const ON_FOOT = { eyeHeight: 1.7, ahead: 6, nearPlane: 0.3 };

/** The active camera in a terrain's own coordinates. */
export interface CameraPlace extends Point3 {
  /** Radians from +X toward +Z. */
  readonly heading: number;
  /** Radians from side to side. */
  readonly fieldOfView: number;
}

export function cameraPlace(terrain: TerrainGenerator): CameraPlace | null {
  const scene = terrain.getScene();
  const camera = scene.activeCamera;
  if (!camera) return null;
  const frame = terrain._queries.frame.update();
  const ahead = camera.getDirection(Vector3.Forward(scene.useRightHandedSystem));
  const direction = frame.vectorToLocal(ahead.x, ahead.y, ahead.z);
  const { x, y, z } = frame.pointToLocal(...camera.globalPosition.asArray());
  const fieldOfView = 2 * Math.atan(Math.tan(camera.fov / 2) * scene.getEngine().getAspectRatio(camera));
  return { x, y, z, heading: Math.atan2(direction.z, direction.x), fieldOfView };
}

/** The middle of a bounded land. An endless one is taken to lie around the camera. */
export function middleOf(terrain: TerrainGenerator): GroundPoint {
  const { x, z } = (terrain.options.endless && cameraPlace(terrain)) || { x: 0, z: 0 };
  return { x, z };
}

/** The ground or the sea at a place in the terrain's own coordinates; the sea where the land is not at hand. */
export function floorAt(terrain: TerrainGenerator, { x, z }: GroundPoint): number {
  const { seaLevel } = terrain.options;
  const ground = terrain._queries.withSurface((surface) => surface.heightAt(x, z), NaN);
  return ground > seaLevel ? ground : seaLevel;
}

/** Makes the active camera look down on a place, keeping its heading, from where it sees about `span` metres of land. */
export function lookDownOn(terrain: TerrainGenerator, place: GroundPoint, span: number): void {
  const camera = terrain.getScene().activeCamera;
  if (!(camera instanceof TargetCamera) || camera.parent) return;
  const { heading } = cameraPlace(terrain)!;
  const { frame } = terrain._queries;
  const floor = floorAt(terrain, place);
  const from = { x: place.x - 0.7 * span * Math.cos(heading), z: place.z - 0.7 * span * Math.sin(heading) };
  // From this far above the place, the line of sight just clears the ground that lies between.
  const clearing = SIGHT_SHARES.map((share) => (floorAt(terrain, between(place, from, share)) - floor) / share);
  const altitude = Math.max(
    Math.max(floor, floorAt(terrain, from)) + 0.55 * span,
    floor + Math.min(Math.max(...clearing) + 0.25 * span, 2 * span),
  );
  const target = frame.pointToWorld(place.x, floor, place.z);
  camera.position = frame.pointToWorld(from.x, altitude, from.z);
  camera.maxZ &&= Math.max(camera.maxZ, 4 * Vector3.Distance(camera.position, target));
  camera.minZ = Math.max(camera.minZ, Math.min(camera.maxZ / DEPTH_RATIO, 1));
  camera.setTarget(target);
}

/** Puts the active camera at eye level on the ground or the water at a place, keeping its heading. */
export async function standAtAsync(terrain: TerrainGenerator, { x, z }: GroundPoint): Promise<void> {
  try {
    await terrain._holdAsync({ minX: x, minZ: z, maxX: x, maxZ: z });
  } catch {
    return;
  }
  const camera = terrain.getScene().activeCamera;
  if (!(camera instanceof TargetCamera) || camera.parent) return;
  const { heading } = cameraPlace(terrain)!;
  const { frame } = terrain._queries;
  const water = terrain._queries.withSurface((surface) => surface.waterAt(x, z), null);
  const eye = (water?.level ?? floorAt(terrain, { x, z })) + ON_FOOT.eyeHeight;
  const [aheadX, aheadZ] = [x + ON_FOOT.ahead * Math.cos(heading), z + ON_FOOT.ahead * Math.sin(heading)];
  camera.position = frame.pointToWorld(x, eye, z);
  camera.minZ = Math.min(camera.minZ, ON_FOOT.nearPlane);
  camera.setTarget(frame.pointToWorld(aheadX, eye, aheadZ));
}

export function showWhole(terrain: TerrainGenerator): void {
  const { options } = terrain;
  lookDownOn(terrain, middleOf(terrain), options.endless ? ENDLESS_SPAN / 2 : longerSide(options));
}

/** For a land that the camera was not placed for, and may well be inside. */
export async function showWhenReadyAsync(terrain: TerrainGenerator): Promise<void> {
  try {
    await terrain.whenReadyAsync();
  } catch {
    return;
  }
  showWhole(terrain);
}
