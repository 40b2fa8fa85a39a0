import type { Algorithm } from "../../core/algorithm.js";
import { sampleBicubic } from "../../core/grid.js";
import { clamp } from "../../core/math.js";
import { invalidOption } from "../../core/options/optionErrors.js";
import { baseGridFor } from "./baseGrid.js";
import { fillGaps } from "./fillGaps.js";
import { heightmapOptions, isHeight, type HeightmapOptions } from "./heightmapOptions.js";

/** The samples with rows along +Z and no gaps, their last row or column repeated to make a square. */
function squareSamples({ heights, width, height, firstRow }: HeightmapOptions, side: number): Float32Array {
  if (!heights) throw invalidOption("heightmap.heights", undefined, heightmapOptions.heights.allowed);
  if (!heights.some(isHeight)) throw new RangeError('Terrain option "heightmap.heights" holds only gaps.');
  const square = new Float32Array(side * side);
  for (let row = 0, at = 0; row < side; row++) {
    const fromSouth = Math.min(row, height - 1);
    const start = width * (firstRow === "north" ? height - 1 - fromSouth : fromSouth);
    for (let column = 0; column < side; column++) {
      const sample = heights[start + Math.min(column, width - 1)];
      square[at++] = isHeight(sample) ? sample : NaN;
    }
  }
  fillGaps(square, side);
  return square;
}

export const heightmap: Algorithm<typeof heightmapOptions> = {
  name: "heightmap",
  help: "Imported heights, such as decodeHeightmap gives.",
  options: heightmapOptions,
  generate({ size, resolution }, map) {
    const [lastColumn, lastRow] = [map.width - 1, map.height - 1];
    const side = Math.max(map.width, map.height);
    const samples = squareSamples(map, side);

    // Everything is counted in the heightmap's cells. At any size but its own, its longer side spans the terrain.
    const own = baseGridFor(map);
    const exact = own.exact && own.size === size;
    const span = exact ? own.resolution - 1 : side - 1;
    const step = span / (resolution - 1);
    const margin = (cells: number): number => (exact ? Math.floor((span - cells) / 2) : (span - cells) / 2);
    const [west, south] = [margin(lastColumn), margin(lastRow)];

    const onSamples = exact && step >= 1;
    const heights = new Float32Array(resolution * resolution);
    for (let row = 0, at = 0; row < resolution; row++) {
      const v = clamp(row * step - south, 0, lastRow);
      for (let column = 0; column < resolution; column++) {
        const u = clamp(column * step - west, 0, lastColumn);
        heights[at++] = onSamples ? samples[v * side + u] : sampleBicubic(samples, side, u, v);
      }
    }
    const metres = (cells: number): number => (cells / span - 0.5) * size;
    const bounds = {
      minX: metres(west),
      minZ: metres(south),
      maxX: metres(west + lastColumn),
      maxZ: metres(south + lastRow),
    };
    return { heights, ridges: [], bounds, surveyed: true };
  },
};
