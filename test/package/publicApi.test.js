import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { root } from "../../scripts/build/entries.js";

test("the public API is the one in publicApi.txt; after a deliberate change, run `npm run api`", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [join(root, "scripts/reportApi.js")]);
  const promised = await readFile(join(root, "test/package/publicApi.txt"), "utf8");
  expect(stdout).toBe(promised.replaceAll("\r\n", "\n"));
});
