import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { PNG } from "pngjs";
import { decodeHeightmap } from "../../src/loaders/heightmaps/decodeHeightmap.js";
import { CHANNELS, chunk, gridOf, header, hills, pngOf, writePng } from "./support/pictures.js";

const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
const KINDS = Object.entries(DEPTHS).flatMap(([colorType, depths]) =>
  depths.map((depth) => [Number(colorType), depth]),
);
const side = fc.integer({ min: 2, max: 19 });
const levels = (bytes, white, options) => [
  ...decodeHeightmap(bytes, { minHeight: -white / 2, maxHeight: white / 2, ...options }).heights.map(
    (h) => h + white / 2,
  ),
];

test.each(KINDS)("colour type %i at %i bits gives the levels that pngjs reads", (colorType, depth) => {
  fc.assert(
    fc.property(side, side, fc.boolean(), fc.nat(9999), (width, height, interlaced, salt) => {
      const top = 2 ** depth - 1;
      const greyAt = (column, row) => ((column + 1) * (row + salt) * 40503) & top;
      const grey = (value) =>
        Array.from({ length: CHANNELS[colorType] }, (_, at) => (at === { 4: 1, 6: 3 }[colorType] ? top : value));
      const palette =
        colorType === 3
          ? [
              chunk(
                "PLTE",
                gridOf(3, top + 1, (_, entry) => 255 - entry),
              ),
            ]
          : [];
      const bytes = writePng({ width, height, depth, colorType, interlaced }, (x, y) => grey(greyAt(x, y)), ...palette);
      const { data } = PNG.sync.read(bytes, { skipRescale: true });
      const expected = gridOf(width, height, (column, row) => data[4 * (row * width + column)]);
      expect(decodeHeightmap(bytes)).toMatchObject({ width, height, firstRow: "north" });
      expect(levels(bytes, colorType === 3 ? 255 : top)).toEqual(expected);
    }),
    { numRuns: 12 },
  );
});

test("all 65,536 levels stay apart at the default scale", () => {
  const bytes = writePng({ width: 256, height: 256, depth: 16 }, (column, row) => [256 * row + column]);
  const { heights } = decodeHeightmap(bytes);
  expect(new Set(heights).size).toBe(65536);
  expect([heights[0], heights.at(-1)]).toEqual([0, 1000]);
});

test.each([0, 9])("a large picture of noise is read whole at compression level %i", (level) => {
  const rows = Buffer.concat(
    Array.from({ length: 700 }, (_, row) =>
      createHash("shake256", { outputLength: 1001 }).update(`${row}`).digest().fill(0, 0, 1),
    ),
  );
  const { heights } = decodeHeightmap(
    pngOf(header({ width: 1000, height: 700 }), chunk("IDAT", deflateSync(rows, { level }))),
    { maxHeight: 255 },
  );
  expect(heights.every((height, at) => height === rows[at + 1 + Math.floor(at / 1000)])).toBe(true);
});

test("a note of the scale is used when it is sound", () => {
  const topOf = (note) =>
    decodeHeightmap(writePng({ width: 2, height: 2 }, () => [255], chunk("tEXt", `Terrain scale\0${note}`))).heights[0];
  expect(topOf("cellSize=2 minHeight=-5 maxHeight=70")).toBe(70);
  expect(topOf("cellSize=2 minHeight=-5 maxHeight=1e300")).toBe(1000);
});

test("a colour picture is read by its brightness", () => {
  const colors = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [255, 255, 255],
  ];
  const bytes = writePng({ width: 2, height: 2, colorType: 2 }, (column, row) => colors[2 * row + column]);
  expect([...decodeHeightmap(bytes).heights].map(Math.round)).toEqual([300, 590, 110, 1000]);
});

describe.each([
  ["terrainRgb", (metres) => Math.round(10 * metres) + 100_000, 0.051],
  ["terrarium", (metres) => Math.round(256 * (metres + 32768)), 0.0021],
])("%s", (format, codeOf, tolerance) => {
  const metresAt = (column, row) => 9000 * hills(9 * column, 9 * row) - 400;
  const colorAt = (column, row) => [16, 8, 0].map((shift) => (codeOf(metresAt(column, row)) >> shift) & 255);
  const bytes = writePng({ width: 12, height: 7, colorType: 6 }, (x, y) => [...colorAt(x, y), x + y ? 255 : 0]);

  test("gives metres, and a gap where it is transparent", () => {
    const [gap, ...heights] = decodeHeightmap(bytes, { format }).heights;
    const errors = gridOf(12, 7, metresAt)
      .slice(1)
      .map((metres, at) => Math.abs(metres - heights[at]));
    expect(gap).toBeNaN();
    expect(Math.max(...errors)).toBeLessThan(tolerance);
  });

  test("is not taken for brightness unasked", () => {
    expect(() => decodeHeightmap(bytes)).toThrow(`Set "format" to "${format}"`);
    expect(decodeHeightmap(bytes, { format: "png" }).width).toBe(12);
  });

  test("refuses a range of heights, which would be ignored", () => {
    expect(() => decodeHeightmap(bytes, { format, maxHeight: 50 })).toThrow(/"maxHeight" do not apply/);
  });
});

describe("gaps", () => {
  const square = { width: 2, height: 2 };
  const withAlpha = (alphas) => writePng({ ...square, colorType: 4 }, (x, y) => [10 + x + 2 * y, alphas[x + 2 * y]]);

  test("alpha marks them when it is a mask, and is ignored when it has shades or hides everything", () => {
    expect(levels(withAlpha([255, 0, 255, 255]), 255)).toEqual([10, NaN, 12, 13]);
    expect(levels(withAlpha([255, 0, 90, 255]), 255)).toEqual([10, 11, 12, 13]);
    expect(levels(withAlpha([0, 0, 0, 0]), 255)).toEqual([10, 11, 12, 13]);
  });

  test("a transparent grey, a transparent palette entry and noData mark them", () => {
    const ramp = (x, y) => [x + 2 * y];
    const palette = chunk(
      "PLTE",
      gridOf(3, 4, (_, entry) => entry),
    );
    expect(levels(writePng(square, ramp, chunk("tRNS", [0, 2])), 255)).toEqual([0, 1, NaN, 3]);
    expect(levels(writePng({ ...square, colorType: 3 }, ramp, palette, chunk("tRNS", [255, 0])), 255)).toEqual([
      0,
      NaN,
      2,
      3,
    ]);
    expect(levels(writePng(square, ramp), 255, { noData: 0 })).toEqual([NaN, 1, 2, 3]);
  });
});

describe("damaged and hostile files", () => {
  const picture = { width: 9, height: 6, depth: 16, interlaced: true };
  const good = writePng(picture, (x, y) => [Math.round(65535 * hills(x, y))]);
  const ours = /^The (PNG |RAW )?heightmap/;

  test("every truncation is refused", () => {
    for (let length = 0; length < good.length; length++)
      expect(() => decodeHeightmap(good.subarray(0, length))).toThrow(ours);
  });

  test("every changed byte is refused", () => {
    good.forEach((byte, at) => {
      expect(() => decodeHeightmap(Uint8Array.from(good).fill(byte ^ 0x10, at, at + 1), { format: "png" })).toThrow(
        ours,
      );
    });
  });

  test("any header and pixels with good checksums give heights or an error of ours", () => {
    const kind = fc.record({
      width: fc.nat(5),
      height: fc.nat(5),
      depth: fc.constantFrom(0, 1, 3, 8, 16),
      colorType: fc.nat(7),
      interlaced: fc.boolean(),
    });
    const content = fc.uint8Array({ maxLength: 30, max: 5 });
    fc.assert(
      fc.property(kind, content, fc.boolean(), content, (shape, pixels, deflated, extra) => {
        const data = chunk("IDAT", deflated ? deflateSync(pixels) : [0x78, 0x9c, ...pixels.map((byte) => 51 * byte)]);
        const bytes = pngOf(header(shape), chunk("PLTE", extra), chunk("tRNS", extra), chunk("tEXt", extra), data);
        try {
          return decodeHeightmap(bytes).heights.length === shape.width * shape.height;
        } catch (error) {
          return ours.test(error.message);
        }
      }),
      { numRuns: 1500 },
    );
  });

  test.each([
    [8194, 2],
    [0xffffffff, 0xffffffff],
    [1, 50],
  ])("a header of %i × %i is refused before the rest is read", (width, height) => {
    const start = pngOf(header({ width, height })).subarray(0, -12);
    expect(() => decodeHeightmap(start)).toThrow(/each side must be from 2 to 8193/);
  });

  test("a large header over a few bytes is refused without the allocation", () => {
    const bytes = pngOf(
      header({ width: 8193, height: 8193, depth: 16, colorType: 6 }),
      chunk("IDAT", deflateSync("x")),
    );
    const before = process.memoryUsage().arrayBuffers;
    expect(() => decodeHeightmap(bytes)).toThrow(/fewer pixels than its header declares/);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1e7);
  });

  test("a decompression bomb of 2 GB is stopped at its start", () => {
    const SYNC_FLUSH = 2;
    const megabyte = deflateSync(Buffer.alloc(1 << 20), { finishFlush: SYNC_FLUSH });
    const bomb = Buffer.concat([megabyte, ...Array(2000).fill(megabyte.subarray(2))]);
    const before = process.memoryUsage().arrayBuffers;
    expect(() => decodeHeightmap(pngOf(header(picture), chunk("IDAT", bomb)))).toThrow(/more pixels than its header/);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2e8);
  });

  test("other files are named for what they are", () => {
    expect(() => decodeHeightmap(Buffer.from("\xff\xd8\xff\xe0 JFIF", "latin1"))).toThrow(/a JPEG/);
    expect(() => decodeHeightmap(Buffer.from("II*\0....", "latin1"))).toThrow(/a TIFF/);
    expect(() => decodeHeightmap(Buffer.from("<!doctype html>"))).toThrow(/error page/);
    expect(() => decodeHeightmap("map.png")).toThrow(/the file's bytes.*String/);
  });

  test("options that contradict the file are refused", () => {
    expect(() => decodeHeightmap(good, { width: 10 })).toThrow(/9 × 6, but "width" is 10/);
    expect(() => decodeHeightmap(good, { format: "raw16" })).toThrow(/is a PNG/);
    expect(() => decodeHeightmap(good, { format: "terrarium" })).toThrow(/8 bits a channel/);
    expect(() => decodeHeightmap(good, { minHeight: 5, maxHeight: 5 })).toThrow(/must be above/);
    expect(() => decodeHeightmap(good, { cellsize: 5 })).toThrow(/Did you mean "cellSize"/);
  });
});
