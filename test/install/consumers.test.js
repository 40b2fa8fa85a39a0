import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { manifest, root } from "../../scripts/build/entries.js";
import { openUrl, serve } from "../browser/harness/index.js";
import { codeBlocks } from "../docs/examples.js";
import { createProject, run, tool } from "./project.js";

const coreRange = manifest.peerDependencies["@babylonjs/core"];
const projects = {};

async function highestCore() {
  const versions = JSON.parse(await run(root, "npm", "view", `@babylonjs/core@${coreRange}`, "version", "--json"));
  return [versions]
    .flat()
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .at(-1);
}

/** Opens a page that sets `window.outcome`, and gives that with the addresses of the workers that it started. */
async function visit(url, settings = {}) {
  const workers = [];
  const beforeLoad = (page) => page.on("worker", (worker) => workers.push(worker.url()));
  const { page, close } = await openUrl(url, { viewport: { width: 160, height: 90 }, beforeLoad, ...settings });
  try {
    return { ...(await page.evaluate(() => window.outcome)), workers };
  } finally {
    await close();
  }
}

async function visitServed(content, path = "/") {
  const server = await serve(content);
  return visit(server.origin + path).finally(server.close);
}

function expectLandFromWorkers(outcome, workerAddress = /^blob:/) {
  expect(outcome).toMatchObject({ errors: [], height: expect.any(Number) });
  expect(outcome.height).not.toBeNaN();
  expect(outcome.groundShare).toBeGreaterThan(0.9);
  expect(outcome.workers.length).toBeGreaterThan(0);
  for (const address of outcome.workers) expect(address).toMatch(workerAddress);
}

beforeAll(async () => {
  const versions = { lowest: coreRange.slice(1), highest: await highestCore() };
  for (const [end, version] of Object.entries(versions)) {
    projects[end] = await createProject(end, [process.env.INSTALL_TEST_TARBALL, `@babylonjs/core@${version}`]);
  }
});

describe.each(["lowest", "highest"])("beside the %s core of the peer range", (end) => {
  test("no optional peer is installed", async () => {
    expect(await readdir(join(projects[end], "node_modules/@babylonjs"))).toEqual(["core"]);
  });

  test("plain Node runs the entries, which share their algorithms, and exits", async () => {
    expect(await run(projects[end], "node", "server.js")).toMatch(/^ok$/m);
  });

  test("strict TypeScript accepts right uses and rejects wrong ones", async () => {
    const resolution = end === "lowest" ? ["--module", "nodenext"] : ["--module", "preserve"];
    const output = await run(projects[end], tool("tsc"), ...resolution).catch((error) => error.cause.stdout);
    const errors = output.split("\n").filter((line) => /error TS/.test(line));
    // Our own declarations are checked in full, but Babylon.js 9.0's clash with those of the DOM.
    expect(errors.filter((line) => !/^\S*node_modules\/(@babylonjs|typescript)\//.test(line))).toEqual([]);
  });
});

describe("webpack, with the lowest core", () => {
  const pageOf = (script) =>
    `<!doctype html><link rel="icon" href="data:,"><canvas></canvas><script src="${script}"></script>`;
  const site = (script, headers) => ({
    mounts: { "/": join(projects.lowest, "dist"), "/node_modules/": join(projects.lowest, "node_modules") },
    files: { "/index.html": pageOf(script) },
    headers,
  });

  beforeAll(() => run(projects.lowest, tool("webpack"), "--fail-on-warnings"));

  test("runs the README's example in inlined workers", async () => {
    expectLandFromWorkers(await visitServed(site("readmePage.js")));
  });

  test("runs the standalone worker, and a worker with the user's algorithm, where Blobs are forbidden", async () => {
    const outcome = await visitServed(
      site("workersPage.js", { "Content-Security-Policy": "default-src 'self' data:" }),
    );
    expectLandFromWorkers(outcome, /^http:/);
    expect(outcome.workers).toContainEqual(expect.stringMatching(/terrain\.worker\.js$/));
    expect(outcome).toMatchObject({ coneTip: 100, conesMadeOnMainThread: 0 });
  });
});

describe("Vite, with the highest core", () => {
  test("the development server runs the README's example", async () => {
    const flags = ["--host", "127.0.0.1", "--port", "0"];
    const vite = spawn(tool("vite"), flags, { cwd: projects.highest, env: { ...process.env, NO_COLOR: "1" } });
    const exited = once(vite, "exit");
    try {
      let output = "";
      const url = await new Promise((resolve, reject) => {
        exited.then(() => reject(new Error(`Vite ended early:\n${output}`)));
        vite.stderr.on("data", (text) => (output += text));
        vite.stdout.on("data", (text) => {
          const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec((output += text)) ?? [];
          if (address) resolve(address);
        });
      });
      expectLandFromWorkers(await visit(url));
    } finally {
      vite.kill();
      await exited;
    }
  });

  test.each([
    ["a production build", {}],
    [
      "a build for ES2018 that keeps names",
      { build: { target: "es2018", rolldownOptions: { output: { keepNames: true } } } },
    ],
  ])("%s runs it too", async (_, config) => {
    await writeFile(join(projects.highest, "built.config.js"), `export default ${JSON.stringify(config)};`);
    await run(projects.highest, tool("vite"), "build", "--config", "built.config.js");
    expectLandFromWorkers(await visitServed({ mounts: { "/": join(projects.highest, "dist") } }));
  });
});

test("the script tags of the manual work from another origin", async () => {
  const library = await serve({
    mounts: {
      "/babylonjs/": join(root, "node_modules/babylonjs"),
      [`/${manifest.name}/`]: join(projects.highest, "node_modules", manifest.name),
    },
  });
  const example = codeBlocks("docs/install.md", "html")[0].code.replaceAll("https://example.com", library.origin);
  const describeScene = await readFile(join(projects.highest, "describeScene.js"), "utf8");
  const page = `<!doctype html><link rel="icon" href="data:,">${example}
    <script type="module">
      import { describeScene } from "./describeScene.js";
      window.outcome = describeScene(BABYLON.EngineStore.LastCreatedScene);
    </script>`;
  const files = { "/index.html": page, "/describeScene.js": describeScene };
  expectLandFromWorkers(await visitServed({ files }).finally(library.close));
});
