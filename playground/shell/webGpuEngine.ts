import "@babylonjs/core/Engines/WebGPU/Extensions/index.js";
import { WebGPUEngine, type WebGPUEngineOptions } from "@babylonjs/core/Engines/webgpuEngine.js";

/** In a file of its own, so that it is loaded only for an address with `engine=webgpu`. */
export async function createWebGpuEngine(
  canvas: HTMLCanvasElement,
  options: WebGPUEngineOptions,
): Promise<WebGPUEngine> {
  if (!(await WebGPUEngine.IsSupportedAsync)) throw new Error("The address asks for WebGPU, which this browser lacks.");
  const engine = new WebGPUEngine(canvas, options);
  await engine.initAsync();
  return engine;
}
