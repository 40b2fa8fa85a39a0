import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { surfaceOf } from "../../../src/loaders/terrainSource.js";
import { CORE } from "../../../src/world/edits/segmentIndex.js";
import { changeOptions } from "../../../src/world/options/terrainOptions.js";
import { DRY_LAND, range } from "../support/levels.js";

const among = fc.constantFrom;
const coordinate = fc.integer({ min: -70, max: 70 }).map((tenths) => tenths / 10);
const points = fc.array(fc.record({ x: coordinate, z: coordinate }), { minLength: 1, maxLength: 3 });
const lift = fc.record({ type: among("raise", "lower"), points, radius: among(6), amount: among(0.3, 0.3, 70) });
const flatten = fc.record({
  type: among("flatten"),
  points,
  radius: among(2, 6),
  height: among("ground", "ground", "mean", 0, 0.1, -33.3, 1234.567),
  strength: among(1, 1, 0.7),
  bank: among(90, 30),
  filled: fc.boolean(),
});
const smooth = fc.record({ type: among("smooth"), points, radius: among(5) });

test("skipping the edits that a flatten has buried gives the bits of applying them all", () => {
  const land = surfaceOf(DRY_LAND);
  const heightsOf = (surface) => range(49, (i) => surface.gradedHeight(2.1 * (i % 7) - 6, 2.1 * Math.floor(i / 7) - 6));
  const pile = fc.array(fc.oneof(lift, flatten, smooth), { minLength: 45, maxLength: 60 });
  fc.assert(
    fc.property(pile, (edits) => {
      const [skipping, thorough] = [0, 1].map(() => land.revise(changeOptions(land.options, { edits })));
      const { values } = thorough.edits.heights.stack.indexes.ground;
      for (let at = CORE; at < values.length; at += CORE + 1) values[at] = 0;
      expect(heightsOf(skipping)).toEqual(heightsOf(thorough));
    }),
    { numRuns: 25 },
  );
});
