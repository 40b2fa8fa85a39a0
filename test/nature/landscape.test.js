import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { AppendSceneAsync, LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { SceneSerializer } from "@babylonjs/core/Misc/sceneSerializer.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import "@babylonjs/serializers/glTF/2.0/Extensions/KHR_lights_punctual.js";
import { GLTF2Export } from "@babylonjs/serializers/glTF/2.0/glTFSerializer.js";
import { expect, test } from "@jest/globals";
import { createWorld } from "../../src/core.js";
import { RegisterTerrainLoaders } from "../../src/loaders/index.js";
import { CreateLandscapeAsync } from "../../src/nature/index.js";
import { windOf } from "../../src/scene/wind.js";
import { createScene, inventory, pause } from "../scene/streaming/stage.js";
import { instancesOf, VALLEY } from "./meadow.js";

const meshNames = (terrain) => [...new Set(terrain.options.scatter.map(({ mesh }) => mesh))];

function expectGoodSpawn({ terrain, spawn: { x, y, z } }) {
  const world = createWorld(terrain.options);
  expect(y).toBeCloseTo(world.getHeightAt(x, z), 3);
  expect(world.getWaterAt(x, z)).toBeNull();
  expect(terrain.getSlopeAtCoordinates(x, z)).toBeLessThan(22);
  expect(world.getScatter(x - 2.8, z - 2.8, x + 2.8, z + 2.8)).toEqual([]);
  expect(world.getScatter(x - 200, z - 200, x + 200, z + 200).length).toBeGreaterThan(100);
}

test("one call gives a planted land with a camera at its spawn point, follows a new preset, and leaves nothing", async () => {
  const scene = createScene();
  windOf(scene);
  const settings = () => [scene.fogMode, scene.fogDensity, scene.imageProcessingConfiguration.serialize()];
  const before = [inventory(scene).names, settings()];
  const own = { mesh: "hut", spacing: 200 };
  const landscape = await CreateLandscapeAsync("valley", { ...VALLEY, scatter: [own] }, scene);
  const { terrain, plants, shadows, spawn } = landscape;
  expect(terrain.options.edition).toBe(2);
  expectGoodSpawn(landscape);
  expect(scene.activeCamera.position.subtract(spawn).asArray()).toEqual([0, expect.closeTo(1.7), 0]);
  expect(terrain.scatterMeshes.length).toBeGreaterThan(3);
  expect(plants.grassMeshes.length).toBeGreaterThan(0);
  const casters = shadows.getShadowMap().renderList;
  expect(casters.length).toBeGreaterThan(0);
  expect(casters.filter((mesh) => terrain.groundMeshes.includes(mesh))).toEqual([]);
  await scene.whenReadyAsync();
  scene.render();
  const { min, max } = scene.getWorldExtends();
  expect(Math.max(max.x - min.x, max.z - min.z)).toBeLessThan(1.2 * VALLEY.size);

  expect(meshNames(terrain)).toEqual(expect.arrayContaining(["hut", "conifer"]));
  await terrain.setOptionsAsync({ preset: "canyons" });
  expect(meshNames(terrain)).toEqual(["hut", "broadleaf", "shrub", "snag", "rock", "outcrop"]);
  expect(terrain.scatterMeshes.some(({ name }) => name.includes("shrub"))).toBe(true);
  expect(terrain.scatterMeshes.some(({ name }) => name.includes("conifer"))).toBe(false);
  expectGoodSpawn(landscape);
  expect(Vector3.Distance(scene.activeCamera.position, spawn)).toBeCloseTo(1.7);

  landscape.dispose();
  landscape.dispose();
  expect([inventory(scene).names, settings()]).toEqual(before);
  expect([scene.lights, scene.cameras]).toEqual([[], []]);
});

test("the user's camera and lights are left alone, and each switch leaves its part out", async () => {
  const scene = createScene();
  const camera = new FreeCamera("mine", new Vector3(1, 900, 3), scene);
  const light = new DirectionalLight("mine", new Vector3(0, -1, 1), scene);
  const before = [camera.serialize(), light.serialize()];
  const options = { ...VALLEY, edition: 1, plants: false, shadows: false };
  const landscape = await CreateLandscapeAsync("valley", options, scene);
  expect(landscape).toMatchObject({ plants: null, shadows: null });
  expect(landscape.terrain.options).toMatchObject({ edition: 1, scatter: [] });
  landscape.dispose();
  expect((await CreateLandscapeAsync("valley", { ...options, sky: false }, scene)).sky).toBeNull();
  expect([...scene.cameras, ...scene.lights].map((node) => node.serialize())).toEqual(before);
});

test("a saved scene is small, and loads with the same trees, the grass and the hour", async () => {
  await RegisterTerrainLoaders();
  const first = createScene();
  const { terrain, sky } = await CreateLandscapeAsync("valley", { ...VALLEY, preset: "canyons" }, first);
  sky.timeOfDay = 7;
  const file = JSON.stringify(SceneSerializer.Serialize(first));
  expect(file.length).toBeLessThan(40_000);
  expect(JSON.parse(file)).toMatchObject({ meshes: [], materials: [], lights: [], shadowGenerators: [] });

  const second = createScene();
  await AppendSceneAsync(`data:${file}`, second, { pluginExtension: ".babylon" });
  const loaded = second.getTransformNodeByName("valley");
  await loaded.whenReadyAsync();
  const heights = ({ scatterMeshes }) =>
    instancesOf(scatterMeshes)
      .map(({ y }) => y)
      .sort();
  expect(heights(loaded).length).toBeGreaterThan(100);
  expect(heights(loaded)).toEqual(heights(terrain));
  expect(second.lights.map(({ name }) => name)).toEqual(first.lights.map(({ name }) => name));
  expect(second.lights[0].direction).toEqual(sky.sun.direction);
  expect(second.lights[0].getShadowGenerator()).not.toBeNull();
  expect(second.meshes.some(({ name }) => /valley (grass|stones)/.test(name))).toBe(true);
  expect(loaded.serialize().terrainExtras).toEqual(terrain.serialize().terrainExtras);
});

test("a render loop may run from the start, and a camera that the user makes meanwhile takes over", async () => {
  const scene = createScene();
  const creating = CreateLandscapeAsync("valley", { ...VALLEY, plants: false, shadows: false }, scene);
  scene.render();
  const camera = new FreeCamera("mine", new Vector3(1, 900, 3), scene);
  await creating;
  expect([scene.cameras.length, scene.activeCamera === camera, camera.position.y]).toEqual([1, true, 900]);
});

test("a glTF file holds no part of the sky, and a container's sky waits until it is added to the scene", async () => {
  await RegisterTerrainLoaders();
  const first = createScene();
  await CreateLandscapeAsync("valley", { ...VALLEY, plants: false, shadows: false }, first);
  const file = (await GLTF2Export.GLTFAsync(first, "land")).files["land.gltf"];
  expect(
    JSON.parse(file)
      .nodes.map(({ name }) => name)
      .sort(),
  ).toEqual(["valley", "valley camera"]);

  const second = createScene();
  const container = await LoadAssetContainerAsync(`data:${file}`, second, { pluginExtension: ".gltf" });
  await pause(50);
  expect(second.lights).toHaveLength(0);
  container.addAllToScene();
  await second.getTransformNodeByName("valley").whenReadyAsync();
  expect(second.lights).toHaveLength(2);
});

test("the spawn point is on the mainland, though an island has the better view of its mountain", async () => {
  const heights = Float32Array.from({ length: 33 * 33 }, (_, at) => {
    const [x, z] = [at % 33, Math.floor(at / 33)];
    if (x > 19) return 10 + Math.max(0, 160 - 30 * Math.hypot(x - 28, z - 16));
    return Math.hypot(x - 8, z - 16) < 5 ? 10 : -20;
  });
  const heightmap = { heights, width: 33, height: 33, cellSize: 32 };
  const options = { heightmap, seaLevel: 0, quality: "low", lod: VALLEY.lod, plants: false, sky: false };
  expect((await CreateLandscapeAsync("coast", options, createScene())).spawn.x).toBeGreaterThan(100);
});

test("a bad option is named, a land of nothing but sea still opens, and a failure leaves nothing behind", async () => {
  const scene = createScene();
  const create = (options) => CreateLandscapeAsync("valley", options, scene);
  await expect(create({ timeOfDay: 25 })).rejects.toThrow(/"timeOfDay" is 25/);
  await expect(create({ grass: "yes" })).rejects.toThrow(/"grass" is "yes"/);
  await expect(create({ timeofday: 3 })).rejects.toThrow(/Did you mean "timeOfDay"/);
  await expect(create(null)).rejects.toThrow(/must be an object/);
  const ended = create(VALLEY);
  scene.getTransformNodeByName("valley").dispose();
  await expect(ended).rejects.toMatchObject({ name: "AbortError" });
  expect([inventory(scene).names, scene.lights]).toEqual([[], []]);

  const heightmap = { heights: new Float32Array(17 * 17).fill(-20), width: 17, height: 17 };
  const { spawn } = await create({ heightmap, seaLevel: 0, quality: "low", plants: false });
  expect(spawn.asArray()).toEqual([0, 0, 0]);
});
