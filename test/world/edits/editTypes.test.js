import { createHash } from "node:crypto";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { contains } from "../../../src/core/grid.js";
import { Random } from "../../../src/core/random.js";
import { createWorld } from "../../../src/world/createWorld.js";
import { changedArea } from "../../../src/world/edits/changedArea.js";
import { withDrapes } from "../../../src/world/edits/drapes.js";
import { clearedAt, paintAt } from "../../../src/world/edits/paint.js";
import { EDIT_TYPES } from "../../../src/world/edits/registry.js";
import { changeOptions } from "../../../src/world/options/terrainOptions.js";
import { readRecipe, saveRecipe } from "../../../src/world/recipes/recipe.js";
import { listScatter } from "../../../src/world/scatter/placeScatter.js";
import { DRY_LAND, line, placesWithin, range, surfacesOf } from "../support/levels.js";

const surfaceOf = surfacesOf({ ...DRY_LAND, scatter: [{ mesh: "tree", spacing: 14, clumping: 0 }] });
const places = placesWithin(130, 500);
const AREA = { minX: -130, minZ: -130, maxX: 130, maxZ: 130 };

const place = fc.record({ x: fc.integer({ min: -80, max: 80 }), z: fc.integer({ min: -80, max: 80 }) });
const among = fc.constantFrom;
const stroke = { points: fc.array(place, { minLength: 2, maxLength: 4 }) };
const area = { ...stroke, radius: among(3, 15), filled: fc.boolean() };
const placed = { points: fc.tuple(place), radius: among(20, 45), rotation: among(0, 33) };
const heightmap = {
  heights: Float32Array.from(range(12, (i) => (i === 5 ? NaN : ((i * 7) % 11) - 3))),
  width: 4,
  height: 3,
};
const splatmap = { weights: Uint8Array.from(range(18, (i) => (i * 53) % 160)), width: 3, height: 3 };
const picture = { pixels: Uint8Array.from(range(48, (i) => (i * 53) % 256)), width: 4, height: 3 };

/** What each type of edit is tried with. */
const SAMPLES = {
  raise: stroke,
  lower: stroke,
  smooth: stroke,
  flatten: { ...area, height: among("ground", "mean", 90), bank: among(90, 30) },
  ridge: { ...stroke, radius: among(40) },
  path: {
    ...stroke,
    layer: among(null, "gravel"),
    curved: fc.boolean(),
    bank: among(90, 30),
    maxGradient: among(null, 0.05),
    crossing: among("gap", "bridge", "ford"),
  },
  river: stroke,
  paint: {
    ...area,
    layer: among("dirt", "mud"),
    blend: among(0, 8),
    strength: among(1, 0.6),
    erase: among(false, false, true),
  },
  splat: { ...placed, splatmap: among(splatmap), layers: among(["paving", "snow"]) },
  drape: { ...placed, picture: among(picture), strength: among(1, 0.5) },
  hole: area,
  stamp: { ...placed, heightmap: among(heightmap), mode: among("add", "blend", "raise", "lower"), scale: among(3, -2) },
  plant: { ...area, mesh: among("tree", "vine"), rowSpacing: among(null, 9), clear: fc.boolean() },
  clear: { ...area, mesh: among(null, "tree") },
};
const editOf = (type) => fc.record({ type: among(type), ...SAMPLES[type] });
const anyEdit = fc.oneof(...Object.keys(SAMPLES).map(editOf));
const anyEdits = fc.array(anyEdit, { minLength: 1, maxLength: 7 });

/** All that a surface says, as texts by place. */
function survey(surface) {
  const ground = places.map(({ x, z }) => {
    const facts = [surface.heightAt(x, z), surface.isHole(x, z), clearedAt(surface, x, z), ...paintAt(surface, x, z)];
    return { x, z, facts: `${x} ${z} ${facts} ${withDrapes(surface, x, z, 0, [0, 0, 0])}` };
  });
  return [...ground, ...listScatter(surface, AREA).map((one) => ({ ...one, facts: Object.values(one).join() }))];
}

function differences(a, b) {
  const [inA, inB] = [a, b].map((list) => new Set(list.map(({ facts }) => facts)));
  return [...a.filter(({ facts }) => !inB.has(facts)), ...b.filter(({ facts }) => !inA.has(facts))];
}

test("every type of edit is tried here", () => expect(Object.keys(SAMPLES)).toEqual(Object.keys(EDIT_TYPES)));

test.each(Object.keys(SAMPLES))(
  "%s changes nothing outside its changed area, whatever lies before and after",
  (type) => {
    let changes = 0;
    fc.assert(
      fc.property(fc.array(anyEdit, { maxLength: 2 }), editOf(type), anyEdits, (before, edit, after) => {
        const [shown, hidden] = [false, true].map((hidden) =>
          surfaceOf({ edits: [...before, { ...edit, hidden }, ...after] }),
        );
        // A mesh's vertices and a plant's slope look a cell farther.
        const areas = changedArea(hidden.options, shown.options).map(({ minX, minZ, maxX, maxZ }) => ({
          minX: minX - 2,
          minZ: minZ - 2,
          maxX: maxX + 2,
          maxZ: maxZ + 2,
        }));
        const changed = differences(survey(shown), survey(hidden));
        changes += changed.length;
        expect(changed.filter(({ x, z }) => !areas.some((each) => contains(each, x, z)))).toEqual([]);
      }),
      { numRuns: 6 },
    );
    expect(changes).toBeGreaterThan(0);
  },
);

test("a hidden edit is as good as none, and a recipe keeps all that edits do", () => {
  fc.assert(
    fc.property(anyEdits, anyEdit, (edits, extra) => {
      const { options } = surfaceOf({ edits: [{ ...extra, hidden: true }, ...edits] });
      const opened = readRecipe(JSON.parse(JSON.stringify(saveRecipe(options))));
      expect(opened).toEqual(options);
      expect(differences(survey(surfaceOf({ edits: opened.edits })), survey(surfaceOf({ edits })))).toEqual([]);
    }),
    { numRuns: 10 },
  );
});

test("a ray meets the edited ground where the height query has it, unless that is a hole", () => {
  fc.assert(
    fc.property(anyEdits, (edits) => {
      const surface = surfaceOf({ edits });
      for (const { x, z } of places.slice(0, 60)) {
        const hit = surface.raycast({ origin: { x, y: 2000, z }, direction: { x: 0, y: -1, z: 0 }, length: Infinity });
        expect(hit?.point.y).toEqual(surface.isHole(x, z) ? undefined : expect.closeTo(surface.heightAt(x, z), 3));
      }
    }),
    { numRuns: 25 },
  );
});

test("a brush cannot read ground that changedArea does not know of", () => {
  const { effects } = EDIT_TYPES.smooth;
  EDIT_TYPES.smooth.effects = (edit) => {
    const own = effects(edit);
    return { ...own, ground: { ...own.ground, reads: { minX: -1, minZ: -1, maxX: 1, maxZ: 1 } } };
  };
  try {
    const surface = surfaceOf({ edits: [{ type: "smooth", points: line(0, 0) }] });
    expect(() => surface.heightAt(0, 0)).toThrow(/"smooth" reads the ground at .* outside/);
  } finally {
    EDIT_TYPES.smooth.effects = effects;
  }
});

test("paint under a road does not redo the road, but a change of its ground does", () => {
  const road = { type: "path", points: line(-500, 0, 500, 0) };
  const { options } = surfaceOf({ edits: [road] });
  const reachesFar = (type) =>
    changedArea(options, surfaceOf({ edits: [{ type, points: line(0, 0) }, road] }).options).some((each) =>
      contains(each, 400, 0),
    );
  expect(["paint", "raise"].map(reachesFar)).toEqual([false, true]);
});

describe("a deep pile of edits", () => {
  const dabs = (random, count) =>
    range(count, () => ({
      type: ["raise", "lower", "smooth", "flatten"][random.below(4)],
      points: range(1 + random.below(2), () => ({ x: random.between(-12, 12), z: random.between(-12, 12) })),
      radius: random.between(2, 6),
    }));
  const heightsOf = (surface) => surface.sampleHeights({ minX: -16, minZ: -16, spacing: 1, count: 33 });
  const revised = (surface, edits) => surface.revise(changeOptions(surface.options, { edits }));

  test("gives the bits that it gave in version 1", () => {
    const random = new Random(3);
    const others = [
      { type: "flatten", points: line(-20, -20, 10, -15, 0, 20), filled: true, radius: 1, strength: 0.5 },
      { type: "ridge", points: line(-30, 5, 0, 0, 30, 9), radius: 20, amount: 9 },
      { type: "river", points: line(-40, -9, 0, 4, 40, -7), width: 4 },
      { type: "path", points: line(-9, -40, 2, 0, -5, 40) },
    ];
    const world = createWorld({ ...DRY_LAND, edits: [...dabs(random, 120), ...others, ...dabs(random, 20)] });
    expect(
      createHash("sha256")
        .update(world.sampleGrid(-40, -40, 1, 81))
        .digest("hex")
        .slice(0, 16),
    ).toBe("935bcd61323db907");
  });

  test("has the same bits however it came about, and its earlier surfaces keep theirs", () => {
    const random = new Random(1);
    const history = [surfaceOf({ edits: dabs(random, 80) })];
    const expected = [heightsOf(history[0])];
    for (let step = 0; step < 25; step++) {
      const last = history.at(-1);
      const { edits } = last.options;
      const kept = edits.length - [0, 0, 1, 5, 30][random.below(5)];
      const next = revised(last, [
        ...edits.slice(0, Math.max(kept, 1)),
        ...dabs(random, [0, 1, 1, 25][random.below(4)]),
      ]);
      history.push(next);
      expected.push(heightsOf(surfaceOf({ edits: next.options.edits })));
      for (const at of [history.length - 1, random.below(history.length)])
        expect(heightsOf(history[at])).toEqual(expected[at]);
    }
  });

  test("applies only its latest edits again for one more dab, and checks only that dab", () => {
    const { effects } = EDIT_TYPES.lower;
    let applied = 0;
    EDIT_TYPES.lower.effects = (edit) => {
      const own = effects(edit);
      const brush = own.ground.brush();
      const apply = (...args) => (applied++, brush.apply(...args));
      return { ...own, ground: { ...own.ground, brush: () => ({ ...brush, apply }) } };
    };
    const workOf = (surface) => ((applied = 0), heightsOf(surface), applied);
    try {
      const pit = surfaceOf({ edits: dabs(new Random(2), 1000).map((dab) => ({ ...dab, type: "lower" })) });
      const whole = workOf(pit);
      const deeper = revised(pit, [...pit.options.edits, { type: "lower", points: line(0, 0), radius: 3 }]);
      expect(workOf(deeper)).toBeLessThan(whole / 25);
      expect(workOf(revised(deeper, pit.options.edits.slice(0, -3)))).toBeLessThan(whole / 25);
      expect(pit.options.edits.every((edit, i) => deeper.options.edits[i] === edit)).toBe(true);
    } finally {
      EDIT_TYPES.lower.effects = effects;
    }
  });
});

test.each([
  [{ type: "paint", points: line(0, 0), layer: "dirty" }, /"edits\[0\].layer" is "dirty".*Did you mean "dirt"/],
  [{ type: "path", points: line(0, 0, 9, 9), layer: "tar" }, /"edits\[0\].layer" is "tar"/],
  [{ type: "path", points: line(0, 0, 9, 9), maxGradient: 8 }, /"edits\[0\].maxGradient" is 8/],
  [{ type: "drape", points: line(0, 0), picture: { ...picture, width: 5 } }, /"edits\[0\].picture.pixels".*5 × 3/],
  [{ type: "splat", points: line(0, 0), splatmap, layers: ["mud", "moss"] }, /"edits\[0\].layers\[1\]" is "moss"/],
  [{ type: "splat", points: line(0, 0), splatmap, layers: ["mud", "dirt", "sand"] }, /"edits\[0\].layers".*at most 2/],
  [{ type: "splat", points: line(0, 0), splatmap: { ...splatmap, width: 4 }, layers: ["mud"] }, /splatmap.weights/],
  [{ type: "hole", points: line(0, 0), radius: 0 }, /"edits\[0\].radius" is 0/],
  [{ type: "stamp", points: line(0, 0) }, /"edits\[0\].heightmap" is missing/],
  [{ type: "stamp", points: line(0, 0), heightmap: { ...heightmap, width: 5 } }, /heightmap.heights".*5 × 3/],
  [{ type: "stamp", points: line(0, 0, 1, 1), heightmap }, /one point/],
  [{ type: "plant", points: line(0, 0), mesh: "tree", radius: 5000 }, /"edits\[0\].spacing" is 6.*scatter rule/],
  [{ type: "plant", points: line(0, 0) }, /"edits\[0\].mesh" is missing/],
])("a bad edit is named: %#", (bad, message) => expect(() => surfaceOf({ edits: [bad] })).toThrow(message));

test("a recipe holds a map once however many edits use it, and names the edit whose map is damaged", () => {
  const big = { heights: Float32Array.from(range(4096, Math.sqrt)), width: 64, height: 64 };
  const saved = (count) =>
    JSON.stringify(
      saveRecipe(
        surfaceOf({ edits: range(count, (i) => ({ type: "stamp", points: line(i, 0), heightmap: big })) }).options,
      ),
    );
  expect(saved(10).length).toBeLessThan(1.2 * saved(1).length);
  const damaged = JSON.parse(saved(2));
  damaged.options.edits[0].heightmap.heights.words.checksum++;
  expect(() => readRecipe(damaged)).toThrow(/"edits\[0\].heightmap.heights" is damaged/);
});
