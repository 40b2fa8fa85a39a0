import { createRequire } from "node:module";
import { findProgram } from "./findProgram.js";

const { chromium } = createRequire(import.meta.url)("playwright-core");

/** WebGL2 and WebGPU in software, so that every machine draws the same picture. */
const GRAPHICS_FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--enable-unsafe-webgpu",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-webgpu-adapter=swiftshader",
];

/** The emulated GPU draws a page's text and panes at several times the cost. But WebGPU's canvas is blank without it. */
const WEBGL_ONLY_FLAGS = ["--disable-gpu-compositing", "--disable-accelerated-2d-canvas"];

/** The address bar's pop-ups cost each window a second. The rest are from Playwright's list, which this one replaces. */
const UNWANTED_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "PaintHolding",
  "MediaRouter",
  "OptimizationHints",
  "NetworkTimeServiceQuerying",
];

const OFFLINE_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** WebGPU reports invalid shaders and draws as warnings, and so does WebGL. */
const GRAPHICS_FAULT = /WebGPU uncaptured error|GL_INVALID|INVALID_(OPERATION|VALUE|ENUM)/;

function watchForProblems(page, allowedErrors) {
  const problems = [];
  const note = (text) => allowedErrors.some((pattern) => pattern.test(text)) || problems.push(text);
  page.on("pageerror", (error) => note(`Uncaught: ${error.stack || error.message}`));
  page.on("crash", () => note("The page crashed."));
  page.on("console", (message) => {
    const text = message.text();
    if (message.type() === "error" || GRAPHICS_FAULT.test(text)) note(`Console: ${text} (${message.location().url})`);
    else if (process.env.PAGE_LOG) process.stdout.write(`[page] ${text}\n`);
  });
  page.on("request", (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith("http") && hostname !== "127.0.0.1") problems.push(`Outside request: ${request.url()}`);
  });
  return problems;
}

/**
 * Opens `url` in a new Chromium and gives `{ page, close }`. `close` throws if the page logged an error that matches
 * none of `allowedErrors`, or asked for anything from outside. `webGlOnly` makes a page with much text quicker.
 * Other settings go to Playwright's `newPage`.
 */
export async function openUrl(url, { allowedErrors = [], beforeLoad, webGlOnly = false, ...settings } = {}) {
  const browser = await chromium.launch({
    executablePath: findProgram("CHROMIUM_PATH", ["chromium", "chromium-browser", "google-chrome", "chrome"]),
    args: [
      ...GRAPHICS_FLAGS,
      ...(webGlOnly ? WEBGL_ONLY_FLAGS : []),
      ...OFFLINE_FLAGS,
      `--disable-features=${UNWANTED_FEATURES}`,
    ],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 480, height: 270 }, ...settings });
    page.setDefaultTimeout(120_000);
    const problems = watchForProblems(page, allowedErrors);
    await beforeLoad?.(page);
    await page.goto(url);
    return {
      page,
      problems,
      async close() {
        await browser.close();
        if (problems.length) throw new Error(`The page had problems:\n${[...new Set(problems)].join("\n")}`);
      },
    };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
