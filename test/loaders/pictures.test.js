import { expect, test } from "@jest/globals";
import jpeg from "jpeg-js";
import { bakeGroundAsync } from "../../src/loaders/exports/bakeGround.js";
import {
  decodePictureAsync,
  decodeRecipe,
  decodeSplatMap,
  encodeMapAsync,
  encodeRecipe,
  encodeSplatMapAsync,
} from "../../src/loaders/index.js";
import { surfaceOf } from "../../src/loaders/terrainSource.js";
import { WorkSlicer } from "../../src/loaders/workSlicer.js";
import { createWorld } from "../../src/world/createWorld.js";

const land = { heightmap: { heights: new Float32Array(17 * 17).fill(50), width: 17, height: 17 } };
const paint = (layer, x, z) => ({ type: "paint", points: [{ x, z }], radius: 30, layer });

test("paint goes out as a splat map and comes back in its place", async () => {
  const { bytes, layers } = await encodeSplatMapAsync(
    { ...land, edits: [paint("mud", -60, 70), paint("dirt", 50, -20)] },
    { width: 65 },
  );
  const splat = { type: "splat", points: [{ x: 0, z: 0 }], radius: 128, layers, splatmap: decodeSplatMap(bytes) };
  const world = createWorld({ ...land, edits: [splat] });
  expect([world.getLayerAt(-60, 70), world.getLayerAt(50, -20)]).toEqual(["mud", "dirt"]);
  expect(layers).not.toContain(world.getLayerAt(-60, -70));
});

test("a splat map of nothing, of an unknown layer or in another format is refused", async () => {
  await expect(encodeSplatMapAsync(land)).rejects.toThrow(/no paint/);
  await expect(encodeSplatMapAsync(land, { layers: ["dirtt"] })).rejects.toThrow(/Did you mean "dirt"/);
  expect(() => decodeSplatMap(Buffer.from("GIF89a"))).toThrow(/not a PNG/);
});

test("a colour map goes out, into a recipe and out again, pixel for pixel", async () => {
  const file = await encodeMapAsync({ ...land, edits: [paint("mud", -60, 70)] }, "color", { width: 65 });
  const drape = { type: "drape", points: [{ x: 0, z: 0 }], radius: 128, picture: await decodePictureAsync(file) };
  const saved = decodeRecipe(encodeRecipe({ ...land, edits: [drape] }));
  expect(await encodeMapAsync(saved, "color", { width: 65 })).toEqual(file);
  expect(await encodeMapAsync(land, "color", { width: 65 })).not.toEqual(file);
});

test("a colour map may be a JPEG, and another or a damaged file is refused", async () => {
  const data = Buffer.alloc(4 * 16 * 8, Buffer.from([200, 40, 90, 255]));
  const file = jpeg.encode({ data, width: 16, height: 8 }, 95).data;
  const { pixels, width } = await decodePictureAsync(file);
  expect([width, ...pixels.subarray(0, 4)]).toEqual([
    16,
    ...[200, 40, 90].map((part) => expect.closeTo(part, -1)),
    255,
  ]);
  await expect(decodePictureAsync(file.subarray(0, 40))).rejects.toThrow(/JPEG colour map is damaged/);
  await expect(decodePictureAsync(Buffer.from("GIF89a"))).rejects.toThrow(/neither a PNG nor a JPEG/);
});

test("baked ground lacks exactly the area of a hole", async () => {
  const surface = surfaceOf({ ...land, edits: [{ type: "hole", points: [{ x: 11, z: -3 }], radius: 10 }] });
  const area = { minX: -21, minZ: -30, maxX: 59, maxZ: 20 };
  const { positions, indices } = await bakeGroundAsync(surface, area, 4, new WorkSlicer({}));
  let covered = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(3 * indices[at + corner]));
    covered += ((b[0] - a[0]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[0] - a[0])) / 2;
  }
  expect((80 * 50 - covered) / (Math.PI * 100)).toBeCloseTo(1, 1);
});
