import jpeg from "jpeg-js";
import type { DecodeSettings } from "./decodeOptions.js";
import { readJpegSides } from "./jpegHeader.js";
import { pictureOfRgba, readPictureSamples } from "./pictureSamples.js";
import { checkSides, damaged, type StoredSamples } from "./storedSamples.js";

const KIND = "JPEG";
/** Each block of 8 × 8 pixels takes at least a bit. */
const MOST_PIXELS_PER_BYTE = 512;
/** What the decoder needs for a pixel of three channels, with some room. */
const MEMORY_BYTES_PER_PIXEL = 40;

/** As RGBA. */
export function readJpeg(bytes: Uint8Array): { data: Uint8Array; width: number; height: number } {
  const [width, height] = readJpegSides(bytes);
  checkSides(KIND, width, height);
  if (width * height > MOST_PIXELS_PER_BYTE * bytes.length) {
    throw damaged(KIND, "it holds fewer pixels than its header declares");
  }
  const maxMemoryUsageInMB = 16 + (width * height * MEMORY_BYTES_PER_PIXEL) / 1e6;
  let decoded;
  try {
    decoded = jpeg.decode(bytes, { useTArray: true, tolerantDecoding: false, maxMemoryUsageInMB });
  } catch (error) {
    throw damaged(KIND, `it is cut short or its pixels cannot be decoded (${(error as Error).message})`);
  }
  checkSides(KIND, decoded.width, decoded.height);
  return decoded;
}

export function readJpegSamples(bytes: Uint8Array, settings: DecodeSettings): StoredSamples {
  return readPictureSamples(KIND, pictureOfRgba(readJpeg(bytes)), settings);
}
