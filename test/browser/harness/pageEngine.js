// For the scripts in ../pages: this runs in the browser.
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import "@babylonjs/core/Engines/WebGPU/Extensions/index.js";

/** An engine of `kind` "webgl2" or "webgpu". A canvas keeps its first kind of context, so each engine gets a new one. */
export async function createEngine(kind = "webgl2", options = {}) {
  const previous = document.querySelector("canvas");
  const canvas = previous.cloneNode();
  previous.replaceWith(canvas);
  if (kind === "webgl2") return new Engine(canvas, false, { preserveDrawingBuffer: true, ...options });
  const engine = new WebGPUEngine(canvas, { antialias: false, ...options });
  await engine.initAsync();
  return engine;
}

/** Waits for the scene's shaders, then draws one frame. */
export async function renderFrame(scene) {
  await scene.whenReadyAsync();
  const engine = scene.getEngine();
  engine.beginFrame();
  scene.render();
  engine.endFrame();
}

/** Draws one frame and gives it as ImageData: RGBA, top row first, on either engine. */
export async function renderPixels(scene) {
  await renderFrame(scene);
  const canvas = scene.getEngine().getRenderingCanvas();
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
  copy.drawImage(canvas, 0, 0);
  return copy.getImageData(0, 0, canvas.width, canvas.height);
}
