import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { decodeHeightmap } from "../../src/loaders/heightmaps/decodeHeightmap.js";
import { gridOf, hills, writeRaw } from "./support/pictures.js";

const side = fc.integer({ min: 2, max: 12 });
const WHOLE_LEVELS = { minHeight: -30000, maxHeight: 35535 };
const levelsOf = (width, height) => gridOf(width, height, (x, y) => Math.round(65535 * hills(x / 4, y / 4)));
const metresOf = (width, height) => gridOf(width, height, (x, y) => Math.fround(2000 * hills(x / 4, y / 4)));
const asMetres = (levels) => levels.map((level) => level - 30000);

describe.each([
  ["little", true],
  ["big", false],
])("%s-endian", (byteOrder, little) => {
  test("16-bit samples of any size come back exactly", () => {
    fc.assert(
      fc.property(side, side, fc.infiniteStream(fc.nat(65535)), (width, height, stream) => {
        const levels = [...stream.take(width * height)];
        const map = decodeHeightmap(writeRaw(levels, "Uint16", little), {
          format: "raw16",
          width,
          byteOrder,
          ...WHOLE_LEVELS,
        });
        expect([map.width, map.height, ...map.heights]).toEqual([width, height, ...asMetres(levels)]);
      }),
    );
  });

  test("a square of land needs no options", () => {
    const [levels, metres] = [levelsOf(65, 65), metresOf(50, 50)];
    expect([...decodeHeightmap(writeRaw(levels, "Uint16", little), WHOLE_LEVELS).heights]).toEqual(asMetres(levels));
    expect([...decodeHeightmap(writeRaw(metres, "Float32", little)).heights]).toEqual(metres);
  });

  test("both sides tell the format", () => {
    const metres = metresOf(31, 8).map(Math.round);
    expect([...decodeHeightmap(writeRaw(metres, "Float32", little), { width: 31, height: 8 }).heights]).toEqual(metres);
  });

  test("the usual marks of a gap become NaN, and noData replaces them", () => {
    const shape = { width: 3, height: 2, byteOrder };
    const floats = writeRaw([-3.4028235e38, -9999, NaN, Infinity, -12.5, 0], "Float32", little);
    expect([...decodeHeightmap(floats, shape).heights]).toEqual([NaN, NaN, NaN, NaN, -12.5, 0]);
    expect([...decodeHeightmap(floats, { ...shape, noData: 0 }).heights]).toEqual([NaN, -9999, NaN, NaN, -12.5, NaN]);
    const integers = writeRaw([-32768, -5, 0, 1, 2, 8848], "Int16", little);
    expect([...decodeHeightmap(integers, { ...shape, format: "int16" }).heights]).toEqual([NaN, -5, 0, 1, 2, 8848]);
  });
});

test("a view at an odd offset in a larger buffer is read, and not changed", () => {
  const metres = metresOf(9, 9);
  const buffer = Uint8Array.from([7, ...writeRaw(metres, "Float32", true), 7]);
  const before = buffer.slice();
  expect([...decodeHeightmap(new DataView(buffer.buffer, 1, 4 * 81)).heights]).toEqual(metres);
  expect(buffer).toEqual(before);
});

describe("an ambiguous file names the option to set", () => {
  const raw16 = (levels) => writeRaw(levels, "Uint16", true);

  test("no square", () => {
    expect(() => decodeHeightmap(raw16(levelsOf(30, 7)))).toThrow('Set "width" and "height"');
  });

  test.each([
    [256, 64],
    [64, 256],
    [160, 90],
  ])("%i × %i, which has the length of a square", (width, height) => {
    const bytes = raw16(levelsOf(width, height));
    expect(() => decodeHeightmap(bytes)).toThrow('Set "width" and "height"');
    expect(decodeHeightmap(bytes, { width, height }).height).toBe(height);
  });

  test("but not a true square, be it a plain ramp", () => {
    for (const valueAt of [(x) => 301 * x, (_, y) => 301 * y, (x, y) => 101 * (x + y), () => 0]) {
      expect(decodeHeightmap(raw16(gridOf(128, 128, valueAt)), { byteOrder: "little" }).width).toBe(128);
    }
  });

  test("16 bits that have the length of a square of floats", () => {
    expect(() => decodeHeightmap(raw16(levelsOf(128, 64)))).toThrow(/Set .*"width"/);
  });

  test("a width that suits both formats", () => {
    expect(() => decodeHeightmap(raw16(levelsOf(30, 8)), { width: 30 })).toThrow(
      'Set "format" to "raw16" for 30 × 8, or "float32" for 30 × 4',
    );
  });

  test("8 bits of data in either byte", () => {
    const bytes = raw16(levelsOf(40, 40).map((level) => level & 0xff00));
    expect(() => decodeHeightmap(bytes)).toThrow('Set "byteOrder"');
  });

  test("an SRTM tile, whose metres would be scaled", () => {
    const row = writeRaw(metresOf(1201, 1), "Int16", false);
    const tile = Buffer.concat(Array(1201).fill(row));
    expect(() => decodeHeightmap(tile)).toThrow('Set "format" to "int16"');
  });
});

test("floats in the wrong byte order are refused", () => {
  const bytes = writeRaw(metresOf(20, 20), "Float32", true);
  expect(() => decodeHeightmap(bytes, { byteOrder: "big" })).toThrow(/does not hold metres.*"byteOrder"/);
});

test("a file that is cut short, empty, all gaps or too large is refused", () => {
  expect(() => decodeHeightmap(new Uint8Array(198), { width: 10, height: 10 })).toThrow(
    /198 bytes.*200 as raw16.*cut short/,
  );
  expect(() => decodeHeightmap(new ArrayBuffer(0))).toThrow(/empty/);
  expect(() => decodeHeightmap(new Float32Array(9).fill(NaN), { byteOrder: "little" })).toThrow(/only gaps/);
  expect(() => decodeHeightmap(new Uint8Array(2 * 8194 * 2), { format: "raw16", width: 2 })).toThrow(/limit of 8193/);
  expect(() => decodeHeightmap(new Uint8Array(8), { width: 1e9 })).toThrow(/width.*from 2 to 8193/);
  expect(() => decodeHeightmap(new ArrayBuffer(600_000_001))).toThrow(/limit of 600 MB/);
});

test("any bytes give a whole grid or an error of ours", () => {
  const options = fc.record(
    {
      format: fc.constantFrom("raw16", "int16", "float32", "png"),
      width: side,
      height: side,
      byteOrder: fc.constantFrom("big", "little"),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 80, size: "max" }), options, (bytes, settings) => {
      try {
        const { heights, width, height } = decodeHeightmap(bytes, settings);
        return heights.length === width * height && heights.some(Number.isFinite);
      } catch (error) {
        return /^The (RAW )?heightmap/.test(error.message);
      }
    }),
    { numRuns: 1000 },
  );
});
