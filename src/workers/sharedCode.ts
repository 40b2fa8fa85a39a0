/**
 * The build makes this a function whose body is every module that a worker needs. The page calls it to get those
 * modules, and a worker runs its text, so a game downloads them once. It adds what they export to `values`, with
 * `serveInWorker` first. Null where the source runs unbuilt.
 */
export const sharedCode: ((values: unknown[]) => void) | null = null;
