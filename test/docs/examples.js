import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/build/entries.js";

/** The fenced blocks of one language in a Markdown file of the project. */
export function codeBlocks(file, language) {
  const text = readFileSync(join(root, file), "utf8").replaceAll("\r\n", "\n");
  return [...text.matchAll(/^ *```(\w*)\n([^]*?)^ *```$/gm)]
    .filter((match) => match[1] === language)
    .map((match) => ({ code: match[2], place: `${file}:${text.slice(0, match.index).split("\n").length}` }));
}

export function manualPages() {
  const pages = readdirSync(join(root, "docs"), { recursive: true }).filter((file) => file.endsWith(".md"));
  return ["README.md", ...pages.sort().map((file) => `docs/${file.replaceAll("\\", "/")}`)];
}

/** Every TypeScript example of the manual. Those that need a page are run by the browser tests. */
export function examples() {
  return manualPages()
    .flatMap((file) => codeBlocks(file, "ts"))
    .map((example) => ({
      ...example,
      name: example.place.replace(/\W+/g, "-"),
      needsBrowser: /\/inspector"|\bdocument\.|\bnew Worker\(/.test(example.code),
    }));
}

/** Writes examples as modules in a folder of .cache, with a `main.js` made by `main` from the code of their loaders. */
export function writeExamples(name, chosen, main = () => "") {
  const folder = join(root, ".cache/examples", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const example of chosen) writeFileSync(join(folder, `${example.name}.ts`), `${example.code}\nexport {};\n`);
  const loaders = chosen.map((example) => `"${example.place}": () => import("./${example.name}.js")`);
  writeFileSync(join(folder, "main.js"), main(`{ ${loaders.join(",\n")} }`));
  return folder;
}
