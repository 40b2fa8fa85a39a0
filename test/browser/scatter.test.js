import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { openPage } from "./harness/index.js";

let browser;
beforeAll(async () => (browser = await openPage("scatter", { viewport: { width: 96, height: 96 } })));
afterAll(() => browser.close());

// A mesh that is inside out, or not where the server places it, leaves the middle black.
test.each([
  ["webgl2", { isRightHanded: true }],
  ["webgl2", { offset: 1e6 }],
  ["webgpu", {}],
])("a scattered glTF mesh shows its lit outside where createWorld says it stands: %s %o", async (kind, setting) => {
  const { middle, corner } = await browser.call("lookAtRock", kind, setting);
  expect(middle).toBeGreaterThan(70);
  expect(corner).toBeLessThan(10);
});
