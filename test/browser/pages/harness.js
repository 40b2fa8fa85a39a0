import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { createEngine, renderPixels } from "../harness/pageEngine.js";

export async function clearToRed(kind) {
  const engine = await createEngine(kind);
  const scene = new Scene(engine);
  scene.clearColor = new Color4(1, 0, 0, 1);
  new FreeCamera("camera", Vector3.Zero(), scene);
  const { data } = await renderPixels(scene);
  const result = { isWebGPU: engine.isWebGPU, pixel: [...data.subarray(0, 4)] };
  engine.dispose();
  return result;
}

export function logError(text) {
  console.error(text);
}
