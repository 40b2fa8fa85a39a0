import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { createWorld } from "../../src/core.js";

const world = createWorld({ seed: 5, size: 4096, resolution: 129, height: 600, lakes: 1 });
const coordinate = fc.double({ min: -2040, max: 2040, noNaN: true });
const ALL = [-2048, -2048, 2048, 2048];

describe("a bounded world", () => {
  test("sampleGrid gives the bits of getHeightAt, and NaN beyond the border", () => {
    fc.assert(
      fc.property(coordinate, coordinate, fc.constantFrom(0.37, 1, 16, 700), (x, z, spacing) => {
        world.sampleGrid(x, z, spacing, 4).forEach((height, i) => {
          expect(height).toBe(world.getHeightAt(x + (i % 4) * spacing, z + (i >> 2) * spacing));
        });
      }),
      { numRuns: 40 },
    );
    expect(world.getHeightAt(2048, -2048)).not.toBeNaN();
    expect([world.getHeightAt(2048.01, 0), world.getSlopeAt(0, -Infinity)]).toEqual([NaN, NaN]);
    for (const query of ["getNormalAt", "getWaterAt", "getGroundKindAt"]) expect(world[query](0, 3000)).toBeNull();
  });

  test("the normal and the slope are those of the heights", () => {
    fc.assert(
      fc.property(coordinate, coordinate, fc.constantFrom(0.1, 0.6), (column, row, within) => {
        const [x, z] = [Math.floor(column) + within, Math.floor(row) + within];
        const rise = (dx, dz) => (world.getHeightAt(x + dx, z + dz) - world.getHeightAt(x, z)) / 0.25;
        const normal = world.getNormalAt(x, z);
        expect(-normal.x / normal.y).toBeCloseTo(rise(0.25, 0), 2);
        expect(-normal.z / normal.y).toBeCloseTo(rise(0, 0.25), 2);
        expect(Math.cos((world.getSlopeAt(x, z) * Math.PI) / 180)).toBeCloseTo(normal.y, 6);
      }),
    );
  });

  test("the nearest river is no farther than any river's point, and has water", () => {
    const rivers = world.getRivers(...ALL);
    fc.assert(
      fc.property(coordinate, coordinate, (x, z) => {
        const distances = rivers.map(({ points, widths }) =>
          Math.min(...Array.from(widths, (_, i) => Math.hypot(points[3 * i] - x, points[3 * i + 2] - z))),
        );
        const river = world.getNearestRiver(x, z);
        // The channel rounds the corners of the line.
        expect(Math.abs(river.distance - Math.min(...distances))).toBeLessThan(32);
        expect(world.getWaterAt(river.x, river.z).depth).toBeGreaterThan(0);
        expect(world.getNearestRiver(x, z, 0.99 * river.distance)).toBeNull();
      }),
      { numRuns: 30 },
    );
  });

  test.each([
    [() => world.getHeightAt("1", 0), /x is "1", but must be a number/],
    [() => world.getWaterAt(0, NaN), /z is NaN/],
    [() => world.sampleGrid(0, 0, 0, 3), /spacing is 0/],
    [() => world.sampleGrid(0, 0, 1, 1e6), /count is 1000000, but must be a whole number from 1 to/],
    [() => world.getRivers(5, 0, 4, 1), /maxX is 4/],
    [() => world.getNearestRiver(0, 0, -1), /maxDistance is -1/],
    [() => world.raycast({ x: 0, y: 9, z: 0 }, { x: 0, y: 0, z: 0 }), /direction/],
    [() => world.raycast(), /origin.x is undefined/],
  ])("a bad argument is named: %#", (call, message) => expect(call).toThrow(message));
});

function expectGoodSpawn(land, { x, y, z }) {
  expect(y).toBeCloseTo(land.getHeightAt(x, z), 3);
  expect(land.getWaterAt(x, z)).toBeNull();
  expect(land.getSlopeAt(x, z)).toBeLessThanOrEqual(10);
  const river = land.getNearestRiver(x, z);
  expect(river.distance - river.width / 2).toBeLessThan(35);
}

test("a spawn point is dry, gentle, by a river and near where it was asked for", () => {
  const [west, east] = [-1500, 1500].map((x) => world.findSpawnPoint({ x, z: 0 }));
  for (const point of [west, east]) expectGoodSpawn(world, point);
  expect(west.x).toBeLessThan(east.x);
});

test("without rivers the spawn point is still dry, and without land there is none", () => {
  const dry = createWorld({ size: 512, resolution: 33, height: 40, algorithm: "ridgeNetwork", rivers: { density: 0 } });
  const { x, z } = dry.findSpawnPoint();
  expect(dry.getWaterAt(x, z)).toBeNull();
  const drowned = dry.withOptions({ edits: [{ type: "lower", points: [{ x, z }], radius: 3000, amount: 500 }] });
  expect(drowned.findSpawnPoint()).toBeNull();
});

describe("an endless world", () => {
  const endless = createWorld({ seed: 2, endless: true });

  test("refuses coordinates beyond its limit", () => {
    expect(endless.bounds).toBeNull();
    expect(() => endless.getHeightAt(1e7 + 1, 0)).toThrow(/limit of ±10000000 m/);
    expect(() => endless.sampleGrid(0, 1e7 - 5, 1, 10)).toThrow(/maxZ is 10000004/);
    expect(() => endless.getRivers(0, 0, 1e6, 1)).toThrow(/side of the area/);
  });

  test("floods a pit below sea level however far inland it is", () => {
    const points = [{ x: 0, z: 0 }];
    const dug = endless.withOptions({ edits: [{ type: "flatten", points, radius: 1000, height: -10 }] });
    const places = Array.from({ length: 20 }, (_, i) => [90 * i - 900, 0]);
    expect(places.filter((place) => dug.getWaterAt(...place)?.kind === "sea").length).toBeGreaterThan(10);
  });

  test("has a spawn point, edits, and rays that end", () => {
    const spawn = endless.findSpawnPoint();
    expectGoodSpawn(endless, spawn);
    expect(endless.raycast({ ...spawn, y: 9000 }, { x: 1, y: 0.01, z: 0 })).toBeNull();
    const point = { x: 0, z: 0 };
    const edited = endless.withOptions({ edits: [{ type: "flatten", points: [point], radius: 300, height: 9500 }] });
    const hit = edited.raycast({ x: -800, y: 9900, z: 0.3 }, { x: 2, y: -1, z: 0 });
    expect(hit.point.y).toBeCloseTo(edited.getHeightAt(hit.point.x, hit.point.z), 2);
    expect(hit.point.y).toBeGreaterThan(5000);
  });
});

test("a spawn point is by running water, and not by a river's drowned mouth", () => {
  const island = createWorld({ edition: 2, seed: 7, size: 4096, height: 500, resolution: 129 });
  const mouths = island
    .getRivers(-2048, -2048, 2048, 2048)
    .filter(({ into }) => into < 0)
    .slice(0, 8);
  const levels = mouths.map(({ points }) => {
    const { x, z } = island.findSpawnPoint({ x: points.at(-3), z: points.at(-1) });
    return island.getNearestRiver(x, z).y;
  });
  expect(levels).toHaveLength(8);
  expect(Math.min(...levels)).toBeGreaterThan(0);
});
