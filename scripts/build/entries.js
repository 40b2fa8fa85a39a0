import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The typed entries of package.json: the name that users import, the built file's name and the source behind it. */
export const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(([subpath, target]) => ({
    specifier: manifest.name + subpath.slice(1),
    name: target.default.replace(/^\.\/dist\/(.*)\.js$/, "$1"),
    source: join(root, target.types.replace(/^\.\/dist\/types\/(.*)\.d\.ts$/, "src/$1.ts")),
  }));
