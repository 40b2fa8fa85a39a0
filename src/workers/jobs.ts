import type { Patch } from "../core/grid.js";
import type { Heartbeat } from "../core/heartbeat.js";
import { findWalkable, meshArea } from "../meshing/areaMesh.js";
import { buildChunk } from "../meshing/chunkData.js";
import { drawMap } from "../world/map/drawMap.js";
import { takeOverview } from "../world/queries/overview.js";
import type { LocalRay } from "../world/queries/raycast.js";
import { findSpawnPoint } from "../world/queries/spawnPoint.js";
import { findCrossings } from "../world/roads/crossings.js";
import { findRoad } from "../world/roads/findRoad.js";
import { placeScatter } from "../world/scatter/placeScatter.js";
import { sampleFloor } from "../meshing/sampleFloor.js";
import type { Surface } from "../world/surface/surface.js";

/** What a worker can be asked for. Arguments and results are plain data. Only a chunk's buffers are moved; others are copied. */
export const jobs = {
  tile: (surface: Surface, { x, z }: { x: number; z: number }) => surface.land.tileAt(x, z, surface.finestSpacing),
  chunk: (surface: Surface, { isDrawn, ...chunk }: Patch & { isDrawn?: boolean }) =>
    buildChunk(surface, chunk, isDrawn),
  raycast: (surface: Surface, ray: LocalRay) => surface.raycast(ray),
  spawnPoint: findSpawnPoint,
  road: findRoad,
  crossings: findCrossings as (surface: Surface, nothing: null) => ReturnType<typeof findCrossings>,
  area: meshArea,
  walkable: findWalkable,
  scatter: placeScatter,
  floor: sampleFloor,
  map: drawMap,
  overview: takeOverview,
};

export type JobName = keyof typeof jobs;
export type JobArguments<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type JobResult<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;

export function runJob(surface: Surface, name: JobName, args: unknown, beat?: Heartbeat): unknown {
  const job: (surface: Surface, args: never, beat?: Heartbeat) => unknown = jobs[name];
  return job(surface, args as never, beat);
}
