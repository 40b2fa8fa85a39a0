import { expect, test } from "@jest/globals";
import { surfaceOf } from "../../../src/loaders/terrainSource.js";
import { chunkPatch } from "../../../src/meshing/chunk.js";
import { drapeMapOf } from "../../../src/meshing/groundDrapeMap.js";
import { groundColorAt } from "../../../src/world/cover/groundCover.js";
import { withDrapes } from "../../../src/world/edits/drapes.js";
import { drawMap } from "../../../src/world/map/drawMap.js";

const land = { heightmap: { heights: new Float32Array(17 * 17).fill(50), width: 17, height: 17 } };
const BLACK = [0, 0, 0];
const near = (color) => color.map((part) => expect.closeTo(part, 2));

function drape(side, colorOf, fields) {
  const pixels = Uint8Array.from(
    { length: 4 * side * side },
    (_, i) => colorOf((i >> 2) % side, Math.floor(i / 4 / side))[i & 3],
  );
  return {
    type: "drape",
    points: [{ x: 0, z: 0 }],
    radius: 128,
    picture: { pixels, width: side, height: side },
    ...fields,
  };
}
const red = drape(2, () => [255, 0, 0, 255]);

test("a later picture lies over an earlier one by its alpha and strength, and paint over both", () => {
  const blueInTheNorth = drape(8, (_, row) => [0, 0, 255, row < 4 ? 255 : 0], { strength: 0.25 });
  const paint = { type: "paint", points: [{ x: 90, z: 0 }], radius: 9, layer: "mud" };
  const surface = surfaceOf({ ...land, edits: [paint, red, blueInTheNorth] });
  expect(groundColorAt(surface, 0, 80, 1)).toEqual(near([0.75, 0, 0.25]));
  expect(groundColorAt(surface, 0, -80, 1)).toEqual(near([1, 0, 0]));
  expect(groundColorAt(surface, 90, 0, 1)).toEqual(
    near(groundColorAt(surfaceOf({ ...land, edits: [paint] }), 90, 0, 1)),
  );
});

test("from afar fine stripes are their mean, and the colour of clear pixels does not bleed", () => {
  const stripes = drape(257, (column) => (column & 1 ? [255, 255, 255, 255] : [255, 0, 0, 0]));
  const surface = surfaceOf({ ...land, edits: [stripes] });
  expect([0, 1].map((x) => withDrapes(surface, x, 0, 1, BLACK)[1])).toEqual(near([0, 1]));
  for (const x of [0, 1, 37]) expect(withDrapes(surface, x, 0, 16, BLACK)).toEqual(near([0.5, 0.5, 0.5]));
});

test.each([0, 2, 4])("a chunk of level %i has the colours that exports have, and none beyond the picture", (level) => {
  const ramp = drape(65, (column, row) => [3 * column, 3 * row, 9, 255], { radius: 40, rotation: 20 });
  const surface = surfaceOf({ endless: true, edits: [ramp] });
  const chunk = chunkPatch(1, level, 0, 0);
  const { count, colors } = drapeMapOf(surface, chunk);
  const spacing = (chunk.spacing * (chunk.count - 1)) / (count - 1);
  for (let texel = 0; texel < count * count; texel += 7) {
    const color = withDrapes(surface, (texel % count) * spacing, Math.floor(texel / count) * spacing, spacing, BLACK);
    color.forEach((part, channel) => expect(Math.abs(255 * part - colors[4 * texel + channel])).toBeLessThan(0.51));
  }
  expect(drapeMapOf(surface, chunkPatch(1, level, 1, 0))).toBeNull();
});

test("the map shows a picture", () => {
  const request = { minX: -40, minZ: -40, spacing: 20, columns: 5, rows: 5, north: 1, drawsRivers: false };
  const middleOf = (edits) => [...drawMap(surfaceOf({ ...land, edits }), request).pixels.subarray(48, 51)];
  expect(middleOf([red]).map((part) => part > 0)).toEqual([true, false, false]);
  expect(middleOf([])[1]).toBeGreaterThan(0);
});
