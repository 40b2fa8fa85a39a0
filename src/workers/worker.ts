import { serveInWorker } from "./serveJobs.js";

// A page or a server that imports this entry by mistake must not start answering its own messages.
if ("WorkerGlobalScope" in globalThis) serveInWorker();
