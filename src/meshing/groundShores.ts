import { contains, type Patch } from "../core/grid.js";
import { clamp } from "../core/math.js";
import type { River } from "../core/terrain.js";
import {
  barredShore,
  gravelMargin,
  lakeShoreAt,
  patchSeed,
  riverShore,
  SHORE_REACH,
} from "../world/cover/groundMeasures.js";
import type { LandTile } from "../world/land/land.js";
import type { Surface } from "../world/surface/surface.js";
import { visitRiverTexels } from "./riverTexels.js";
import { tilesUnder } from "./tilesUnder.js";

interface Canvas {
  readonly channel: Uint8Array;
  readonly texels: Patch;
  /** The heights of the texels, with `margin` more on each side. */
  readonly heights: Float32Array;
  readonly margin: number;
}

function paintRiver({ channel, texels, heights, margin }: Canvas, river: River): void {
  const { spacing, count } = texels;
  const { points, widths } = river;
  const reachOf = (i: number): number => widths[i + 1] / 2 + SHORE_REACH * gravelMargin(widths[i + 1]);
  visitRiverTexels(texels, river, reachOf, (i) => {
    const width = widths[i + 1];
    const gravel = gravelMargin(width);
    // A shore narrower than a texel would show as a row of dots, so it fades instead.
    const strength = 255 * clamp((width / 2 + gravel) / spacing + 0.2, 0, 1);
    return (column, row, along, squaredDistance) => {
      const halfWidth = (widths[i] + along * (width - widths[i])) / 2;
      const level = points[3 * i + 1] + along * (points[3 * i + 4] - points[3 * i + 1]);
      const overWater = heights[(row + margin) * (count + 2 * margin) + column + margin] - level;
      const fromBank = Math.sqrt(squaredDistance) - halfWidth;
      const texel = 4 * (row * count + column);
      channel[texel] = Math.max(channel[texel], strength * riverShore(fromBank, overWater, gravel));
    };
  });
}

function paintLakes({ channel, texels, heights, margin }: Canvas, tile: LandTile): void {
  const { minX, minZ, spacing, count } = texels;
  for (let row = 0, texel = 0; row < count; row++) {
    for (
      let column = 0, at = (row + margin) * (count + 2 * margin) + margin;
      column < count;
      column++, at++, texel += 4
    ) {
      const x = minX + column * spacing;
      const z = minZ + row * spacing;
      if (!contains(tile.bounds, x, z)) continue;
      channel[texel] = Math.max(channel[texel], 255 * lakeShoreAt(tile, x, z, heights[at]));
    }
  }
}

function paintBars({ channel, texels: { minX, minZ, spacing, count } }: Canvas, seed: number): void {
  for (let texel = 0; texel < count * count; texel++) {
    if (channel[4 * texel] === 0) continue;
    const x = minX + (texel % count) * spacing;
    const z = minZ + Math.floor(texel / count) * spacing;
    channel[4 * texel] = 0.5 + 255 * barredShore(seed, x, z, channel[4 * texel] / 255);
  }
}

/** Writes into every fourth byte of `channel` how near each texel is to a river or a lake. */
export function paintShores(
  channel: Uint8Array,
  surface: Surface,
  texels: Patch,
  heights: Float32Array,
  margin: number,
): void {
  const canvas = { channel, texels, heights, margin };
  for (const tile of tilesUnder(surface, texels)) {
    for (const river of tile.rivers) paintRiver(canvas, river);
    if (tile.lakes.length) paintLakes(canvas, tile);
  }
  paintBars(canvas, patchSeed(surface.options.seed));
}
