// A RAW file has no header. What the caller leaves out is settled here only when one reading is clearly land.

import { isHeight, LONGEST_SIDE } from "../../generators/heightmap/heightmapOptions.js";
import type { ByteOrder, DecodeSettings, RawFormat } from "./decodeOptions.js";

const SAMPLE_BYTES = { raw16: 2, int16: 2, float32: 4 } as const;

const PROBES = 4096;
/** One reading is clearly the land when the other is this many times as rough. */
const CLEARLY_ROUGHER = 3;
const SRTM_SIDES = [1201, 3601];

export interface RawShape {
  readonly format: RawFormat;
  readonly width: number;
  readonly height: number;
}

export type SampleReader = (index: number) => number;

export function sampleReader(numbers: DataView, format: RawFormat, byteOrder: ByteOrder): SampleReader {
  const little = byteOrder === "little";
  if (format === "float32") return (index) => numbers.getFloat32(4 * index, little);
  return format === "int16"
    ? (index) => numbers.getInt16(2 * index, little)
    : (index) => numbers.getUint16(2 * index, little);
}

/** Every index below a small `count`; else a spread that falls in step with no row length. */
function probes(count: number): number[] {
  return Array.from({ length: Math.min(count, PROBES) }, (_, probe) =>
    count <= PROBES ? probe : Math.floor(((probe * 0.6180339887498949) % 1) * count),
  );
}

function meanStep(read: SampleReader, starts: readonly number[], stride: number): number {
  const steps = starts.map((at) => [read(at), read(at + stride)]).filter((pair) => pair.every(isHeight));
  return steps.reduce((sum, [from, to]) => sum + Math.abs(to - from), 0) / (steps.length || 1);
}

/** The step between neighbours as a share of the relief, so that a mere change of scale counts for nothing. */
function roughness(read: SampleReader, count: number): number {
  const starts = probes(count - 1);
  const values = [...starts, count - 1].map(read);
  return meanStep(read, starts, 1) / (Math.max(...values) - Math.min(...values) || 1);
}

/** The share of floats that are neither metres nor a usual mark of a gap, as bytes in the wrong order give. */
export function shareOfNonsense(read: SampleReader, count: number): number {
  const sizes = probes(count).map((at) => Math.abs(read(at)));
  return sizes.filter((size) => (size > 0 && size < 1e-12) || (size > 1e5 && size < 1e37)).length / sizes.length;
}

function shapeFor(format: RawFormat, length: number, settings: DecodeSettings): RawShape | null {
  const count = length / SAMPLE_BYTES[format];
  const width = settings.width ?? (settings.height ? count / settings.height : Math.sqrt(count));
  const height = settings.height ?? count / width;
  const fits = [width, height].every((side) => Number.isInteger(side) && side >= 2) && width * height === count;
  return fits ? { format, width, height } : null;
}

export function findShape(length: number, settings: DecodeSettings): RawShape {
  const { format, width, height } = settings;
  const formats = format ? [format as RawFormat] : (["raw16", "float32"] as const);
  const shapes = formats.flatMap((candidate) => shapeFor(candidate, length, settings) ?? []);
  const subject = `The RAW heightmap has ${length} bytes`;
  if (shapes.length > 1) {
    const readings = shapes.map((shape) => `"${shape.format}" for ${shape.width} × ${shape.height}`);
    throw new Error(`${subject}, which fits two readings. Set "format" to ${readings.join(", or ")}.`);
  }
  if (shapes.length === 0) {
    const kinds = `${formats.join(" or ")} samples`;
    if (width && height) {
      const needs = formats.map((candidate) => `${width * height * SAMPLE_BYTES[candidate]} as ${candidate}`);
      throw new Error(
        `${subject}, but ${width} × ${height} samples take ${needs.join(" or ")}. It is cut short, or "width", "height" or "format" is wrong.`,
      );
    }
    if (!width && !height) throw new Error(`${subject}, which is no square of ${kinds}. Set "width" and "height".`);
    const side = width ? "width" : "height";
    throw new Error(`${subject}, which is no grid of ${kinds} with a "${side}" of ${settings[side]}.`);
  }
  const [shape] = shapes;
  if (Math.max(shape.width, shape.height) > LONGEST_SIDE) {
    throw new RangeError(
      `The RAW heightmap is ${shape.width} × ${shape.height}, past the limit of ${LONGEST_SIDE} a side.`,
    );
  }
  return shape;
}

export function findByteOrder(numbers: DataView, { format, width, height }: RawShape): ByteOrder {
  const count = width * height;
  const readers = (["little", "big"] as const).map((order) => sampleReader(numbers, format, order));
  const [little, big] = readers.map((read) => (format === "float32" ? shareOfNonsense : roughness)(read, count));
  if (big > CLEARLY_ROUGHER * little) return "little";
  if (little > CLEARLY_ROUGHER * big) return "big";
  // Floats that are nonsense both ways get a better error later.
  if (format === "float32" && little > 0.1) return "little";
  for (let at = 0; at < count; at++) {
    if (Object.is(readers[0](at), readers[1](at))) continue;
    throw new Error('The RAW heightmap reads as well in either byte order. Set "byteOrder" to "little" or "big".');
  }
  return "little";
}

/** Whether a file that was taken for a square is smoother at another width, as 1024 × 256 is beside 512 × 512. */
function hasOtherWidth(read: SampleReader, side: number): boolean {
  const count = side * side;
  const along = meanStep(read, probes(count - 1), 1);
  const down = meanStep(read, probes(count - side), side);
  for (let width = Math.ceil(side / 8); width <= Math.min(8 * side, count / 4); width++) {
    if (width < 8 || width === side || count % width !== 0) continue;
    // Longer rows line up better than the square's; shorter ones leave a seam where each ends within the square's.
    const rowEnds = probes(count / width - 1).map((row) => (row + 1) * width - 1);
    const seams = rowEnds.filter((at) => (at + 1) % side !== 0);
    const linesUp = meanStep(read, probes(count - width), width);
    if (width > side && CLEARLY_ROUGHER * linesUp < down) return true;
    if (width < side && linesUp < 0.75 * down && meanStep(read, seams, 1) > 2 * CLEARLY_ROUGHER * along) return true;
  }
  return false;
}

/** Refuses a square that only the file's length suggested, when its samples speak against it. */
export function checkGuessedShape(
  read: SampleReader,
  shape: RawShape,
  byteOrder: ByteOrder,
  given: DecodeSettings,
): void {
  if (!given.format && shape.format === "raw16" && byteOrder === "big" && SRTM_SIDES.includes(shape.width)) {
    throw new Error('The RAW heightmap looks like an SRTM tile. Set "format" to "int16" for metres, or to "raw16".');
  }
  if (!given.width && !given.height && hasOtherWidth(read, shape.width)) {
    throw new Error(
      `The RAW heightmap has the length of ${shape.width} × ${shape.width} samples, but its rows do not line up so. Set "width" and "height".`,
    );
  }
}
