// node bundlePage.js ENTRY FOLDER: a process of its own, because webpack is slow inside jest's sandbox.
import { compile } from "../../../scripts/build/compile.js";
import { diskCache, sourceConfig, withoutGraphEditors } from "../../../scripts/build/sourceConfig.js";

const [entry, folder] = process.argv.slice(2);
await compile({
  ...sourceConfig({ importers: ["src", "test/browser/pages"], aliases: withoutGraphEditors }),
  mode: "development",
  entry,
  output: { path: folder, filename: "page.js", library: { name: "pageModule", type: "window" }, pathinfo: false },
  optimization: { splitChunks: false, nodeEnv: "production" },
  cache: diskCache("pages"),
});
