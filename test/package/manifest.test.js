import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { entries, manifest, root } from "../../scripts/build/entries.js";

const readJson = (file) => JSON.parse(readFileSync(join(root, file), "utf8"));

test("the lock file matches package.json and names no registry", () => {
  const { packages } = readJson("package-lock.json");
  for (const kind of ["dependencies", "devDependencies", "peerDependencies"]) {
    expect(packages[""][kind]).toEqual(manifest[kind]);
  }
  expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
});

test("the core is the only peer that a user must install", () => {
  const required = Object.keys(manifest.peerDependencies).filter(
    (name) => !manifest.peerDependenciesMeta[name]?.optional,
  );
  expect(required).toEqual(["@babylonjs/core"]);
});

test("tsconfig.json leads each entry's name to its source", () => {
  const paths = Object.entries(readJson("tsconfig.json").compilerOptions.paths);
  expect(paths.map(([specifier, [source]]) => ({ specifier, source: join(root, source) }))).toEqual(entries);
});
