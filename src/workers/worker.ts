import type { JobRequest } from "./protocol.js";
import { serveJobs } from "./serveJobs.js";

// A page or a server that imports this entry by mistake must not start answering its own messages.
if ("WorkerGlobalScope" in globalThis) {
  const answer = serveJobs((reply, transfer) => postMessage(reply, { transfer }));
  addEventListener("message", (event: MessageEvent<JobRequest>) => answer(event.data));
}
