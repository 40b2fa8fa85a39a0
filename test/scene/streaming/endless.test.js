import { expect, test } from "@jest/globals";
import { chunkAt, pickedHeight, stage } from "./stage.js";

test("an endless terrain streams around a camera far out, and refuses one beyond its limit", async () => {
  const [x, z] = [1_000_010.3, -999_990.6];
  const options = { endless: true, erosion: 1, lod: { pixelError: 64, viewDistance: 500 } };
  const { scene, camera, terrain } = stage(options, [x, -1000, z]);
  await terrain.whenReadyAsync();
  expect(chunkAt(terrain, x, z).level).toBe(0);
  expect([chunkAt(terrain, x + 500, z), chunkAt(terrain, x, z - 500)]).not.toContain(undefined);
  const [near, far] = [Math.round(x), Math.round(z)];
  expect(pickedHeight(scene, near, far)).toBeCloseTo(terrain.getHeightAtCoordinates(near, far), 2);

  const errors = [];
  terrain.onErrorObservable.add((error) => errors.push(error));
  camera.position.x = 2e7;
  await expect(terrain.whenReadyAsync()).rejects.toThrow(/ends 10000000 m from its origin.*x = 20000000/);
  await expect(terrain.whenReadyAsync()).rejects.toThrow(RangeError);
  expect([errors.length, terrain.chunks.length]).toEqual([1, 0]);

  camera.position.x = x;
  await terrain.whenReadyAsync();
  expect(chunkAt(terrain, x, z).level).toBe(0);
});
