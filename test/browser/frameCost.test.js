import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { FRAME_BUDGETS } from "./frameBudgets.js";
import { openPage } from "./harness/index.js";

let browser;
beforeAll(
  async () => (browser = await openPage("frameCost", { viewport: { width: 160, height: 90 }, webGlOnly: true })),
);
afterAll(() => browser.close());

test("a wood and a lake shore fit the frame's budget, in all passes", async () => {
  const frames = await browser.call("measure", { seed: 7 }, ["medium", "low"], ["wood", "lake shore"], [180]);
  expect(frames).toHaveLength(4);
  for (const { quality, triangles, calls, parts } of frames) {
    expect(triangles).toBeLessThanOrEqual(FRAME_BUDGETS[quality].triangles);
    expect(calls).toBeLessThanOrEqual(FRAME_BUDGETS[quality].calls);
    expect(Object.keys(parts)).toEqual(expect.arrayContaining(["ground", "plants", "grass", "shadow map"]));
  }
  expect(frames.some(({ parts }) => parts.mirror)).toBe(true);
});
