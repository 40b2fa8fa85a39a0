// node bundlePage.js ENTRY FOLDER: a process of its own, to keep the bundler out of jest's sandbox.
// Vite takes a fifth of webpack's time here. The playground's tests and the install tests cover webpack.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "vite";
import { entries, root } from "../../../scripts/build/entries.js";
import { SHARED_CODE } from "../../../scripts/build/sharedModules.js";
import { withoutGraphEditors } from "../../../scripts/build/sourceConfig.js";

const alias = entries.map(({ specifier, source }) => ({ find: new RegExp(`^${specifier}$`), replacement: source }));

function bundle(settings, plugins = []) {
  return build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: "error",
    plugins,
    resolve: { alias },
    // Jest sets NODE_ENV to "test", but the pages have the production React, which has no jsxDEV.
    oxc: { jsx: { development: false } },
    define: { "process.env.NODE_ENV": '"production"' },
    build: {
      target: "es2022",
      minify: false,
      reportCompressedSize: false,
      rolldownOptions: { external: Object.keys(withoutGraphEditors) },
      ...settings,
    },
  });
}

/** Fills sharedCode.ts with a function whose text starts a worker. Unlike the package, the page keeps its own copy. */
async function workerCodePlugin() {
  const lib = { entry: "src/workers/serveJobs.ts", formats: ["iife"], name: "jobs" };
  const [{ output }] = await bundle({ write: false, lib });
  const body = JSON.stringify(`${output[0].code}\nvalues.push(jobs.serveInWorker);`);
  const load = (file) =>
    resolve(file) === SHARED_CODE ? `export const sharedCode = Function("values", ${body});` : null;
  return { name: "worker code", load };
}

const [entry, folder] = process.argv.slice(2);
await bundle({ outDir: folder, lib: { entry, formats: ["es"], fileName: "main" } }, [await workerCodePlugin()]);
writeFileSync(join(folder, "page.js"), 'window.pageModule = import("./main.js");\n');
