import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { midpointDisplacementInverse } from "../../../src/generators/ridgesAndRivers/interpolation.js";
import { traceRidgeLines } from "../../../src/generators/ridgesAndRivers/ridgeLines.js";
import { ridgesAndRivers } from "../../../src/generators/ridgesAndRivers/ridgesAndRivers.js";
import { RiverMap } from "../../../src/generators/ridgesAndRivers/riverMap.js";
import { createSkeleton, DONE, NULL, RIDGE } from "../../../src/generators/ridgesAndRivers/skeleton.js";
import { readOptions } from "../../../src/core/options/readOptions.js";
import { anyContext, anyValue } from "../../support/arbitraries.js";
import { groundAt, meanDifference } from "../../support/grids.js";
import { countCrossings, findFaults, pointsOf } from "../../support/lines.js";
import { run } from "../../support/runAlgorithm.js";
import { highest, lowest, mean } from "../../support/statistics.js";
import { stepsBesideSkeleton } from "./measureSteps.js";

const SUBDIVISIONS = ["diamondSquare", "triangleEdge"];
const lands = Array.from({ length: 12 }, (_, seed) => run(ridgesAndRivers, {}, { seed, resolution: 129 }));
const line = (...points) => ({ points: points.map(([x, z, height]) => ({ x, z, height })) });
const ring = (radians) =>
  line(
    ...Array.from({ length: 41 }, (_, i) => [
      4000 * Math.cos((i * radians) / 40),
      4000 * Math.sin((i * radians) / 40),
      1500,
    ]),
  );

function runWithStages(options, context) {
  const stages = new Map();
  return {
    stages,
    ...run(ridgesAndRivers, options, { ...context, onStage: ({ name, heights }) => stages.set(name, heights) }),
  };
}

test("any options give finite land above the sea, sound rivers, and the skeleton's exact heights", () => {
  const anyOptions = anyValue({ options: ridgesAndRivers.options });
  fc.assert(
    fc.property(anyOptions, anyContext, (options, context) => {
      const land = runWithStages(options, context);
      expect(findFaults(land)).toEqual([]);
      expect(lowest(land.heights)).toBeGreaterThanOrEqual(context.seaLevel);
      expect(
        land.stages.get("skeleton").every((height, cell) => Number.isNaN(height) || height === land.heights[cell]),
      ).toBe(true);
    }),
    { numRuns: 25 },
  );
});

test("by default, rivers merge, cross no ridge and all leave the map, below a summit of the asked height", () => {
  for (const land of lands) {
    expect(findFaults(land)).toEqual([]);
    expect(countCrossings(land.rivers, land.ridges, land.size)).toBe(0);
    expect(land.rivers.filter(({ into }) => into >= 0).length).toBeGreaterThan(30);
    for (const { x, z } of land.rivers.filter(({ into }) => into < 0).map((river) => pointsOf(river).at(-1))) {
      expect(Math.max(Math.abs(x), Math.abs(z))).toBe(land.size / 2);
    }
    expect(Math.abs(highest(land.heights) / land.height - 1)).toBeLessThan(0.1);
    expect(lowest(land.heights)).toBeGreaterThan(0);
  }
});

test("every resolution shows the same lines and landscape, and a seed always the same land", () => {
  const fine = run(ridgesAndRivers, {}, { seed: 0, resolution: 513 });
  expect(fine.rivers).toEqual(lands[0].rivers);
  expect(meanDifference(lands[0], fine)).toBeLessThan(20);
  expect(meanDifference(lands[0], lands[1])).toBeGreaterThan(100);
  expect(meanDifference(lands[0], run(ridgesAndRivers, {}, { seed: 0, resolution: 129 }))).toBe(0);
});

test("its stages come in order, and the inverse step fills only part of the grid", () => {
  const { stages } = runWithStages({}, { resolution: 129 });
  expect([...stages.keys()]).toEqual([
    "ridge lines",
    "river network",
    "skeleton",
    "inverse midpoint displacement",
    "midpoint displacement",
  ]);
  const [skeleton, inverse, all] = [...stages.values()]
    .slice(2)
    .map((heights) => heights.filter(Number.isFinite).length);
  expect(skeleton).toBeLessThan(inverse);
  expect(inverse).toBeLessThan(all);
});

describe("ridge particles", () => {
  const trace = (seed, options) => traceRidgeLines(seed, 1000, 100, readOptions(ridgesAndRivers.options, options));

  test("a pair sets out in opposite directions and sinks along a Gaussian", () => {
    const points = pointsOf(trace(1, { ridgePairs: 1, ridgeWander: 0, ridgeLength: 0.05 })[0]);
    const top = points[(points.length - 1) / 2];
    expect(points[0].x + points.at(-1).x).toBeCloseTo(2 * top.x);
    for (const { x, y, z } of points)
      expect(y).toBeCloseTo(100 * Math.exp(-0.5 * (Math.hypot(x - top.x, z - top.z) / 50) ** 2), 4);
  });

  test("they stop where they collide, so no two ridges cross", () => {
    for (let seed = 0; seed < 10; seed++) {
      const ridges = trace(seed, { ridgePairs: 30 });
      expect(countCrossings(ridges, ridges, 1000)).toBe(0);
    }
  });
});

describe("river particles", () => {
  test("backtracking wipes the path below the meeting, sums the masses and frees the tributaries there", () => {
    const map = new RiverMap();
    const [trunk, upper, lower] = [[10, 11, 12, 13, 14], [268], [270]].map((cells, i) => {
      const path = { cells: [], mass: 2 ** i, junction: -1 };
      for (const cell of cells) map.extend(path, cell, 0, 0);
      return path;
    });
    map.join(lower, 13);
    map.join(upper, 11);
    expect(map.masses[14]).toBe(7);
    expect(map.backtrack(trunk, 11)).toEqual([lower]);
    expect(trunk.cells).toEqual([10, 11]);
    expect([map.masses[11], map.pathAt(13), lower.junction, upper.junction]).toEqual([3, undefined, -1, 11]);
  });

  test("mass widens and deepens rivers", () => {
    const [light, heavy] = [0.3, 5].map((mass) => run(ridgesAndRivers, { mass }).rivers);
    const width = (rivers) => mean(rivers.map(({ widths }) => widths.at(-1)));
    const level = (rivers) => mean(rivers.flatMap(pointsOf).map(({ y }) => y));
    expect(width(heavy)).toBeGreaterThan(2 * width(light));
    expect(level(heavy)).toBeLessThan(0.9 * level(light));
  });

  test("with more gravity and less friction they turn less sharply", () => {
    const turning = (options) =>
      mean(
        run(ridgesAndRivers, options)
          .rivers.map(pointsOf)
          .flatMap((p) =>
            p.slice(8).map((c, i) => Math.hypot(p[i].x - 2 * p[i + 4].x + c.x, p[i].z - 2 * p[i + 4].z + c.z)),
          ),
      );
    expect(turning({ friction: 0.3 })).toBeLessThan(turning({ friction: 3 }));
    expect(turning({ gravity: 10 })).toBeLessThan(turning({ gravity: 0.1 }));
  });

  test("they leave the paper's partial ring by its gap, and none is kept from a closed one", () => {
    const inside = (radians) =>
      run(ridgesAndRivers, { ridges: [ring(radians)] }).rivers.filter(
        ({ points }) => Math.hypot(points[0], points[2]) < 3950,
      );
    expect(inside(5.2).length).toBeGreaterThan(20);
    expect(inside(2 * Math.PI)).toEqual([]);
  });
});

describe("the inverse step", () => {
  test.each([
    ["triangleEdge", [2, 10]],
    ["diamondSquare", [0, 2, 10, 12]],
  ])("gives a %s midpoint's height to its parents", (subdivision, parents) => {
    const skeleton = createSkeleton(5, 4, [{ points: [-1, 7, -1, -1, 7, -1] }], []);
    midpointDisplacementInverse(skeleton, { seed: 1, subdivision, inverse: "queue", roughness: 0, sideSlope: 0 });
    for (const cell of parents) expect([skeleton.heights[cell], skeleton.states[cell]]).toEqual([7, DONE]);
    expect([skeleton.states[6], skeleton.states[7]]).toEqual([RIDGE, NULL]);
  });

  test.each(SUBDIVISIONS)("removes the steps beside the skeleton with %s", (subdivision) => {
    const [none, queue, nearestFirst] = ["none", "queue", "nearestFirst"].map((inverse) =>
      mean(stepsBesideSkeleton({ subdivision, inverse }, { resolution: 513 })),
    );
    expect(queue).toBeLessThan(none / 4);
    expect(nearestFirst).toBeLessThan(none / 4);
  });
});

describe("a user's skeleton", () => {
  const ridges = [line([-4096, 4096, 900], [0, 5120, 1700], [4096, 4096, 1100])];

  test("keeps its heights, and a tributary ends where it meets its river", () => {
    const rivers = [line([0, 3072, 800], [0, 0, 300], [0, -9000, 0]), line([-3072, 0, 700], [2000, 0, 100])];
    const land = run(ridgesAndRivers, { ridges, rivers }, { resolution: 257, seaLevel: 50 });
    for (const { x, z, height } of [...ridges[0].points, rivers[0].points[0], rivers[1].points[0]])
      expect(groundAt(land, x, z)).toBe(50 + height);
    expect(land.rivers.map(({ into }) => into)).toEqual([-1, 0]);
    expect(pointsOf(land.rivers[1]).at(-1)).toEqual({ x: 0, y: 350, z: 0 });
    expect(land.userRidges.map(pointsOf)).toEqual([
      ridges[0].points.map(({ x, z, height }) => ({ x, y: height + 50, z })),
    ]);
  });

  test("a river drawn from its mouth upward flows the right way", () => {
    const { rivers } = run(ridgesAndRivers, { rivers: [line([0, -4096, 10], [0, 4096, 500])] });
    expect([pointsOf(rivers[0])[0].y, pointsOf(rivers[0]).at(-1).y]).toEqual([500, 10]);
  });

  test("a line that leaves the map and returns becomes two", () => {
    expect(
      run(ridgesAndRivers, { ridges: [line([0, -3000, 900], [20000, 0, 900], [0, 3000, 900])] }).ridges,
    ).toHaveLength(2);
  });
});
