// Pictures as `splat` and `drape` edits take them. Unlike a canvas, these keep the colours where alpha is 0.
import { startsWith, viewBytes, type Bytes } from "./bytes.js";
import { readPng } from "./png/readPng.js";

const PNG = "\x89PNG";
const JPEG = "\xff\xd8\xff";

/** A picture as the `splatmap` of a `splat` edit takes it. */
export interface SplatMap {
  /** Red, green, blue and alpha for each pixel, from 0 to 255. */
  readonly weights: Uint8Array;
  readonly width: number;
  readonly height: number;
  readonly firstRow: "north";
}

/** A colour map as the `picture` of a `drape` edit takes it. */
export interface Picture {
  /** Red, green, blue and alpha for each pixel, from 0 to 255. */
  readonly pixels: Uint8Array;
  readonly width: number;
  readonly height: number;
  readonly firstRow: "north";
}

function pictureOfPng(file: Uint8Array): Picture {
  const png = readPng(file);
  const { width, height, white } = png;
  const pixels = new Uint8Array(4 * width * height);
  png.forEachPixel((index, ...channels) => {
    for (let channel = 0; channel < 4; channel++)
      pixels[4 * index + channel] = Math.round((255 * channels[channel]) / white);
  });
  return { pixels, width, height, firstRow: "north" };
}

/** The readers of pictures take every file for a heightmap. */
function renamed(cause: unknown, subject: string): Error {
  return new Error((cause as Error).message.replace("heightmap", subject), { cause });
}

/** Reads a PNG whose channels are the shares of layers. */
export function decodeSplatMap(bytes: Bytes): SplatMap {
  const file = viewBytes(bytes, "A splat map");
  if (!startsWith(file, PNG)) throw new Error("The splat map is not a PNG. Save it as one.");
  try {
    const { pixels, ...shape } = pictureOfPng(file);
    return { weights: pixels, ...shape };
  } catch (cause) {
    throw renamed(cause, "splat map");
  }
}

/** Reads a colour map from a PNG or a JPEG. */
export async function decodePictureAsync(bytes: Bytes): Promise<Picture> {
  const file = viewBytes(bytes, "A colour map");
  if (!startsWith(file, PNG) && !startsWith(file, JPEG)) {
    throw new Error("The colour map is neither a PNG nor a JPEG. Save it as one of those.");
  }
  try {
    if (startsWith(file, PNG)) return pictureOfPng(file);
    const { data, width, height } = (await import("./heightmaps/jpegSamples.js")).readJpeg(file);
    return { pixels: data, width, height, firstRow: "north" };
  } catch (cause) {
    throw renamed(cause, "colour map");
  }
}
