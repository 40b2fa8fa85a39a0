// Most of these are wall-clock times, so they need a quiet machine.
import { openPage } from "../browser/harness/index.js";
import { percentile, report } from "./measure.js";

const FRAMES = 2400;
/** Only an isolated page gets a fine clock. */
const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** The processor time of each frame of the flight. The wall clock also counts the time that other threads take the core. */
function threadTimes(trace) {
  const events = JSON.parse(trace).traceEvents.sort((a, b) => a.ts - b.ts);
  const flight = events.slice(events.findIndex(({ args }) => args?.data?.message === "flight"));
  const frames = flight.filter(({ args }) => args?.data?.functionName === "terrainFrame");
  return frames.slice(0, FRAMES).map(({ tdur }) => tdur / 1000);
}

const opened = await openPage("flightCost", { viewport: { width: 1920, height: 1080 }, headers }).catch((error) =>
  console.log(`  skipped: ${error.message}`),
);
try {
  if (opened) {
    const browser = opened.page.context().browser();
    await browser.startTracing(opened.page, { categories: ["devtools.timeline"] });
    const { firstView, times, previews, workers } = await opened.call("measure", FRAMES);
    const own = threadTimes(await browser.stopTracing());
    console.log(`  Chromium, WebGL2 at 1080p, workers: ${workers}`);
    report("first coarse view", firstView, "ms");
    report("main thread a frame with uploads, median", percentile(times, 0.5), "ms");
    report("main thread a frame with uploads, 99th percentile", percentile(times, 0.99), "ms", { target: 1 });
    report("the same in processor time, median", percentile(own, 0.5), "ms");
    report("the same in processor time, 99th percentile", percentile(own, 0.99), "ms", { target: 1 });
    report("from a change of options to its preview, median", percentile(previews, 0.5), "ms", { target: 150 });
  }
} finally {
  await opened?.close();
}
