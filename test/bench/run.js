// npm run bench [-- NAME...]: runs each benchmark whose file name contains a NAME, bundled, in a process of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/build/entries.js";

const SUFFIX = ".bench.js";
const folder = join(root, "test/bench");
const filters = process.argv.slice(2).map((filter) => filter.toLowerCase());
const names = readdirSync(folder)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const chosen = names.filter((name) => !filters.length || filters.some((filter) => name.toLowerCase().includes(filter)));

if (!chosen.length) {
  console.error(`No benchmark is named like "${filters.join('" or "')}". There are: ${names.join(", ")}.`);
  process.exit(1);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model ?? process.arch}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  const command = [join(root, "scripts/runWithSource.js"), join(folder, name + SUFFIX)];
  if (spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
