import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compile } from "../../scripts/build/compile.js";
import { entries, manifest, root } from "../../scripts/build/entries.js";
import { sourceConfig, workerConfig } from "../../scripts/build/sourceConfig.js";
import { report } from "./measure.js";

const path = join(root, ".cache/size");

async function gzippedKilobytes(config) {
  await compile({ ...config, output: { ...config.output, path, filename: "bundle.js", asyncChunks: false } });
  return gzipSync(readFileSync(join(path, "bundle.js")), { level: 9 }).length / 1000;
}

/** An entry with all its exports, as a user's bundler would minify it. */
function entryConfig(specifier) {
  return {
    ...sourceConfig(),
    entry: entries.find((entry) => entry.specifier === specifier).source,
    output: { module: true, library: { type: "module" } },
    experiments: { outputModule: true },
    externals: /^@babylonjs\//,
  };
}

const main = await gzippedKilobytes(entryConfig(manifest.name));
report("main entry with its worker, without Babylon.js, gzipped", main, "kB", { target: 100 });
report("the standalone worker", await gzippedKilobytes(workerConfig()), "kB");
report("./core alone", await gzippedKilobytes(entryConfig(`${manifest.name}/core`)), "kB");
