import { TerrainGenerator } from "babylon-terrain-generator";
import { decodeHeightmap } from "babylon-terrain-generator/loaders";
import type { Demo } from "../demo.js";
import { createEnvironment } from "../environment.js";
import { drawVolcano } from "../props/volcano.js";
import { findOverview } from "../props/overview.js";

export default async function (demo: Demo): Promise<void> {
  const { scene, options, panel, cameras } = demo;

  // Until you drop a file: a plain cone, left to the rain.
  const terrain = new TerrainGenerator(
    "terrain",
    { heightmap: drawVolcano(), erosion: 1, detail: 0.6, ...options },
    scene,
  );
  createEnvironment(scene, terrain);
  await terrain.whenReadyAsync();
  const camera = cameras.fly(terrain, findOverview(terrain));

  let bytes: ArrayBuffer | undefined;
  async function showFile(): Promise<void> {
    if (!bytes) return;
    const heightmap = decodeHeightmap(bytes, readSettings());
    await terrain.setOptionsAsync({ heightmap, erosion: 0 });
    camera.goTo(findOverview(terrain));
  }

  panel.file("Choose a file", async (file) => {
    bytes = await file.arrayBuffer();
    await showFile();
  });
  const readSettings = panel.json(
    "How to read it",
    '{"cellSize": 30, "maxHeight": 900}',
    showFile,
  );
  panel.options(terrain, ["erosion", "detail", "lakes"]);
}
