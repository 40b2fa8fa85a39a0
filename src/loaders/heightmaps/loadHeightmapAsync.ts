import { isRecord } from "../../core/options/readOptions.js";
import { checkFileLength } from "./decodeHeightmap.js";
import { decodeHeightmapAsync, type HeightmapFile } from "./decodeHeightmapAsync.js";
import type { DecodeHeightmapOptions } from "./decodeOptions.js";
import { extensionOf, needsHeader, stemOf } from "./fileNames.js";
import type { Heightmap } from "./heightmap.js";
import { joinBytes } from "../bytes.js";

/** A `File` or a `Blob`. */
export interface HeightmapBlob {
  readonly name?: string;
  readonly size?: number;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** An address, a `File`, or in Node a path. */
export type HeightmapSource = string | URL | HeightmapBlob;

interface FileSystem {
  stat(path: string | URL): Promise<{ size: number }>;
  readFile(path: string | URL): Promise<Uint8Array>;
}

const HAS_SCHEME = /^[a-z][a-z\d+.-]+:/i;
/** An address as its path, and its query with its fragment. */
const ADDRESS = /^([^?#]*)(.*)$/s;

function isOnDisk(address: string): boolean {
  const isNode = typeof location === "undefined" && "process" in globalThis;
  return isNode && (address.startsWith("file:") || !HAS_SCHEME.test(address));
}

async function readDiskAsync(address: string): Promise<Uint8Array> {
  // Bundlers must not try to follow this.
  const specifier = "node:fs/promises";
  const disk = (await import(/* webpackIgnore: true */ /* @vite-ignore */ specifier)) as FileSystem;
  const path = address.startsWith("file:") ? new URL(address) : address;
  checkFileLength((await disk.stat(path)).size);
  return disk.readFile(path);
}

/** Stops at the limit, whatever length the server has announced. */
async function fetchAsync(address: string): Promise<Uint8Array> {
  const response = await fetch(address);
  const reader = response.body?.getReader();
  try {
    if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}`.trim() + ".");
    checkFileLength(Number(response.headers.get("content-length")));
    if (!reader) return new Uint8Array(await response.arrayBuffer());
    const pieces: Uint8Array[] = [];
    for (let length = 0, piece = await reader.read(); !piece.done; piece = await reader.read()) {
      checkFileLength((length += piece.value.length));
      pieces.push(piece.value);
    }
    return joinBytes(pieces);
  } finally {
    reader?.cancel().catch(() => undefined);
  }
}

function splitAddress(address: string): [path: string, rest: string] {
  if (/^(data|blob):/.test(address)) return ["", ""];
  const [, path, rest] = isOnDisk(address) && !HAS_SCHEME.test(address) ? ["", address, ""] : ADDRESS.exec(address)!;
  return [path, rest];
}

async function readAddressAsync(address: string): Promise<HeightmapFile> {
  const [fileName] = splitAddress(address);
  try {
    return { fileName, bytes: await (isOnDisk(address) ? readDiskAsync(address) : fetchAsync(address)) };
  } catch (cause) {
    throw new Error(`The heightmap ${fileName || "at that address"} cannot be loaded. ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** The `.hdr` and `.prj` beside a file that has none of its own within. One that is missing is no error yet. */
async function readBesideAsync(address: string, options: DecodeHeightmapOptions): Promise<HeightmapFile[]> {
  const [path, rest] = splitAddress(address);
  const isHeaded = needsHeader(path);
  const inCaseOfName = (extension: string): string => (/\.[A-Z]+$/.test(path) ? extension.toUpperCase() : extension);
  const firstOf = async (...paths: string[]): Promise<HeightmapFile[]> => {
    for (const beside of paths) {
      const file = await readAddressAsync(beside + rest).catch(() => null);
      // Many servers answer any address with their front page.
      if (file && (file.bytes as Uint8Array)[0] !== "<".charCodeAt(0)) return [file];
    }
    return [];
  };
  const [header, projection] = [".hdr", ".prj"].map(inCaseOfName);
  return [
    ...(isHeaded && !options.header ? await firstOf(stemOf(path) + header, path + header) : []),
    ...((isHeaded || extensionOf(path) === "asc") && !options.projection
      ? await firstOf(stemOf(path) + projection)
      : []),
  ];
}

async function readSourceAsync(source: HeightmapSource, options: DecodeHeightmapOptions): Promise<HeightmapFile[]> {
  if (typeof source === "string" || source instanceof URL) {
    return [await readAddressAsync(String(source)), ...(await readBesideAsync(String(source), options))];
  }
  if (typeof source?.arrayBuffer !== "function") {
    throw new TypeError("A heightmap to load must be an address or a File. For its bytes, use decodeHeightmapAsync.");
  }
  checkFileLength(source.size ?? 0);
  return [{ fileName: source.name ?? "", bytes: await source.arrayBuffer() }];
}

/**
 * Fetches or opens a heightmap, and reads it as `decodeHeightmapAsync` does. A list, such as the files that were
 * dropped on a page, may hold adjoining tiles and their `.hdr` and `.prj` files.
 *
 * Given the URL of a `.bil` or an `.asc`, it also looks for those two files beside it.
 */
export async function loadHeightmapAsync(
  urlOrFile: HeightmapSource | ArrayLike<HeightmapSource>,
  options: DecodeHeightmapOptions = {},
): Promise<Heightmap> {
  const isList = Array.isArray(urlOrFile) || Object.prototype.toString.call(urlOrFile) === "[object FileList]";
  const sources = isList ? Array.from(urlOrFile as ArrayLike<HeightmapSource>) : [urlOrFile as HeightmapSource];
  const { fileName } = isRecord(options) ? (options as DecodeHeightmapOptions) : {};
  const files = (await Promise.all(sources.map((source) => readSourceAsync(source, options ?? {})))).flat();
  // An address may say nothing of its file, or the wrong thing.
  if (fileName && files.length === 1) files[0] = { ...files[0], fileName };
  return decodeHeightmapAsync(files, options);
}
