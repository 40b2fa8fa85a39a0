import { TerrainGenerator } from "babylon-terrain-generator";
import { coneCalls, coneOptions } from "./cone.js";
import { createScene } from "./createScene.js";
import { describeScene } from "./describeScene.js";

async function useBothWorkers() {
  const scene = createScene();
  const ownWorker = () => new Worker(new URL("./coneWorker.js", import.meta.url));
  const cone = new TerrainGenerator("cone", { ...coneOptions, workerFactory: ownWorker }, scene);
  await cone.whenReadyAsync();
  const coneTip = cone.getHeightAtCoordinates(0, 0);
  cone.dispose();

  const file = "/node_modules/babylon-terrain-generator/dist/terrain.worker.js";
  new TerrainGenerator("terrain", { resolution: 129, quality: "low", workerFactory: () => new Worker(file) }, scene);
  return { ...(await describeScene(scene)), coneTip, conesMadeOnMainThread: coneCalls.length };
}

window.outcome = useBothWorkers();
