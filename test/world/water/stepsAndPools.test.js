import { expect, test } from "@jest/globals";
import { createWorld } from "../../../src/core.js";
import { resolveOptions } from "../../../src/world/options/terrainOptions.js";
import { createSurface } from "../../../src/world/surface/createSurface.js";
import { LEVEL, POINT_SIZE, RANGE_SQUARED, X, Z } from "../../../src/world/water/channelPoints.js";
import { mean } from "../../support/statistics.js";
import { pointsOf } from "./testValley.js";

const quantile = (values, share) => Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];
const LANDS = {
  "a map": { seed: 31, resolution: 257 },
  "a small map, whose lines have a point every 2 m": { seed: 32, size: 2048, height: 300, resolution: 257 },
};

/** The water in the middle of the steep streams, about every half metre, in runs of 140 m. */
function steepRuns(world) {
  const runs = world.getRivers(-8192, -8192, 8192, 8192).flatMap((river) => {
    const points = [...pointsOf(river)];
    const count = Math.ceil(140 / points[0].length);
    return points.flatMap((first, i) => {
      const fall = (first.y - points[i + count]?.y) / 140;
      return i % count === 0 && fall > 0.1 && fall < 0.5 && first.width < 9 ? [points.slice(i, i + count)] : [];
    });
  });
  return runs.slice(0, 40).map((run) =>
    run.flatMap(({ x, z, length, alongX, alongZ }) =>
      Array.from({ length: Math.round(2 * length) }, (_, k) => {
        const middle = world.getNearestRiver(x + (k / 2) * alongX, z + (k / 2) * alongZ);
        return { ...middle, water: world.getWaterAt(middle.x, middle.z) };
      }),
    ),
  );
}

const dropsOf = (run) => run.slice(1).map(({ water }, i) => run[i].water?.level - water?.level);

/** Metres of each stretch of level water. */
function poolLengths(run) {
  const marks = dropsOf(run).map((drop) => (Math.abs(drop) < 0.02 ? "~" : " "));
  return (marks.join("").match(/~{3,}/g) ?? []).map(({ length }) => length / 2);
}

test.each(Object.keys(LANDS))("on %s, steep streams drop from pool to pool, and are never dry", (name) => {
  const [even, stepped] = [0, 1].map((steps) => steepRuns(createWorld({ ...LANDS[name], rivers: { steps } })));
  expect(stepped.length).toBeGreaterThan(5);
  expect(stepped.flat().filter(({ water }) => !water)).toEqual([]);
  const pooled = (runs) => mean(runs.map((run) => poolLengths(run).reduce((a, b) => a + 2 * b, 0) / run.length));
  expect(pooled(stepped)).toBeGreaterThan(0.3);
  expect(pooled(even)).toBeLessThan(0.1);

  const lengths = stepped.flatMap(poolLengths);
  expect(quantile(lengths, 0.9)).toBeGreaterThan(2.5 * quantile(lengths, 0.1));
  const swelling = (runs) =>
    mean(runs.map((run) => run.map(({ width }) => width)).map((widths) => Math.max(...widths) / Math.min(...widths)));
  expect(swelling(stepped)).toBeGreaterThan(1.15 * swelling(even));

  // The mesh's cells cut across a lip, so a walk along the middle may meet a ripple, but never a rise.
  expect(quantile(stepped.flatMap(dropsOf), 0.001)).toBeGreaterThan(-0.1);
});

test("no channel runs uphill, and each tributary ends at the level of the water that it joins", () => {
  for (const land of Object.values(LANDS)) {
    const { channels, rivers } = createSurface(resolveOptions({ ...land, edition: 2 })).land.tileAt(0, 0, 1);
    const { points, riversEnd } = channels;
    const levels = new Map();
    let rises = 0;
    for (let at = 0; at < riversEnd; at += POINT_SIZE) {
      if (points[at + RANGE_SQUARED] > 0 && points[at + POINT_SIZE + LEVEL] > points[at + LEVEL] + 1e-9) rises++;
      const place = `${points[at + X]} ${points[at + Z]}`;
      levels.set(place, [...(levels.get(place) ?? []), points[at + LEVEL]]);
    }
    expect(rises).toBe(0);
    const joins = rivers.filter(({ into }) => into >= 0).map(({ points }) => points.subarray(-3));
    expect(joins.length).toBeGreaterThan(10);
    for (const [x, y, z] of joins) expect(levels.get(`${x} ${z}`).slice(0, 2)).toEqual([y, y]);
  }
});
