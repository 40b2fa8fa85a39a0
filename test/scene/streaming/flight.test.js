import { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { afterEach, expect, jest, test } from "@jest/globals";
import { sampleTriangles } from "../../../src/core/grid.js";
import { fakeWorkers } from "../../support/fakeWorker.js";
import { chunkAt, pause, shownArea, SMALL, stage, tick } from "./stage.js";

afterEach(() => jest.useRealTimers());

function shownHeight(terrain, x, z) {
  const { ground, bounds, level } = chunkAt(terrain, x, z);
  const positions = ground.getVerticesData("position");
  const heights = new Float32Array(65 * 65);
  const [column, row] = [(x - bounds.minX) / 2 ** level, (z - bounds.minZ) / 2 ** level];
  for (const step of [0, 1, 65, 66]) {
    const at = Math.floor(row) * 65 + Math.floor(column) + step;
    heights[at] = positions[3 * at + 1];
  }
  return sampleTriangles(heights, 65, column, row);
}

test("in flight the ground is always whole, and it morphs between levels in small steps", async () => {
  const { workers, workerFactory } = fakeWorkers();
  const { scene, camera, terrain } = stage({ workerFactory, workers: { max: 1 }, detail: 1 }, [100, 3000, 60]);
  await terrain.whenReadyAsync();
  jest.useFakeTimers();
  workers[0].manual = true;
  const play = async (frames) => {
    const heights = [];
    for (let frame = 0; frame < frames; frame++) {
      workers[0].step();
      workers[0].deliver();
      await jest.advanceTimersByTimeAsync(16);
      tick(scene);
      expect(shownArea(terrain)).toBe(SMALL.size ** 2);
      heights.push([101, 102, 103, 105, 106, 107].map((x) => shownHeight(terrain, x, 91)));
    }
    return heights;
  };
  const distance = (a, b) => Math.max(...a.map((height, i) => Math.abs(height - b[i])));
  for (const [altitude, level] of [
    [terrain.getHeightAtCoordinates(100, 60), 0],
    [3000, 2],
  ]) {
    const heights = await play(1);
    camera.position.y = altitude;
    camera.rotation.x = level ? 1.5 : 0;
    heights.push(...(await play(80)));
    expect(chunkAt(terrain, 100, 70).level).toBe(level);
    const whole = distance(heights[0], heights.at(-1));
    const steps = heights.slice(1).map((next, i) => distance(heights[i], next));
    expect(whole).toBeGreaterThan(0.01);
    expect(Math.max(...steps)).toBeLessThan(0.35 * whole);
  }
  expect(scene.meshes.every((mesh) => mesh.isEnabled())).toBe(true);
});

test("a camera that never stops still gets its complete view", async () => {
  const { scene, camera, terrain } = stage({ size: 1024, lod: { pixelError: 30, morphTime: 5 } }, [-400, 0, -400]);
  let isReady = false;
  void terrain.whenReadyAsync().then(() => (isReady = true));
  let frame = 0;
  for (; !isReady && frame < 400; frame++) {
    camera.position.x++;
    tick(scene);
    await pause();
  }
  expect(frame).toBeLessThan(400);
  expect(chunkAt(terrain, camera.position.x, -400).level).toBeLessThanOrEqual(1);
});

test("a camera that is left inside a mountain is told so, once", async () => {
  const { scene, terrain } = stage({ size: 256 }, [0, -100, 0]);
  await terrain.whenReadyAsync();
  const warn = jest.spyOn(Logger, "Warn");
  for (let frame = 0; frame < 500; frame++) tick(scene);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/under the terrain.*getHeightAtCoordinates/)]]);
  warn.mockRestore();
});

test("a camera that teleports gets the finest ground where it lands, and the place it left is freed", async () => {
  const { camera, terrain } = stage({ size: 1024 }, [-400, 0, -400]);
  await terrain.whenReadyAsync();
  const left = chunkAt(terrain, -400, -400);
  camera.position.set(400, 0, 400);
  await terrain.whenReadyAsync();
  expect([left.level, left.ground.isDisposed(), chunkAt(terrain, 400, 400).level]).toEqual([0, true, 0]);
  expect(shownArea(terrain)).toBe(1024 ** 2);
});

test("an orthographic camera gets detail by its zoom, not its distance, and only where it looks", async () => {
  const { camera, terrain } = stage({ lod: { pixelError: 0.5 } }, [100, 4000, 100]);
  camera.mode = Camera.ORTHOGRAPHIC_CAMERA;
  camera.rotation.x = Math.PI / 2 - 0.001;
  const levelsAtZoom = async (half) => {
    Object.assign(camera, { orthoLeft: -half, orthoRight: half, orthoBottom: -half, orthoTop: half });
    await terrain.whenReadyAsync();
    return [chunkAt(terrain, 100, 100).level, chunkAt(terrain, -200, -200).level];
  };
  expect(await levelsAtZoom(2000)).toEqual([2, 2]);
  expect(await levelsAtZoom(10)).toEqual([0, 2]);
});

test.each([
  ["NaN in the camera's position", ({ camera }) => (camera.position.x = NaN)],
  ["infinity in the camera's position", ({ camera }) => (camera.position.y = Infinity)],
  ["NaN in the camera's lens", ({ camera }) => (camera.fov = NaN)],
  ["a terrain scaled to nothing", ({ terrain }) => terrain.scaling.setAll(0)],
])("%s leaves the ground as it was", async (_, spoil) => {
  const staged = stage({ size: 256 }, [120, 0, 120]);
  const { scene, terrain } = staged;
  await terrain.whenReadyAsync();
  const before = terrain.chunks;
  spoil(staged);
  await terrain.whenReadyAsync();
  tick(scene);
  expect(terrain.chunks.map((chunk) => before.includes(chunk))).toEqual(before.map(() => true));
});
