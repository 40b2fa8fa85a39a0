import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { sampleBicubic, sampleBilinear, sampleTriangles } from "../../src/core/grid.js";
import { atan2, cos, exp, log, pow, sin } from "../../src/core/math.js";
import { noise } from "../../src/core/noise.js";
import { Random, seedBits } from "../../src/core/random.js";

const between = (min, max) => fc.double({ min, max, noNaN: true });

test("the portable functions agree with the engine's to eight digits", () => {
  fc.assert(
    fc.property(between(-100, 100), between(1e-6, 100), (x, positive) => {
      expect(sin(x)).toBeCloseTo(Math.sin(x), 8);
      expect(cos(x)).toBeCloseTo(Math.cos(x), 8);
      expect(atan2(positive, x)).toBeCloseTo(Math.atan2(positive, x), 8);
      expect(atan2(-positive, x)).toBeCloseTo(Math.atan2(-positive, x), 8);
      expect(log(positive)).toBeCloseTo(Math.log(positive), 8);
      expect(exp(x) / Math.exp(x)).toBeCloseTo(1, 8);
      expect(pow(positive, x / 20) / positive ** (x / 20)).toBeCloseTo(1, 8);
    }),
  );
});

test("noise is bounded and continuous, also far from the origin", () => {
  fc.assert(
    fc.property(fc.integer(), between(-1e7, 1e7), between(-1e7, 1e7), (seed, x, z) => {
      expect(Math.abs(noise(seed, x, z))).toBeLessThanOrEqual(1);
      expect(Math.abs(noise(seed, x + 1e-3, z - 1e-3) - noise(seed, x, z))).toBeLessThan(1e-2);
    }),
  );
});

test("a number and its text are the same seed", () => {
  expect(seedBits("7")).toBe(seedBits(7));
  expect(seedBits(7.5)).not.toBe(seedBits(7));
});

test("gaussian draws have mean 0 and deviation 1", () => {
  const random = new Random(3);
  const draws = Array.from({ length: 20000 }, () => random.gaussian());
  expect(draws.reduce((sum, draw) => sum + draw) / draws.length).toBeCloseTo(0, 1);
  expect(draws.reduce((sum, draw) => sum + draw * draw, 0) / draws.length).toBeCloseTo(1, 1);
});

test.each([sampleBilinear, sampleBicubic, sampleTriangles])(
  "%p reproduces a plane, and the border beyond it",
  (sample) => {
    const plane = Float32Array.from({ length: 81 }, (_, cell) => 3 * (cell % 9) - 2 * Math.floor(cell / 9));
    fc.assert(
      fc.property(between(1, 7), between(1, 7), (column, row) => {
        expect(sample(plane, 9, column, row)).toBeCloseTo(3 * column - 2 * row, 9);
      }),
    );
    expect(sample(plane, 9, 20, -5)).toBe(plane[8]);
  },
);
