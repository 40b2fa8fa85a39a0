// Writes PNG files of every kind with Node's zlib, sharing nothing with the code under test.
import { deflateSync } from "node:zlib";

export const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
export const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

const ADAM7 = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc >>> 0;
}

export function chunk(type, data = []) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(data), Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

export function header({ width, height, depth = 8, colorType = 0, interlaced = false }) {
  const data = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colorType, 0, 0, Number(interlaced)]);
  data.writeUInt32BE(width);
  data.writeUInt32BE(height, 4);
  return chunk("IHDR", data);
}

export function pngOf(...chunks) {
  return Buffer.concat([SIGNATURE, ...chunks, chunk("IEND")]);
}

function packBits(samples, depth) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, "0")).join("");
  return bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2));
}

function filterRow(filter, row, above, pixelBytes) {
  const filtered = row.map((byte, at) => {
    const [a, b, c] = [row[at - pixelBytes] ?? 0, above[at] ?? 0, above[at - pixelBytes] ?? 0];
    const nearest = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0];
    return (byte - [0, a, b, (a + b) >> 1, nearest][filter]) & 255;
  });
  return [filter, ...filtered];
}

/** `pixelAt(column, row)` gives a pixel's samples. The rows take each filter in turn. */
export function writePng(picture, pixelAt, ...moreChunks) {
  const { width, height, depth = 8, colorType = 0, interlaced = false } = picture;
  const rows = [];
  for (const pass of interlaced ? "1234567" : [null]) {
    let above = [];
    for (let row = 0; row < height; row++) {
      const columns = [...Array(width).keys()].filter((column) => !pass || ADAM7[row % 8][column % 8] === pass);
      if (columns.length === 0) continue;
      const bytes = packBits(
        columns.flatMap((column) => pixelAt(column, row)),
        depth,
      );
      rows.push(filterRow(rows.length % 5, bytes, above, Math.ceil((CHANNELS[colorType] * depth) / 8)));
      above = bytes;
    }
  }
  const pixels = deflateSync(Buffer.from(rows.flat()));
  return pngOf(header(picture), ...moreChunks, chunk("IDAT", pixels.subarray(0, 3)), chunk("IDAT", pixels.subarray(3)));
}

/** `type` is the name of a DataView setter's type, as "Uint16". */
export function writeRaw(values, type, littleEndian) {
  const size = type === "Float32" ? 4 : 2;
  const numbers = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, at) => numbers[`set${type}`](size * at, value, littleEndian));
  return new Uint8Array(numbers.buffer);
}

export function gridOf(width, height, valueAt) {
  return Array.from({ length: width * height }, (_, at) => valueAt(at % width, Math.floor(at / width)));
}

/** Smooth land from 0 to 1 that has no symmetry. */
export function hills(column, row) {
  return (
    0.5 +
    0.2 * Math.sin(column / 9 + row / 23) +
    0.2 * Math.cos(row / 7 - column / 31) +
    0.1 * Math.sin((column * row) / 900)
  );
}
