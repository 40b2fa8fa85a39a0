import { isRecord, readOptions } from "../../core/options/readOptions.js";
import { decodeText, viewBytes, type Bytes } from "../bytes.js";
import { readWorldFile } from "./coordinateSystems.js";
import { chooseKind, readSamples } from "./decodeHeightmap.js";
import { decodeSchema, type DecodeHeightmapOptions, type DecodeSettings } from "./decodeOptions.js";
import { baseName, extensionOf, isSideFile, stemOf, WORLD_FILE } from "./fileNames.js";
import { heightmapOf, tileOf, type Heightmap, type MapTile } from "./heightmap.js";
import { checkTotalSamples, joinTiles, type NamedTile } from "./joinTiles.js";
import type { StoredSamples } from "./storedSamples.js";

/** One of several files: a tile, or a `.hdr`, `.prj` or world file that has a tile's name. */
export interface HeightmapFile {
  readonly bytes: Bytes;
  readonly fileName: string;
}

interface ViewedFile {
  readonly bytes: Uint8Array;
  readonly fileName: string;
}

const LONGEST_SIDE_FILE = 1_000_000;

/** The text of the side file that is named as "map.hdr" or "map.bil.hdr" is for "map.bil". */
function sideText({ fileName }: ViewedFile, sideFiles: readonly ViewedFile[], extension: RegExp): string | null {
  const stems = [fileName, stemOf(fileName)].map((stem) => stem.toLowerCase());
  const found = sideFiles.find(
    (side) => extension.test(extensionOf(side.fileName)) && stems.includes(stemOf(side.fileName).toLowerCase()),
  );
  return found ? decodeText(found.bytes.subarray(0, LONGEST_SIDE_FILE)) : null;
}

async function readSamplesAsync(bytes: Uint8Array, settings: DecodeSettings): Promise<StoredSamples> {
  const kind = chooseKind(bytes, settings);
  if (kind === "TIFF") return (await import("./tiff/tiffSamples.js")).readTiffSamplesAsync(bytes, settings);
  if (kind === "OpenEXR") return (await import("./exr/exrSamples.js")).readExrSamplesAsync(bytes);
  if (kind === "JPEG") return (await import("./jpegSamples.js")).readJpegSamples(bytes, settings);
  if (kind === "WebP") return (await import("./webpSamples.js")).readWebpSamplesAsync(bytes, settings);
  return readSamples(bytes, kind, settings);
}

async function readTileAsync(
  file: ViewedFile,
  sideFiles: readonly ViewedFile[],
  shared: DecodeSettings,
): Promise<MapTile> {
  const settings = {
    ...shared,
    fileName: file.fileName || null,
    header: shared.header ?? sideText(file, sideFiles, /^hdr$/),
    projection: shared.projection ?? sideText(file, sideFiles, /^prj$/),
  };
  const samples = await readSamplesAsync(file.bytes, settings);
  const worldFile = samples.grid || settings.cellSize ? null : sideText(file, sideFiles, WORLD_FILE);
  const placed = worldFile === null ? samples : { ...samples, grid: readWorldFile(worldFile) };
  return tileOf(placed, settings);
}

function viewFile(file: Bytes | HeightmapFile, fileName: string | null): ViewedFile {
  if (!isRecord(file) || !("bytes" in file)) return { bytes: viewBytes(file, "A heightmap"), fileName: fileName ?? "" };
  return { bytes: viewBytes(file.bytes, "A heightmap"), fileName: String(file.fileName ?? "") };
}

/** Says each thing once, however many tiles it holds for. */
function withNotesOnce(settings: DecodeSettings): DecodeSettings {
  const said = new Set<string>();
  const onNote = (note: string): void => {
    if (!said.has(note)) settings.onNote?.(note);
    said.add(note);
  };
  return { ...settings, onNote };
}

/**
 * Reads a heightmap of any supported kind: GeoTIFF, OpenEXR, JPEG and WebP as well as all that `decodeHeightmap` reads.
 * A list of adjoining tiles gives one map. Give the result to a terrain as its `heightmap` option.
 *
 * A file holds either heights, which its own scale and unit turn into metres, or levels of grey, which run from
 * `minHeight` to `maxHeight`. It can have 600 MB, or 1074 MB once expanded.
 *
 * - TIFF and BigTIFF may use LZW, Deflate, PackBits, ZSTD, LERC or JPEG, but not LZMA. Unsigned values without map
 *   coordinates are levels.
 * - OpenEXR may use ZIP, PIZ, RLE or PXR24, but not DWA or B44. The script-tag build cannot read PIZ. The channel is
 *   Y, R, "height" or the only one.
 * - PNG may have any depth and colour type, and its gamma is ignored. One from `encodeHeightmapAsync` states its
 *   scale, unless it was resized.
 * - RAW holds levels, unless it is clearly signed. Its sides come from a name such as `map_1025x513.raw`, or else it
 *   is square. Its byte order is the one that gives smooth land.
 * - `.hgt` is placed by a name such as `N57E011.hgt`. Tiles must share a coordinate system and a grid.
 * - Gaps are `noData`, NaN, values beyond ±100 km, and hidden pixels where alpha is only on or off. Among heights, so
 *   are −9999, −99999, ±32767, −32768 and 65535.
 */
export async function decodeHeightmapAsync(
  bytes: Bytes | readonly (Bytes | HeightmapFile)[],
  options: DecodeHeightmapOptions = {},
): Promise<Heightmap> {
  const settings = withNotesOnce(readOptions(decodeSchema, options, "decodeHeightmapAsync"));
  const given: readonly (Bytes | HeightmapFile)[] = Array.isArray(bytes) ? bytes : [bytes];
  if (given.length === 0) throw new Error("The list of heightmap files is empty.");
  const files = given.map((file) => viewFile(file, given.length === 1 ? settings.fileName : null));
  // Side files alone go on to the reader, which says what they are.
  const sideFiles = files.some(({ fileName }) => !isSideFile(fileName))
    ? files.filter(({ fileName }) => isSideFile(fileName))
    : [];
  const maps = files.filter((file) => !sideFiles.includes(file));
  const tiles: NamedTile[] = [];
  for (const [index, file] of maps.entries()) {
    const name = baseName(file.fileName) || `File ${index + 1}`;
    try {
      tiles.push({ ...(await readTileAsync(file, sideFiles, settings)), name });
    } catch (cause) {
      throw file.fileName || maps.length > 1 ? new Error(`${name}: ${(cause as Error).message}`, { cause }) : cause;
    }
    checkTotalSamples(tiles);
  }
  return heightmapOf(joinTiles(tiles), settings);
}
