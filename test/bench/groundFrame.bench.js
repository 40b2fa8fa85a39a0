// A frame of bare ground against the same meshes in a plain PBRMaterial, in processor time of the software renderer.
import { openPage } from "../browser/harness/index.js";
import { report } from "./measure.js";

const VIEWS = {
  "from the air": null,
  "on foot, on grass": "grass",
  "on foot, on rock": "rock",
  "on foot, on paint": "grass",
};
const TARGETS = { low: 1.5, medium: 2.5 };
const SEED = 5;
/** The first of them also compiles the shaders. */
const FRAMES = 6;

const opened = await openPage("groundCost", { viewport: { width: 1280, height: 720 }, webGlOnly: true }).catch(
  (error) => console.log(`  skipped: ${error.message}`),
);

async function compareAsync(session, label, target) {
  const rendererTime = async () => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    return 1000 * processInfo.find(({ type }) => type === "GPU").cpuTime;
  };
  const best = [Infinity, Infinity];
  // In turns, so that other load falls on both alike.
  for (let frame = 0; frame < 2 * FRAMES; frame++) {
    const start = await rendererTime();
    await opened.call("drawFrame", frame % 2 === 0);
    best[frame % 2] = Math.min(best[frame % 2], (await rendererTime()) - start);
  }
  report(label, best[1], "ms", { baseline: best[0], target });
}

try {
  const session = await opened?.page.context().browser().newBrowserCDPSession();
  for (const [quality, target] of opened ? Object.entries(TARGETS) : []) {
    await opened.call("start", quality, SEED);
    for (const [view, ground] of Object.entries(VIEWS)) {
      await opened.call("stand", ground);
      if (view.endsWith("paint")) await opened.call("paintAhead");
      await compareAsync(session, `${quality} quality, ${view}`, target);
      const { mean, most } = await opened.call("countReads");
      report(`  texture reads a pixel, at most ${most}`, mean, "");
    }
  }
} finally {
  await opened?.close();
}
