import { Ray } from "@babylonjs/core/Culling/ray.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Scene } from "@babylonjs/core/scene.js";
import { afterAll, expect, test } from "@jest/globals";
import { createWorld } from "../../src/core.js";
import { Random } from "../../src/core/random.js";
import { TerrainGenerator } from "../../src/index.js";

const options = { seed: 5, size: 1024, resolution: 65, height: 200, quality: "low" };
const world = createWorld(options);
const scene = new Scene(new NullEngine());
const terrain = new TerrainGenerator("terrain", options, scene);
const toWorld = (x, y, z) => Vector3.TransformCoordinates(new Vector3(x, y, z), terrain.computeWorldMatrix(true));

afterAll(() => scene.getEngine().dispose());

test("before the land is there the queries know nothing, and the async ones wait", async () => {
  const down = new Ray(new Vector3(3, 900, 4), Vector3.Down());
  expect([terrain.getHeightAtCoordinates(3, 4), terrain.getSlopeAtCoordinates(3, 4)]).toEqual([NaN, NaN]);
  expect([terrain.getNormalAtCoordinates(3, 4), terrain.raycast(down), terrain.getNearestRiver(3, 4)]).toEqual([
    null,
    null,
    null,
  ]);
  const [height, hit] = await Promise.all([terrain.getHeightAtCoordinatesAsync(3, 4), terrain.raycastAsync(down)]);
  expect(height).toBe(world.getHeightAt(3, 4));
  expect(hit).toEqual(terrain.raycast(down));
  expect(await terrain.getHeightAtCoordinatesAsync(600, 0)).toBeNaN();
  expect(terrain.getHeightAtCoordinates(NaN, 0)).toBeNaN();
  await expect(terrain.loadAreaAsync(0, 0, 1e9)).rejects.toThrow(/radius is 1000000000/);
});

test("an edit shows in the queries at once, and undoing it brings the old ground back", async () => {
  const before = terrain.getHeightAtCoordinates(10, 10);
  const added = [0, 1].map(() => terrain.addEditAsync({ type: "raise", points: [new Vector3(10, 0, 10)], amount: 3 }));
  expect(terrain.getHeightAtCoordinates(10, 10)).toBe(
    world.withOptions({ edits: terrain.options.edits }).getHeightAt(10, 10),
  );
  expect(terrain.options.edits).toHaveLength(2);
  await Promise.all([...added, terrain.undoEditAsync(), terrain.undoEditAsync(), terrain.undoEditAsync()]);
  expect(terrain.getHeightAtCoordinates(10, 10)).toBe(before);
});

test.each([
  ["moved, turned and stretched", 0],
  ["tilted", 0.05],
])("queries follow a node that is %s, with no frame between", (_, tilt) => {
  const parent = (terrain.parent = new TransformNode("parent", scene));
  parent.position.set(120, -30, -45);
  parent.rotation.set(tilt, 0.9, 0);
  terrain.scaling.set(2, 3, 0.5);
  expect(terrain.getHeightAtCoordinates(120, -45)).not.toBeCloseTo(world.getHeightAt(0, 0), 0);
  const random = new Random(1);
  for (let i = 0; i < 40; i++) {
    const [x, z] = [random.below(800) - 399.7, random.below(800) - 399.7];
    if (tilt && world.getSlopeAt(x, z) > 20) continue;
    const [point, east, north] = [[0, 0], [0.3, 0], [0, 0.3]].map(([dx, dz]) => toWorld(x + dx, world.getHeightAt(x + dx, z + dz), z + dz)); // prettier-ignore
    const normal = Vector3.Cross(north.subtract(point), east.subtract(point)).normalize();
    expect(terrain.getHeightAtCoordinates(point.x, point.z)).toBeCloseTo(point.y, 2);
    expect(Vector3.Dot(terrain.getNormalAtCoordinates(point.x, point.z), normal)).toBeCloseTo(1, 4);
    expect(terrain.getSlopeAtCoordinates(point.x, point.z)).toBeCloseTo((Math.acos(normal.y) * 180) / Math.PI, 0);
    expect(terrain.getGroundKindAtCoordinates(point.x, point.z)).toBe(world.getGroundKindAt(x, z));
    const ray = new Ray(point.add(normal.scale(0.05)), normal.scale(-7));
    expect(terrain.raycast(ray).distance).toBeCloseTo(0.05, 2);
  }
});

test("water, rivers and the spawn point are in world coordinates", async () => {
  terrain.parent.rotation.set(0, Math.PI / 2, 0);
  terrain.scaling.setAll(2);
  const river = world.getNearestRiver(0, 0);
  const place = toWorld(river.x, river.y, river.z);
  const [own, water] = [world.getWaterAt(river.x, river.z), terrain.getWaterAtCoordinates(place.x, place.z)];
  expect(water.level).toBeCloseTo(2 * own.level - 30, 2);
  expect(water.depth).toBeCloseTo(2 * own.depth, 2);
  expect(water.flow.x).toBeCloseTo(2 * own.flow.z, 2);
  const nearest = terrain.getNearestRiver(120, -45);
  expect(Vector3.Distance(new Vector3(nearest.x, nearest.y, nearest.z), place)).toBeLessThan(0.01);
  expect([nearest.distance, nearest.width]).toEqual([
    expect.closeTo(2 * river.distance, 2),
    expect.closeTo(2 * river.width, 2),
  ]);
  expect(terrain.getNearestRiver(120, -45, 1.9 * river.distance)).toBeNull();
  const { x, y, z } = world.findSpawnPoint();
  expect(Vector3.Distance(await terrain.findSpawnPointAsync(), toWorld(x, y, z))).toBeLessThan(0.01);
});

test("far away in an endless world a query computes nothing, until the land is fetched", async () => {
  const road = { type: "path", points: [30_000, 36_000].map((x) => ({ x, z: 100 })) };
  const endless = new TerrainGenerator("endless", { endless: true, quality: "low", lod: { viewDistance: 500 } }, scene);
  await endless.loadAreaAsync(0, 0);
  void endless.addEditAsync(road);
  expect(endless.getHeightAtCoordinates(30_010, 100)).toBeNaN();
  expect(endless.raycast(new Ray(new Vector3(30_010, 3000, 100), Vector3.Down()))).toBeNull();
  expect(endless._surface.land.holds(30_010, 100)).toBe(false);
  expect(await endless.getHeightAtCoordinatesAsync(30_010, 100)).toBe(endless._surface.heightAt(30_010, 100));
  expect(await endless.getHeightAtCoordinatesAsync(2e7, 0)).toBeNaN();
  const waiting = endless.getHeightAtCoordinatesAsync(9e5, 0);
  endless.dispose();
  await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
});
