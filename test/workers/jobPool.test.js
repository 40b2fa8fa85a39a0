import { afterEach, expect, jest, test } from "@jest/globals";
import { algorithms } from "../../src/generators/registry.js";
import { chunkPatch } from "../../src/meshing/chunk.js";
import { buffersIn, buildChunk } from "../../src/meshing/chunkData.js";
import { JobPool } from "../../src/workers/jobPool.js";
import { LandSource } from "../../src/workers/landSource.js";
import { createSurface } from "../../src/world/surface/createSurface.js";
import { resolveOptions } from "../../src/world/options/terrainOptions.js";
import { fakeWorkers } from "../support/fakeWorker.js";

const SMALL = { size: 512, resolution: 33, height: 100, algorithm: "ridgeNetwork", erosion: 0, quality: "low" };
const PATCH = chunkPatch(1, 1, 0, -1);
const ORIGIN = { x: 0, z: 0 };
let pool;
afterEach(() => pool.dispose());

function setUp(settings, options = {}, cores = 8) {
  const faults = [];
  const { workers, workerFactory } = fakeWorkers(settings);
  pool = new JobPool(workerFactory, (error) => faults.push(error.message), cores);
  return { workers, faults, source: new LandSource(resolveOptions({ ...SMALL, ...options })) };
}

const bytesOf = (data) => Buffer.concat([...buffersIn(data)].map((buffer) => Buffer.from(buffer)));
const expected = bytesOf(buildChunk(createSurface(resolveOptions(SMALL)), PATCH));
const isRight = (chunk) => bytesOf(chunk).equals(expected);

test.each([0, 1, 3])("%i workers give the same bytes, and generate the land once", async (max) => {
  const { workers, source } = setUp(undefined, { workers: { max } });
  source.adopt(await pool.run(source, "tile", ORIGIN));
  const chunks = await Promise.all([0, 1, 2, 3].map(() => pool.run(source, "chunk", PATCH)));
  expect(chunks.map(isRight)).toEqual([true, true, true, true]);
  expect(workers).toHaveLength(max);
  expect(workers.flatMap((worker) => worker.answered).filter((name) => name === "tile")).toHaveLength(Math.min(max, 1));
});

test("one core is left to the page", () => {
  const { source } = setUp(undefined, {}, 2);
  expect(pool.capacity(source)).toBe(pool.capacity(new LandSource(resolveOptions({ workers: { max: 1 } }))));
});

test.each(["crash", "hang"])("a worker's %s is reported, and its job is done by another", async (kind) => {
  const settings = (index) => ({ fault: ({ name }) => (index === 0 && name === "chunk" ? kind : null) });
  const { workers, faults, source } = setUp(settings, { workers: { max: 1, timeout: 0.05 } });
  source.adopt(await pool.run(source, "tile", ORIGIN));
  expect(isRight(await pool.run(source, "chunk", PATCH))).toBe(true);
  expect(workers[0].isTerminated).toBe(true);
  expect(faults[0]).toMatch(kind === "crash" ? /is replaced: out of memory/ : /is replaced: it gave no answer/);
});

test("when every worker crashes, the main thread does the work", async () => {
  const { workers, faults, source } = setUp(() => ({ fault: () => "crash" }));
  expect(isRight(await pool.run(source, "chunk", PATCH))).toBe(true);
  expect(workers.map((worker) => worker.isTerminated)).toEqual([true, true, true]);
  expect(faults.at(-1)).toMatch(/built on the main thread/);
});

test("a job that hangs two workers fails, and is not tried where it would freeze the page", async () => {
  const { source } = setUp(() => ({ fault: () => "hang" }), { workers: { timeout: 0.01 } });
  await expect(pool.run(source, "tile", ORIGIN)).rejects.toThrow(/Two workers hung.*workers\.timeout/);
  expect(source.surface.land.holds(0, 0)).toBe(false);
});

test.each([
  ["road", { from: { x: -40, z: 0 }, to: { x: 40, z: 0 }, options: { maxGradient: 0.5 } }],
  ["map", { minX: 0, minZ: 0, spacing: 1, columns: 64, rows: 64, north: 1, drawsRivers: true }],
  ["overview", PATCH],
  ["area", { area: { minX: 0, minZ: 0, maxX: 64, maxZ: 64 }, spacing: 1 }],
])("a worker whose %s takes longer than the timeout is not taken for hung", async (name, args) => {
  const options = { edition: 2, surround: "none", height: 30, seaLevel: -50, workers: { max: 1, timeout: 20 } };
  const { workers, faults, source } = setUp(() => ({ manual: true }), options);
  jest.useFakeTimers({ doNotFake: ["performance"] });
  let now = 0;
  // Each look at the clock finds it a second later, and the page hears the worker meanwhile.
  const clock = jest.spyOn(performance, "now").mockImplementation(() => {
    workers[0]?.deliver();
    jest.advanceTimersByTime(1000);
    return (now += 1000);
  });
  const result = pool.run(source, name, args);
  workers[0].step();
  workers[0].deliver();
  clock.mockRestore();
  jest.useRealTimers();
  expect(now).toBeGreaterThan(40_000);
  expect(faults).toEqual([]);
  await expect(result).resolves.toBeTruthy();
});

const silentWorker = () => ({ postMessage() {}, terminate() {} });
test.each([
  ["throws", () => JSON.parse("{")],
  ["gives no worker", () => undefined],
  ["gives one that never starts", silentWorker],
  [
    "gives one that is blocked",
    () => ({
      ...silentWorker(),
      postMessage() {
        setImmediate(() => this.onerror({}));
      },
    }),
  ],
])("a factory that %s leaves the work to the main thread, with advice", async (_, factory) => {
  const faults = [];
  pool = new JobPool(factory, (error) => faults.push(error.message));
  const source = new LandSource(resolveOptions({ ...SMALL, workers: { timeout: 0.01 } }));
  expect(isRight(await pool.run(source, "chunk", PATCH))).toBe(true);
  expect(faults).toEqual([expect.stringMatching(/main thread.*workerFactory/)]);
});

test("a land whose algorithm the workers lack is generated here, and still meshed there", async () => {
  const { workers, source } = setUp(() => ({ manual: true }), { workers: { max: 1 } });
  const tile = pool.run(source, "tile", ORIGIN);
  const algorithm = algorithms.get(source.options.algorithm);
  algorithms.delete(algorithm.name);
  workers[0].step();
  algorithms.set(algorithm.name, algorithm);
  workers[0].deliver();
  source.adopt(await tile);
  expect(source.isUnknownToWorkers).toBe(true);
  workers[0].manual = false;
  expect(isRight(await pool.run(source, "chunk", PATCH))).toBe(true);
  expect(workers[0].answered.at(-1)).toBe("chunk");
});

test("a disposed pool starts no worker", async () => {
  const { workers, source } = setUp();
  pool.dispose();
  await expect(pool.run(source, "tile", ORIGIN)).rejects.toMatchObject({ name: "AbortError" });
  expect(workers).toEqual([]);
});

test("a stale generation that waits behind other work is dropped, and that work is not", async () => {
  const { workers, source } = setUp((index) => ({ manual: index === 0 }), { workers: { max: 1 } });
  source.adopt(source.surface.land.tileAt(0, 0, 1));
  const stale = new LandSource(resolveOptions({ resolution: 4097, workers: { max: 1 } }));
  const [chunk, staleTile] = [pool.run(source, "chunk", PATCH), pool.run(stale, "tile", ORIGIN)];
  pool.cancel(stale);
  await expect(staleTile).rejects.toMatchObject({ name: "AbortError" });
  expect(isRight(await chunk)).toBe(true);
  expect(workers[1].answered).toEqual(["chunk"]);
});

test("a long generation that is no longer wanted does not hold up the next", async () => {
  const { workers, source } = setUp((index) => ({ manual: index === 0 }), { workers: { max: 1 } });
  const stale = new LandSource(resolveOptions({ resolution: 4097, workers: { max: 1 } }));
  const staleTile = pool.run(stale, "tile", ORIGIN);
  const tile = pool.run(source, "tile", ORIGIN);
  pool.cancel(stale);
  await expect(staleTile).rejects.toMatchObject({ name: "AbortError" });
  expect((await tile).resolution).toBe(SMALL.resolution);
  expect(workers.map((worker) => worker.isTerminated)).toEqual([true, false]);
});
