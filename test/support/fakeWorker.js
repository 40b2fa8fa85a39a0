import { serveJobs } from "../../src/workers/serveJobs.js";

/**
 * A worker that runs the real protocol in this thread, copying and moving messages as a browser does.
 * `fault(request)` may return "crash" or "hang". A `manual` one works only when `step` is called.
 */
export class FakeWorker {
  requests = [];
  answered = [];
  isTerminated = false;

  constructor({ fault = () => null, manual = false } = {}) {
    this.fault = fault;
    this.manual = manual;
    this.replies = [];
    this.answer = serveJobs((reply, transfer) => this.replies.push(structuredClone(reply, { transfer })));
  }

  postMessage(request) {
    this.requests.push(structuredClone(request));
    if (this.manual) return;
    setImmediate(() => {
      this.step();
      this.deliver();
    });
  }

  /** Runs the next request, if there is one. */
  step() {
    if (this.isTerminated || this.isHung || this.requests.length === 0) return false;
    const request = this.requests.shift();
    const fault = this.fault(request);
    if (!fault) {
      this.answer(request);
      this.answered.push(request.name);
      return true;
    }
    this.isHung = true;
    this.deliver();
    if (fault === "crash") this.onerror?.({ message: "out of memory" });
    return false;
  }

  deliver() {
    for (const data of this.replies.splice(0)) this.onmessage?.({ data });
  }

  terminate() {
    this.isTerminated = true;
  }
}

/** A `workerFactory`, and the workers that it has made. `settings(index)` gives each one's. */
export function fakeWorkers(settings = () => ({})) {
  const workers = [];
  const workerFactory = () => {
    workers.push(new FakeWorker(settings(workers.length)));
    return workers.at(-1);
  };
  return { workers, workerFactory };
}
