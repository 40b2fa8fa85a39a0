import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";

export function createScene() {
  const scene = new Scene(new Engine(document.querySelector("canvas")));
  new FreeCamera("camera", new Vector3(0, 4000, 0), scene);
  new HemisphericLight("sky", Vector3.Up(), scene);
  return scene;
}
