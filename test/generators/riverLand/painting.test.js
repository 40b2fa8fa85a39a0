import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { riverLand } from "../../../src/generators/riverLand/riverLand.js";
import { groundAt } from "../../support/grids.js";
import { countCrossings, findFaults, pointsOf } from "../../support/lines.js";
import { run } from "../../support/runAlgorithm.js";
import { highest, lowest, mean } from "../../support/statistics.js";

const places = (...pairs) => pairs.map(([x, z]) => ({ x, z }));

test("land is what was painted, and each piece gets rivers", () => {
  const regions = [
    { type: "stroke", points: places([4000, -4000], [4000, 4000]), radius: 2500 },
    { type: "polygon", points: places([-7000, -5000], [-1000, -5000], [-1000, 5000], [-7000, 5000]) },
    { type: "stroke", points: places([-4000, 0]), radius: 800, erase: true },
  ];
  const land = run(riverLand, { regions }, { resolution: 257 });
  for (const { x, z } of places([4000, 0], [6400, 0], [4000, 6400], [-1100, 0], [-6800, 4800], [-4000, 900]))
    expect(groundAt(land, x, z)).toBeGreaterThan(0);
  for (const { x, z } of places([6600, 0], [4000, 6600], [-900, 0], [0, 0], [-4000, 700]))
    expect(groundAt(land, x, z)).toBeLessThan(0);
  expect(new Set(land.rivers.map(({ points }) => Math.sign(points[0])))).toEqual(new Set([-1, 1]));
  expect(findFaults(land)).toEqual([]);
});

test("an erasing stroke that comes first cuts into the natural coast", () => {
  const land = run(riverLand, {
    regions: [{ type: "stroke", points: places([0, 0], [9000, 0]), radius: 500, erase: true }],
  });
  expect(groundAt(land, 1000, 0)).toBeLessThan(0);
  expect(groundAt(land, -2500, 0)).toBeGreaterThan(0);
});

test("a region off the map leaves only sea, and one over all of it has its shore at the border", () => {
  const sea = run(riverLand, { regions: [{ type: "stroke", points: places([50000, 0]), radius: 100 }] });
  expect(highest(sea.heights)).toBeLessThan(0);
  expect(sea.rivers).toEqual([]);
  const full = run(riverLand, { regions: [{ type: "stroke", points: places([0, 0]), radius: 100000 }] });
  expect(full.heights.filter((height) => height > 0)).toHaveLength(63 * 63);
  expect(full.rivers.length).toBeGreaterThan(20);
});

test("rivers never cross a user's ridge", () => {
  const metres = fc.integer({ min: -9000, max: 9000 });
  const point = fc.record({
    x: metres,
    z: metres,
    height: fc.integer({ min: 0, max: 3000 }),
    width: fc.integer({ min: 1, max: 5000 }),
  });
  const ridge = fc.record({ points: fc.array(point, { minLength: 2, maxLength: 4 }) });
  fc.assert(
    fc.property(fc.array(ridge, { minLength: 1, maxLength: 3 }), fc.integer(), (ridges, seed) => {
      const land = run(riverLand, { ridges }, { seed, resolution: 17 });
      expect(countCrossings(land.rivers, land.userRidges, land.size)).toBe(0);
    }),
    { numRuns: 15 },
  );
});

test("a ridge has its height and width at each control point, and rivers climb straight up it", () => {
  const points = [
    { x: -3072, z: 0, height: 1500, width: 3000 },
    { x: 0, z: 0, height: 2400, width: 5000 },
    { x: 3072, z: 0, height: 1800, width: 4000 },
  ];
  const land = run(riverLand, { ridges: [{ points }], ridgeRoughness: 0 }, { resolution: 257, height: 400 });
  for (const { x, height, width } of points) {
    expect(groundAt(land, x, 0)).toBeCloseTo(height, 0);
    expect(groundAt(land, x, width / 4)).toBeGreaterThan(0.25 * height);
  }
  expect(groundAt(land, 0, 4500)).toBeLessThan(800);
  const climbers = land.rivers
    .map(pointsOf)
    .filter((river) => Math.abs(river[0].x) < 2500 && Math.abs(river[0].z) < 1200 && river.length > 20);
  expect(climbers.length).toBeGreaterThan(2);
  expect(lowest(climbers.map((river) => river[0].y))).toBeGreaterThan(600);
  expect(mean(climbers.map((river) => Math.abs(river[20].z - river[0].z) / (20 * 32)))).toBeGreaterThan(0.8);
});

test("ridge roughness varies the crest between control points", () => {
  const ridges = [{ points: [-3072, 3072].map((x) => ({ x, z: 0, height: 2400, width: 3000 })) }];
  const spread = (ridgeRoughness) => {
    const crest = pointsOf(
      run(riverLand, { ridges, ridgeRoughness }, { resolution: 129, height: 400 }).userRidges[0],
    ).map(({ y }) => y);
    return highest(crest) - lowest(crest);
  };
  expect(spread(0)).toBeLessThan(5);
  expect(spread(0.1)).toBeGreaterThan(100);
});

test("outcrops rise only within their patch, and leave the rivers alone", () => {
  const stages = new Map();
  const context = { resolution: 257, height: 1000, onStage: ({ name, heights }) => stages.set(name, heights) };
  const plain = run(riverLand, {}, context);
  const rocky = run(
    riverLand,
    { outcrops: [{ type: "stroke", points: places([0, 0]), radius: 2000, rockHeight: 100 }] },
    context,
  );
  const gains = rocky.heights.map((height, cell) => height - plain.heights[cell]);
  expect(highest(gains)).toBeGreaterThan(100);
  expect(highest(gains)).toBeLessThanOrEqual(140.1);
  expect(
    highest(gains.filter((_, cell) => Math.hypot((cell % 257) - 128, Math.floor(cell / 257) - 128) * 64 > 2400)),
  ).toBe(0);
  expect(highest(gains.filter((_, cell) => stages.get("river network")[cell] > 0))).toBe(0);
  expect(rocky.rivers).toEqual(plain.rivers);
});
