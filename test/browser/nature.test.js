import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { openPage } from "./harness/index.js";

let browser;
beforeAll(async () => (browser = await openPage("nature", { viewport: { width: 160, height: 100 } })));
afterAll(() => browser.close());

test.each([
  ["webgl2", {}],
  ["webgpu", { useReverseDepthBuffer: true }],
])("the sky is blue at noon, red at dusk and dark at night, and metal mirrors it: %s %o", async (kind, settings) => {
  const [noon, dusk, night] = await browser.call("lookAtSky", kind, [12, 18.4, 0], settings);
  for (const [red, , blue] of [noon.high, noon.ball, night.high]) expect(blue).toBeGreaterThan(1.3 * red);
  expect(noon.low[0]).toBeGreaterThan(noon.high[0] + 20);
  expect(dusk.low[0]).toBeGreaterThan(dusk.low[2] + 20);
  expect(night.high[2]).toBeLessThan(noon.high[2] / 2);
  expect(night.ball[2]).toBeLessThan(noon.ball[2] / 2);
});

test.each([
  ["webgl2", 1e6],
  ["webgpu", 0],
])(
  "grass moves with the wind and fades into the ground, and a billboard looks like its model: %s at %d",
  async (kind, offset) => {
    const { model, billboard, billboardTriangles, changed, farGrass } = await browser.call("lookAtLawn", kind, offset);
    expect(changed.bare).toBeGreaterThan(0.05);
    expect(changed.calm).toBeLessThan(0.005);
    expect(changed.windy).toBeGreaterThan(0.03);
    for (let i = 0; i < 3; i++) expect(Math.abs(farGrass[0][i] - farGrass[1][i])).toBeLessThan(10);
    const redder = (halves) => halves.map(([red, , blue]) => Math.sign(Math.round((red - blue) / 60)));
    expect([...redder(model)].sort()).toEqual([-1, 1]);
    expect([billboardTriangles, redder(billboard)]).toEqual([2, redder(model)]);
  },
);

test.each([
  ["webgl2", "outcrop"],
  ["webgpu", "outcrop"],
  ["webgpu", "conifer"],
])("one level of detail fades into the next: %s, %s", async (kind, mesh) => {
  const [whole, atFirst, halfWay] = await browser.call("watchFade", kind, mesh);
  expect(whole).toBeGreaterThan(0.01);
  expect(atFirst / whole).toBeGreaterThan(0.9);
  expect(Math.abs(halfWay / whole - 0.5)).toBeLessThan(0.15);
});
