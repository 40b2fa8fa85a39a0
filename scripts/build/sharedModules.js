// The modules that both the page and its workers run. The build wraps them in one function; see sharedCode.ts.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { parseSync } from "@swc/core";
import { root } from "./entries.js";

export const SHARED_CODE = join(root, "src/workers/sharedCode.ts");
const WORKER_ROOT = join(root, "src/workers/serveJobs.ts");

export function sourceFileOf(specifier, importer) {
  return resolve(dirname(importer), specifier.replace(/\.js$/, ".ts"));
}

export function importPath(importer, file) {
  const path = relative(dirname(importer), file).replaceAll("\\", "/").replace(/\.ts$/, ".js");
  return path.startsWith(".") ? path : `./${path}`;
}

/** The values that a file imports or exports from other files of the project, as [name, file]. */
function importsOf(file) {
  const { body } = parseSync(readFileSync(file, "utf8"), { syntax: "typescript", tsx: file.endsWith("x") });
  return body
    .filter(({ source, typeOnly }) => source?.value.startsWith(".") && !typeOnly)
    .flatMap(({ source, specifiers = [] }) =>
      specifiers
        .filter(({ isTypeOnly }) => !isTypeOnly)
        .map(({ imported, orig, local }) => [(imported ?? orig ?? local).value, sourceFileOf(source.value, file)]),
    );
}

export function sharedFiles() {
  const files = new Set([WORKER_ROOT]);
  for (const file of files) for (const [, imported] of importsOf(file)) files.add(imported);
  return files;
}

/**
 * The file of each name that the shared modules must give out, with the worker's start first: what the rest of
 * the source imports from them, and the declarations of options, which documentOptions.js reads.
 */
export function sharedExports() {
  const shared = sharedFiles();
  const importers = readdirSync(join(root, "src"), { recursive: true })
    .map((file) => join(root, "src", file))
    .filter((file) => /(?<!\.d)\.tsx?$/.test(file) && !shared.has(file));
  const declarations = [...shared].flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/^export const (\w+Options)\b/gm)].map(([, name]) => [name, file]),
  );
  const fileByName = new Map([["serveInWorker", WORKER_ROOT]]);
  for (const [name, file] of [...importers.sort().flatMap(importsOf), ...declarations]) {
    if (!shared.has(file)) continue;
    const other = fileByName.get(name) ?? file;
    if (other !== file) throw new Error(`${file} and ${other} both export "${name}" from the shared code. Rename one.`);
    fileByName.set(name, file);
  }
  return fileByName;
}
