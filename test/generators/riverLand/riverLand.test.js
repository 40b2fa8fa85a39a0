import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { findNearestSources } from "../../../src/generators/riverLand/nearestSources.js";
import { riverLand } from "../../../src/generators/riverLand/riverLand.js";
import { anyContext, anyValue } from "../../support/arbitraries.js";
import { groundAt, meanDifference } from "../../support/grids.js";
import { findFaults, pointsOf } from "../../support/lines.js";
import { run } from "../../support/runAlgorithm.js";
import { highest, mean, sum } from "../../support/statistics.js";

const lands = Array.from({ length: 12 }, (_, seed) => run(riverLand, {}, { seed, resolution: 129 }));
const mains = ({ rivers }) => rivers.filter(({ into }) => into < 0).map(pointsOf);
const apart = (a, b) => Math.hypot(a.x - b.x, a.z - b.z);
const lengthOf = (points) => sum(points.slice(1).map((point, i) => apart(point, points[i])));

function steepestDegrees({ heights, resolution, cellSize }) {
  let steepest = 0;
  for (let cell = 0; cell < heights.length - resolution; cell++) {
    if (cell % resolution === resolution - 1) continue;
    const [a, b, c, d] = [heights[cell], heights[cell + 1], heights[cell + resolution], heights[cell + resolution + 1]];
    steepest = Math.max(
      steepest,
      Math.abs(a - b),
      Math.abs(a - c),
      Math.abs(a - d) / Math.SQRT2,
      Math.abs(b - c) / Math.SQRT2,
    );
  }
  return (Math.atan(steepest / cellSize) * 180) / Math.PI;
}

test("any options give finite land, a sound river network and no cliff above the threshold", () => {
  fc.assert(
    fc.property(anyValue({ options: riverLand.options }), anyContext, (options, context) => {
      const land = run(riverLand, options, context);
      expect(findFaults(land)).toEqual([]);
      expect(steepestDegrees(land)).toBeLessThan((options.cliffThreshold ?? 75) + 0.01);
      for (const points of mains(land)) expect(points.at(-1).y).toBe(context.seaLevel);
    }),
    { numRuns: 25 },
  );
});

test("by default, long rivers with tributaries run from the shore into land of about the asked height", () => {
  for (const land of lands) {
    expect(findFaults(land)).toEqual([]);
    expect(mains(land).filter((points) => lengthOf(points) > land.size / 3).length).toBeGreaterThanOrEqual(3);
    expect(land.rivers.filter(({ into }) => into >= 0).length).toBeGreaterThan(30);
    expect(Math.abs(highest(land.heights) / land.height - 1)).toBeLessThan(0.2);
    expect(land.heights[0]).toBeLessThan(0);
    for (const points of mains(land))
      expect(Math.abs(land.inlandDistance(points.at(-1).x, points.at(-1).z))).toBeLessThan(30);
  }
});

test("every resolution shows the same rivers and landscape, and a seed always the same land", () => {
  const fine = run(riverLand, {}, { seed: 0, resolution: 1025 });
  expect(fine.rivers).toEqual(lands[0].rivers);
  expect(meanDifference(lands[0], fine)).toBeLessThan(0.01 * fine.height);
  expect(meanDifference(lands[0], lands[1])).toBeGreaterThan(100);
  expect(meanDifference(lands[0], run(riverLand, {}, { seed: 0, resolution: 129 }))).toBe(0);
});

test("mouths keep to their count and spacing", () => {
  for (const seed of [1, 2, 3]) {
    const mouths = mains(run(riverLand, { mouths: 4, mouthSpacing: 0.3, tributaries: 0 }, { seed })).map((points) =>
      points.at(-1),
    );
    expect(mouths).toHaveLength(4);
    mouths.forEach((mouth, i) =>
      mouths.slice(0, i).forEach((other) => expect(apart(mouth, other)).toBeGreaterThan(0.3 * 16384)),
    );
  }
});

test("meander curvature makes rivers wind", () => {
  const sinuosity = (meanderCurvature) =>
    mean(
      mains(run(riverLand, { meanderCurvature, segmentTurn: 0, tributaries: 0 })).map(
        (points) => lengthOf(points) / apart(points[0], points.at(-1)),
      ),
    );
  expect(sinuosity(0)).toBeLessThan(1.01);
  expect(sinuosity(70)).toBeGreaterThan(1.08);
});

test("tributaries enter on the concave bank, the outside of a bend", () => {
  const { rivers } = lands[0];
  for (const tributary of rivers.filter(({ into }) => into >= 0)) {
    const [before, end] = pointsOf(tributary).slice(-2);
    const points = pointsOf(rivers[tributary.into]);
    const at = points.findIndex((point) => apart(point, end) === 0);
    const side = (p) =>
      (points[at + 1].x - points[at - 1].x) * (p.z - points[at - 1].z) -
      (points[at + 1].z - points[at - 1].z) * (p.x - points[at - 1].x);
    expect(side(before) * side(end)).toBeGreaterThanOrEqual(-1e-3);
  }
});

test("rivers steepen toward their sources and widen toward the sea", () => {
  for (const river of lands
    .flatMap(({ rivers }) => rivers)
    .filter(({ into, widths }) => into < 0 && widths.length > 150)) {
    const points = pointsOf(river);
    expect(points[0].y - points[20].y).toBeGreaterThan(1.5 * points.at(-21).y);
    expect(river.widths.at(-1)).toBeGreaterThan(1.5 * river.widths[0]);
  }
});

test("rivers lie in their valleys, with the divides high above", () => {
  const land = run(riverLand, {}, { resolution: 513 });
  const misses = land.rivers.flatMap(pointsOf).map(({ x, y, z }) => Math.abs(groundAt(land, x, z) - y));
  expect(mean(misses)).toBeLessThan(3);
  const around = ({ x, z }) =>
    mean(
      [
        [200, 0],
        [-200, 0],
        [0, 200],
        [0, -200],
      ].map(([dx, dz]) => groundAt(land, x + dx, z + dz)),
    );
  expect(mean(land.rivers.flatMap(pointsOf).map((point) => Number(around(point) > point.y)))).toBeGreaterThan(0.97);
  expect(mean(land.ridges.flatMap(pointsOf).map((point) => Number(around(point) < point.y)))).toBeGreaterThan(0.9);
});

test("distances are round, not octagonal", () => {
  const { costOfCell } = findNearestSources({ xs: [3.3, -20], zs: [-1.7, 25], slopes: [1, 1] }, 64, 65);
  const errors = costOfCell.map((cost, cell) => {
    const [x, z] = [(cell % 65) - 32, Math.floor(cell / 65) - 32];
    return Math.abs(cost - Math.min(Math.hypot(x - 3.3, z + 1.7), Math.hypot(x + 20, z - 25)));
  });
  expect(highest(errors)).toBeLessThan(1e-4);
});

test("a low cliff threshold bites, and dams no river", () => {
  const land = run(riverLand, { cliffThreshold: 30, riverProfile: "cliff" }, { resolution: 257 });
  expect(steepestDegrees(land)).toBeCloseTo(30, 2);
  expect(mean(land.rivers.flatMap(pointsOf).map(({ x, y, z }) => Math.abs(groundAt(land, x, z) - y)))).toBeLessThan(6);
});

test.each(["riverProfile", "coastProfile"])("%s orders the ground by the water from plain to cliff", (option) => {
  const volumes = ["plain", "linear", "rounded", "cliff"].map((profile) => {
    const land = run(riverLand, { [option]: profile }, { resolution: 129, height: 1000 });
    return sum(land.heights.filter((height) => height > 0)) / highest(land.heights);
  });
  expect(volumes).toEqual(volumes.toSorted((a, b) => a - b));
  expect(new Set(volumes).size).toBe(4);
});

test("its stages come in order, and the overlay changes the slopes but no river cell", () => {
  const stages = new Map();
  const land = run(riverLand, {}, { resolution: 129, onStage: ({ name, heights }) => stages.set(name, heights) });
  expect([...stages.keys()]).toEqual([
    "regions",
    "river network",
    "maximal cells",
    "slopes",
    "fractal overlay",
    "ridges and outcrops",
    "cliff removal",
  ]);
  const water = stages.get("river network");
  expect(water.filter((height) => height > 0).length).toBeGreaterThan(1000);
  expect(water.every((height, cell) => Number.isNaN(height) || height === stages.get("fractal overlay")[cell])).toBe(
    true,
  );
  expect(meanDifference({ resolution: 129, heights: stages.get("slopes") }, land)).toBeGreaterThan(5);
  expect(meanDifference(land, lands[1])).toBe(0);
});
