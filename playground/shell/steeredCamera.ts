import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { TerrainGenerator } from "babylon-terrain-generator";
import type { Viewpoint } from "../viewpoints.js";
import type { Steering } from "./steering.js";

const EYE_HEIGHT = 1.7;
/** After a slower frame than this, motion slows down rather than jumps. */
const LONGEST_STEP_SECONDS = 0.25;

export function frameSeconds(scene: Scene): number {
  return Math.min(scene.getEngine().getDeltaTime() / 1000, LONGEST_STEP_SECONDS);
}

/** The ground or the water on it; NaN where neither is known. */
export function floorAt(terrain: TerrainGenerator, x: number, z: number): number {
  return terrain.getWaterAtCoordinates(x, z)?.level ?? terrain.getHeightAtCoordinates(x, z);
}

/** A camera that dragging turns. Something else moves it, by its `steering`. */
export class SteeredCamera extends FreeCamera {
  constructor(
    scene: Scene,
    readonly steering: Steering,
  ) {
    super("camera", Vector3.Zero(), scene);
    this.minZ = 0.3;
    this.maxZ = 200_000;
    this.fov = 0.9;
    this.inertia = 0.6;
    this.angularSensibility = 700;
    this.inputs.removeByType("FreeCameraKeyboardMoveInput");
    this.attachControl();
  }

  goTo({ position, target }: Viewpoint): void {
    this.position.copyFrom(position);
    const { x, y, z } = target.subtract(position);
    this.rotation.set(Math.atan2(-y, Math.hypot(x, z)), Math.atan2(x, z), 0);
  }
}

/** Flies the camera: the higher the faster, and never through the ground. */
export function flyOver(camera: SteeredCamera, terrain: TerrainGenerator): void {
  const { position, steering } = camera;
  const scene = camera.getScene();
  const velocity = Vector3.Zero();
  let push = 0;
  const onWheel = (event: WheelEvent): unknown => (push -= Math.max(-1, Math.min(event.deltaY / 100, 1)) / 6);
  scene.getEngine().getRenderingCanvas()?.addEventListener("wheel", onWheel, { passive: true });

  scene.onBeforeRenderObservable.add(() => {
    const floor = floorAt(terrain, position.x, position.z);
    const clearance = Math.abs(position.y - (Number.isNaN(floor) ? terrain.options.seaLevel : floor));
    const speed = (12 + Math.min(clearance, 3000) * 0.7) * (steering.isHurrying ? 4 : 1);
    const wish = camera.getDirection(new Vector3(steering.right, 0, steering.forward));
    wish.y += steering.up;
    const seconds = frameSeconds(scene);
    const ease = 1 - Math.exp(-8 * seconds);
    Vector3.LerpToRef(velocity, wish.scale(speed), ease, velocity);
    if (velocity.length() > 0.01) position.addInPlace(velocity.scale(seconds));
    if (Math.abs(push) > 0.001) position.addInPlace(camera.getDirection(new Vector3(0, 0, speed * push * ease)));
    push *= 1 - ease;

    const lowest = floorAt(terrain, position.x, position.z) + EYE_HEIGHT;
    if (position.y < lowest - 0.01) position.y = lowest;
    // A near plane that grows with height keeps far shores from flickering. It moves in steps, as shadows depend on it.
    camera.minZ = 0.3 * 4 ** Math.min(Math.floor(Math.log2(1 + clearance / 4) / 2), 3);
  });
}
