import { compile } from "./compile.js";
import { workerConfig } from "./sourceConfig.js";

/** A webpack loader that bundles the worker and declares its text as `__TERRAIN_WORKER_SOURCE__` in a module. */
export default async function inlineWorkerLoader(source) {
  let workerSource = "";
  const keepInMemory = (compiler) => {
    compiler.hooks.shouldEmit.tap("inlineWorkerLoader", (compilation) => {
      workerSource = compilation.getAsset("worker.js")?.source.source().toString();
      for (const file of compilation.fileDependencies) if (/\.[jt]s$/.test(file)) this.addDependency(file);
      return false;
    });
  };
  const config = workerConfig();
  const optimization = { ...config.optimization, minimize: this.getOptions().minimize };
  await compile({ ...config, optimization, plugins: [keepInMemory] });
  return `const __TERRAIN_WORKER_SOURCE__ = ${JSON.stringify(workerSource)};\n${source}`;
}
