// A PNG that we write carries its scale in a text chunk, so that it comes back at its true size.

import { isHeight } from "../../generators/heightmap/heightmapOptions.js";
import type { Scale } from "./decodeOptions.js";

const KEYWORD = "Terrain scale";
const NOTE = /^cellSize=(\S+) minHeight=(\S+) maxHeight=(\S+)$/;

export function writeScaleNote({ cellSize, minHeight, maxHeight }: Scale): Record<string, string> {
  return { [KEYWORD]: `cellSize=${cellSize} minHeight=${minHeight} maxHeight=${maxHeight}` };
}

export function readScaleNote(texts: ReadonlyMap<string, string>): Scale | undefined {
  const [cellSize, minHeight, maxHeight] =
    NOTE.exec(texts.get(KEYWORD) ?? "")
      ?.slice(1)
      .map(Number) ?? [];
  const isSound =
    cellSize > 0 && cellSize < Infinity && isHeight(minHeight) && isHeight(maxHeight) && minHeight < maxHeight;
  return isSound ? { cellSize, minHeight, maxHeight } : undefined;
}
