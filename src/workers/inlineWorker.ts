/** The text of the bundled ./worker.ts, put here by the build. */
declare const __TERRAIN_WORKER_SOURCE__: string | undefined;

function workerSource(): string | undefined {
  return typeof __TERRAIN_WORKER_SOURCE__ === "undefined" ? undefined : __TERRAIN_WORKER_SOURCE__;
}

/** Starts workers from a Blob, which needs nothing of the user's bundler or server. Null where there can be none. */
export function inlineWorkerFactory(): (() => Worker) | null {
  const source = workerSource();
  if (!source || typeof Worker === "undefined") return null;
  return () => {
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    try {
      return new Worker(url, { name: "terrain" });
    } finally {
      URL.revokeObjectURL(url);
    }
  };
}
