import { viewNumbers } from "../bytes.js";
import type { DecodeSettings, StoredSamples } from "./decodeOptions.js";
import { checkGuessedShape, findByteOrder, findShape, sampleReader, shareOfNonsense } from "./rawLayout.js";

const MOST_NONSENSE = 0.1;

export function readRawSamples(bytes: Uint8Array, settings: DecodeSettings): StoredSamples {
  const numbers = viewNumbers(bytes);
  const shape = findShape(bytes.length, settings);
  const { format, width, height } = shape;
  const byteOrder = settings.byteOrder ?? findByteOrder(numbers, shape);
  const read = sampleReader(numbers, format, byteOrder);
  const noData = Math.fround(settings.noData ?? NaN);
  const readKnown = (index: number): number => (read(index) === noData ? NaN : read(index));
  if (format === "float32" && shareOfNonsense(readKnown, width * height) > MOST_NONSENSE) {
    throw new Error(
      `The RAW heightmap does not hold metres when read as ${width} × ${height} ${byteOrder}-endian float32. Set "format", "width" and "byteOrder", or "noData" for its gaps.`,
    );
  }
  checkGuessedShape(readKnown, shape, byteOrder, settings);
  const values = new Float32Array(width * height);
  for (let at = 0; at < values.length; at++) values[at] = read(at);
  return { format, values, width, height, white: format === "raw16" ? 65535 : null };
}
