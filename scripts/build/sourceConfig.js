import { join } from "node:path";
import MinimizerPlugin from "minimizer-webpack-plugin";
import { entries, root } from "./entries.js";
import { SHARED_CODE, sharedFiles } from "./sharedModules.js";

// The playground's development build has the production React, which has no jsxDEV.
const USUAL_SYNTAX = { target: "es2022", transform: { react: { runtime: "automatic", development: false } } };

export function minimizer(minimizerOptions = {}) {
  const minify = MinimizerPlugin.swcMinify;
  return new MinimizerPlugin({ minify, minimizerOptions, parallel: false, extractComments: false });
}

/** What every webpack build shares: TypeScript, and the package's own name leading to its source. */
export function plainConfig(jsc = USUAL_SYNTAX, { rules = [], aliases = {} } = {}) {
  return {
    context: root,
    mode: "production",
    target: ["web", "es2022"],
    devtool: false,
    performance: false,
    resolve: {
      extensionAlias: { ".js": [".js", ".ts", ".tsx"] },
      alias: { ...Object.fromEntries(entries.map(({ specifier, source }) => [`${specifier}$`, source])), ...aliases },
    },
    module: {
      parser: { javascript: { exportsPresence: "error" } },
      rules: [...rules, { test: /\.tsx?$/, resourceQuery: { not: "?source" }, loader: "swc-loader", options: { jsc } }],
    },
    optimization: { minimizer: [minimizer()] },
  };
}

/** The source as it is shipped, with the code that workers share. */
export function sourceConfig({ rules = [], aliases } = {}) {
  const sharing = {
    include: [SHARED_CODE, ...sharedFiles()],
    enforce: "post",
    loader: join(root, "scripts/build/sharedCodeLoader.js"),
  };
  return plainConfig(USUAL_SYNTAX, { rules: [...rules, sharing], aliases });
}

/** The worker as one classic script. */
export function workerConfig() {
  return {
    ...plainConfig(),
    target: ["webworker", "es2022"],
    entry: "./src/workers/worker.ts",
    output: { filename: "worker.js", asyncChunks: false },
  };
}

/** The inspector's five graph editors, which nothing here opens and which would double the time of a build. */
export const withoutGraphEditors = Object.fromEntries(
  ["gui", "node", "node-geometry", "node-particle", "node-render-graph"].map((name) => [
    `@babylonjs/${name}-editor`,
    false,
  ]),
);

/** Keeps the work of one build for the next. */
export function diskCache(name) {
  return {
    type: "filesystem",
    name,
    cacheDirectory: join(root, ".cache/webpack"),
    buildDependencies: { defaultWebpack: [], config: [join(root, "package-lock.json")] },
  };
}
