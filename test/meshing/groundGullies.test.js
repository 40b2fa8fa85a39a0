import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { hashToUnit } from "../../src/core/random.js";
import { chunkPatch } from "../../src/meshing/chunk.js";
import { cutGullies } from "../../src/meshing/groundGullies.js";
import { paintSiteMaps } from "../../src/meshing/groundMaps.js";
import { resolveOptions } from "../../src/world/options/terrainOptions.js";
import { createSurface } from "../../src/world/surface/createSurface.js";

const PATCH = { minX: -4096, minZ: 8192, spacing: 64, count: 65 };
const gridOf = (heightAt) => Float32Array.from({ length: 65 * 65 }, (_, i) => heightAt(i % 65, Math.floor(i / 65)));
const plane = (angle, slope) => gridOf((x, z) => 64 * slope * (x * Math.cos(angle) + z * Math.sin(angle)));

/** How much of the change that `cut` makes to the slope lies across the direction `angle`. */
function shareAcross(cut, heights, angle) {
  const change = cut.map((height, i) => height - heights[i]);
  let [across, all] = [0, 0];
  for (let row = 2; row < 63; row++) {
    for (let at = 65 * row + 2; at < 65 * row + 63; at++) {
      const [x, z] = [change[at + 1] - change[at - 1], change[at + 65] - change[at - 65]];
      across += (z * Math.cos(angle) - x * Math.sin(angle)) ** 2;
      all += x * x + z * z;
    }
  }
  return across / all;
}

test("gullies run down a slope that faces any way, as noise does not", () => {
  fc.assert(
    fc.property(fc.nat(628), fc.nat(), (turn, seed) => {
      const heights = plane(turn / 100, 0.5);
      expect(shareAcross(cutGullies(heights, PATCH, seed), heights, turn / 100)).toBeGreaterThan(0.8);
      const noisy = heights.map((height, i) => height + 20 * hashToUnit(seed, i));
      expect(shareAcross(noisy, heights, turn / 100)).toBeLessThan(0.6);
    }),
    { numRuns: 15 },
  );
});

test("a plain has no gullies", () => {
  expect(cutGullies(plane(1, 0.05), PATCH, 1)).toEqual(plane(1, 0.05));
});

const surface = createSurface(resolveOptions({ edition: 2, endless: true, seed: 12 }));
/** A square of mountains, 8 km wide. */
const FAR = chunkPatch(1, 7, 2, 2);
const SAMPLES = { minX: FAR.minX + 2048, minZ: FAR.minZ + 2048, spacing: 32, count: 65 };

/** The mean change of the normal over 64 m. */
function roughness(leanAt) {
  const gaps = gridOf((x, z) =>
    Math.hypot(leanAt(x + 2, z)[0] - leanAt(x, z)[0], leanAt(x, z + 2)[1] - leanAt(x, z)[1]),
  );
  return gaps.reduce((a, b) => a + b) / gaps.length;
}

/** Of the land itself, as it is solved for meshes of this spacing. */
const landLean = (spacing) => (column, row) => {
  const at = (east, north) =>
    surface.sampleHeight(SAMPLES.minX + 32 * (column + east), SAMPLES.minZ + 32 * (row + north), spacing);
  const [x, z] = [at(-1, 0) - at(1, 0), at(0, -1) - at(0, 1)];
  return [x, z].map((part) => part / Math.hypot(x, z, 64));
};

test("a far range is lit about as roughly as it is close by, which its own coarse heights are not", () => {
  const { shape, shapeCount } = paintSiteMaps(surface, FAR);
  expect(shapeCount).toBe(257);
  const mapLean = (column, row) =>
    [0, 1].map((axis) => (shape[4 * ((row + 64) * 257 + column + 64) + axis] - 128) / 127);
  const near = roughness(landLean(16));
  expect(roughness(mapLean) / near).toBeGreaterThan(0.75);
  expect(roughness(mapLean) / near).toBeLessThan(1.35);
  expect(roughness(landLean(64)) / near).toBeLessThan(0.75);
});

test("gullies carry on from one far chunk into the next", () => {
  const [west, east] = [FAR, chunkPatch(1, 7, 3, 2)].map((chunk) => paintSiteMaps(surface, chunk).shape);
  const gaps = Array.from({ length: 2 * 257 }, (_, i) => {
    const at = 4 * 257 * (i >> 1) + (i & 1);
    return Math.abs(west[at + 4 * 256] - east[at]);
  });
  expect(Math.max(...gaps)).toBeLessThan(2);
});
