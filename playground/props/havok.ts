import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import "@babylonjs/core/Physics/joinedPhysicsEngineComponent.js";
import "@babylonjs/core/Physics/v2/physicsEngineComponent.js";
import { HavokPlugin } from "@babylonjs/core/Physics/v2/Plugins/havokPlugin.js";
import type { Scene } from "@babylonjs/core/scene.js";
import HavokPhysics from "@babylonjs/havok";

export const GRAVITY = new Vector3(0, -9.81, 0);

export async function enableHavok(scene: Scene): Promise<void> {
  scene.enablePhysics(GRAVITY, new HavokPlugin(true, await HavokPhysics()));
}
