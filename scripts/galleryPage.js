// The browser's half of gallery.js.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { TerrainGenerator } from "babylon-terrain-generator";
import { createEnvironment } from "../playground/environment.js";
import { addForests } from "../playground/forests.js";
import { findAirView, findBankView } from "../playground/viewpoints.js";

const VIEWS = { air: { find: findAirView, minZ: 20 }, bank: { find: findBankView, minZ: 0.8 } };
const FIELD_OF_VIEW = 1.3;
/** Pictures are drawn this much larger and shrunk. */
const SUPERSAMPLING = 1.5;
const JPEG_QUALITY = 0.84;

function shrink(canvas, width, height) {
  const small = Object.assign(document.createElement("canvas"), { width, height });
  const context = Object.assign(small.getContext("2d"), { imageSmoothingQuality: "high" });
  context.drawImage(canvas, 0, 0, width, height);
  return small.toDataURL("image/jpeg", JPEG_QUALITY).split(",")[1];
}

const canvas = document.createElement("canvas");
const engine = new Engine(canvas, false, { preserveDrawingBuffer: true });
const scene = new Scene(engine);
const camera = new FreeCamera("camera", new Vector3(0, 50_000, 0), scene);
Object.assign(camera, { fovMode: FreeCamera.FOVMODE_HORIZONTAL_FIXED, fov: FIELD_OF_VIEW, maxZ: 100_000 });
let terrain;

/** Gives a JPEG in base 64. */
export async function photograph({ preset, seed, view, width, height }) {
  engine.setSize(SUPERSAMPLING * width, SUPERSAMPLING * height);
  if (!terrain) {
    terrain = new TerrainGenerator("terrain", { preset, seed, quality: "high", workers: { timeout: 600 } }, scene);
    createEnvironment(scene, terrain);
  }
  // From far above, little ground is built before the view is chosen.
  camera.position.y = 50_000;
  await terrain.setOptionsAsync({ preset, seed, scatter: [] });

  const { position, target } = VIEWS[view].find(terrain);
  Object.assign(camera, { position, minZ: VIEWS[view].minZ });
  camera.setTarget(target);
  await addForests(terrain, "/assets/plants/");
  await scene.whenReadyAsync(true);
  scene.render();
  return shrink(canvas, width, height);
}
