// These are wall-clock times, so they need a quiet machine.
import { openPage } from "../browser/harness/index.js";
import { percentile, report } from "./measure.js";

const FRAMES = 2400;
/** Only an isolated page gets a fine clock. */
const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

const opened = await openPage("flightCost", { viewport: { width: 1920, height: 1080 }, headers }).catch((error) =>
  console.log(`  skipped: ${error.message}`),
);
try {
  if (opened) {
    const { firstView, times, previews, workers } = await opened.call("measure", FRAMES);
    console.log(`  Chromium, WebGL2 at 1080p, workers: ${workers}`);
    report("first coarse view", firstView, "ms");
    report("main thread a frame with uploads, median", percentile(times, 0.5), "ms");
    report("main thread a frame with uploads, 99th percentile", percentile(times, 0.99), "ms", { target: 1 });
    report("from a change of options to its preview, median", percentile(previews, 0.5), "ms", { target: 150 });
  }
} finally {
  await opened?.close();
}
