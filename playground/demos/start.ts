import { TerrainGenerator } from "babylon-terrain-generator";
import type { Demo } from "../demo.js";
import { createEnvironment } from "../environment.js";
import { findAirView, findBankView } from "../viewpoints.js";

export default async function (demo: Demo): Promise<void> {
  const { scene, options, panel, cameras } = demo;

  // The three lines. `options` is { seed: 7 } at first.
  const terrain = new TerrainGenerator("terrain", options, scene);
  await terrain.whenReadyAsync();
  const altitude = terrain.getHeightAtCoordinates(0, 0);

  // The rest is ordinary Babylon.js: a sky, a sun and a camera.
  createEnvironment(scene, terrain);
  const camera = cameras.fly(terrain);

  panel.note(`The middle is ${altitude.toFixed(0)} m above the sea.`);
  panel.button("From the air", () => camera.goTo(findAirView(terrain)));
  panel.button("From a river bank", () =>
    camera.goTo(findBankView(terrain)),
  );
}
