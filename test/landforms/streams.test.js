// The landforms of streams, each measured by its trait against the same land without it.
import { expect, test } from "@jest/globals";
import { createWorld } from "../../src/core.js";
import { pointsOf } from "../support/lines.js";
import { mean } from "../support/statistics.js";

const map = { edition: 2, preset: "highlands", seed: 8, resolution: 513, detail: 0, ledges: 0 };
const REACH = 8192;

/** The sources nearest to the origin, with their widths. */
function sourcesOf(world, count) {
  const rivers = world.getRivers(-REACH, -REACH, REACH, REACH);
  const sources = rivers.map(({ points, widths }) => ({ x: points[0], z: points[2], width: widths[0] }));
  return sources.sort((a, b) => Math.hypot(a.x, a.z) - Math.hypot(b.x, b.z)).slice(0, count);
}

/** How far the ground at `distance` round a source stands above the ground nearer to it. */
function cupping(world, { x, z }, distance) {
  const ring = (radius) =>
    mean([0, 1, 2, 3, 4, 5].map((k) => world.getHeightAt(x + radius * Math.cos(k), z + radius * Math.sin(k))));
  return ring(distance) - ring(0.4 * distance);
}

test.each([
  ["a map", map, 30, 90],
  ["endless land", { ...map, endless: true }, 5, 180],
])("on %s, streams start in hollows, and as a trickle", (_, land, count, distance) => {
  const [without, hollowed] = [0, 1].map((hollows) => {
    const world = createWorld({ ...land, landform: { hollows } });
    const sources = sourcesOf(world, count);
    expect(sources).toHaveLength(count);
    return {
      cup: mean(sources.map((source) => cupping(world, source, distance))),
      width: mean(sources.map(({ width }) => width)),
    };
  });
  expect(hollowed.cup).toBeGreaterThan(without.cup + 1.5);
  expect(hollowed.width).toBeLessThan(0.8 * without.width);
});

test("knickpoints gather the descent of steep streams into falls", () => {
  const unevenness = (knickpoints) => {
    const world = createWorld({ ...map, resolution: 257, landform: { knickpoints } });
    const shares = world.getRivers(-REACH, -REACH, REACH, REACH).flatMap((river) => {
      const drops = pointsOf(river).map(({ y }, i, points) => y - (points[i + 1]?.y ?? y));
      expect(Math.min(...drops)).toBeGreaterThanOrEqual(0);
      const runs = drops.flatMap((_, i) => (i % 8 === 0 ? [drops.slice(i, i + 8)] : []));
      return runs.filter((run) => mean(run) > 2).map((run) => Math.max(...run) / mean(run));
    });
    return mean(shares);
  };
  expect(unevenness(1)).toBeGreaterThan(1.5 * unevenness(0));
});
