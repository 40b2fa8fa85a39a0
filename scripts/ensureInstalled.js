// Installs the dependencies when any is missing or differs from the lock file, so that a fresh clone just runs.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { manifest, root } from "./build/entries.js";

const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));
const locked = readJson("package-lock.json").packages;

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const path = `${folder}/package.json`;
  return existsSync(join(root, path)) && readJson(path).version === locked[folder]?.version;
}

if (!Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }).every(isInstalled)) {
  console.log("Installing the dependencies, which takes a minute or two the first time.");
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: "inherit" }).status ?? 1;
}
