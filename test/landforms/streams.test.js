// The landforms of streams, each measured by its trait against the same land without it.
import { expect, test } from "@jest/globals";
import { createWorld } from "../../src/core.js";
import { pointsOf } from "../support/lines.js";
import { mean } from "../support/statistics.js";

const map = { edition: 2, preset: "highlands", seed: 8, resolution: 513, detail: 0, ledges: 0 };
const REACH = 8192;

/** How far the ground at `distance` round each source stands above the ground nearer to it. */
function cupping(world, reach, distance) {
  const sources = world.getRivers(-reach, -reach, reach, reach).map(pointsOf);
  const near = sources.filter(([{ x, z }]) => Math.max(Math.abs(x), Math.abs(z)) < reach);
  expect(near.length).toBeGreaterThan(1);
  return mean(
    near.map(([{ x, z }]) => {
      const ring = (radius) =>
        mean([0, 1, 2, 3, 4, 5].map((k) => world.getHeightAt(x + radius * Math.cos(k), z + radius * Math.sin(k))));
      return ring(distance) - ring(0.4 * distance);
    }),
  );
}

test.each([
  ["a map", map, REACH - 200, 90],
  ["endless land", { ...map, endless: true }, 2100, 135],
])("on %s, streams start in hollows, and as a trickle", (_, land, reach, distance) => {
  const [without, world] = [0, 1].map((hollows) => createWorld({ ...land, landform: { hollows } }));
  expect(cupping(world, reach, distance)).toBeGreaterThan(cupping(without, reach, distance) + 1.5);
  const firstWidth = (land) => mean(land.getRivers(-reach, -reach, reach, reach).map(({ widths }) => widths[0]));
  expect(firstWidth(world)).toBeLessThan(0.8 * firstWidth(without));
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
