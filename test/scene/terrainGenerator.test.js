import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import "@babylonjs/core/Collisions/collisionCoordinator.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { describe, expect, test } from "@jest/globals";
import { TerrainGenerator } from "../../src/scene/terrainGenerator.js";
import { fakeWorkers } from "../support/fakeWorker.js";
import { chunkAt, createScene, pause, pickedHeight, shownArea, SMALL, stage, tick } from "./streaming/stage.js";

const UNDERFOOT = [100, 0, 100];

describe("loading", () => {
  test("with no camera and no frames, a coarse whole appears and heights are known everywhere", async () => {
    const { terrain } = stage();
    expect(terrain.getHeightAtCoordinates(0, 0)).toBeNaN();
    await terrain.whenReadyAsync();
    expect(terrain.groundMeshes).toHaveLength(4);
    expect(shownArea(terrain)).toBe(SMALL.size ** 2);
    expect(terrain.getHeightAtCoordinates(256, -256)).not.toBeNaN();
  });

  test("the observables tell of rising progress and of every chunk, the coarse whole first", async () => {
    const { terrain } = stage({}, UNDERFOOT);
    const [progress, levels, shown] = [[], [], new Set()];
    terrain.onProgressObservable.add((share) => progress.push(share));
    terrain.onChunkAddedObservable.add((chunk) => shown.add(chunk) && levels.push(chunk.level));
    terrain.onChunkRemovedObservable.add((chunk) => shown.delete(chunk));
    await terrain.whenReadyAsync();
    expect(progress.length).toBeGreaterThan(2);
    expect(progress).toEqual([...new Set(progress)].sort((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
    expect(levels.slice(0, 4)).toEqual([2, 2, 2, 2]);
    expect(terrain.chunks.every((chunk) => shown.delete(chunk)) && shown.size).toBe(0);
    expect(terrain.statistics).toMatchObject({ chunks: terrain.chunks.length, queue: 0, workers: 0 });
  });

  test("a disabled terrain does no work until it is enabled", async () => {
    const { workers, workerFactory } = fakeWorkers();
    const { scene, terrain } = stage({ workerFactory });
    terrain.setEnabled(false);
    tick(scene);
    await pause(5);
    expect(workers).toHaveLength(0);
    terrain.setEnabled(true);
    tick(scene);
    expect(workers).toHaveLength(1);
  });
});

describe("as a node", () => {
  test.each([false, true])(
    "moved, turned and scaled, picking agrees with queries (right-handed: %s)",
    async (isRight) => {
      const scene = Object.assign(createScene(), { useRightHandedSystem: isRight });
      const { terrain, camera } = stage({ size: 300 }, [0, 0, 0], scene);
      terrain.parent = Object.assign(new TransformNode("parent", scene), { position: new Vector3(500, 40, -200) });
      terrain.rotation.y = 0.7;
      terrain.scaling.set(2, 3, 2);
      const toWorld = (x, z) => Vector3.TransformCoordinates(new Vector3(x, 0, z), terrain.computeWorldMatrix(true));
      camera.position = toWorld(135, 135);
      await terrain.whenReadyAsync();
      for (const place of [
        [135.3, 133.6],
        [128, 128],
        [128, 140.5],
        [149.999, 149.999],
      ]) {
        const { x, z } = toWorld(...place);
        expect(Math.abs(pickedHeight(scene, x, z) - terrain.getHeightAtCoordinates(x, z))).toBeLessThan(0.01);
      }
    },
  );

  test("a faceted land shows the base grid's own triangles, whatever their size", async () => {
    const { scene, terrain } = stage(
      { algorithm: "squig", erosion: 0, faceted: true, size: 700, resolution: 257 },
      UNDERFOOT,
    );
    await terrain.whenReadyAsync();
    expect(shownArea(terrain)).toBeCloseTo(700 ** 2, 3);
    const positions = chunkAt(terrain, 100, 100).ground.getVerticesData("position");
    expect(positions[3]).toBeCloseTo(700 / 256, 5);
    expect(pickedHeight(scene, 101.1, 99.2)).toBeCloseTo(terrain.getHeightAtCoordinates(101.1, 99.2), 2);
  });

  test("chunks take the material, shadows and collisions as they stream in, and are hidden from tools", async () => {
    const scene = createScene();
    const material = new StandardMaterial("own", scene);
    const shadows = new ShadowGenerator(16, new DirectionalLight("sun", new Vector3(1, -1, 0), scene));
    const { terrain } = stage({ material }, UNDERFOOT, scene);
    terrain.addShadowGenerator(shadows);
    terrain.checkCollisions = true;
    await terrain.whenReadyAsync();
    const { renderList } = shadows.getShadowMap();
    expect(renderList.map(({ name }) => name).sort()).toEqual(terrain.groundMeshes.map(({ name }) => name).sort());
    for (const mesh of terrain.groundMeshes) {
      expect([
        mesh.material === material,
        mesh.receiveShadows,
        mesh.doNotSerialize,
        mesh.reservedDataStore.hidden,
      ]).not.toContain(false);
    }

    const ground = terrain.getHeightAtCoordinates(100, 100);
    const body = Object.assign(new Mesh("body", scene), { position: new Vector3(100, ground + 3, 100) });
    body.computeWorldMatrix(true);
    body.moveWithCollisions(new Vector3(0, -4, 0));
    expect(body.position.y).toBeGreaterThan(terrain.getHeightAtCoordinates(body.position.x, body.position.z) + 0.9);

    terrain.material = null;
    terrain.removeShadowGenerator(shadows);
    expect(terrain.groundMeshes.some((mesh) => mesh.material === material)).toBe(false);
    expect(renderList).toHaveLength(0);
  });

  test("it follows every active camera, or else the given node", async () => {
    const { scene, terrain, camera } = stage({}, [200, 0, 200]);
    const finestAt = () => [200, -200].map((at) => chunkAt(terrain, at, at).level === 0);
    scene.activeCameras = [camera, new FreeCamera("other", new Vector3(-200, 0, -200), scene)];
    await terrain.whenReadyAsync();
    expect(finestAt()).toEqual([true, true]);
    terrain.follow = Object.assign(new TransformNode("player", scene), { position: new Vector3(-200, 0, -200) });
    await terrain.whenReadyAsync();
    expect(finestAt()).toEqual([false, true]);
    terrain.follow.position.set(200, 0, 200);
    await terrain.whenReadyAsync();
    expect(finestAt()).toEqual([true, false]);
  });

  test("two terrains in a scene are independent", async () => {
    const { scene, terrain } = stage();
    const other = new TerrainGenerator("other", { ...SMALL, seed: 4 }, scene);
    other.position.x = 1000;
    await Promise.all([terrain.whenReadyAsync(), other.whenReadyAsync()]);
    expect(other.getHeightAtCoordinates(1000, 0)).not.toBe(terrain.getHeightAtCoordinates(0, 0));
    terrain.dispose();
    expect(pickedHeight(scene, 10, 10)).toBeUndefined();
    expect(pickedHeight(scene, 1010, 10)).toBeDefined();
  });
});

describe("options", () => {
  test("invalid ones throw at once, and leave nothing behind", () => {
    const scene = createScene();
    expect(() => new TerrainGenerator("bad", { sead: 1 }, scene)).toThrow(/"sead".*Did you mean "seed"/);
    expect(() => new TerrainGenerator("bad", { follow: "player" }, scene)).toThrow(/"follow" is "player"/);
    expect(() => new TerrainGenerator("bad", { material: {} }, scene)).toThrow(/"material"/);
    expect(() => new TerrainGenerator("bad", { groundLayers: { lava: {} } }, scene)).toThrow(/lava/);
    expect([...scene.transformNodes, ...scene.materials]).toHaveLength(0);
    const { terrain } = stage({}, null, scene);
    expect(() => terrain.setOptionsAsync({ erosion: 2 })).toThrow(/"erosion" is 2, but must be a number from 0 to 1/);
  });

  test("the old land stays whole until the new replaces it", async () => {
    const { scene, terrain } = stage();
    await terrain.whenReadyAsync();
    const [oldMesh, oldHeight] = [terrain.groundMeshes[0], terrain.getHeightAtCoordinates(0, 0)];
    let isDone = false;
    void terrain.setOptionsAsync({ seed: 4 }).then(() => (isDone = true));
    while (!isDone) {
      tick(scene);
      expect(shownArea(terrain)).toBe(SMALL.size ** 2);
      expect(terrain.getHeightAtCoordinates(0, 0) === oldHeight).toBe(!oldMesh.isDisposed());
      await pause();
    }
    expect(oldMesh.isDisposed()).toBe(true);
  });

  test("a change of look generates nothing, and an edit rebuilds only the chunks that it touches", async () => {
    const { workers, workerFactory } = fakeWorkers();
    const { scene, terrain } = stage({ workerFactory, workers: { max: 1 } }, UNDERFOOT);
    await terrain.whenReadyAsync();
    const before = new Set(terrain.chunks);
    const jobs = workers[0].answered;
    jobs.length = 0;
    await terrain.setOptionsAsync({ colorMap: "canyons", shading: "standard" });
    expect(jobs).toEqual([]);

    const height = terrain.getHeightAtCoordinates(96, 96);
    await terrain.addEditAsync({ type: "raise", points: [{ x: 96, z: 96 }], radius: 8 });
    await terrain.whenReadyAsync();
    expect(jobs).toEqual(["chunk"]);
    expect(terrain.chunks.filter((chunk) => !before.has(chunk)).map(({ bounds }) => bounds.minX)).toEqual([64]);
    expect(terrain.getHeightAtCoordinates(96, 96)).toBeGreaterThan(height);
    expect(pickedHeight(scene, 96.2, 96.1)).toBeCloseTo(terrain.getHeightAtCoordinates(96.2, 96.1), 2);
  });

  test("a worker that is sent only the changes keeps the same edits through additions and undoing", async () => {
    const { terrain } = stage({ workerFactory: fakeWorkers().workerFactory, workers: { max: 1 } });
    const raise = (amount) => ({ type: "raise", points: [{ x: 8, z: 8 }], amount });
    for (const edits of [[raise(1)], [raise(1), raise(2)], [raise(1), raise(5)], []]) {
      await terrain.setOptionsAsync({ edits });
      await terrain.setOptionsAsync({ colorMap: "island" });
      const positions = chunkAt(terrain, 8, 8).ground.getVerticesData("position");
      expect(positions[3 * (2 * 65 + 2) + 1]).toBeCloseTo(terrain._surface.sampleHeight(8, 8, 4), 4);
    }
  });

  test("the inspector's own controls read and change the main options", () => {
    const { terrain } = stage();
    const { propertyName, min, max } = terrain.inspectableCustomProperties.find(({ label }) => label === "Erosion");
    terrain[propertyName] = 0.25;
    expect([terrain.options.erosion, terrain[propertyName], min, max]).toEqual([0.25, 0.25, 0, 1]);
  });
});
