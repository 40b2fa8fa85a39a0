import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { openPage } from "./harness/index.js";

let call, close;
beforeAll(async () => ({ call, close } = await openPage("water", { viewport: { width: 160, height: 160 } })));
afterAll(() => close());

describe.each([
  ["webgl2", {}],
  ["webgl2", { rightHanded: true, reverseDepth: true, yaw: 1, farOut: true, quality: "high" }],
  ["webgpu", { yaw: -2, farOut: true, quality: "high" }],
])("water on %s with %j", (kind, settings) => {
  beforeAll(() => call("build", kind, settings));

  test("is clear at the bank and dark at depth", async () => {
    const [bank, shallows, midstream] = await call("redAcrossRiver");
    expect(bank).toBe(255);
    expect(shallows).toBeLessThan(255);
    expect(shallows).toBeGreaterThan(150);
    expect(midstream).toBeLessThan(90);
  });

  test("carries its foam downstream at the speed that the query gives", async () => {
    const { seen, flow } = await call("foamVelocity");
    expect(Math.hypot(seen.x - flow.x, seen.z - flow.z)).toBeLessThan(0.35 * Math.hypot(flow.x, flow.z));
  });

  test("keeps its coast from 10 km, with minZ 0.5 and maxZ 50000", async () => {
    const { wet, bare, dry, flooded } = await call("coastFromAfar");
    expect(Math.min(wet, dry)).toBeGreaterThan(50);
    expect({ bare, flooded }).toEqual({ bare: 0, flooded: 0 });
  });

  test("shows no border, and reaches past the far plane", async () => {
    const { inside, outside, background } = await call("seaToHorizon");
    inside.forEach((value, i) => expect(Math.abs(value - outside[i])).toBeLessThan(4));
    expect(background).toEqual([]);
  });

  test("takes the scene's shadows, environment and fog", async () => {
    const { plain, shaded, mirroring, fogged } = await call("seaInTheScene");
    expect(shaded[2]).toBeLessThan(plain[2] - 2);
    expect(mirroring[1]).toBeGreaterThan(mirroring[2] + 30);
    expect(fogged).toEqual([0, 0, 255]);
  });
});
