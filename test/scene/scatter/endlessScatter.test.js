import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { expect, test } from "@jest/globals";
import { TerrainGenerator } from "../../../src/index.js";

test("1,000 km out in an endless world, plants stand on dry ground around the camera, each once", async () => {
  const scene = new Scene(new NullEngine());
  // The middle of a continent, which is always land.
  const [x, z] = [7 * 147456, 0];
  const camera = new FreeCamera("camera", new Vector3(x, 0, z), scene);
  const scatter = [{ mesh: "tree", spacing: 10, clumping: 0, maxSlope: 90, viewDistance: 300 }];
  const terrain = new TerrainGenerator("terrain", {
    endless: true,
    lod: { pixelError: 64, viewDistance: 500 },
    scatter,
  });
  terrain.setScatterMesh("tree", CreateBox("tree", {}, scene));
  camera.position.y = (await terrain.getHeightAtCoordinatesAsync(x, z)) + 20;
  await terrain.whenReadyAsync();

  const plants = terrain.scatterMeshes.flatMap((mesh) =>
    mesh.thinInstanceGetWorldMatrices().map((matrix) => matrix.getTranslation().add(mesh.position)),
  );
  expect(plants.length).toBeGreaterThan(300);
  expect(new Set(plants.map(String)).size).toBe(plants.length);
  const isMisplaced = (plant) =>
    !(Math.abs(plant.y - terrain.getHeightAtCoordinates(plant.x, plant.z)) < 0.01) ||
    terrain.getWaterAtCoordinates(plant.x, plant.z) ||
    Vector3.Distance(plant, camera.position) > 300;
  expect(plants.filter(isMisplaced)).toEqual([]);
  scene.getEngine().dispose();
});
