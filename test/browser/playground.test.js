import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "@jest/globals";
import { createWorld } from "babylon-terrain-generator/core";
import { encodeHeightmapAsync } from "babylon-terrain-generator/loaders";
import { root } from "../../scripts/build/entries.js";
import { openPlayground, servePlayground } from "./harness/playground.js";
import { GamePlayer } from "./harness/villageGame.js";

const DEMOS = readdirSync(join(root, "playground/demos"))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -".ts".length));
const MESH_DEMOS = ["algorithms", "planet", "squig"];
const QUICK = { quality: "low", shadows: false, lod: { pixelError: 24, viewDistance: 3000 } };
const SMALL = { ...QUICK, size: 4096, height: 500, resolution: 129 };
const DESKTOP = { viewport: { width: 1000, height: 560 }, deviceScaleFactor: 0.3 };
const PHONE = { viewport: { width: 360, height: 640 }, deviceScaleFactor: 0.4, hasTouch: true, isMobile: true };

let site, desktop, opened, page;

const addressOf = (demo, options, more) =>
  `${site.url}?${new URLSearchParams({ demo, options: JSON.stringify(options), ...more })}`;
const button = (name) => page.getByRole("button", { name, exact: true });
const cameraPosition = () => page.evaluate(() => window.playground.scene.activeCamera.position.asArray());
const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

/** Tests on a desktop take turns in one window, which has its scripts and shaders compiled already. */
async function open(url, settings) {
  if (settings) opened = await openPlayground(url, settings);
  else if (desktop) await (opened = desktop).page.goto(url);
  else opened = desktop = await openPlayground(url, DESKTOP);
  page = opened.page;
  await expectReady();
}

async function expectReady() {
  expect([await opened.settled(), ...(await page.getByRole("alert").allTextContents())]).toEqual(["ready"]);
}

/** Calls `use(terrain, argument)` in the page, once the terrain is ready. */
async function withTerrain(use, argument) {
  const terrain = await page.evaluateHandle(async () => {
    const node = window.playground.scene.getTransformNodeByName("terrain");
    await node.whenReadyAsync();
    return node;
  });
  return terrain.evaluate(use, argument);
}

const someHeights = () => withTerrain((terrain) => [-300, 0, 411].map((x) => terrain.getHeightAtCoordinates(x, 77)));

/** How many different colours a frame has: one or two if nothing was drawn. */
function countColors() {
  return page.evaluate(async () => {
    await window.drawFrames(1);
    const copy = new OffscreenCanvas(32, 32).getContext("2d");
    copy.drawImage(document.getElementById("scene"), 0, 0, 32, 32);
    return new Set(new Uint32Array(copy.getImageData(0, 0, 32, 32).data.buffer)).size;
  });
}

async function holdKey(key, frames) {
  await page.keyboard.down(key);
  await opened.drawFrames(frames);
  await page.keyboard.up(key);
}

/** What each demo must do beyond loading. */
const EXERCISES = {
  async start() {
    const [before, rotation] = [
      await cameraPosition(),
      () => page.evaluate(() => window.playground.scene.activeCamera.rotation.y),
    ];
    await holdKey("w", 2);
    expect(distance(await cameraPosition(), before)).toBeGreaterThan(1);
    const heading = await rotation();
    await page.mouse.move(200, 200);
    await page.mouse.down();
    await page.mouse.move(300, 200, { steps: 2 });
    await page.mouse.up();
    await opened.drawFrames(1);
    expect(await rotation()).toBeGreaterThan(heading + 0.01);
    await button("On the ground").click();
    const [x, y, z] = await cameraPosition();
    expect(y - (await withTerrain((terrain, at) => terrain.getHeightAtCoordinates(...at), [x, z]))).toBeCloseTo(1.7, 1);
  },

  async presets() {
    const before = await someHeights();
    await button("Canyons").click();
    await page.getByRole("slider", { name: "Coast" }).fill("0.5");
    const heights = await someHeights();
    expect(heights).not.toEqual(before);
    const hasNoConifers = () =>
      window.playground.scene.getNodeByName("terrain").options.scatter.every(({ mesh }) => mesh !== "conifer");
    await page.waitForFunction(hasNoConifers, null, { polling: 100 });

    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await button("Copy link").click();
    await button("Copied").waitFor();
    const position = await cameraPosition();
    await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
    await expectReady();
    expect(await someHeights()).toEqual(heights);
    expect(distance(await cameraPosition(), position)).toBeLessThan(0.02);
    expect(await button("Canyons").getAttribute("aria-pressed")).toBe("true");
  },

  async game() {
    const player = new GamePlayer(page);
    const apart = (a, b) => Math.hypot(a.x - b.x, a.z - b.z);
    const edits = await withTerrain((terrain) => terrain.options.edits);
    const [road, track, hole] = edits
      .filter(({ type }) => type === "path" || type === "hole")
      .map(({ points }) => points);
    expect(await page.locator("#minimap").isVisible()).toBe(true);

    const moored = await player.placeOf("boat");
    await player.wait(0.1);
    await button("Call the villager").click();
    let nearest = Infinity;
    for (let turn = 0; turn < 30; turn++) {
      nearest = Math.min(nearest, apart(await player.wait(0.5), await player.placeOf("villager")));
    }
    expect(nearest).toBeLessThan(3);
    const boat = await player.placeOf("boat");
    expect(apart(boat, moored)).toBeGreaterThan(5);
    expect(boat.y).toBeCloseTo(
      await withTerrain((terrain, { x, z }) => terrain.getWaterAtCoordinates(x, z).level, boat),
      0,
    );

    const inward = (metres) => ({
      x: hole[0].x + (metres * (hole[1].x - hole[0].x)) / apart(hole[0], hole[1]),
      z: hole[0].z + (metres * (hole[1].z - hole[0].z)) / apart(hole[0], hole[1]),
    });
    const fork = road.findIndex((point) => apart(point, track[0]) < 1);
    const inCave = await player.runThrough([...road.slice(0, fork), ...track, inward(7)], 200);
    expect(apart(inCave, inward(7))).toBeLessThan(1);
    expect(await withTerrain((terrain, { x, z }) => terrain.getHeightAtCoordinates(x, z), inCave)).toBeGreaterThan(
      inCave.y + 2,
    );

    const top = await player.runThrough([...track.toReversed(), ...road.slice(fork)], 400);
    expect(apart(top, road.at(-1))).toBeLessThan(1);
    expect(top.y - moored.y).toBeGreaterThan(40);
    await page.getByText("You have seen it all").waitFor();

    const solids = await withTerrain((terrain, { x, z }) => terrain.getScatter(x - 60, z - 60, x + 60, z + 60), top);
    const [tree] = solids.filter(({ collider }) => collider?.height > 3).sort((a, b) => apart(a, top) - apart(b, top));
    const stopped = apart(await player.runThrough([tree], 15), tree);
    expect([stopped > tree.collider.radius + 0.25, stopped < 2]).toEqual([true, true]);
  },

  async algorithms() {
    for (const name of ["River land", "Ridges and rivers", "Squig", "Ridge network"]) {
      if (name !== "River land") await button(name).click();
      await expectReady();
      expect(await button(name).getAttribute("aria-pressed")).toBe("true");
      const shown = new Set();
      const count = Number(await page.getByRole("slider", { name: "Stage" }).getAttribute("max"));
      for (let step = 0; step < count; step++) {
        // A real click waits for several frames.
        await (step === 0 ? button("Next").click() : button("Next").dispatchEvent("click"));
        shown.add(await page.locator("#controls output").textContent());
      }
      expect(shown.size).toBe(count);
      expect(count).toBeGreaterThan(3);
    }
  },

  async squig() {
    await page.getByRole("slider", { name: "Stage" }).fill("4");
    await page.waitForURL(/stage=4/);
    const triangles = (name) => window.playground.scene.getMeshByName(name).getTotalIndices() / 3;
    expect(await page.evaluate(triangles, "squig")).toBe(4 ** 3);
    expect(await page.evaluate(triangles, "edges")).toBeGreaterThan(6 * 4 ** 3);
  },

  async planet() {
    const corner = () =>
      page.evaluate(() => window.playground.scene.getMeshByName("planet").getVerticesData("position").join());
    const before = await corner();
    await page.getByRole("textbox", { name: "Seed" }).fill("<b>mars</b>");
    await page.keyboard.press("Enter");
    await expectReady();
    expect((await corner()) === before).toBe(false);
    await page.goBack();
    await page.waitForFunction(() => document.getElementById("seed").value === "7");
    await expectReady();
    expect((await corner()) === before).toBe(true);
  },

  async endless() {
    const before = await cameraPosition();
    await opened.drawFrames(2);
    expect(distance(await cameraPosition(), before)).toBeGreaterThan(1);
    await button("Jump 1,000 km east").click();
    await page.waitForFunction(() => window.playground.scene.activeCamera.position.x > 800_000, null, { polling: 100 });
    expect(await withTerrain((terrain) => terrain.groundMeshes.length)).toBeGreaterThan(0);
  },

  async walk() {
    const logs = () =>
      page.evaluate(() =>
        window.playground.scene.meshes.filter(({ name }) => name === "log").map((log) => log.position.asArray()),
      );
    const [start, launched] = [await cameraPosition(), await logs()];
    expect(await withTerrain((terrain) => terrain.scatterMeshes.length)).toBeGreaterThan(0);
    // Only the physics matters now, and drawing is slow.
    await page.evaluate(() => void (window.playground.scene.activeCamera.layerMask = 0));
    await holdKey("s", 30);
    const [x, y, z] = await cameraPosition();
    expect(distance([x, y, z], start)).toBeGreaterThan(1);
    const eyeHeight = y - (await withTerrain((terrain, at) => terrain.getHeightAtCoordinates(...at), [x, z]));
    expect(eyeHeight).toBeGreaterThan(1.4);
    expect(eyeHeight).toBeLessThan(2.4);

    const downstream = await withTerrain(
      (terrain, [from, to]) =>
        from.map(([x, , z], i) => {
          const { flow } = terrain.getNearestRiver(x, z);
          return ((to[i][0] - x) * flow.x + (to[i][2] - z) * flow.z) / Math.hypot(flow.x, flow.z);
        }),
      [launched, await logs()],
    );
    expect(downstream.filter((metres) => metres > 0.2).length).toBeGreaterThan(launched.length / 2);
    await button("Throw a log").click();
    expect(await logs()).toHaveLength(launched.length + 1);
  },

  async heightmap() {
    const source = { seed: 3, size: 2048, resolution: 65, height: 300 };
    const { bytes } = await encodeHeightmapAsync(source, { width: 65 });
    const drop = async (name, content) => {
      const transfer = ([fileName, numbers]) => {
        const data = new DataTransfer();
        data.items.add(new File([Uint8Array.from(numbers)], fileName));
        return data;
      };
      await page.dispatchEvent("#scene", "drop", {
        dataTransfer: await page.evaluateHandle(transfer, [name, [...content]]),
      });
    };
    await drop("hills.png", bytes);
    await page.waitForFunction(
      () => window.playground.scene.getTransformNodeByName("terrain").options.heightmap.width === 65,
    );
    const heights = await someHeights();
    expect(Math.abs(heights[1] - createWorld(source).getHeightAt(0, 77))).toBeLessThan(15);

    await drop("<i>cut.png", bytes.subarray(0, 200));
    await page.getByRole("alert").waitFor();
    expect(await page.locator("#error-text").textContent()).toMatch(/^<i>cut\.png: .*PNG/);
    expect(await someHeights()).toEqual(heights);
  },

  async editor() {
    const before = await someHeights();
    await page.locator('[role="group"][aria-label="Height"] input[type=range]').press("PageUp");
    await page.waitForURL((url) => JSON.parse(url.searchParams.get("options")).height > SMALL.height);
    expect(await someHeights()).not.toEqual(before);
  },
};

beforeAll(async () => {
  site = await servePlayground();
});
afterEach(async () => {
  if (opened !== desktop) return opened.close();
  await page.goto("about:blank");
  expect(opened.problems.splice(0)).toEqual([]);
});
afterAll(() => Promise.all([desktop?.close(), site.close()]));

test.each(DEMOS)("%s loads, works, shows its file, and is freed on leaving", async (demo) => {
  // The small land has only brooks, in which a log would jam.
  const walk = { ...SMALL, rivers: { width: 3 } };
  const options =
    { walk, endless: QUICK, heightmap: QUICK, algorithms: { ...SMALL, shadows: undefined } }[demo] ?? SMALL;
  await open(addressOf(demo, options, { levels: 4 }));
  expect(await countColors()).toBeGreaterThan(20);
  expect(await page.locator("#source").textContent()).toBe(
    readFileSync(join(root, "playground/demos", `${demo}.ts`), "utf8"),
  );
  const hasInspector = await page.evaluate(async () => {
    const scripts = performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".js"));
    const texts = await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()));
    return texts.some((text) => text.includes("fui-FluentProvider"));
  });
  expect(hasInspector).toBe(demo === "editor");
  await EXERCISES[demo]();

  const scene = await page.evaluateHandle(() => window.playground.scene);
  const terrains = await scene.evaluateHandle(({ transformNodes }) =>
    transformNodes.filter((node) => node.whenReadyAsync),
  );
  expect(await terrains.evaluate((all) => all.length)).toBe(MESH_DEMOS.includes(demo) ? 0 : 1);
  const workersEnded = page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve)));
  const link = page.getByRole("link", { name: demo === "squig" ? "Planet" : "Squig mesh" });
  await link.evaluate((anchor) => (anchor.search += "&levels=2"));
  await link.click();
  await Promise.all([expectReady(), ...workersEnded]);
  expect(await terrains.evaluate((all) => all.every((terrain) => terrain.isDisposed()))).toBe(true);
  await page.waitForFunction((left) => left.isDisposed && left.getEngine().isDisposed, scene, { polling: 50 });
  expect(await page.locator("canvas").count()).toBe(1);
});

test("leaving demos while they load leaves nothing running and nothing to report", async () => {
  await open(addressOf("squig", {}, { stage: 1 }));
  for (const demo of ["walk", "endless", "presets", "start"]) {
    await page.locator(`#gallery a[href="?demo=${demo}"]`).dispatchEvent("click");
    await page.waitForFunction(() => window.playground.scene?.transformNodes.length, null, { polling: 10 });
  }
  expect(await page.getByRole("progressbar").isVisible()).toBe(true);
  await page.locator('#gallery a[href="?demo=squig"]').dispatchEvent("click");
  await expectReady();
  await Promise.all(page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve))));
  expect(page.workers()).toEqual([]);
});

test("a faulty address is explained, as text", async () => {
  await open(addressOf("squig", {}, { stage: "many", view: "1,2" }));
  const messages = [];
  for (const search of ["options={", 'options={"errosion":1}', "demo=<img src=x>&options=1", "demo=<img src=x>"]) {
    await page.goto(`${site.url}?${search}`);
    await page.getByRole("alert").waitFor();
    messages.push(await page.locator("#error-text").textContent());
  }
  expect(messages).toEqual([
    expect.stringContaining("must be a JSON object"),
    expect.stringContaining('Did you mean "erosion"?'),
    expect.stringContaining("must be a JSON object"),
    expect.stringContaining('There is no demo "<img src=x>"'),
  ]);
});

test("on a phone, with WebGPU, the page fits and a finger flies the camera", async () => {
  await open(addressOf("start", SMALL, { engine: "webgpu" }), PHONE);
  expect(await page.evaluate(() => window.playground.scene.getEngine().isWebGPU)).toBe(true);
  expect(await countColors()).toBeGreaterThan(20);
  for (const part of ["#toggle-code", "#scene", "#stick", "#hints", "#panel", "#gallery"]) {
    const { x, y, width, height } = await page.locator(part).boundingBox();
    expect([part, Math.min(x, y) >= 0 && x + width <= 360 && y + height <= 640]).toEqual([part, true]);
  }

  const touchScreen = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => touchScreen.send("Input.dispatchTouchEvent", { type, touchPoints });
  const view = () => page.evaluate(() => window.playground.scene.activeCamera.rotation.y);
  const [before, heading, stick] = [await cameraPosition(), await view(), await page.locator("#stick").boundingBox()];
  const thumb = { id: 1, x: stick.x + stick.width / 2, y: stick.y + 10 };
  await touch("touchStart", thumb);
  await touch("touchStart", thumb, { id: 2, x: 200, y: 150 });
  for (const x of [230, 280]) await touch("touchMove", thumb, { id: 2, x, y: 150 });
  await opened.drawFrames(2);
  await touch("touchEnd");
  expect(distance(await cameraPosition(), before)).toBeGreaterThan(1);
  expect(await view()).not.toBeCloseTo(heading, 2);

  await button("Code").tap();
  expect((await page.locator("#code").boundingBox()).width).toBe(360);
});
