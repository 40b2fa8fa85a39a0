import { join } from "node:path";
import MinimizerPlugin from "minimizer-webpack-plugin";
import { entries, root } from "./entries.js";

const typeScriptRule = {
  test: /\.tsx?$/,
  resourceQuery: { not: "?source" },
  loader: "swc-loader",
  // Test pages are development builds with the production React, which has no jsxDEV.
  options: { jsc: { target: "es2022", transform: { react: { runtime: "automatic", development: false } } } },
};

const inlineWorkerRule = {
  include: join(root, "src/workers/inlineWorker.ts"),
  enforce: "post",
  loader: join(root, "scripts/build/inlineWorkerLoader.js"),
};

export function minimizer(minimizerOptions = {}) {
  const minify = MinimizerPlugin.swcMinify;
  return new MinimizerPlugin({ minify, minimizerOptions, parallel: false, extractComments: false });
}

/** What every webpack build shares: TypeScript, the inlined worker, and the package's own name leading to its source. */
export function sourceConfig({ inlineWorker = true, minifyWorker = false, rules = [], aliases = {} } = {}) {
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
      rules: [
        ...rules,
        typeScriptRule,
        ...(inlineWorker ? [{ ...inlineWorkerRule, options: { minimize: minifyWorker } }] : []),
      ],
    },
    optimization: { minimizer: [minimizer()] },
  };
}

/** The worker as one classic script, for a Blob or for a file of its own. */
export function workerConfig() {
  return {
    ...sourceConfig({ inlineWorker: false }),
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
