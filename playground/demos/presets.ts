import { TerrainGenerator } from "babylon-terrain-generator";
import type { Demo } from "../demo.js";
import { createEnvironment } from "../environment.js";
import { addForests } from "../forests.js";
import { findAirView, findBankView } from "../viewpoints.js";

export default async function (demo: Demo): Promise<void> {
  const { scene, options, panel, cameras } = demo;

  const terrain = new TerrainGenerator("terrain", options, scene);
  createEnvironment(scene, terrain);
  await addForests(terrain);
  const camera = cameras.fly(terrain);

  // Each control makes one call, such as
  // terrain.setOptionsAsync({ preset: "canyons" }).
  panel.options(terrain, ["preset", "erosion", "lakes", "coast"]);
  panel.button("From the air", () => camera.goTo(findAirView(terrain)));
  panel.button("From a river bank", () =>
    camera.goTo(findBankView(terrain)),
  );

  // Another preset calls for other trees and another view.
  let { preset } = terrain.options;
  terrain.onLandChangedObservable.add(() => {
    if (terrain.options.preset === preset) return;
    preset = terrain.options.preset;
    camera.goTo(findAirView(terrain));
    panel.run(() => addForests(terrain));
  });
}
