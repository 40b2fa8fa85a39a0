import type { Raster } from "./raster.js";

/** The highest 16-bit level. */
export const WHITE = 65535;
const UNITY_RESOLUTIONS = [33, 65, 129, 257, 513, 1025, 2049, 4097];
const CENTIMETRES = 100;
/** At a scale of 1, Unreal puts this level at the landscape's own altitude and rises a centimetre in so many levels. */
const UNREAL_ZERO_LEVEL = 32768;
const UNREAL_LEVELS_PER_UNIT = 128;

interface Triple {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** What to type into Unity's "Import Raw", with Depth "Bit 16" and "Flip Vertically" on. Metres, Y up. */
export interface UnitySettings {
  readonly resolution: number;
  readonly byteOrder: "Windows" | "Mac";
  readonly terrainSize: Triple;
  /** For the terrain's Transform, which is its lowest south-west corner. */
  readonly position: Triple;
}

/** What to type into Unreal's "Import from File" for a landscape. Centimetres, Z up. */
export interface UnrealSettings {
  readonly scale: Triple;
  readonly locationZ: number;
}

/** Null for a size that Unity does not take. */
export function unitySettings(
  { area, width, height }: Raster,
  minHeight: number,
  maxHeight: number,
  littleEndian: boolean,
): UnitySettings | null {
  if (width !== height || !UNITY_RESOLUTIONS.includes(width)) return null;
  return {
    resolution: width,
    byteOrder: littleEndian ? "Windows" : "Mac",
    terrainSize: { x: area.maxX - area.minX, y: maxHeight - minHeight, z: area.maxZ - area.minZ },
    position: { x: area.minX, y: minHeight, z: area.minZ },
  };
}

export function unrealSettings({ stepX, stepZ }: Raster, minHeight: number, maxHeight: number): UnrealSettings {
  const level = (CENTIMETRES * (maxHeight - minHeight)) / WHITE;
  return {
    scale: { x: CENTIMETRES * stepX, y: CENTIMETRES * stepZ, z: UNREAL_LEVELS_PER_UNIT * level },
    locationZ: CENTIMETRES * minHeight + UNREAL_ZERO_LEVEL * level,
  };
}
