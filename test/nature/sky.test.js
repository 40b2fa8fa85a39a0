import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import "@babylonjs/core/Culling/Octrees/octreeSceneComponent.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { CreateSky } from "../../src/nature/index.js";
import { Daylight } from "../../src/nature/sky/daylight.js";
import { addSky } from "../../src/nature/surroundings.js";
import { createScene, drawnIn, stage, tick } from "../scene/streaming/stage.js";
import { VALLEY } from "./meadow.js";

/** What falls on level ground. */
function lightAt(hours) {
  const { light, ambient, intensity, towardLight } = new Daylight().setTime(hours);
  return light.scale((intensity * towardLight.y) / Math.PI).add(ambient);
}

test("the light never jumps, comes from above, and is never out", () => {
  fc.assert(
    fc.property(fc.double({ min: 0, max: 24, noNaN: true }), (hours) => {
      const [now, soon] = [lightAt(hours), lightAt(hours + 0.005)].map((light) => light.toLuminance());
      expect(now).toBeGreaterThan(0.1);
      expect(Math.abs(soon / now - 1)).toBeLessThan(0.02);
      expect(new Daylight().setTime(hours).towardLight.y).toBeGreaterThan(0);
    }),
  );
});

test("the sun goes from east to west by the south, is red when low, and the night is dim and blue", () => {
  const [dawn, noon, dusk] = [6, 12, 18].map((hours) => new Daylight().setTime(hours));
  expect([dawn.towardSun.x > 0.9, noon.towardSun.z < -0.5, dusk.towardSun.x < -0.9]).toEqual([true, true, true]);
  expect(dusk.light.b / dusk.light.r).toBeLessThan(0.5 * (noon.light.b / noon.light.r));
  expect(lightAt(0).toLuminance()).toBeLessThan(0.25 * lightAt(12).toLuminance());
  expect(lightAt(0).b).toBeGreaterThan(1.5 * lightAt(0).r);
});

test("the sky's light grows in a wood, and is itself again above the crowns", async () => {
  const scatter = [{ mesh: "fir", ground: ["forest"], clumping: 0 }];
  const { scene, camera, terrain } = stage(
    { ...VALLEY, colorMap: { forestCover: 1, treeLine: 900 }, scatter },
    [0, 400, 0],
  );
  const sky = addSky(terrain, {});
  await terrain.whenReadyAsync();
  const treesAt = ({ x, z }) => terrain.getScatter(x - 20, z - 20, x + 20, z + 20).length;
  const { x, y, z } = terrain.getScatter(-200, -200, 200, 200).find((tree) => treesAt(tree) > 22);
  const gainAt = async (height, hours) => {
    camera.position.set(x, y + height, z);
    await terrain.whenReadyAsync();
    sky.timeOfDay = hours;
    tick(scene);
    return sky.ambient.diffuse.g / new Daylight().setTime(hours).ambient.g;
  };
  for (const hours of [12, 18.2]) expect(await gainAt(2, hours)).toBeGreaterThan(1.2);
  expect(await gainAt(60, 18.2)).toBe(1);
});

test("haze hides far more of a view along the ground than of one as long from above", () => {
  const scene = createScene();
  const camera = new FreeCamera("camera", Vector3.Zero(), scene);
  CreateSky("sky", {}, scene);
  const hiddenFrom = (altitude) => {
    camera.position.y = altitude;
    tick(scene);
    return 1 - Math.exp(-2.2 * 13_000 * scene.fogDensity);
  };
  expect(hiddenFrom(2)).toBeGreaterThan(0.25);
  expect(hiddenFrom(13_000)).toBeLessThan(0.07);
});

test("the user's fog and tone mapping stay, the clock wraps round, and a bad value changes nothing", () => {
  const scene = createScene();
  Object.assign(scene, { fogMode: Scene.FOGMODE_LINEAR, fogColor: Color3.Red(), fogDensity: 0.5 });
  Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: true, exposure: 0.8 });
  const settings = () => [
    scene.fogMode,
    scene.fogColor.asArray(),
    scene.fogDensity,
    scene.imageProcessingConfiguration.exposure,
  ];
  const before = settings();
  const sky = CreateSky("sky", { timeOfDay: 23 }, scene);
  sky.timeOfDay += 3;
  expect(() => (sky.timeOfDay = NaN)).toThrow(/"timeOfDay" is NaN/);
  expect(() => (sky.clouds = 2)).toThrow(/"clouds" is 2/);
  expect(() => CreateSky("sky", { visibility: 0 }, scene)).toThrow(/"visibility" is 0/);
  tick(scene);
  expect([sky.timeOfDay, settings()]).toEqual([2, before]);
  sky.dispose();
  expect([scene.lights, scene.meshes, settings()]).toEqual([[], [], before]);
});

test("the sky is still drawn when the camera has left the scene's octree", async () => {
  const scene = createScene();
  const camera = new FreeCamera("camera", Vector3.Zero(), scene);
  CreateSky("sky", {}, scene);
  scene.createOrUpdateSelectionOctree();
  camera.position.z = 500;
  await scene.whenReadyAsync();
  expect(drawnIn(scene).map(({ name }) => name)).toEqual(["sky dome"]);
});
