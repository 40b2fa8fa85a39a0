import { describe, expect, test } from "@jest/globals";
import { drawDetailPatterns, PATTERN_NAMES } from "../../../src/scene/ground/detailPatterns.js";

const SIZE = 128;
const patterns = [...drawDetailPatterns(SIZE)].filter(Boolean);
const mean = (count, valueOf) => Array.from({ length: count }, (_, i) => valueOf(i)).reduce((a, b) => a + b) / count;

test("every pattern is drawn", () => {
  expect(patterns.map(({ name }) => name)).toEqual(PATTERN_NAMES);
});

describe.each(patterns)("$name", ({ texels }) => {
  const tone = (column, row) => texels[4 * ((row % SIZE) * SIZE + (column % SIZE)) + 2];

  test("has no seam where it wraps", () => {
    const jumpAfter = (line) =>
      mean(SIZE, (i) => Math.abs(tone(line, i) - tone(line + 1, i)) + Math.abs(tone(i, line) - tone(i, line + 1)));
    expect(jumpAfter(SIZE - 1)).toBeLessThan(1.35 * mean(SIZE - 1, jumpAfter));
  });

  test("averages to nothing, so that the ground keeps its colour and slope as the pattern fades", () => {
    for (const channel of [0, 1, 2])
      expect(Math.abs(mean(SIZE * SIZE, (i) => texels[4 * i + channel]) - 127.5)).toBeLessThan(2);
  });
});
