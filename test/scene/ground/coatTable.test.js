import { expect, test } from "@jest/globals";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { Scene } from "@babylonjs/core/scene.js";
import fc from "fast-check";
import * as table from "../../../src/scene/ground/coatTable.js";
import { resolveOptions } from "../../../src/world/options/terrainOptions.js";

const { ALTITUDE_ROWS, COATED, CoatTable, drawCoats, DRYNESS, STRIPS, tableAltitudes } = table;
const MIDDLING = Math.round((0.2 - DRYNESS.least) * ((DRYNESS.columns - 1) / (DRYNESS.most - DRYNESS.least)));
const colorAt = (texels, row) => [...texels.subarray(4 * (STRIPS * DRYNESS.columns * row + MIDDLING)).subarray(0, 3)];
const strongest = (color) => color.indexOf(Math.max(...color));

test("two stops at one altitude make an edge there within a metre, in grass and in bare earth", () => {
  fc.assert(
    fc.property(fc.integer({ min: 20, max: 480 }), (altitude) => {
      const stops = [0, altitude, altitude, 500].map((at, i) => ({
        altitude: at,
        color: i < 2 ? "#c02020" : "#2020c0",
      }));
      const options = resolveOptions({ colorMap: stops });
      const [low, high] = tableAltitudes(options);
      const texels = drawCoats(options, []);
      for (const first of [0, ALTITUDE_ROWS]) {
        const rowOf = (y) => first + Math.round(((y - low) / (high - low)) * (ALTITUDE_ROWS - 1));
        expect([-1, 1].map((side) => strongest(colorAt(texels, rowOf(altitude + side))))).toEqual([0, 2]);
      }
    }),
    { numRuns: 4 },
  );
});

test("a layer of the user's has its own colour, or the mean of its texture", () => {
  const options = resolveOptions({ paintLayers: [{ name: "earth", color: "#20c020" }] });
  const row = 2 * ALTITUDE_ROWS + 2 * (COATED.length - 2);
  expect(strongest(colorAt(drawCoats(options, []), row))).toBe(1);
  expect(strongest(colorAt(drawCoats(options, [...COATED.map(() => undefined), [0, 0, 1]]), row))).toBe(2);
});

test("the table is redrawn for new colours, and not for an edit", () => {
  const engine = new NullEngine();
  const scene = new Scene(engine);
  const coats = new CoatTable("terrain", scene);
  const textureFor = (options) => (coats.update(resolveOptions(options), []), coats.texture.uniqueId);
  const first = textureFor({});
  expect(textureFor({ edits: [{ type: "flatten", points: [{ x: 0, z: 0 }], radius: 9 }] })).toBe(first);
  expect(textureFor({ colorMap: { base: "alpine", rock: "#102030" } })).not.toBe(first);
  expect(scene.textures).toHaveLength(1);
  engine.dispose();
});
