import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { CharacterSupportedState, PhysicsCharacterController } from "@babylonjs/core/Physics/v2/characterController.js";
import type { TerrainGenerator } from "babylon-terrain-generator";
import { frameSeconds, type SteeredCamera } from "../shell/steeredCamera.js";
import { GRAVITY } from "./havok.js";

const CAPSULE = { capsuleHeight: 1.8, capsuleRadius: 0.35 };
const EYES_ABOVE_MIDDLE = new Vector3(0, 0.8, 0);
/** Metres a second. */
const SPEED = { walk: 3.5, run: 10, jump: 4.5, swim: 2 };
/** A swimmer's middle is this far under the surface. */
const DRAUGHT = 0.3;
/** Metres behind a figure, unless something is in the way. */
const CAMERA_DISTANCE = 5;

/** Babylon.js's character controller, steered like a camera. It swims in deep water, and the current carries it. */
export class Walker {
  private readonly body: PhysicsCharacterController;
  private wantsToJump = false;

  constructor(
    private readonly camera: SteeredCamera,
    private readonly terrain: TerrainGenerator,
    /** With a figure, the camera follows it from behind. */
    private readonly figure?: TransformNode,
  ) {
    const scene = camera.getScene();
    const start = camera.position.subtract(EYES_ABOVE_MIDDLE);
    // A link's view may be from other land, and so under this ground.
    const lowest = terrain.getHeightAtCoordinates(start.x, start.z) + CAPSULE.capsuleHeight / 2 + 0.05;
    if (start.y < lowest) start.y = lowest;
    this.body = new PhysicsCharacterController(start, CAPSULE, scene);
    figure?.rotation.set(0, camera.rotation.y, 0);
    scene.onAfterPhysicsObservable.add(() => this.step(Math.min(frameSeconds(scene), 0.1)));
  }

  jump(): void {
    this.wantsToJump = true;
  }

  private step(seconds: number): void {
    if (seconds === 0) return;
    const { body, camera } = this;
    const { steering, rotation } = camera;
    const [sin, cos] = [Math.sin(rotation.y), Math.cos(rotation.y)];
    const wish = new Vector3(
      steering.forward * sin + steering.right * cos,
      0,
      steering.forward * cos - steering.right * sin,
    );
    wish.scaleInPlace(1 / Math.max(wish.length(), 1));

    const { x, y, z } = body.getPosition();
    const water = this.terrain.getWaterAtCoordinates(x, z);
    const support = body.checkSupport(seconds, Vector3.DownReadOnly as Vector3);
    let velocity = wish.scale(steering.isHurrying ? SPEED.run : SPEED.walk);
    if (water && y < water.level - DRAUGHT + 0.1) {
      velocity = wish
        .scale(SPEED.swim)
        .addInPlaceFromFloats(water.flow.x, 3 * (water.level - DRAUGHT - y), water.flow.z);
    } else if (
      support.supportedState !== CharacterSupportedState.SUPPORTED ||
      body.getVelocity().dot(support.averageSurfaceNormal) > 2
    ) {
      velocity.y = body.getVelocity().y + GRAVITY.y * seconds;
    } else {
      const normal = support.averageSurfaceNormal;
      velocity.subtractInPlace(normal.scale(velocity.dot(normal)));
      if (this.wantsToJump || steering.up > 0) velocity.y += SPEED.jump;
    }
    this.wantsToJump = false;

    // There is no ground beyond the border. A hole has no height either, but a map with land around it has no border.
    const isLandAhead =
      this.terrain.options.surround === "land" ||
      !Number.isNaN(this.terrain.getHeightAtCoordinates(x + velocity.x, z + velocity.z));
    body.setVelocity(isLandAhead ? velocity : new Vector3(0, velocity.y, 0));
    body.integrate(seconds, support, GRAVITY);
    body.getPosition().addToRef(EYES_ABOVE_MIDDLE, camera.position);
    if (this.figure) this.follow(this.figure, wish);
  }

  private follow(figure: TransformNode, wish: Vector3): void {
    const { body, camera } = this;
    figure.position.copyFrom(body.getPosition()).y -= CAPSULE.capsuleHeight / 2;
    if (wish.length() > 0) figure.rotation.y = Math.atan2(wish.x, wish.z);
    const back = new Vector3(0, 0.15, -1).applyRotationQuaternion(Quaternion.FromEulerVector(camera.rotation));
    const eyes = camera.position;
    const from = eyes.add(back.scale(2 * CAPSULE.capsuleRadius));
    const wall = camera
      .getScene()
      .getPhysicsEngine()!
      .raycast(from, eyes.add(back.scale(CAMERA_DISTANCE)));
    eyes.addInPlace(back.scale(wall.hasHit ? wall.hitDistance + CAPSULE.capsuleRadius : CAMERA_DISTANCE));
  }
}
