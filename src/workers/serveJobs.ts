import { algorithms } from "../generators/registry.js";
import { buffersIn } from "../meshing/chunkData.js";
import { createLand } from "../world/land/createLand.js";
import { createSurface } from "../world/surface/createSurface.js";
import type { Surface } from "../world/surface/surface.js";
import { runJob } from "./jobs.js";
import type { JobRequest, WorkerReply } from "./protocol.js";

/** How many times a long job reports within `workers.timeout`. */
const BEATS_IN_TIMEOUT = 10;

/** The worker's side of the protocol: gives the function that answers each request. */
export function serveJobs(post: (reply: WorkerReply, transfer: ArrayBuffer[]) => void): (request: JobRequest) => void {
  let surface: Surface;
  let hasTile = false;
  const onProgress = (share: number): void => post({ kind: "progress", share }, []);
  let lastBeat = 0;
  const beat = (): void => {
    const now = performance.now();
    if (now - lastBeat < (1000 * surface.options.workers.timeout) / BEATS_IN_TIMEOUT) return;
    lastBeat = now;
    post({ kind: "working" }, []);
  };
  post({ kind: "started" }, []);

  return ({ name, args, land, changes, keptEdits, tile }) => {
    lastBeat = performance.now();
    try {
      if (land) {
        surface = createSurface(land, createLand(land, { onProgress }));
        hasTile = false;
      }
      if (changes) {
        const edits = [...surface.options.edits.slice(0, keptEdits), ...(changes.edits ?? [])];
        surface = surface.revise({ ...surface.options, ...changes, edits });
      }
      if (tile) {
        surface.land.adopt(tile);
        hasTile = true;
      }
      if (!hasTile && !algorithms.has(surface.options.algorithm)) return post({ kind: "unknownAlgorithm" }, []);
      const result = runJob(surface, name, args, beat);
      post({ kind: "done", result }, name === "chunk" ? [...buffersIn(result)] : []);
    } catch (error) {
      post({ kind: "failed", message: error instanceof Error ? error.message : String(error) }, []);
    }
  };
}

/** Answers the messages of the worker in which it is called. */
export function serveInWorker(): void {
  const answer = serveJobs((reply, transfer) => postMessage(reply, { transfer }));
  addEventListener("message", (event: MessageEvent<JobRequest>) => answer(event.data));
}
