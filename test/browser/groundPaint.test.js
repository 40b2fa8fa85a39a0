import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { openPage } from "./harness/index.js";
import { difference, gap, mean, shareOf, strongest } from "./pixelMeasures.js";

const SIDE = 64;
/** Babylon.js deletes what it had in a lost context. */
const allowedErrors = [/does not belong to this context/, /paintLayers\[1\].texture/];
let call, close;
beforeAll(
  async () => ({ call, close } = await openPage("ground", { viewport: { width: SIDE, height: SIDE }, allowedErrors })),
);
afterAll(() => close());

const STRIPE = 4;
/** Colours that differ by far more than the ground's light and shade. */
const COLORS = Array.from({ length: 32 }, (_, i) => [30 + 60 * (i & 3), 30 + 60 * ((i >> 2) & 3), i < 16 ? 30 : 170]);
const hex = (color) => `#${color.map((part) => part.toString(16)).join("")}`;
const paintLayers = COLORS.map((color, i) => ({
  name: `own ${i}`,
  color: hex(color),
  like: i === 16 ? "mud" : "sand",
}));
const stroke = (layer, radius, ...places) => ({
  type: "paint",
  layer,
  radius,
  points: places.map(([x, z]) => ({ x, z })),
});
const square = (layer, x, z, half, strength = 1) => ({
  ...stroke(layer, 0.5, [x - half, z - half], [x + half, z - half], [x + half, z + half], [x - half, z + half]),
  filled: true,
  strength,
});
const RED_FIELD = { x: -300, z: 300 };
const edits = [
  { type: "flatten", points: [RED_FIELD], radius: 60 },
  ...paintLayers.map(({ name }, i) => stroke(name, STRIPE / 2, [(i + 0.5) * STRIPE, -20], [(i + 0.5) * STRIPE, 150])),
  stroke("own 3", 1.5, [-700, -500], [100, -430]),
  square("own 3", RED_FIELD.x, RED_FIELD.z, 20),
  square("own 16", RED_FIELD.x + 10, RED_FIELD.z, 8, 0.5),
];
const GREEN = { stops: [{ altitude: 0, color: "#408040" }], forestCover: 0, rockSlope: 90, snowLine: null };
const PAINTED = {
  options: {
    quality: "medium",
    erosion: 0,
    height: 60,
    lakes: 0,
    lod: { pixelError: 1 },
    colorMap: GREEN,
    paintLayers,
    edits,
  },
};
const look = (view) => call("lookDown", { isSunny: false, ...view });
async function middlesOfStripes() {
  const half = (middle) => look({ x: middle * STRIPE, z: 8 * STRIPE, side: 16 * STRIPE });
  return [...(await half(8)), ...(await half(24))].filter(({ x }) => Math.abs((x % STRIPE) - STRIPE / 2) < 1);
}
const nearestColor = ({ color }) =>
  COLORS.reduce((best, other, i) => (gap(color, other) < gap(color, COLORS[best]) ? i : best), 0);
const isInItsStripe = (pixel) => nearestColor(pixel) === Math.floor(pixel.x / STRIPE);
const brightness = (pixels) => mean(pixels.map(({ color }) => mean(color)));
const RED = [200, 0, 0];
const BLUE = [0, 0, 200];
/** A texture of 8 by 8 texels, from its column. */
const columns = (colorOf) => Array.from({ length: 64 }, (_, i) => colorOf(i % 8));

describe.each(["webgl2", "webgpu"])("on %s", (kind) => {
  beforeAll(() => call("start", kind, PAINTED));

  test("32 layers lie side by side where they are painted", async () => {
    expect(shareOf(await middlesOfStripes(), isInItsStripe)).toBeGreaterThan(0.9);
  });

  test("an edge is sharp from close by, and a thin line is unbroken from afar", async () => {
    const edge = await look({ x: RED_FIELD.x - 20.5, z: RED_FIELD.z, side: 2 });
    const redness = ({ color }) => (color[0] - color[1]) / (color[0] + color[1]);
    expect(shareOf(edge, (pixel) => redness(pixel) > 0.6)).toBeGreaterThan(0.2);
    expect(shareOf(edge, (pixel) => redness(pixel) < -0.15)).toBeGreaterThan(0.2);
    // The paint's own ramp fills half of this picture.
    expect(shareOf(edge, (pixel) => redness(pixel) > -0.15 && redness(pixel) < 0.6)).toBeLessThan(0.25);

    const far = await look({ x: -300, z: -465, side: 500 });
    const reddest = (column, isOnLine) =>
      Math.max(...far.filter(({ z }, i) => i % SIDE === column && Math.abs(z + 465) < 40 === isOnLine).map(redness));
    const all = Array.from({ length: SIDE }, (_, column) => column);
    expect(shareOf(all, (column) => reddest(column, true) > reddest(column, false))).toBeGreaterThan(0.9);
  });

  test("textures lie by their size, blend by their height, and are lit by their normals and roughness", async () => {
    const ridges = columns((column) => (column < 4 ? [255, 255, 255] : [0, 0, 0]));
    const layers = (surface) => ({
      "own 3": { texture: [RED], ...surface },
      "own 16": { texture: [BLUE], heightTexture: ridges, size: 2 },
    });
    await call("setTexturedLayers", layers({ bumpTexture: [[128, 128, 255]], roughness: 0.99 }));
    const mixed = await look({ x: RED_FIELD.x + 10, z: RED_FIELD.z, side: 4 });
    const isOnRidge = ({ x }) => x / 2 - Math.floor(x / 2) < 0.5;
    expect(shareOf(mixed, (pixel) => (strongest(pixel) === 2) === isOnRidge(pixel))).toBeGreaterThan(0.8);
    const fromAfar = await look({ ...RED_FIELD, side: 640 });
    expect(fromAfar.filter(({ color }) => gap(color, RED) < 20).length).toBeGreaterThan(3);

    const lit = async (surface) => {
      await call("setTexturedLayers", layers({ roughness: 0.99, ...surface }));
      return brightness(await look({ x: RED_FIELD.x - 10, z: RED_FIELD.z, side: 4, isSunny: true }));
    };
    // The sun is in the west.
    const [west, east] = [await lit({ bumpTexture: [[60, 128, 230]] }), await lit({ bumpTexture: [[196, 128, 230]] })];
    expect(west).toBeGreaterThan(1.2 * east);
    expect(await lit({ bumpTexture: [[75, 128, 230]], roughnessTexture: [[0, 110, 0]] })).toBeGreaterThan(1.3 * west);
  });

  test("a texture in the recipe is drawn, and a damaged one is refused by name", async () => {
    const withTexture = (texture) => ({
      paintLayers: paintLayers.map((layer, i) => (i === 1 ? { ...layer, texture } : layer)),
    });
    await call("setOptions", withTexture(await call("dataUrlOf", BLUE)));
    const stripe = await look({ x: 1.5 * STRIPE, z: 30, side: 2 });
    expect(shareOf(stripe, (pixel) => strongest(pixel) === 2)).toBeGreaterThan(0.9);
    await expect(call("setOptions", withTexture("data:image/png;base64,AAAA"))).rejects.toThrow(
      /"paintLayers\[1\].texture" could not be loaded/,
    );
    await call("setOptions", { paintLayers });
  });

  test("a draped picture lies north up over its area, under the paint", async () => {
    await call("addDrape", [[200, 200, 0], [200, 200, 0], BLUE, BLUE], { points: [RED_FIELD], radius: 55 });
    const pixels = await look({ ...RED_FIELD, side: 300 });
    const near = (x, z) => pixels.filter((pixel) => Math.hypot(pixel.x - x, pixel.z - z) < 12);
    const hue = (x, z) => [0, 1, 2].map((channel) => mean(near(x, z).map(({ color }) => color[channel])) > 100);
    expect(hue(-300, 215)).toEqual([false, false, true]);
    expect(hue(-300, 385)).toEqual([true, true, false]);
    expect(hue(-310, 300)).toEqual([true, false, false]);
    expect(hue(-430, 215)).toEqual([false, true, false]);
  });

  test("a texture that does not load is refused by name, and the layers stay", async () => {
    const { rejection, reported, kept } = await call("loadBadLayer");
    expect(rejection).toMatch(/"groundLayers.mud.texture", "\/index.html", could not be loaded/);
    expect(reported).toEqual([rejection]);
    expect(kept).toEqual(["own 3", "own 16"]);
  });

  if (kind === "webgpu") {
    test("with everything on, the user keeps 6 of the 16 textures and 4 of the 16 varyings", async () => {
      const all = Object.fromEntries(
        paintLayers.map(({ name }, i) => [name, { texture: [COLORS[i]], roughness: 0.9 }]),
      );
      await call("setTexturedLayers", all);
      await call("addMountainShadows");
      expect(shareOf(await middlesOfStripes(), isInItsStripe)).toBeGreaterThan(0.9);
      const { textures } = await call("shaderUse");
      // The finest chunks take the most varyings.
      await look({ x: 8, z: 8, side: 3 });
      const { varyings } = await call("shaderUse");
      expect(textures).toBeGreaterThanOrEqual(7);
      expect(textures).toBeLessThanOrEqual(16 - 6);
      expect(varyings).toBe(8);
    });
  } else {
    test("the picture survives a lost context, and follows changes when frozen or without textures", async () => {
      const view = { ...RED_FIELD, side: 300 };
      const before = await look(view);
      await call("loseContext");
      expect(difference(await look(view), before)).toBeLessThan(0.5);

      await call("setScene", { texturesEnabled: false, blockMaterialDirtyMechanism: true });
      await call("freezeMaterials");
      await call("setOptions", { colorMap: { ...GREEN, stops: [{ altitude: 0, color: "#404090" }] } });
      const open = (await look(view)).filter(({ x, cover }) => !cover && Math.abs(x - RED_FIELD.x) > 115);
      expect(shareOf(open, (pixel) => strongest(pixel) === 2)).toBeGreaterThan(0.95);
    });
  }
});

test.each(["low", "medium"])("at %s quality, drawnColorAt is the colour on screen", async (quality) => {
  const field = { x: 300, z: -200 };
  const colorMap = { forestCover: 0.5, treeLine: 1000 };
  await call("start", "webgl2", {
    options: { quality, colorMap, regions: quality === "low" ? 700 : 0, edits: [square("dirt", field.x, field.z, 4)] },
  });
  const gaps = { drawn: [], plain: [] };
  for (const place of [field, { x: 40, z: 90 }, { x: -420, z: 310 }, { x: 610, z: 500 }, { x: -150, z: -640 }]) {
    const pixels = await look({ ...place, side: 6, withColors: true });
    const average = (key) => [0, 1, 2].map((channel) => mean(pixels.map((pixel) => pixel[key][channel])));
    for (const key in gaps) gaps[key].push(gap(average("color"), average(key)));
  }
  expect(mean(gaps.drawn)).toBeLessThan(4);
  expect(mean(gaps.plain)).toBeGreaterThan(2 * mean(gaps.drawn));
});
