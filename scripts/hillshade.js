// Draws height grids as shaded relief for the docs, with +Z up and the light from the upper left.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { crc32, deflateSync } from "node:zlib";

const LOWLAND = [168, 186, 146];
const SUMMIT = [255, 248, 236];
const SEA = [122, 160, 192];
const UNKNOWN = [236, 236, 236];
const RIVER = [24, 88, 200];
const RIDGE = [190, 48, 32];
const GAP = 6;

function drawLines({ width, pixels }, lines, size, color) {
  const toPixel = (metres) => (metres / size + 0.5) * (width - 1);
  for (const { points } of lines) {
    for (let i = 3; i < points.length; i += 3) {
      const [x0, y0, x1, y1] = [points[i - 3], -points[i - 1], points[i], -points[i + 2]].map(toPixel);
      const steps = Math.ceil(Math.hypot(x1 - x0, y1 - y0)) || 1;
      for (let step = 0; step <= steps; step++) {
        const x = Math.round(x0 + ((x1 - x0) * step) / steps);
        const y = Math.round(y0 + ((y1 - y0) * step) / steps);
        if (x >= 0 && y >= 0 && x < width && y < width) pixels.set(color, 3 * (y * width + x));
      }
    }
  }
}

/** A picture `{ width, height, pixels }` of a terrain or a stage that is `size` metres a side. */
export function hillshade(terrain, options = {}) {
  const { heights, rivers = [], ridges = [], seaLevel = -Infinity } = terrain;
  const resolution = Math.sqrt(heights.length);
  const last = resolution - 1;
  const { size = terrain.cellSize * last, width = resolution, exaggeration = 1 } = options;
  const { showRivers = true, showRidges = false } = options;
  const known = heights.filter((height) => height >= seaLevel);
  const low = known.reduce((a, b) => Math.min(a, b), Infinity);
  const span = known.reduce((a, b) => Math.max(a, b), low) - low || 1;
  const at = (column, row) =>
    heights[Math.min(Math.max(row, 0), last) * resolution + Math.min(Math.max(column, 0), last)];
  const slopePerMetre = (exaggeration * last) / size / 2;
  const picture = { width, height: width, pixels: new Uint8ClampedArray(3 * width * width) };
  for (let y = 0; y < width; y++) {
    for (let x = 0; x < width; x++) {
      const column = Math.round((x * last) / (width - 1));
      const row = last - Math.round((y * last) / (width - 1));
      const height = at(column, row);
      const slopeX = (at(column + 1, row) - at(column - 1, row)) * slopePerMetre || 0;
      const slopeZ = (at(column, row + 1) - at(column, row - 1)) * slopePerMetre || 0;
      const sun = (0.5 * slopeX - 0.5 * slopeZ + Math.SQRT1_2) / Math.hypot(slopeX, slopeZ, 1);
      const light = 0.2 + 0.9 * Math.max(sun, 0);
      const land = LOWLAND.map((from, k) => light * (from + ((SUMMIT[k] - from) * (height - low)) / span));
      picture.pixels.set(Number.isNaN(height) ? UNKNOWN : height < seaLevel ? SEA : land, 3 * (y * width + x));
    }
  }
  if (showRidges) drawLines(picture, ridges, size, RIDGE);
  if (showRivers) drawLines(picture, rivers, size, RIVER);
  return picture;
}

/** Pictures of one size as a single picture, in rows of `columns`. */
export function sideBySide(pictures, columns = pictures.length) {
  const [stepX, stepY] = [pictures[0].width + GAP, pictures[0].height + GAP];
  const width = columns * stepX - GAP;
  const height = Math.ceil(pictures.length / columns) * stepY - GAP;
  const pixels = new Uint8ClampedArray(3 * width * height).fill(255);
  pictures.forEach((picture, index) => {
    const corner = Math.floor(index / columns) * stepY * width + (index % columns) * stepX;
    const line = 3 * picture.width;
    for (let y = 0; y < picture.height; y++) {
      pixels.set(picture.pixels.subarray(y * line, (y + 1) * line), 3 * (corner + y * width));
    }
  });
  return { width, height, pixels };
}

function pngChunk(type, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

export function writePng(path, { width, height, pixels }) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  // Each byte is stored as its difference from the pixel to its left, which packs smooth shading well.
  const line = 3 * width;
  const rows = Buffer.alloc((line + 1) * height, 1);
  for (let i = 0; i < pixels.length; i++) {
    rows[i + 1 + Math.floor(i / line)] = pixels[i] - (i % line < 3 ? 0 : pixels[i - 3]);
  }
  const signature = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
  const chunks = [pngChunk("IHDR", header), pngChunk("IDAT", deflateSync(rows)), pngChunk("IEND", Buffer.alloc(0))];
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, Buffer.concat([signature, ...chunks]));
}
