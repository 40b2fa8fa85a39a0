import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./entries.js";
import { importPath, SHARED_CODE, sharedFiles, sourceFileOf } from "./sharedModules.js";
import { minimizer, sourceConfig, workerConfig } from "./sourceConfig.js";

const dist = join(root, "dist");

/** Shortens webpack's long aliases for imports. Keeps the names in stack traces, and comments meant for bundlers. */
const SHORTEN_NAMES = {
  module: true,
  compress: false,
  mangle: { keep_classnames: true, keep_fnames: true },
  format: { comments: { regex: "webpackIgnore|@vite-ignore" } },
};

function sourceModules(shared) {
  const files = readdirSync(join(root, "src"), { recursive: true }).map((file) => file.replaceAll("\\", "/"));
  const modules = files.filter((file) => /(?<!\.d)\.tsx?$/.test(file) && !shared.has(join(root, "src", file)));
  return Object.fromEntries(modules.map((file) => [file.replace(/\.tsx?$/, ""), `./src/${file}`]));
}

/**
 * One ES module for the code that workers share, and one for each other source file. All entries then have one copy of
 * every class and of the algorithm registry, and a user's bundler can drop and inline what it likes of the rest,
 * which webpack's own shared chunks would prevent.
 */
export function modulesConfig() {
  const shared = sharedFiles();
  const importOf = (request, issuer) =>
    shared.has(sourceFileOf(request, issuer)) ? importPath(issuer, SHARED_CODE) : request;
  return {
    ...sourceConfig(),
    entry: sourceModules(shared),
    output: {
      path: dist,
      clean: { keep: /^(babylon\.terrain|terrain\.worker)\.js$/ },
      module: true,
      library: { type: "modern-module" },
      filename: "[name].js",
    },
    experiments: { outputModule: true },
    externalsType: "module-import",
    externals: async ({ request, contextInfo }) =>
      contextInfo.issuer ? importOf(request, contextInfo.issuer) : undefined,
    devtool: "source-map",
    optimization: {
      splitChunks: false,
      nodeEnv: false,
      minimizer: [minimizer(SHORTEN_NAMES)],
    },
  };
}

/** For pages whose content security policy forbids a Blob worker. */
export function standaloneWorkerConfig() {
  const config = workerConfig();
  return { ...config, output: { ...config.output, path: dist, filename: "terrain.worker.js" } };
}

/** For a script tag after Babylon.js's own. It defines the global BABYLON_TERRAIN. */
export function scriptTagConfig() {
  return {
    ...sourceConfig(),
    entry: "./scripts/build/scriptTagEntry.js",
    output: {
      path: dist,
      filename: "babylon.terrain.js",
      library: { name: "BABYLON_TERRAIN", type: "self" },
      asyncChunks: false,
    },
    externalsType: "var",
    externals: async ({ request }) => (request.startsWith("@babylonjs/") ? "BABYLON" : undefined),
  };
}
