import { describe, expect, test } from "@jest/globals";
import { createWorld } from "../../../src/core.js";
import { resolveOptions } from "../../../src/world/options/terrainOptions.js";
import { createSurface } from "../../../src/world/surface/createSurface.js";
import { oxbowReach } from "../../../src/world/water/oxbows.js";

const hills = { edition: 2, preset: "rollingHills", seed: 3, resolution: 513 };

/** Places every 3 m over an oxbow. */
function placesOver(oxbow) {
  const count = Math.ceil(oxbowReach(oxbow) / 3);
  const steps = Array.from({ length: 2 * count + 1 }, (_, k) => 3 * (k - count));
  return steps.flatMap((dx) =>
    steps
      .filter((dz) => Math.hypot(dx, dz) < 3 * count)
      .map((dz) => [Math.round(oxbow.x) + dx, Math.round(oxbow.z) + dz]),
  );
}

describe.each([
  ["a map", hills],
  ["endless land", { ...hills, endless: true }],
])("on %s", (_, land) => {
  const surface = createSurface(resolveOptions(land));
  const { bounds, channels } = surface.land.tileAt(0, 0, 1);
  const oxbows = channels.oxbows.filter(({ x, z }) => Math.max(Math.abs(x), Math.abs(z)) < bounds.maxX - 300);
  const [world, without] = [createWorld(land), createWorld({ ...land, rivers: { oxbows: 0 } })];

  test("crescents of still water lie beside the rivers, round dry land", () => {
    const lakes = oxbows.filter(({ lakeTo }) => lakeTo > 0).slice(0, 5);
    expect(lakes.length).toBeGreaterThan(0);
    for (const oxbow of lakes) {
      const flooded = placesOver(oxbow).filter((place) => world.getWaterAt(...place)?.kind === "lake");
      expect(9 * flooded.length).toBeGreaterThan(oxbow.radius * oxbow.width * 0.6);
      expect(flooded.filter((place) => without.getWaterAt(...place))).toEqual([]);
      expect(world.getWaterAt(oxbow.x, oxbow.z)?.kind).not.toBe("lake");
      for (const place of flooded) {
        const { level, flow } = world.getWaterAt(...place);
        expect(Math.abs(level - oxbow.level) + Math.hypot(flow.x, flow.z)).toBeLessThan(0.02);
      }
      const { distance, width } = world.getNearestRiver(...flooded[0]);
      expect(distance).toBeGreaterThan(width / 2);
      expect(distance).toBeLessThan(3 * oxbowReach(oxbow));
    }
  });

  test("dry scars sink the plain, hold no water, and stop a ray where the height query does", () => {
    const scars = oxbows.filter(({ lakeTo }) => lakeTo === 0).slice(0, 5);
    expect(scars.length).toBeGreaterThan(0);
    for (const oxbow of scars) {
      const sunk = placesOver(oxbow).filter(
        (place) => world.getHeightAt(...place) < without.getHeightAt(...place) - 0.4,
      );
      expect(9 * sunk.length).toBeGreaterThan(oxbow.radius * oxbow.width);
      expect(sunk.filter((place) => world.getWaterAt(...place)?.kind === "lake")).toEqual([]);
      const [x, z] = sunk[sunk.length >> 1];
      const hit = world.raycast({ x, y: 3000, z }, { x: 0, y: -1, z: 0 });
      expect(3000 - hit.distance).toBeCloseTo(world.getHeightAt(x, z), 2);
    }
  });
});

test("neighbouring tiles of endless land have the same oxbows where they meet", () => {
  const { land } = createSurface(resolveOptions({ ...hills, endless: true }));
  const edge = land.tileAt(0, 0, 1).bounds.maxX;
  const isOnEdge = ({ x, z }) => Math.abs(x - edge) < 300 && Math.abs(z) < edge + 200;
  const [west, east] = [-1, 1].map((way) =>
    land
      .tileAt(edge + way, 0, 1)
      .channels.oxbows.filter(isOnEdge)
      .map(({ x, z, level }) => [x, z, level.toFixed(6)].join())
      .sort(),
  );
  expect(west.length).toBeGreaterThan(0);
  expect(east).toEqual(west);
});
