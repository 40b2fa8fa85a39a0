import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { readOptions } from "../../../src/core/options/readOptions.js";
import {
  createPlanetGeometry,
  planetGeometryOptions,
} from "../../../src/generators/ridgeNetwork/planet/createPlanetGeometry.js";
import { PlanetSurface } from "../../../src/generators/ridgeNetwork/planet/planetSurface.js";
import { anyOptions } from "../../support/arbitraries.js";
import { triples } from "../../support/lines.js";
import { countEdgeFaults } from "../../support/meshes.js";
import { highest, lowest, mean } from "../../support/statistics.js";

const radiiOf = (positions) => triples(positions).map((point) => Math.hypot(...point));

test.each([0, 1, 4])("%i levels give one closed surface of 20 × 4^levels triangles that face outward", (levels) => {
  const { positions, indices, normals, water } = createPlanetGeometry({ levels, ranges: 1, radius: 50 });
  expect(indices).toHaveLength(60 * 4 ** levels);
  expect(positions).toHaveLength(3 * (10 * 4 ** levels + 2));
  expect(countEdgeFaults(indices)).toEqual({ doubled: 0, open: 0 });
  expect(countEdgeFaults(water.indices)).toEqual({ doubled: 0, open: 0 });
  const outward = triples(positions).map((point, i) => mean(point.map((part, k) => part * normals[3 * i + k])));
  expect(lowest(outward)).toBeGreaterThan(0);
  expect(radiiOf(water.positions).every((radius) => Math.abs(radius - 50) < 1e-4)).toBe(true);
});

test("the surface has no step, at the poles or at the rims of ranges that overflow their maps", () => {
  const layout = readOptions(planetGeometryOptions, {
    ranges: 4,
    sea: 0,
    ridgeNetwork: { ridgeLength: 0.8, influence: 0.3, forkChance: 0 },
  });
  const surface = new PlanetSurface(1, layout);
  const steps = 12000;
  for (const longitude of [0, 0.8, 1.6, 2.4]) {
    const altitudes = Array.from({ length: steps + 1 }, (_, step) => {
      const [across, y] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * step) / steps));
      return surface.altitudeAt(across * Math.cos(longitude), y, across * Math.sin(longitude));
    });
    expect(highest(altitudes)).toBeGreaterThan(0.3);
    expect(highest(altitudes.slice(1).map((altitude, i) => Math.abs(altitude - altitudes[i])))).toBeLessThan(0.02);
  }
});

test("its mountains stand on its ridge lines, about as high as the relief", () => {
  const { positions, ridges } = createPlanetGeometry({ seed: 2, levels: 5, ranges: 2, relief: 0.1 });
  const crests = ridges.flatMap(({ points }) => triples(points));
  const summits = triples(positions).filter((point) => Math.hypot(...point) > 1050);
  expect(summits.length).toBeGreaterThan(5);
  const distanceToCrest = (summit) =>
    lowest(crests.map((crest) => Math.hypot(...crest.map((part, k) => part - summit[k]))));
  expect(highest(summits.map(distanceToCrest))).toBeLessThan(70);
  expect(Math.abs(highest(crests.map((crest) => Math.hypot(...crest))) - 1100)).toBeLessThan(25);
});

test.each([0, 0.3, 0.9])("a sea of %d covers that share", (sea) => {
  const { positions, water } = createPlanetGeometry({ levels: 4, ranges: 0, sea });
  expect(mean(radiiOf(positions).map((radius) => (radius < 1000 ? 1 : 0)))).toBeCloseTo(sea, 1);
  expect(water.indices.length > 0).toBe(sea > 0);
});

test("a further level keeps every vertex, and another seed does not", () => {
  const [coarse, fine, other] = [{ levels: 2 }, { levels: 3 }, { levels: 2, seed: 9 }].map(
    (options) => createPlanetGeometry({ ranges: 1, ...options }).positions,
  );
  expect(fine.slice(0, coarse.length)).toEqual(coarse);
  expect(other).not.toEqual(coarse);
});

test("any options give finite points and colours from 0 to 1", () => {
  const { radius, relief, sea, rangeSize, ridgeNetwork } = planetGeometryOptions;
  fc.assert(
    fc.property(fc.integer(), anyOptions({ radius, relief, sea, rangeSize, ridgeNetwork }), (seed, options) => {
      const { positions, normals, colors } = createPlanetGeometry({ seed, levels: 3, ranges: 1, ...options });
      expect(positions.every(Number.isFinite) && normals.every(Number.isFinite)).toBe(true);
      expect(colors.every((part) => part >= 0 && part <= 1)).toBe(true);
    }),
    { numRuns: 8 },
  );
});

test("the user's colour stops count from the sea", () => {
  const colorMap = [
    { altitude: 0, color: "#000000" },
    { altitude: 0.01, color: "#ffffff" },
  ];
  const { positions, colors } = createPlanetGeometry({ levels: 2, ranges: 0, colorMap });
  const isRight = (radius, vertex) => Math.abs(radius - 1000) < 0.02 || colors[4 * vertex] === (radius > 1000 ? 1 : 0);
  expect(radiiOf(positions).every(isRight)).toBe(true);
});

test("bad options are named", () => {
  expect(() => createPlanetGeometry({ levels: 9 })).toThrow(/"levels" is 9, but must be a whole number from 0 to 8/);
  expect(() => createPlanetGeometry({ ridgeNetwork: { falloff: "liner" } })).toThrow(
    /"ridgeNetwork.falloff".*"linear"/,
  );
});
