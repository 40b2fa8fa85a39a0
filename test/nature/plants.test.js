import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { expect, test } from "@jest/globals";
import { TerrainGenerator } from "../../src/index.js";
import { AddPlants } from "../../src/nature/index.js";
import { BEECH, designBroadleaf } from "../../src/nature/models/broadleaf.js";
import { photograph } from "../../src/nature/plants/photograph.js";
import { plantRules } from "../../src/nature/plants/plantRules.js";
import { Plants } from "../../src/nature/plants/plants.js";
import { thinModel } from "../../src/nature/plants/thinModel.js";
import { resolveColorMap } from "../../src/world/cover/colorMaps.js";
import { presets } from "../../src/world/options/presets.js";
import { resolveOptions } from "../../src/world/options/terrainOptions.js";
import { createScene, inventory } from "../scene/streaming/stage.js";
import { instancesOf, VALLEY } from "./meadow.js";

const LAWN = {
  heightmap: { heights: new Float32Array(17 * 17).fill(30), width: 17, height: 17, cellSize: 64 },
  seaLevel: 0,
  height: 500,
  rivers: { density: 0 },
  lod: VALLEY.lod,
  colorMap: { forestCover: 0, snowLine: null },
};

/** A camera on the lawn that looks along +Z. */
function stand(options) {
  const scene = createScene();
  const camera = new FreeCamera("camera", new Vector3(0, 31.7, 0), scene);
  return { scene, camera, terrain: new TerrainGenerator("terrain", options, scene) };
}

test("grass stands on the ground in view, thins with distance, and keeps off a road and a hole", async () => {
  const { camera, terrain } = stand(LAWN);
  const plants = new Plants(terrain, { trees: false, grass: true });
  const tufts = () => instancesOf(plants.grassMeshes.filter(({ name }) => name.includes("grass")));
  const within = (x, z, radius) => tufts().filter((tuft) => Math.hypot(tuft.x - x, tuft.z - z) < radius).length;
  await terrain.whenReadyAsync();
  for (const { x, y, z } of tufts()) expect(Math.abs(y - terrain.getHeightAtCoordinates(x, z))).toBeLessThan(0.01);
  expect(within(0, 5, 1.5)).toBeGreaterThan(60);
  expect(within(0, 30, 1.5)).toBeLessThan(within(0, 5, 1.5) / 5);
  expect([within(0, -20, 10), within(3, 10, 1.5) > 10]).toEqual([0, true]);

  await terrain.addEditAsync({
    type: "paint",
    layer: "dirt",
    points: [
      { x: -9, z: 5 },
      { x: 9, z: 5 },
    ],
    radius: 2.5,
  });
  await terrain.addEditAsync({ type: "hole", points: [{ x: 3, z: 10 }], radius: 1.5 });
  expect([within(0, 5, 1.5), within(3, 10, 1.5), within(-3, 11, 1.5) > 10]).toEqual([0, 0, true]);

  camera.rotation.y = Math.PI;
  await terrain.whenReadyAsync();
  expect([within(0, -20, 10) > 100, within(0, 20, 10)]).toEqual([true, 0]);
  camera.position.y = 200;
  await terrain.whenReadyAsync();
  expect(plants.grassMeshes).toEqual([]);
});

test("a built-in model is drawn at both levels while it changes, but only at one at rest or after a leap", async () => {
  const scatter = [{ mesh: "rock", spacing: 4, clumping: 0, lodDistance: 12, viewDistance: 100 }];
  const { scene, camera, terrain } = stand({ ...LAWN, preset: "desert", scatter });
  scene.useConstantAnimationDeltaTime = true;
  new Plants(terrain, { trees: true, grass: false }, true);
  /** For each rock that is drawn twice, the alphas of its colours. */
  const twiceDrawnAfter = (frames) => {
    for (let i = 0; i < frames; i++) scene.render();
    const byPlace = new Map();
    for (const mesh of terrain.scatterMeshes) {
      const colors = mesh.getVertexBuffer("instanceColor").getData();
      instancesOf([mesh]).forEach(({ x, z }, i) => {
        const key = `${x.toFixed(1)} ${z.toFixed(1)}`;
        byPlace.set(key, [...(byPlace.get(key) ?? []), colors[4 * i + 3]]);
      });
    }
    expect([...byPlace.values()].filter((alphas) => alphas.length === 1 && alphas[0] !== 1)).toEqual([]);
    return [...byPlace.values()].filter((alphas) => alphas.length > 1);
  };
  await terrain.whenReadyAsync();
  expect(twiceDrawnAfter(1)).toEqual([]);
  camera.position.x += 4;
  const fading = twiceDrawnAfter(3);
  expect(fading.length).toBeGreaterThan(10);
  for (const alphas of fading) expect(alphas).toEqual([alphas[0], -alphas[0]]);
  expect(twiceDrawnAfter(20)).toEqual(fading);
  expect(twiceDrawnAfter(30)).toEqual([]);
  camera.position.x += 45;
  expect(twiceDrawnAfter(1)).toEqual([]);
});

test("a user's model gets two cheaper levels, and disposing the plants leaves the user's rules and model", async () => {
  const rule = { mesh: "conifer", spacing: 12, clumping: 0, lodDistance: 40, viewDistance: 500 };
  const { scene, terrain } = stand({ ...LAWN, preset: "canyons", scatter: [rule] });
  const ball = CreateSphere("ball", { segments: 16, diameter: 6 }, scene);
  const triangles = ball.getTotalIndices() / 3;
  const levels = () => {
    const meshes = terrain.scatterMeshes.filter(({ name }) => name.includes("conifer"));
    return [...new Set(meshes.map((mesh) => mesh.getTotalIndices() / 3))].sort((a, b) => b - a);
  };
  const plants = AddPlants(terrain, { grass: false });
  terrain.setScatterMesh("conifer", ball);
  await terrain.whenReadyAsync();
  expect(levels()).toEqual([triangles, expect.any(Number), 2]);
  expect(levels()[1]).toBeGreaterThan(40);
  expect(levels()[1]).toBeLessThanOrEqual(160);

  plants.dispose();
  await terrain.whenReadyAsync();
  expect(terrain.options.scatter).toMatchObject([rule]);
  expect(levels()).toEqual([triangles]);
  expect(inventory(scene).names.filter((name) => /billboard|shrub/.test(name))).toEqual([]);
  expect(() => AddPlants(ball)).toThrow(/needs a TerrainGenerator/);
});

function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

test("a thinned crown covers about as much as the whole one, and far more than its leaves would ungrown", () => {
  const { levels, picture } = finish(designBroadleaf(BEECH));
  const covered = (vertices) => {
    const shot = finish(photograph([{ vertices, picture, color: [1, 1, 1], isCutOut: true }]));
    const texels = shot.picture.texels.filter((alpha, at) => at % 4 === 3 && (at >> 2) % 512 < 256 && alpha > 0);
    return texels.length * shot.radius * (shot.top - shot.bottom);
  };
  const thinned = thinModel(levels[0], 0.25);
  const ungrown = Object.assign(new VertexData(), thinned, { positions: levels[0].positions });
  expect(thinned.indices.length).toBeLessThan(0.35 * levels[0].indices.length);
  expect(covered(thinned) / covered(levels[0])).toBeGreaterThan(0.85);
  expect(covered(thinned) / covered(levels[0])).toBeLessThan(1.3);
  expect(covered(ungrown) / covered(levels[0])).toBeLessThan(0.75);
});

test.each(Object.keys(presets))(
  "the trees and boulders of %s are solid, and end at the same share of the tree line",
  (preset) => {
    const [bounded, endless] = [false, true].map((isEndless) => {
      const options = resolveOptions({ edition: 2, preset, seaLevel: 40, endless: isEndless });
      const rules = resolveOptions({ scatter: plantRules(options) }).scatter;
      for (const { mesh, collider } of rules) expect(collider.radius > 0).toBe(!/bush|shrub|log/.test(mesh));
      const limits = plantRules(options).flatMap(({ maxAltitude }) => maxAltitude ?? []);
      return limits.map((limit) => (limit - 40) / (resolveColorMap(options).treeLine - 40));
    });
    expect(endless).toEqual(bounded.map((share) => expect.closeTo(share, 6)));
  },
);
