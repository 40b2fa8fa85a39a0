import { readFile, writeFile } from "node:fs/promises";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { runExamples } from "./runExamples.js";

/** Havok fetches its WebAssembly from beside its script, which Node's own fetch refuses. */
async function fetchFile(url) {
  if (!String(url).startsWith("file:")) throw new Error(`An example may not fetch ${url}.`);
  return new Response(await readFile(new URL(url)), { headers: { "Content-Type": "application/wasm" } });
}

/** Runs the examples, and writes their outcomes to the file named on the command line. */
export async function runInNode(loaders) {
  globalThis.fetch = fetchFile;
  await writeFile(process.argv[2], JSON.stringify(await runExamples(loaders, () => new NullEngine())));
}
