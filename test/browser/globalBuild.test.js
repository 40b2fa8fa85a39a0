import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { root } from "../../scripts/build/entries.js";
import { createWorld } from "../../src/core.js";
import { codeBlocks } from "../docs/examples.js";
import { writeTiff } from "../loaders/support/surveyFiles.js";
import { openUrl, serve } from "./harness/index.js";

/** What the official Playground gives a snippet: the global BABYLON, a canvas and an engine. */
const HOST_PAGE = `<!doctype html><link rel="icon" href="data:,"><canvas width="160" height="90"></canvas>
<script src="/babylonjs/babylon.js"></script>
<script>var canvas = document.querySelector("canvas"), engine = new BABYLON.Engine(canvas);</script>`;

let library, host, opened;

beforeAll(async () => {
  const folder = join(root, ".cache/scriptTag");
  const build = ["node_modules/webpack/bin/webpack.js", "--config-name", "scriptTag", "-o", folder];
  await promisify(execFile)(process.execPath, build, { cwd: root });
  library = await serve({ mounts: { "/": folder } });
  const snippet = codeBlocks("docs/install.md", "js")[0].code.replace("https://example.com", library.origin);
  host = await serve({
    mounts: { "/babylonjs/": join(root, "node_modules/babylonjs"), "/": join(root, "test/install/consumer") },
    files: { "/index.html": HOST_PAGE, "/snippet.js": snippet },
  });
  opened = await openUrl(`${host.origin}/`);
});

afterAll(() => Promise.all([opened?.close(), library?.close(), host?.close()]));

test("the snippet for the Babylon.js Playground draws land that workers made", async () => {
  const outcome = await opened.page.evaluate(`(async () => {
    const [{ createScene }, { describeScene }] = await Promise.all([import("/snippet.js"), import("/describeScene.js")]);
    return describeScene(await createScene());
  })()`);
  expect(outcome.errors).toEqual([]);
  expect(outcome.groundShare).toBeGreaterThan(0.9);
  expect(opened.page.workers().length).toBeGreaterThan(0);
});

test("the built and minified code, in the page and in a worker, makes the land that the source makes", async () => {
  const options = { seed: 5, size: 4096, resolution: 129 };
  const places = Array.from({ length: 50 }, (_, i) => [37 * i - 900, 800 - 29 * i]);
  const { inPage, fromWorker } = await opened.page.evaluate(
    async ([options, places]) => {
      const { createWorld, TerrainGenerator } = window.BABYLON_TERRAIN;
      const terrain = new TerrainGenerator("small", options, new window.BABYLON.Scene(window.engine));
      await terrain.whenReadyAsync();
      const world = createWorld(options);
      return {
        inPage: places.map(([x, z]) => world.getHeightAt(x, z)),
        fromWorker: terrain.statistics.workers > 0 && places.map(([x, z]) => terrain.getHeightAtCoordinates(x, z)),
      };
    },
    [options, places],
  );
  const world = createWorld(options);
  expect(inPage).toEqual(places.map(([x, z]) => world.getHeightAt(x, z)));
  expect(fromWorker).toEqual(inPage);
});

test("a decoder is loaded from beside the script, and only when a file needs it", async () => {
  const values = Array.from({ length: 64 }, (_, i) => 100 + 3 * i);
  const decoders = () =>
    opened.page.evaluate(
      () => [...performance.getEntriesByType("resource")].filter(({ name }) => /decoders/.test(name)).length,
    );
  expect(await decoders()).toBe(0);
  const heights = await opened.page.evaluate(
    async (bytes) => [...(await window.BABYLON_TERRAIN.decodeHeightmapAsync(Uint8Array.from(bytes))).heights],
    [...writeTiff(values, 8)],
  );
  expect(heights).toEqual(values);
  expect(await decoders()).toBeGreaterThan(0);
});

test("the global BABYLON has every name that the script-tag build takes from it", async () => {
  const files = readdirSync(join(root, "src"), { recursive: true }).filter((file) =>
    /^(?!inspector|navigation).*\.ts$/.test(file),
  );
  const names = files
    .flatMap((file) => [
      ...readFileSync(join(root, "src", file), "utf8").matchAll(
        /(?:import|const) \{([^}]*)\} (?:from |= await import\()"@babylonjs/g,
      ),
    ])
    .flatMap(([, list]) => list.split(",").map((name) => name.trim().split(/[ :]/)[0]))
    .filter((name) => name && name !== "type");
  expect(names).toContain("TransformNode");
  expect(await opened.page.evaluate((all) => all.filter((name) => !(name in window.BABYLON)), names)).toEqual([]);
});
