import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { bankReach } from "../../../src/world/water/channelPoints.js";
import { cutRiverBeds, highestBank } from "../../../src/world/water/riverBeds.js";
import { findNearestRiver } from "../../../src/world/water/nearestRiver.js";
import { LAKE, pointsOf, SHORE_X, testValley } from "./testValley.js";

const forValleys = (check) =>
  fc.assert(
    fc.property(fc.nat(1e6), (seed) => void check(testValley(seed))),
    { numRuns: 5 },
  );

test("the bed lies under the water and the banks above it, whether the ground was too high or too low", () => {
  forValleys(({ tile }) => {
    for (const { x, y, z, width, alongX, alongZ } of pointsOf(tile.rivers[2])) {
      if (y < tile.rivers[2].points.at(-2) + 1) continue;
      for (const base of [y + 30, y, y - 5]) {
        expect(cutRiverBeds(tile, x, z, base, 0, 1)).toBeLessThan(y - 0.3);
        for (const side of [-1, 1]) {
          const asides = [0, 1, 2, 3, 4].map((metres) => side * (width / 2 + metres));
          const bank = asides.map((aside) => cutRiverBeds(tile, x - aside * alongZ, z + aside * alongX, base, 0, 1));
          expect(Math.max(...bank)).toBeGreaterThan(y);
        }
      }
    }
  });
});

test("the ground has no step around confluences, bends and the lake's outlet", () => {
  forValleys(({ tile, surface }) => {
    const [main, first, second] = tile.rivers;
    const middles = [first.points.slice(-3), second.points.slice(-3), main.points.slice(18), main.points.slice(84)];
    let steepest = 0;
    for (const [x, , z] of middles) {
      for (let line = -30; line <= 30; line += 10) {
        for (let along = -40; along < 40; along += 0.1) {
          const east =
            surface.sampleHeight(x + along + 0.1, z + line, 1) - surface.sampleHeight(x + along, z + line, 1);
          const north =
            surface.sampleHeight(x + line, z + along + 0.1, 1) - surface.sampleHeight(x + line, z + along, 1);
          steepest = Math.max(steepest, Math.abs(east) / 0.1, Math.abs(north) / 0.1);
        }
      }
    }
    expect(steepest).toBeLessThan(3);
  });
});

test("ground beyond the banks is untouched, and none is raised above the highest bank", () => {
  const { tile } = testValley(3);
  const metres = fc.integer({ min: -2500, max: 5000 }).map((tenths) => tenths / 10);
  fc.assert(
    fc.property(metres, metres, (x, z) => {
      const height = cutRiverBeds(tile, x, z, -20, 0.25, 1);
      const river = findNearestRiver(tile, x, z, Infinity);
      if (river.distance > bankReach(tile.rivers[0].widths[0])) expect(height).toBe(-19.75);
      const area = { minX: x - 3, minZ: z - 40, maxX: x + 9, maxZ: z };
      expect(height).toBeLessThanOrEqual(Math.max(-19.75, highestBank(tile, area)));
    }),
    { numRuns: 500 },
  );
});

test("a river builds no banks on the floor of a lake, and none that rise out of the sea", () => {
  forValleys(({ tile }) => {
    for (const { x, y, z } of pointsOf(tile.rivers[0])) {
      if (x > LAKE.x + LAKE.radius / 2 && x < SHORE_X + 20) continue;
      for (let aside = -25; aside <= 25; aside += 2.5) {
        const floor = cutRiverBeds(tile, x, z + aside, y - 6, 0, 1);
        // The banks of a mouth run on a little way under the sea.
        if (x > SHORE_X) expect(floor).toBeLessThan(y - 1);
        else expect(floor).toBeCloseTo(y - 6, 2);
      }
    }
  });
});
