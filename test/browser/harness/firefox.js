import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { findProgram } from "./findProgram.js";
import { bundlePage } from "./index.js";
import { listen, staticFiles } from "./staticServer.js";

const PATIENCE_MS = 240_000;

/** Firefox has no switch for its own traffic, so its proxy is our server, which passes nothing on. */
function offlinePreferences(port) {
  return {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disablePrefetch": true,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "datareporting.policy.dataSubmissionEnabled": false,
    "datareporting.healthreport.uploadEnabled": false,
    "app.normandy.enabled": false,
    "browser.preonboarding.enabled": false,
    "browser.startup.homepage_override.mstone": "ignore",
    "dom.push.connection.enabled": false,
    "dom.max_script_run_time": 0,
  };
}

const reportingPage = (exported) => `<!doctype html>
<meta charset="utf-8" />
<script src="page.js"></script>
<script type="module">
  const outcome = await Promise.resolve(window.pageModule)
    .then(async (page) => ({ result: await page.${exported}() }))
    .catch((error) => ({ error: error + "\\n" + error.stack }));
  fetch("/outcome", { method: "POST", body: JSON.stringify(outcome) });
</script>`;

/** Runs one exported function of a page in a stock Firefox, which Playwright cannot drive, and gives its result. */
export async function callInFirefox(name, exported) {
  const program = findProgram("FIREFOX_PATH", ["firefox-esr", "firefox"]);
  const files = staticFiles({
    mounts: { "/": await bundlePage(name) },
    files: { "/index.html": reportingPage(exported) },
  });
  let settle;
  const outcome = new Promise((resolve) => (settle = resolve));
  const server = await listen(async (request, response) => {
    if (request.url === "/outcome") settle(await json(request));
    return files(request, response);
  });
  const profile = await mkdtemp(join(tmpdir(), "terrain-firefox-"));
  const preferences = Object.entries(offlinePreferences(Number(new URL(server.origin).port)));
  const lines = preferences.map(([key, value]) => `user_pref("${key}", ${JSON.stringify(value)});\n`);
  await writeFile(join(profile, "user.js"), lines.join(""));

  const flags = ["--headless", "--no-remote", "--profile", profile, `${server.origin}/`];
  const firefox = spawn(program, flags, { stdio: "ignore", env: { ...process.env, HOME: profile } });
  const exited = once(firefox, "exit").then(([code]) => settle({ error: `Firefox ended early with code ${code}.` }));
  const timer = setTimeout(settle, PATIENCE_MS, { error: "Firefox did not answer." });
  const { result, error } = await outcome;

  clearTimeout(timer);
  firefox.kill();
  await Promise.all([exited, server.close()]);
  await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  if (error) throw new Error(error);
  return result;
}
