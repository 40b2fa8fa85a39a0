// node bundlePage.js ENTRY FOLDER: a process of its own, to keep the bundler out of jest's sandbox.
// Vite takes a fifth of webpack's time here. The playground's tests and the install tests cover webpack.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { entries, root } from "../../../scripts/build/entries.js";
import { withoutGraphEditors } from "../../../scripts/build/sourceConfig.js";

const alias = entries.map(({ specifier, source }) => ({ find: new RegExp(`^${specifier}$`), replacement: source }));

function bundle(settings, define) {
  return build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: "error",
    resolve: { alias },
    // Jest sets NODE_ENV to "test", but the pages have the production React, which has no jsxDEV.
    oxc: { jsx: { development: false } },
    define: { "process.env.NODE_ENV": '"production"', ...define },
    build: {
      target: "es2022",
      minify: false,
      reportCompressedSize: false,
      rolldownOptions: { external: Object.keys(withoutGraphEditors) },
      ...settings,
    },
  });
}

const [entry, folder] = process.argv.slice(2);
const [worker] = await bundle({
  write: false,
  lib: { entry: "src/workers/worker.ts", formats: ["iife"], name: "worker" },
});
await bundle(
  { outDir: folder, lib: { entry, formats: ["es"], fileName: "main" } },
  { __TERRAIN_WORKER_SOURCE__: JSON.stringify(worker.output[0].code) },
);
writeFileSync(join(folder, "page.js"), 'window.pageModule = import("./main.js");\n');
