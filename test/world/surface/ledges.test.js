import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { createWorld } from "../../../src/core.js";
import { LEDGE_LIMIT, ledgesAt } from "../../../src/world/surface/ledges.js";

const between = (min, max) => fc.double({ min, max, noNaN: true });

test("ledges stay within the limit that rays trust, and never jump", () => {
  const place = between(-5000, 5000);
  fc.assert(
    fc.property(fc.integer(), place, place, between(0, 3000), between(0.6, 6), (seed, x, z, height, slope) => {
      const change = ledgesAt(seed, x, z, height, slope, 0, 1);
      expect(Math.abs(change)).toBeLessThanOrEqual(LEDGE_LIMIT);
      expect(Math.abs(ledgesAt(seed, x + 0.01, z, height + 0.01 * slope, slope, 0, 1) - change)).toBeLessThan(0.5);
    }),
    { numRuns: 2000 },
  );
});

test("cliffs get treads to stand on and breaks along them, and gentle ground is left alone", () => {
  const land = { seed: 17, size: 4096, resolution: 257 };
  const [bare, lumpy, stepped] = [{ detail: 0 }, {}, { ledges: 1 }].map((more) => createWorld({ ...land, ...more }));
  const places = Array.from({ length: 20_000 }, (_, k) => [((k * 37.3) % 3000) - 1500, k * 0.15 - 1500]);
  const cliffs = places.filter((place) => bare.getSlopeAt(...place) > 47);
  const treadShare = (world) => cliffs.filter((place) => world.getSlopeAt(...place) < 30).length / cliffs.length;
  expect(cliffs.length).toBeGreaterThan(200);
  expect(treadShare(stepped)).toBeGreaterThan(0.08);
  expect(treadShare(lumpy)).toBeLessThan(0.03);
  // The share of a cliff whose normal turns by more than 25° within 2 m along it.
  const brokenShare = (world) =>
    cliffs.filter(([x, z]) => {
      const { x: downX, z: downZ } = bare.getNormalAt(x, z);
      const step = 2 / Math.hypot(downX, downZ);
      const [a, b] = [world.getNormalAt(x, z), world.getNormalAt(x - step * downZ, z + step * downX)];
      return a.x * b.x + a.y * b.y + a.z * b.z < Math.cos((25 * Math.PI) / 180);
    }).length / cliffs.length;
  expect(brokenShare(stepped)).toBeGreaterThan(0.2);
  expect(brokenShare(lumpy)).toBeLessThan(0.1);
  const gentle = places.filter((place) => bare.getSlopeAt(...place) < 5 && bare.getHeightAt(...place) < 20);
  const moved = gentle.filter((place) => stepped.getHeightAt(...place) !== lumpy.getHeightAt(...place));
  expect(moved.length / gentle.length).toBeLessThan(0.01);
});
