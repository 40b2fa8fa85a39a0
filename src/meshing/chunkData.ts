import { patchBounds, type Patch } from "../core/grid.js";
import { holesOver } from "../world/edits/holes.js";
import type { Surface } from "../world/surface/surface.js";
import { paintGroundMaps, type GroundMaps } from "./groundMaps.js";
import { meshGround, withApron, withoutApron, type GroundMeshData } from "./groundMesh.js";
import { measureExtent, type ChunkExtent } from "./lod/chunkExtent.js";
import type { WaterMeshData } from "./water/waterBuilder.js";
import { meshWater } from "./waterMesh.js";

/** In cells. Level ground with paint or a picture on it is shown as finely as rough ground, so that a path stays sharp. */
const PAINTED_ERROR = 0.18;

/** All that is needed to show a chunk, as plain data whose buffers belong to nothing else. */
export interface ChunkData {
  /** Over the whole patch, beyond the land's border too. */
  readonly heights: Float32Array;
  readonly extent: ChunkExtent;
  readonly ground: GroundMeshData;
  /** Null when nothing will be drawn, as on a server. */
  readonly maps: GroundMaps | null;
  readonly water: WaterMeshData | null;
}

export function buildChunk(surface: Surface, chunk: Patch, isDrawn = true): ChunkData {
  const apron = surface.sampleHeights(withApron(chunk));
  const heights = withoutApron(apron, chunk.count);
  const maps = isDrawn ? paintGroundMaps(surface, chunk) : null;
  const { minY, maxY, error } = measureExtent(heights, chunk, surface.options.seaLevel);
  const hasFinerLook = maps?.paint?.hasEdges || maps?.drape?.isBlurred;
  return {
    heights,
    extent: { minY, maxY, error: hasFinerLook ? Math.max(error, PAINTED_ERROR * chunk.spacing) : error },
    ground: meshGround(apron, chunk, surface.bounds, holesOver(surface, patchBounds(chunk))),
    maps,
    water: surface.options.water.visible ? meshWater(surface, chunk, heights) : null,
  };
}

/** The distinct buffers of the typed arrays anywhere in plain data. */
export function buffersIn(data: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(data)) found.add(data.buffer as ArrayBuffer);
  else if (typeof data === "object" && data) for (const value of Object.values(data)) buffersIn(value, found);
  return found;
}
