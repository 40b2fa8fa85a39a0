import type { Bounds } from "../../core/grid.js";
import { clamp } from "../../core/math.js";
import type { LandOptions } from "../../core/options/landOptions.js";
import { transformRiver } from "../../core/riverLines.js";
import type { Ridge, River } from "../../core/terrain.js";
import { floodDrainage } from "../../flow/floodDrainage.js";
import { aboveSea, type HeightGrid } from "../../core/heightGrid.js";
import type { LakeMap } from "../../rivers/lakeMap.js";
import type { LandTile } from "./land.js";
import { indexChannels } from "../water/channelIndex.js";

/** Finished base land, at its true altitude. */
export interface BaseLand extends HeightGrid, LakeMap {
  readonly bounds: Bounds;
  readonly seaLevel: number;
  readonly rivers: readonly River[];
  /** By cell, in cells. Left out where making the land did not need them. */
  readonly catchments?: Float32Array;
}

export type BoundedBaseLand = BaseLand & { readonly ridges: readonly Ridge[] };

function encodeCatchments(catchments: Float32Array, cellSize: number): Uint8Array {
  const codes = new Uint8Array(catchments.length);
  const area = new Float32Array(1);
  const bits = new Int32Array(area.buffer);
  for (let cell = 0; cell < codes.length; cell++) {
    area[0] = (catchments[cell] * cellSize * cellSize) / 64;
    // The bits of a float are its binary logarithm, to within a tenth.
    codes[cell] = clamp(10 * (bits[0] / 0x800000 - 127), 0, 255);
  }
  return codes;
}

/** Adds what the surface and its colours look up. A tile that is not the whole land cannot tell if it `hasSea`. */
export function makeLandTile(land: BaseLand, options: LandOptions, hasSea?: boolean): LandTile {
  const { bounds, minX, minZ, cellSize, resolution, seaLevel, heights, lakeIds, lakes, rivers } = land;
  const cells = land.catchments ?? floodDrainage(aboveSea(land, heights, seaLevel), bounds).catchments;
  const catchments = encodeCatchments(cells, cellSize);
  const tile = { bounds, minX, minZ, cellSize, resolution, seaLevel, heights, catchments, lakeIds, lakes, rivers };
  const channels = indexChannels(tile, options, hasSea);
  // Spelt out so that all tiles have one shape, as every query reads them.
  return { bounds, minX, minZ, cellSize, resolution, seaLevel, heights, catchments, lakeIds, lakes, rivers, channels };
}

/** Moves land whose heights are above the sea to its true altitude. Its heights change in place. */
export function raiseToSeaLevel<Grid extends HeightGrid & LakeMap & { rivers: readonly River[] }>(
  land: Grid,
  seaLevel: number,
): Grid & { seaLevel: number } {
  if (seaLevel !== 0) for (let cell = 0; cell < land.heights.length; cell++) land.heights[cell] += seaLevel;
  const rivers = seaLevel === 0 ? land.rivers : land.rivers.map((river) => transformRiver(river, 0, seaLevel, 0));
  return { ...land, seaLevel, rivers, lakes: land.lakes.map((lake) => ({ ...lake, level: lake.level + seaLevel })) };
}
