import { expect, test } from "@jest/globals";
import { createWorld } from "../../../src/core.js";

const land = createWorld({ seed: 5, size: 4096, resolution: 129, height: 600, lakes: 1 });
const planted = (rule, more) => land.withOptions({ scatter: [{ mesh: "tree", ...rule }], ...more });
const ALL = [-2048, -2048, 2048, 2048];
const places = (instances) => instances.map(({ x, z }) => `${x.toFixed(1)} ${z.toFixed(1)}`).sort();

test("instances stand on dry ground, within every limit of their rule", () => {
  const rule = {
    spacing: 30,
    minAltitude: 30,
    maxAltitude: 400,
    minSlope: 4,
    maxSlope: 30,
    minWaterDistance: 12,
    minScale: 2,
    maxScale: 3,
  };
  const instances = planted({ ...rule, ground: ["forest", "grass"] }).getScatter(...ALL);
  expect(instances.length).toBeGreaterThan(100);
  const strays = instances.filter(({ x, y, z, scale }) => {
    const river = land.getNearestRiver(x, z);
    const slope = land.getSlopeAt(x, z);
    const isOnGround = Math.abs(y - land.getHeightAt(x, z)) < 0.01 && land.getGroundKindAt(x, z) === "grass";
    const isDry = river.distance - river.width / 2 > 11 && [-9, 0, 9].every((dx) => !land.getWaterAt(x + dx, z));
    return !(isOnGround && isDry && y >= 30 && y <= 400 && slope >= 4 && slope <= 30 && scale >= 2 && scale <= 3);
  });
  expect(strays).toEqual([]);
});

test("a greatest distance from water keeps them to the banks and shores", () => {
  const instances = planted({ spacing: 25, minWaterDistance: 0, maxWaterDistance: 20 }).getScatter(...ALL);
  expect(instances.length).toBeGreaterThan(100);
  for (const { x, z } of instances) {
    const around = Array.from({ length: 121 }, (_, i) => [x + 4 * (i % 11) - 20, z + 4 * Math.floor(i / 11) - 20]);
    const river = land.getNearestRiver(x, z);
    expect(land.getWaterAt(x, z)).toBeNull();
    expect(river.distance - river.width / 2 < 22 || around.some((place) => land.getWaterAt(...place))).toBe(true);
  }
});

test("with rapids they stand only in and beside rivers, and the steeper those must be, the fewer", () => {
  const inRivers = (rapids) => planted({ spacing: 7, clumping: 0, maxSlope: 90, rapids }).getScatter(...ALL);
  const [gentle, steep] = [inRivers(0.5), inRivers(15)];
  expect(gentle.filter(({ x, z }) => land.getWaterAt(x, z)?.kind === "river").length).toBeGreaterThan(50);
  for (const { x, z } of gentle) {
    const { distance, width } = land.getNearestRiver(x, z);
    expect(distance - width / 2).toBeLessThan(9);
  }
  expect(steep.length).toBeLessThan(gentle.length / 2);
  expect(places(gentle)).toEqual(expect.arrayContaining(places(steep)));
});

test("the places do not depend on how the area is cut or on other meshes' rules", () => {
  const world = planted({});
  const whole = world.getScatter(-100, -100, 100, 100);
  const parts = [
    world.getScatter(-100, -100, 13, 100),
    world.getScatter(13, -100, 100, -7),
    world.getScatter(13, -7, 100, 100),
  ];
  expect(whole.length).toBeGreaterThan(50);
  expect(
    parts
      .flat()
      .map(({ y }) => y)
      .sort(),
  ).toEqual(whole.map(({ y }) => y).sort());
  const mixed = land.withOptions({ scatter: [{ mesh: "rock" }, { mesh: "tree" }] }).getScatter(-100, -100, 100, 100);
  expect(mixed.filter(({ mesh }) => mesh === "tree")).toEqual(whole);
  expect(places(mixed.filter(({ mesh }) => mesh === "rock"))).not.toEqual(places(whole));
});

test("clumping leaves clearings, and density takes a share", () => {
  const edits = [{ type: "flatten", points: [{ x: 0, z: 0 }], radius: 700, height: 300, clear: false }];
  const instances = (rule) => planted({ minWaterDistance: 0, ...rule }, { edits }).getScatter(-400, -400, 400, 400);
  const occupied = (rule) =>
    new Set(instances(rule).map(({ x, z }) => `${Math.floor(x / 32)} ${Math.floor(z / 32)}`)).size;
  const [even, clumped] = [0, 0.7].map((clumping) => instances({ clumping }).length);
  expect(instances({ clumping: 0, density: 0.25 }).length / even).toBeCloseTo(0.25, 1);
  expect(occupied({ clumping: 0.7 })).toBeLessThan(0.8 * occupied({ clumping: 0, density: clumped / even }));
});

test("a road clears its own ground and moves nothing else", () => {
  const road = { type: "path", points: [-100, 100].map((x) => ({ x, z: 0 })), width: 10, blend: 5 };
  const [before, after] = [[], [road]].map((edits) =>
    planted({ spacing: 4, clumping: 0, maxSlope: 90 }, { edits }).getScatter(-100, -60, 100, 60),
  );
  expect(before.some(({ z }) => Math.abs(z) < 5)).toBe(true);
  expect(after.some(({ z }) => Math.abs(z) < 5)).toBe(false);
  expect(after.filter(({ z }) => Math.abs(z) > 15)).toEqual(before.filter(({ z }) => Math.abs(z) > 15));
});

test("a bad rule or too wide an area is refused", () => {
  expect(() => land.withOptions({ scatter: [{}] })).toThrow(/"scatter\[0\].mesh" is missing/);
  expect(() => planted({ ground: ["gras"] })).toThrow(/Did you mean "grass"/);
  expect(() => planted({ spacing: 1 }).getScatter(...ALL)).toThrow(/at most 1000 m/);
});
