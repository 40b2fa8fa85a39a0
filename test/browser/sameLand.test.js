import { beforeAll, expect, test } from "@jest/globals";
import { callInFirefox } from "./harness/firefox.js";
import { openPage } from "./harness/index.js";
import { landHashes } from "./pages/sameLand.js";

let inNode;

beforeAll(async () => {
  inNode = await landHashes();
});

test("different lands have different hashes", () => {
  const hashes = Object.values(inNode);
  expect(hashes.length).toBeGreaterThan(15);
  expect(new Set(hashes).size).toBe(hashes.length);
});

test("Chromium makes the same land as Node, bit for bit", async () => {
  const { call, close } = await openPage("sameLand");
  expect(await call("landHashes").finally(close)).toEqual(inNode);
});

test("Firefox makes the same land as Node, bit for bit", async () => {
  expect(await callInFirefox("sameLand", "landHashes")).toEqual(inNode);
});
