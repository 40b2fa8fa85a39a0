import { joinBytes, startsWith, viewNumbers } from "../bytes.js";

const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

export const ColorType = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 } as const;

export const CHANNELS_BY_COLOR_TYPE: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

export interface PngChunk {
  readonly type: string;
  readonly data: Uint8Array;
}

const CRC_BY_BYTE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_BY_BYTE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

export function latin1Bytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function damagedPng(cause: string): Error {
  return new Error(`The PNG heightmap is damaged: ${cause}.`);
}

/** The chunks before IEND, each a view of `bytes` that has passed its checksum. */
export function* readChunks(bytes: Uint8Array): Generator<PngChunk, void> {
  if (!startsWith(bytes, PNG_SIGNATURE)) throw damagedPng("it does not start with PNG's signature");
  const numbers = viewNumbers(bytes);
  for (let at = PNG_SIGNATURE.length; ;) {
    const end = at + 12 <= bytes.length ? at + 8 + numbers.getUint32(at) : Infinity;
    if (end + 4 > bytes.length) throw damagedPng(`it is cut short after ${bytes.length} bytes`);
    if (crc32(bytes.subarray(at + 4, end)) !== numbers.getInt32(end)) {
      throw damagedPng(`the chunk at byte ${at} fails its checksum`);
    }
    const type = String.fromCharCode(bytes[at + 4], bytes[at + 5], bytes[at + 6], bytes[at + 7]);
    if (type === "IEND") return;
    yield { type, data: bytes.subarray(at + 8, end) };
    at = end + 4;
  }
}

/** A whole file, with the signature before the chunks and IEND after them. */
export function writeChunks(chunks: readonly PngChunk[]): Uint8Array<ArrayBuffer> {
  const framed = [...chunks, { type: "IEND", data: new Uint8Array(0) }].map(({ type, data }) => {
    const chunk = new Uint8Array(12 + data.length);
    chunk.set(latin1Bytes(type), 4);
    chunk.set(data, 8);
    viewNumbers(chunk).setUint32(0, data.length);
    viewNumbers(chunk).setInt32(8 + data.length, crc32(chunk.subarray(4, -4)));
    return chunk;
  });
  return joinBytes([latin1Bytes(PNG_SIGNATURE), ...framed]);
}

/** The neighbour that lies nearest to the plane through all three. */
export function paeth(left: number, above: number, aboveLeft: number): number {
  const toLeft = Math.abs(above - aboveLeft);
  const toAbove = Math.abs(left - aboveLeft);
  const toAboveLeft = Math.abs(left + above - 2 * aboveLeft);
  return toLeft <= toAbove && toLeft <= toAboveLeft ? left : toAbove <= toAboveLeft ? above : aboveLeft;
}
