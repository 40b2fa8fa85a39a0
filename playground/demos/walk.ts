import { TerrainGenerator } from "babylon-terrain-generator";
import { EnableTerrainPhysics } from "babylon-terrain-generator/physics";
import type { Demo } from "../demo.js";
import { createEnvironment } from "../environment.js";
import { addForests } from "../forests.js";
import { Driftwood } from "../props/driftwood.js";
import { enableHavok } from "../props/havok.js";
import { Walker } from "../props/walker.js";
import { findBankView } from "../viewpoints.js";

export default async function (demo: Demo): Promise<void> {
  const { scene, options, panel, cameras } = demo;

  const terrain = new TerrainGenerator("terrain", options, scene);
  const { shadows } = createEnvironment(scene, terrain);
  await Promise.all([enableHavok(scene), addForests(terrain)]);

  // Colliders follow the camera and every dynamic body.
  EnableTerrainPhysics(terrain);
  const camera = cameras.walk(findBankView(terrain));
  await terrain.whenReadyAsync();
  const walker = new Walker(camera, terrain);

  // The terrain knows the level and the flow of its water.
  const driftwood = new Driftwood(terrain, shadows);
  driftwood.launchNear(camera.position);
  scene.onBeforePhysicsObservable.add(() => {
    for (const log of driftwood.logs) {
      const { x, z } = log.position;
      const water = terrain.getWaterAtCoordinates(x, z);
      if (water) driftwood.float(log, water.level, water.flow);
    }
  });

  panel.button("Throw a log", () => driftwood.throwFrom(camera));
  panel.button("Jump", () => walker.jump());
}
