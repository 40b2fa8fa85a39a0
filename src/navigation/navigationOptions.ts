import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Bounds } from "../core/grid.js";
import { areaOption } from "../core/options/areaOption.js";
import { invalidOption } from "../core/options/optionErrors.js";
import { isRecord, readOption, readOptions } from "../core/options/readOptions.js";
import type { Given, Resolved, Schema } from "../core/options/schema.js";
import { number } from "../core/options/shorthands.js";

export const agentOptions = {
  agentRadius: number(0, 50, 0.4, "m", "How far an agent's centre stays from trunks, walls and edges."),
  agentHeight: number(0.01, 100, 1.8, "m", "The headroom that an agent needs."),
  maxClimb: number(0, 20, 0.4, "m", "The highest step that an agent can take."),
  maxSlope: number(1, 75, 40, "°", "The steepest ground that an agent walks on."),
  maxWaterDepth: number(0, 10_000, 0.5, "m", "The deepest water that an agent wades through."),
  cellSize: number(
    0.01,
    20,
    0.4,
    "m",
    "The size of Recast's cells. Narrow doors need about 0.2, which takes four times as long.",
  ),
} as const satisfies Schema;

export type TerrainNavMeshOptions = Given<typeof agentOptions> & {
  /** Where agents may go, in the world's coordinates. By default the whole map, if it is small enough. */
  readonly area?: Bounds;
  /** Bridges, houses and the like, with their children, which agents walk on and around. */
  readonly meshes?: readonly AbstractMesh[];
};

export type AgentSettings = Resolved<typeof agentOptions>;

const walkOptions = { speed: number(0.01, 200, 2.5, "m/s", "How fast the agent goes.") } as const satisfies Schema;

export function readWalkOptions(options: Given<typeof walkOptions>): Resolved<typeof walkOptions> {
  return readOptions(walkOptions, options);
}

export function readMeshes(meshes: readonly AbstractMesh[]): readonly AbstractMesh[] {
  if (Array.isArray(meshes) && meshes.every((mesh) => mesh instanceof AbstractMesh)) return meshes;
  throw invalidOption("meshes", meshes, "a list of meshes");
}

export function readNavigationOptions(options: TerrainNavMeshOptions): {
  agent: AgentSettings;
  area: Bounds | null;
  meshes: readonly AbstractMesh[];
} {
  if (!isRecord(options as unknown)) throw invalidOption("", options, "an object");
  const { area, meshes = [], ...others } = options;
  return {
    agent: readOptions(agentOptions, others),
    area: readOption(areaOption, area, "area"),
    meshes: readMeshes(meshes),
  };
}
