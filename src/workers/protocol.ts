import type { LandTile } from "../world/land/land.js";
import type { ResolvedTerrainOptions } from "../world/options/terrainOptions.js";
import type { JobName } from "./jobs.js";

/** A worker answers its requests one at a time and in order, so they need no numbers. */
export interface JobRequest {
  readonly name: JobName;
  readonly args: unknown;
  /** Start on another land. */
  readonly land?: ResolvedTerrainOptions;
  /** Keep the land, with other edits or another look. */
  readonly changes?: Partial<ResolvedTerrainOptions>;
  /** How many of the worker's edits stay; `changes.edits` holds only those that follow them. */
  readonly keptEdits?: number;
  /** A bounded land's tile, which another thread has generated. */
  readonly tile?: LandTile;
}

export type WorkerReply =
  | { readonly kind: "started" }
  | { readonly kind: "progress"; readonly share: number }
  | { readonly kind: "working" }
  | { readonly kind: "done"; readonly result: unknown }
  | { readonly kind: "failed"; readonly message: string }
  | { readonly kind: "unknownAlgorithm" };

/** As much of a `Worker` as the pool uses. */
export type TerrainWorker = Pick<Worker, "postMessage" | "terminate" | "onmessage" | "onerror" | "onmessageerror">;
