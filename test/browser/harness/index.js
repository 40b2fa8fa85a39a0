import { execFile } from "node:child_process";
import { basename, join, resolve } from "node:path";
import { promisify } from "node:util";
import { root } from "../../../scripts/build/entries.js";
import { openUrl } from "./chromium.js";
import { serve } from "./staticServer.js";

export { openUrl, serve };

const PAGE_HTML = `<!doctype html>
<meta charset="utf-8" />
<link rel="icon" href="data:," />
<body style="margin: 0; overflow: hidden">
  <div style="width: 100vw; height: 100vh"><canvas style="display: block; width: 100%; height: 100%; outline: 0"></canvas></div>
  <script src="page.js"></script>
</body>`;

/** Bundles test/browser/pages/<name>.js, or a script given by its path, as page.js in the folder that it returns. */
export async function bundlePage(name) {
  const entry = /\.[jt]s$/.test(name) ? resolve(root, name) : join(root, "test/browser/pages", `${name}.js`);
  const folder = join(root, ".cache/pages", basename(name));
  await promisify(execFile)(process.execPath, [join(root, "test/browser/harness/bundlePage.js"), entry, folder]);
  return folder;
}

/**
 * Bundles a page and opens it in Chromium with one canvas that fills the window. Gives Playwright's `page`, `close`,
 * and `call(name, ...args)`, which runs a function that the page's script exports and gives its result.
 * `mounts`, `files` and `headers` go to the server, which also has /assets/ and /node_modules/; the rest to `openUrl`.
 */
export async function openPage(name, { mounts, files, headers, ...settings } = {}) {
  const folders = { "/assets/": join(root, "assets"), "/node_modules/": join(root, "node_modules") };
  const server = await serve({
    mounts: { "/": await bundlePage(name), ...folders, ...mounts },
    files: { "/index.html": PAGE_HTML, ...files },
    headers,
  });
  const opened = await openUrl(`${server.origin}/`, settings).catch(async (error) => {
    await server.close();
    throw error;
  });
  const callInPage = async ([exported, args]) => (await window.pageModule)[exported](...args);
  return {
    ...opened,
    call: (exported, ...args) => opened.page.evaluate(callInPage, [exported, args]),
    close: () => opened.close().finally(server.close),
  };
}
