import { join } from "node:path";
import webpack from "webpack";
import { compile } from "./compile.js";
import { root } from "./entries.js";
import { importPath, SHARED_CODE, sharedExports } from "./sharedModules.js";
import { plainConfig } from "./sourceConfig.js";

/** Without class fields, for which a user's bundler might add helpers outside the function. */
const SELF_CONTAINED = { target: "es2021", transform: { useDefineForClassFields: false } };

/** Bundles the modules behind `fileByName` as the body of one function, and exports that and what it gives. */
async function bundleAsFunction(fileByName, loader) {
  const names = [...fileByName.keys()].join(", ");
  const imports = [...fileByName].map(([name, file]) => `import { ${name} } from "${importPath(SHARED_CODE, file)}";`);
  const wrap = (banner, footer) => new webpack.BannerPlugin({ banner, footer, raw: true });
  let bundle;
  const keepInMemory = (compiler) => {
    compiler.hooks.shouldEmit.tap("sharedCodeLoader", (compilation) => {
      const [code, map] = ["main.js", "main.js.map"].map((name) =>
        compilation.getAsset(name)?.source.source().toString(),
      );
      bundle = [code, map && JSON.parse(map)];
      return false;
    });
  };
  await compile({
    ...plainConfig(SELF_CONTAINED),
    entry: SHARED_CODE,
    devtool: loader.sourceMap && "hidden-source-map",
    output: { iife: false, devtoolModuleFilenameTemplate: "[absolute-resource-path]" },
    optimization: { minimize: false },
    plugins: [
      replaceSource(SHARED_CODE, `${imports.join("\n")}\nsharedValues.push(${names});`),
      wrap("export function sharedCode(sharedValues) {", false),
      wrap(`}\nconst values = [];\nsharedCode(values);\nexport const [${names}] = values;`, true),
      keepInMemory,
    ],
  });
  return bundle;
}

function replaceSource(file, source) {
  return (compiler) =>
    compiler.hooks.compilation.tap("sharedCodeLoader", (compilation) =>
      webpack.NormalModule.getCompilationHooks(compilation).processResult.tap("sharedCodeLoader", (result, module) =>
        module.resource === file ? [source, undefined, undefined] : result,
      ),
    );
}

/** A webpack loader that fills sharedCode.ts with the shared modules, and makes each of those pass on its exports. */
export default function sharedCodeLoader() {
  if (this.resourcePath !== SHARED_CODE) return `export * from "${importPath(this.resourcePath, SHARED_CODE)}";`;
  this.addContextDependency(join(root, "src"));
  const done = this.async();
  bundleAsFunction(sharedExports(), this).then(([code, map]) => done(null, code, map), done);
}
