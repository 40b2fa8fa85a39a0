import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Scene } from "@babylonjs/core/scene.js";
import { afterEach, expect, test } from "@jest/globals";
import { Raw } from "@recast-navigation/core";
import { Random } from "../../src/core/random.js";
import { TerrainGenerator } from "../../src/index.js";
import { DebugViews } from "../../src/inspector/viewport/debugViews.js";
import { CreateTerrainNavMeshAsync } from "../../src/navigation/index.js";

Logger.LogLevels = Logger.ErrorLogLevel;

const LAND = { seed: 3, size: 1000, resolution: 65, height: 120, quality: "low", lod: { pixelError: 64 } };
const DRY = { algorithm: "ridgeNetwork", rivers: { density: 0 }, lakes: 0 };
const FIELD = { type: "flatten", points: [{ x: 0, z: 0 }], radius: 200, height: 200 };
const TREES = { mesh: "tree", spacing: 6, clumping: 0, collider: { radius: 0.3, height: 6 } };
const TRENCH = { type: "hole", points: [-20, 20].map((z) => ({ x: 0, z })), radius: 3 };
const [WEST, EAST] = [-25, 25].map((x) => new Vector3(x, 200, 0));

const square = (half, x = 0, z = 0) => ({ minX: x - half, minZ: z - half, maxX: x + half, maxZ: z + half });
const lengthOf = (path) => path.slice(1).reduce((sum, point, i) => sum + Vector3.Distance(point, path[i]), 0);
const arrives = (path, end) => Math.hypot(path.at(-1).x - end.x, path.at(-1).z - end.z) < 0.1;

function createTerrain(options) {
  return new TerrainGenerator("terrain", { ...LAND, ...options }, new Scene(new NullEngine()));
}

async function createField(more = [], options = {}) {
  const terrain = createTerrain({ ...DRY, edits: [FIELD, ...more] });
  return { terrain, navMesh: await CreateTerrainNavMeshAsync(terrain, { area: square(40), ...options }) };
}

function* pointsAlong(path) {
  for (let i = 1; i < path.length; i++) {
    const steps = Math.ceil(4 * Vector3.Distance(path[i - 1], path[i]));
    for (let step = 0; step <= steps; step++) yield Vector3.Lerp(path[i - 1], path[i], step / (steps || 1));
  }
}

afterEach(() => {
  for (const engine of [...EngineStore.Instances]) engine.dispose();
});

test.each([
  ["at the origin", { position: [0, 0, 0], yaw: 0, scaling: [1, 1, 1] }],
  ["moved, turned, scaled and mirrored", { position: [500, -30, 100], yaw: 0.5, scaling: [1.5, 1.5, -1.5] }],
])("on wild land %s, paths keep off deep water, cliffs and trunks, which straight lines do not", async (_, place) => {
  const river = { type: "river", points: [-150, 150].map((x) => ({ x, z: 20 })), width: 14 };
  const crag = { type: "raise", points: [{ x: 10, z: -25 }], radius: 14, amount: 25 };
  const terrain = createTerrain({ height: 60, scatter: [TREES], edits: [river, crag] });
  terrain.position.fromArray(place.position);
  terrain.rotation.y = place.yaw;
  terrain.scaling.fromArray(place.scaling);
  const area = square(70, terrain.position.x, terrain.position.z);
  const navMesh = await CreateTerrainNavMeshAsync(terrain, { area, maxSlope: 35, maxWaterDepth: 0.3 });
  const trees = terrain.getScatter(area.minX, area.minZ, area.maxX, area.maxZ);
  const faultsOf = (paths) => {
    const faults = new Set();
    for (const { x, z } of paths.flatMap((path) => [...pointsAlong(path)])) {
      if (terrain.getWaterAtCoordinates(x, z)?.depth > 0.4) faults.add("water");
      if (terrain.getSlopeAtCoordinates(x, z) > 50) faults.add("cliff");
      if (trees.some((tree) => Math.hypot(tree.x - x, tree.z - z) < tree.collider.radius + 0.2)) faults.add("trunk");
    }
    return [...faults].sort();
  };
  const random = new Random(1);
  const anywhere = () => {
    const [x, z] = [random.between(area.minX, area.maxX), random.between(area.minZ, area.maxZ)];
    return new Vector3(x, terrain.getHeightAtCoordinates(x, z), z);
  };
  const ends = Array.from({ length: 60 }, anywhere).filter((point) => {
    const nearest = navMesh.getClosestPoint(point);
    const isOnMesh = Math.hypot(nearest.x - point.x, nearest.z - point.z) < 1e-3;
    if (isOnMesh) expect(Math.abs(nearest.y - point.y)).toBeLessThan(0.75);
    return isOnMesh;
  });
  const lines = ends.slice(1).map((end, i) => [ends[i], end]);
  const paths = lines.map((line) => navMesh.computePath(...line));
  expect(paths.filter((path, i) => arrives(path, lines[i][1])).length).toBeGreaterThan(8);
  expect(faultsOf(lines)).toEqual(["cliff", "trunk", "water"]);
  expect(faultsOf(paths)).toEqual([]);
});

test("it follows edits, their undoing, new scatter rules and a move of the terrain", async () => {
  const { terrain, navMesh } = await createField();
  let updates = 0;
  navMesh.onUpdatedObservable.add(() => updates++);
  expect(lengthOf(navMesh.computePath(WEST, EAST))).toBeLessThan(51);

  await terrain.addEditAsync(TRENCH);
  const detour = navMesh.computePath(WEST, EAST);
  expect(arrives(detour, EAST)).toBe(true);
  for (const { x, z } of pointsAlong(detour)) expect(terrain.getHeightAtCoordinates(x, z)).not.toBeNaN();
  await terrain.undoEditAsync();
  expect(lengthOf(navMesh.computePath(WEST, EAST))).toBeLessThan(51);
  expect(updates).toBe(2);

  await terrain.addEditAsync({ type: "plant", mesh: "tree", points: [{ x: 0, z: 0 }], scale: 20 });
  await terrain.setOptionsAsync({ scatter: [{ ...TREES, density: 0 }] });
  for (const { x, z } of pointsAlong(navMesh.computePath(WEST, EAST))) expect(Math.hypot(x, z)).toBeGreaterThan(6.2);

  terrain.position.y = 3;
  await navMesh.whenReadyAsync();
  expect(navMesh.getClosestPoint(WEST).y).toBeCloseTo(203, 0);
});

test("it ends at its area, and a bridge of the user's leads over a gap for as long as it is there", async () => {
  const { terrain, navMesh } = await createField([TRENCH], { area: { ...square(40), minZ: -15, maxZ: 15 } });
  expect(arrives(navMesh.computePath(WEST, EAST), EAST)).toBe(false);
  const bridge = CreateBox("bridge", { width: 10, height: 0.2, depth: 3 }, terrain.getScene());
  bridge.position.set(0, 200.1, 8);
  navMesh.setMeshes([bridge]);
  await navMesh.whenReadyAsync();
  expect(arrives(navMesh.computePath(WEST, EAST), EAST)).toBe(true);
  bridge.position.y = 210;
  navMesh.setMeshes([bridge]);
  await navMesh.whenReadyAsync();
  expect(arrives(navMesh.computePath(WEST, EAST), EAST)).toBe(false);
});

test("a crowd's agent finds its way round an obstacle that is put in its path", async () => {
  const { terrain, navMesh } = await createField();
  const scene = terrain.getScene();
  const crowd = navMesh.createCrowd(1, 0.4, scene);
  const node = new TransformNode("agent", scene);
  const settings = { radius: 0.4, height: 1.8, maxAcceleration: 20, maxSpeed: 5, separationWeight: 1 };
  const agent = crowd.addAgent(WEST, { ...settings, collisionQueryRange: 2, pathOptimizationRange: 10 }, node);
  crowd.agentGoto(agent, EAST);
  crowd.update(0.1);
  const wall = navMesh.addBoxObstacle(new Vector3(0, 201, 0), new Vector3(0.5, 1, 12), 0.5);
  navMesh.addCylinderObstacle(new Vector3(15, 200, 20), 2, 2);
  await navMesh.whenReadyAsync();
  for (let step = 0; step < 400; step++) {
    crowd.update(0.05);
    const { x, z } = node.position.rotateByQuaternionToRef(new Vector3(0, -0.5, 0).toQuaternion(), new Vector3());
    expect(Math.abs(x) > 0.5 || Math.abs(z) > 12).toBe(true);
  }
  expect(Vector3.Distance(node.position, EAST)).toBeLessThan(1);
  expect(Vector3.Distance(navMesh.getClosestPoint(new Vector3(15, 200, 20)), new Vector3(15, 200, 20))).toBeGreaterThan(
    2.2,
  );
  navMesh.removeObstacle(wall);
  await navMesh.whenReadyAsync();
  expect(lengthOf(navMesh.computePath(WEST, EAST))).toBeLessThan(51);
  crowd.dispose();
});

test("an agent walks round a trench on the true ground, faces ahead, and goes with its node", async () => {
  const { terrain, navMesh } = await createField([TRENCH, { type: "raise", points: [{ x: 0, z: 0 }], radius: 45 }]);
  const scene = terrain.getScene();
  scene.getEngine().getDeltaTime = () => 50;
  const node = Object.assign(new TransformNode("villager", scene), { position: WEST.clone() });
  const agent = navMesh.addAgent(node, { speed: 5 });
  expect([agent.goTo(new Vector3(900, 200, 0)), agent.hasArrived]).toEqual([false, true]);
  expect([agent.goTo(EAST), agent.hasArrived]).toEqual([true, false]);
  let frames = 0;
  for (; !agent.hasArrived && frames < 500; frames++) {
    scene.onBeforeAnimationsObservable.notifyObservers(scene);
    expect(node.position.y).toBe(terrain.getHeightAtCoordinates(node.position.x, node.position.z));
  }
  expect(0.05 * 5 * frames).toBeCloseTo(lengthOf(navMesh.computePath(WEST, EAST)), -1);
  expect(Math.cos(node.rotation.y - Math.atan2(EAST.x - node.position.x, EAST.z - node.position.z))).toBeGreaterThan(
    0.9,
  );

  expect(() => navMesh.addAgent(new TransformNode("lost", scene))).toThrow(/"lost".*too far/);
  expect(() => navMesh.addAgent(node, { speed: -1 })).toThrow(/"speed" is -1/);
  node.dispose();
  expect(agent.goTo(WEST)).toBe(false);
});

test("it works far out in an endless world, and building it again takes no more memory", async () => {
  const edits = [{ ...FIELD, points: [{ x: 3000, z: 0 }], height: 2000 }];
  const terrain = createTerrain({ endless: true, lod: { viewDistance: 500 }, edits });
  await expect(CreateTerrainNavMeshAsync(terrain)).rejects.toThrow(/"area".*endless/);
  const navMesh = await CreateTerrainNavMeshAsync(terrain, { area: square(30, 3000) });
  const [from, to] = [2980, 3020].map((x) => new Vector3(x, 2000, 0));
  expect(arrives(navMesh.computePath(from, to), to)).toBe(true);
  const topOfHeap = () => {
    const address = Raw.Module._malloc(8e6);
    Raw.Module._free(address);
    return address;
  };
  const before = topOfHeap();
  for (let i = 0; i < 10; i++) {
    navMesh.removeObstacle(navMesh.addCylinderObstacle(from, 50, 1));
    await navMesh.whenReadyAsync();
  }
  expect(topOfHeap() - before).toBeLessThan(200_000);
});

test("bad options are named, and disposing the terrain ends a build", async () => {
  const terrain = createTerrain({});
  const create = (options) => CreateTerrainNavMeshAsync(terrain, options);
  await expect(CreateTerrainNavMeshAsync(terrain.getScene())).rejects.toThrow(/needs a TerrainGenerator/);
  await expect(create({ area: { minX: 0 } })).rejects.toThrow(/"area.minZ" is missing/);
  await expect(create({ area: square(5000) })).rejects.toThrow(/"area".*at most 2880 m square/);
  await expect(create({ maxSlop: 30 })).rejects.toThrow(/Did you mean "maxSlope"/);
  await expect(create({ meshes: [terrain] })).rejects.toThrow(/"meshes"/);
  const building = create();
  await new Promise((resolve) => terrain.onLandChangedObservable.addOnce(resolve));
  terrain.dispose();
  await expect(building).rejects.toMatchObject({ name: "AbortError" });
});

test("the editor's view of the mesh follows an edit, and goes with the mesh", async () => {
  const { terrain, navMesh } = await createField([], { area: square(15) });
  new DebugViews(terrain).show("navigation");
  const { meshes } = terrain.getEngine()._virtualScenes.at(-1);
  const westmost = () => Math.min(...meshes[0].getVerticesData("position").filter((_, at) => at % 3 === 0));
  expect(westmost()).toBeLessThan(-10);
  await terrain.setOptionsAsync({ edits: [FIELD, { ...TRENCH, points: [{ x: -100, z: 0 }], radius: 100 }] });
  expect(westmost()).toBeGreaterThan(-5);
  navMesh.dispose();
  expect(meshes).toHaveLength(0);
});
