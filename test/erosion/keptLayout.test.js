import { describe, expect, test } from "@jest/globals";
import { UNERODED_ONLY } from "../../src/core/algorithm.js";
import { algorithms } from "../../src/generators/registry.js";
import { generateTerrain } from "../../src/world/bounded/generateTerrain.js";
import { resolveOptions } from "../../src/world/options/terrainOptions.js";
import { GENERATED } from "../support/algorithms.js";
import { groundAt } from "../support/grids.js";
import { findFaults } from "../support/lines.js";
import { highest, lowest } from "../support/statistics.js";
import { pointsAlong, shareNear, shareOnCrests } from "./nearness.js";
import { effectOnSketch, valuesApart } from "./optionEffects.js";

const generate = (options) => ({ ...generateTerrain({ edition: 2, resolution: 257, ...options }), size: 16384 });
const onLand = (lines, land) => pointsAlong(lines).filter(({ x, z }) => groundAt(land, x, z) > 0);

describe.each(GENERATED)("%s", (algorithm) => {
  const [own, otherSeed] = [1, 2].map((seed) => generate({ algorithm, seed, erosion: 0 }));
  const eroded = generate({ algorithm, seed: 1 });

  test("keeps 80% of its rivers within 100 m, where they are on land", () => {
    expect(shareNear(onLand(own.rivers, eroded), eroded.rivers, 100)).toBeGreaterThan(0.8);
    expect(shareNear(onLand(otherSeed.rivers, eroded), eroded.rivers, 100)).toBeLessThan(0.55);
  });

  // The other two start from rivers, and their ridges are only the divides that they happen to have.
  if (algorithm.startsWith("ridge")) {
    test("keeps 80% of its main ridges within 100 m of a crest", () => {
      const mainRidges = ({ ridges }) => ridges.filter((ridge) => pointsAlong([ridge], 100).length > 20);
      const finer = generate({ algorithm, seed: 1, resolution: 513 });
      expect(shareOnCrests(mainRidges(own), finer)).toBeGreaterThan(0.8);
      expect(shareOnCrests(mainRidges(otherSeed), finer)).toBeLessThan(0.35);
    });
  }

  test("says of exactly those options that erosion does not see that they do not show", () => {
    // These act only together with another.
    const partners = {
      ridgeRoughness: null,
      tributaryLevels: { tributaries: 0.5 },
      waterfalls: { descent: 0.2 },
      spawnRidges: { masterRidge: false },
    };
    const usual = resolveOptions({ edition: 2 })[algorithm];
    const misdescribed = Object.entries(algorithms.get(algorithm).options).filter(([key, option]) => {
      const values = partners[key] === null ? null : valuesApart(option);
      if (!values) return false;
      const { summits, lines } = effectOnSketch(
        algorithm,
        ...values.map((value) => ({ ...usual, ...partners[key], [key]: value })),
      );
      return (summits > 0.013 || lines > 0.05) === option.help.endsWith(UNERODED_ONLY);
    });
    expect(misdescribed.map(([key]) => key)).toEqual([]);
  });
});

test("the coast follows a squig river that runs along the border", () => {
  const options = { algorithm: "squig", seed: 41 };
  const { rivers } = generate({ ...options, erosion: 0 });
  const [kept, free] = [true, false].map((keepLayout) => onLand(rivers, generate({ ...options, keepLayout })).length);
  expect(kept / pointsAlong(rivers).length).toBeGreaterThan(0.7);
  expect(free / pointsAlong(rivers).length).toBeLessThan(0.4);
});

test("wide bends of riverLand show in the finished rivers", () => {
  const options = { riverLand: { meanderCurvature: 70, segmentLength: 0.08, segments: 8 } };
  const bends = generate({ ...options, erosion: 0 }).rivers;
  const [kept, free] = [true, false].map((keepLayout) => generate({ ...options, keepLayout }));
  expect(shareNear(onLand(bends, kept), kept.rivers, 100)).toBeGreaterThan(0.8);
  expect(shareNear(onLand(bends, free), free.rivers, 100)).toBeLessThan(0.6);
});

describe("drawn lines", () => {
  const crest = [
    { x: -4000, z: -3000, height: 1300, width: 3500 },
    { x: -2000, z: -3500, height: 1300, width: 3500 },
  ];
  const farthestChange = (options) => {
    const [plain, drawn] = [[], [{ points: crest }]].map((ridges) =>
      generate({ seed: 2, ...options, riverLand: { ridges } }),
    );
    const isFar = (cell) =>
      Math.hypot((cell % 257) * 64 - 8192 + 3000, Math.floor(cell / 257) * 64 - 8192 + 3250) > 7000;
    const changes = drawn.heights.map((height, cell) => (isFar(cell) ? Math.abs(height - plain.heights[cell]) : 0));
    return { plain, drawn, change: highest(changes) };
  };

  test("a ridge stands at its height, and changes nothing far from it", () => {
    const { plain, drawn, change } = farthestChange({});
    const lowestOf = (land) =>
      lowest([0.2, 0.5, 0.8].map((share) => groundAt(land, -4000 + 2000 * share, -3000 - 500 * share)));
    expect(lowestOf(drawn)).toBeGreaterThan(1050);
    expect(lowestOf(plain)).toBeLessThan(700);
    expect(findFaults(drawn)).toEqual([]);
    expect(change).toBeLessThan(1);
    expect(farthestChange({ drawnLines: "layout" }).change).toBeGreaterThan(200);
  });

  test("a river stays on its line, even through a mountain", () => {
    const points = [
      [1000, 0, 700],
      [2000, 1500, 400],
      [1500, 3000, 200],
      [3000, 7800, 0],
    ].map(([x, z, height]) => ({ x, z, height }));
    const line = { points: points.flatMap(({ x, z }) => [x, 0, z]) };
    const [drawn, plain] = [[{ points }], []].map((rivers) =>
      generate({ seed: 3, algorithm: "ridgesAndRivers", ridgesAndRivers: { rivers } }),
    );
    expect(findFaults(drawn)).toEqual([]);
    expect(shareNear(onLand([line], drawn), drawn.rivers, 100)).toBeGreaterThan(0.9);
    expect(shareNear(onLand([line], plain), plain.rivers, 100)).toBeLessThan(0.6);
  });
});
