// Holds the land to ../shared/tools/*-audit.mjs. It prints the tables in docs/contributing/{erosion,endless}.md.
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { root } from "../../scripts/build/entries.js";
import { createWorld } from "../../src/world/createWorld.js";
import { generateTerrain } from "../../src/world/bounded/generateTerrain.js";

const { audit } = await import(join(root, "../shared/tools/terrain-audit.mjs"));
const { auditForm, REAL_FORM } = await import(join(root, "../shared/tools/form-audit.mjs"));
const FIRST_SEED = Number(process.env.AUDIT_SEED ?? 100);

function printRanges(title, audits) {
  const ranges = Object.keys(audits[0].measures).map((key) => {
    const values = audits.map(({ measures }) => measures[key]);
    return `${key} ${Math.min(...values).toFixed(3)}–${Math.max(...values).toFixed(3)}`;
  });
  const misses = audits.flatMap(({ outside }) => outside);
  process.stdout.write(`${title}: ${ranges.join(", ")}; outside: ${misses.join(", ") || "none"}\n`);
}

test.each([
  ["riverLand", 18],
  ["ridgesAndRivers", 15],
  ["squig", 15],
  ["ridgeNetwork", 15],
])("%s under the default preset is real mountains on at least %i of 20 seeds", (algorithm, least) => {
  const audits = Array.from({ length: 20 }, (_, k) => {
    const { heights, resolution, cellSize } = generateTerrain({ algorithm, seed: FIRST_SEED + k, lakes: 0 });
    const { measures, outside, trappedCells } = audit(heights, resolution, cellSize, 0);
    return { measures, outside, trappedCells };
  });
  const passes = audits.filter(({ outside }) => outside.length === 0).length;
  printRanges(`${algorithm}, ${passes} of 20`, audits);
  expect(audits.filter(({ trappedCells }) => trappedCells > 0)).toEqual([]);
  expect(passes).toBeGreaterThanOrEqual(least);
});

/** The source of the highest river near the origin, which is found without refining the land. */
function highestPlace(options) {
  const sources = createWorld(options)
    .getRivers(-30000, -30000, 30000, 30000)
    .map(({ points: [x, y, z] }) => ({ x, y, z }));
  return sources.reduce((a, b) => (b.y > a.y ? b : a));
}

/** Both audits, on the finished surface at 30 m, in a window of the default map's size. */
function auditAt30Metres(options, x = 0, z = 0) {
  const heights = createWorld({ lakes: 0, ...options }).sampleGrid(x - 8175, z - 8175, 30, 546);
  const { measures, outside } = audit(heights, 546, 30, 0);
  const { crestSharpness, variety } = auditForm(heights, 546, 30, 0);
  const form = { crestSharpness, variety };
  const isOutside = (key) => !(form[key] >= REAL_FORM[key][0] && form[key] <= REAL_FORM[key][1]);
  return { measures: { ...measures, ...form }, outside: [...outside, ...Object.keys(form).filter(isOutside)] };
}

test.each([
  ["highlands", { preset: "highlands" }],
  ["alpine without ice", { landform: { glaciers: 0 } }],
])("%s in edition 2 passes both audits on at least 16 of 20 seeds", (name, options) => {
  const audits = Array.from({ length: 20 }, (_, k) =>
    auditAt30Metres({ ...options, edition: 2, seed: FIRST_SEED + k }),
  );
  const passes = audits.filter(({ outside }) => outside.length === 0).length;
  printRanges(`${name}, ${passes} of 20`, audits);
  expect(passes).toBeGreaterThanOrEqual(16);
  // The control.
  expect(auditAt30Metres({ ...options, edition: 1, seed: FIRST_SEED }).outside).toContain("variety");
});

test("the highest range of an endless world in edition 2 passes both audits", () => {
  const audits = [FIRST_SEED, FIRST_SEED + 1].map((seed) => {
    const options = { edition: 2, preset: "highlands", endless: true, seed };
    const { x, z } = highestPlace(options);
    return auditAt30Metres(options, x, z);
  });
  printRanges("endless highlands", audits);
  expect(audits.flatMap(({ outside }) => outside)).toEqual([]);
});

test("windows of an endless world drain and hide the grid, and its mountains are real", () => {
  const corners = [
    [-24000, -24000],
    [7, -24011],
    [-24003, 5],
    [13, 9],
    [24000, -12000],
    [-48000, -12000],
  ];
  const windows = [FIRST_SEED, FIRST_SEED + 1].flatMap((seed) => {
    const world = createWorld({ endless: true, seed, lakes: 0 });
    return corners.flatMap(([x, z]) => {
      const heights = world.sampleGrid(x, z, 24, 1001);
      if (heights.filter((height) => height > 0).length < heights.length / 2) return [];
      const { measures, outside } = audit(heights, 1001, 24, 0);
      return [{ measures, outside }];
    });
  });
  const mountains = windows.filter(({ measures }) => measures.medianSlopeDegrees >= 20);
  printRanges(`endless, ${windows.length} windows of land`, windows);
  printRanges(`endless, ${mountains.length} windows of mountains`, mountains);
  const everywhere = ["pondedShare", "gridBias", "straightShare"];
  expect(windows.flatMap(({ outside }) => outside.filter((measure) => everywhere.includes(measure)))).toEqual([]);
  expect(mountains.length).toBeGreaterThanOrEqual(3);
  expect(mountains.flatMap(({ outside }) => outside)).toEqual([]);
});
