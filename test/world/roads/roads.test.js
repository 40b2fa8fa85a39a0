import { describe, expect, test } from "@jest/globals";
import { createWorld } from "../../../src/world/createWorld.js";
import { curveThrough, distancesAlong, signedDistance } from "../../../src/world/edits/lines.js";
import { DRY_LAND, line, plane, range } from "../support/levels.js";

const bare = createWorld(DRY_LAND);
const edit = (...edits) => bare.withOptions({ edits });
const withRoad = (world, road) => world.withOptions({ edits: [...world.options.edits, road] });
const middleOf = ({ points, width = 4 }) => curveThrough(points, width);
const turnsOf = (points) => {
  const headings = points.slice(1).map(({ x, z }, i) => Math.atan2(z - points[i].z, x - points[i].x));
  return headings.slice(1).map((heading, i) => Math.abs(Math.asin(Math.sin(heading - headings[i]))));
};

/** The steepest rise over about 6 m of a road's middle, but for its bridges. */
function steepestOf(world, road) {
  const points = middleOf(road);
  const along = distancesAlong(points);
  const bridges = world.getCrossings().filter(({ kind }) => kind === "bridge");
  const isOnBridge = ({ x, z }) =>
    bridges.some((bridge) => Math.hypot(bridge.x - x, bridge.z - z) < bridge.span / 2 + 1);
  const heights = points.map((point) => (isOnBridge(point) ? NaN : world.getHeightAt(point.x, point.z)));
  return Math.max(
    ...heights.slice(3).map((height, i) => Math.abs(height - heights[i]) / (along[i + 3] - along[i]) || 0),
  );
}

test("a curved road runs through its points with no corner", () => {
  const points = line(0, 0, 60, 0, 60, 0, 70, 50, 0, 90);
  const curve = curveThrough(points, 4);
  for (const point of points) expect(curve).toContainEqual(point);
  expect(Math.max(...turnsOf(curve))).toBeLessThan(0.25);
  const world = edit({ type: "path", points, curved: true, layer: "paving", wear: 0 });
  expect(curve.filter(({ x, z }) => world.getLayerAt(x, z) !== "paving")).toEqual([]);
});

test("a road within a gradient goes through a hill in a cutting, and over a hollow on an embankment", () => {
  const ground = [
    plane(0),
    { type: "raise", points: line(-70, 0), radius: 30, amount: 12 },
    { type: "lower", points: line(70, 0), radius: 30, amount: 12 },
  ];
  const road = { type: "path", points: line(-200, 0, 200, 0), smoothing: 5, bank: 40 };
  expect(steepestOf(edit(...ground, road), road)).toBeGreaterThan(0.4);
  const world = edit(...ground, { ...road, maxGradient: 0.06 });
  expect(steepestOf(world, road)).toBeLessThan(0.061);
  expect(world.getHeightAt(-70, 0)).toBeLessThan(108);
  expect(world.getHeightAt(70, 0)).toBeGreaterThan(92);
  for (const x of [-200, 200]) expect(world.getHeightAt(x, 0)).toBeCloseTo(100, 1);
});

describe("finding a way", () => {
  test("climbs a steep slope in hairpins that do not meet", () => {
    const slope = edit(plane(0.45));
    const [from, to] = line(-70, 0, 70, 0);
    const road = slope.findRoad(from, to, { maxGradient: 0.08 });
    expect([road.points[0], road.points.at(-1)]).toEqual([from, to]);
    expect(steepestOf(withRoad(slope, road), road)).toBeLessThan(0.084);
    const middle = middleOf(road);
    const along = distancesAlong(middle);
    expect(along.at(-1)).toBeLessThan((1.35 * 63) / 0.08);
    // Over three of its steps, no bend is much tighter than the 9 m allowed.
    const turns = turnsOf(middle);
    expect(
      Math.min(...range(turns.length - 2, (i) => (along[i + 3] - along[i]) / (turns[i] + turns[i + 1] + turns[i + 2]))),
    ).toBeGreaterThan(5);
    const gaps = middle.map(({ x, z }, i) =>
      i + 16 < middle.length ? signedDistance(middle.slice(i + 15), false, x, z) : Infinity,
    );
    expect(Math.min(...gaps)).toBeGreaterThan(8);
  });

  test("runs straight over a plain", () => {
    expect(distancesAlong(edit(plane(0)).findRoad(...line(-100, 0, 100, 0)).points).at(-1)).toBeLessThan(203);
  });

  test.each([
    ["a small hole", line(2, 0), 0.5],
    ["a large one", line(0, 0), 30],
    ["a narrow trench", line(5.5, -200, 5.5, 200), 1],
  ])("keeps its whole width off %s", (_, points, radius) => {
    const road = edit(plane(0), { type: "hole", points, radius }).findRoad(...line(-100, 0, 100, 0));
    const distances = middleOf(road).map(({ x, z }) => signedDistance(points, false, x, z));
    expect(Math.min(...distances)).toBeGreaterThan(radius + road.width / 2);
  });

  test("goes round a building site, unless it ends on it or the ground is only levelled", () => {
    const site = { type: "flatten", points: line(-9, -12, 9, -12, 9, 12, -9, 12), filled: true, radius: 1 };
    const nearestOf = (fields, ...ends) => {
      const road = edit(plane(0), { ...site, ...fields }).findRoad(...line(...ends));
      return Math.min(
        ...middleOf(road).map(({ x, z }) => signedDistance([...site.points, site.points[0]], true, x, z)),
      );
    };
    expect(nearestOf({}, -100, 0, 100, 0)).toBeGreaterThan(1 + 2 + 2);
    expect(nearestOf({}, -100, 0, 14, 0)).toBeGreaterThan(1 + 2);
    expect(nearestOf({}, -100, 0, 5, 0)).toBeLessThan(0);
    expect(nearestOf({ clear: false }, -100, 0, 100, 0)).toBeLessThan(0);
  });

  test("can end at the rim of a hole", () => {
    const world = edit(plane(0), { type: "hole", points: line(0, 0), radius: 3 });
    const road = world.findRoad(...line(-100, 0, 3.5, 0));
    expect(middleOf(road).filter(({ x, z }) => Number.isNaN(world.getHeightAt(x, z)))).toEqual([]);
  });

  test("reaches an island on a causeway", () => {
    const sea = { type: "flatten", points: line(0, 0), radius: 500, height: -2 };
    const [from, to] = line(-60, 0, 60, 0);
    const islands = edit(
      sea,
      ...[from, to].map((point) => ({ type: "flatten", points: [point], radius: 25, height: 2 })),
    );
    expect(islands.getWaterAt(0, 0).kind).toBe("sea");
    const road = islands.findRoad(from, to);
    const world = withRoad(islands, road);
    expect(middleOf(road).filter(({ x, z }) => world.getWaterAt(x, z))).toEqual([]);
  });

  test("keeps its gradient in mountains with rivers", () => {
    const world = createWorld({ seed: 7, size: 4096, resolution: 129, height: 500 });
    const ends = line(-400, -300, 100, -100, 500, 300, 100, 600);
    for (let i = 1; i < ends.length; i++) {
      const road = world.findRoad(ends[i - 1], ends[i], { maxGradient: 0.12 });
      expect(steepestOf(withRoad(world, road), road)).toBeLessThan(0.127);
    }
  });

  test("says why it cannot", () => {
    const [from, to] = line(-100, 0, 0, 0);
    const tower = edit(plane(0), { type: "flatten", points: [to], radius: 10, blend: 1, height: 400 });
    expect(() => tower.findRoad(from, to)).toThrow(
      /No road with a gradient of at most 0.1 was found from -100, 0 to 0, 0/,
    );
    expect(() => bare.findRoad(from, { x: 1020, z: 1020 })).toThrow(/to is "1020, 1020", but must be on the land/);
    expect(() => bare.findRoad(null, to)).toThrow(/from is null/);
    expect(() => bare.findRoad(from, to, { maxGradient: 8 })).toThrow(/"road.maxGradient" is 8/);
    expect(() => bare.findRoad(from, to, { layer: "tar" })).toThrow(/"road.layer" is "tar"/);
  });
});

describe("crossing a river", () => {
  const valley = edit(plane(0.01, 90), { type: "river", points: line(0, -200, 0, 200), width: 12 });
  const cross = (crossing) => withRoad(valley, { type: "path", points: line(-80, -60, 80, 60), crossing });
  const depthsAlong = (world) => range(81, (i) => world.getWaterAt(0.4 * i - 16, 0.3 * i - 12)?.depth ?? 0);

  test("a ford is shallow and gentle, and leaves the river as it was beside it", () => {
    const world = cross("ford");
    expect(Math.max(...depthsAlong(valley))).toBeGreaterThan(0.6);
    expect(Math.max(...depthsAlong(world))).toBeCloseTo(0.25, 1);
    expect(steepestOf(world, { points: line(-80, -60, 80, 60) })).toBeLessThan(0.15);
    expect(world.getWaterAt(0, 40)).toEqual(valley.getWaterAt(0, 40));
    expect(world.getWaterAt(0, 0).level).toBe(valley.getWaterAt(0, 0).level);
    expect(world.getCrossings()).toMatchObject([{ edit: 2, kind: "ford", water: "river" }]);
  });

  test.each(["gap", "bridge"])(
    "a %s is reported with the place, heading and span of a deck that joins the road",
    (crossing) => {
      const world = cross(crossing);
      const [bridge, ...others] = world.getCrossings();
      expect(others).toEqual([]);
      expect(bridge).toMatchObject({ edit: 2, kind: "bridge", width: 4, heading: expect.closeTo(Math.atan2(4, 3), 4) });
      expect(Math.hypot(bridge.x, bridge.z)).toBeLessThan(3);
      expect(bridge.span).toBeGreaterThan(14);
      for (const [end, side] of [
        [bridge.from, -1],
        [bridge.to, 1],
      ]) {
        expect(end.x).toBeCloseTo(bridge.x + (side * bridge.span * Math.sin(bridge.heading)) / 2, 3);
        expect(world.getWaterAt(end.x, end.z)).toBeNull();
        expect(world.getHeightAt(end.x + 2.4 * side, end.z + 1.8 * side) - end.y).toBeLessThan(0.25);
      }
      expect(Math.max(...depthsAlong(world))).toBe(Math.max(...depthsAlong(valley)));
      if (crossing === "bridge") expect(bridge.y - world.getWaterAt(0, 0).level).toBeGreaterThan(1);
    },
  );
});
