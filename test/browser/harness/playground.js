import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { root } from "../../../scripts/build/entries.js";
import { openUrl, serve } from "./index.js";

/** Builds the static site and serves it from a subfolder, as a host might. PLAYGROUND_MODE=development is quicker. */
export async function servePlayground() {
  const folder = join(root, ".cache/site");
  const mode = process.env.PLAYGROUND_MODE ?? "production";
  const command = ["node_modules/webpack/bin/webpack.js", "--config-name", "playground", "--mode", mode, "-o", folder];
  // Writing the cache takes a third of the time, and a CI run never reads it.
  if (process.env.CI) command.push("--no-cache");
  await promisify(execFile)(process.execPath, command, { cwd: root }).catch((error) => {
    throw new Error(`The playground does not build:\n${error.stdout}${error.stderr}`);
  });
  const server = await serve({ mounts: { "/playground/": folder } });
  return { url: `${server.origin}/playground/`, close: server.close };
}

/** Runs in the page. A frame drawn in software takes up to seconds, so the render loop runs only when asked. */
function takeOverRenderLoop() {
  let drawFrame = () => {};
  setInterval(() => {
    const engine = window.playground?.scene?.getEngine();
    const [loop] = engine?.activeRenderLoops ?? [];
    if (!loop) return;
    engine.stopRenderLoop();
    drawFrame = () => {
      engine.beginFrame();
      loop();
      engine.endFrame();
    };
  }, 5);
  window.drawFrames = async (count) => {
    for (let frame = 0; frame < count; frame++) {
      await new Promise((resolve) => setTimeout(resolve, 30));
      await new Promise(requestAnimationFrame);
      drawFrame();
    }
  };
}

/** Runs in the page. The blur and the moving progress bar would be drawn again and again while the land is made. */
function calmLoadingScreen() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("#backdrop { filter: none; transition: none !important } progress { appearance: none }");
  document.adoptedStyleSheets.push(sheet);
}

/** As `openUrl`, with `drawFrames(count)`, and `settled()`, which waits for a demo and gives "ready" or "failed". */
export async function openPlayground(url, settings) {
  const opened = await openUrl(url, {
    webGlOnly: new URL(url).searchParams.get("engine") !== "webgpu",
    ...settings,
    beforeLoad: (page) => Promise.all([page.addInitScript(takeOverRenderLoop), page.addInitScript(calmLoadingScreen)]),
  });
  const { page } = opened;
  return {
    ...opened,
    drawFrames: (count = 1) => page.evaluate((frames) => window.drawFrames(frames), count),
    async settled() {
      if (opened.problems.length) throw new Error(opened.problems.join("\n"));
      await page.waitForFunction(() => document.body.dataset.state !== "loading", null, { polling: 100 });
      return page.evaluate(() => document.body.dataset.state);
    },
  };
}
