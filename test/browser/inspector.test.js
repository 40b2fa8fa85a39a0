// One page serves all these tests, as the inspector is slow to start. Each leaves the land as it found it.
import { readFile } from "node:fs/promises";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { openPage } from "./harness/index.js";
import { InspectorUser } from "./harness/inspectorUser.js";

const LAND = { edition: 1, seed: 7, size: 4096, height: 500, resolution: 513, quality: "low", lod: { pixelError: 16 } };
const VIEWPORT = { width: 1100, height: 720 };
const PIXEL_SIZE = 4;
/** Pixels of the view, between the two panes, that show land. */
const [HILLSIDE, FARTHER_HILLSIDE] = [
  [500, 420],
  [590, 440],
];

let page, call, close, problems, user, original;

beforeAll(async () => {
  const settings = { viewport: VIEWPORT, reducedMotion: "reduce", webGlOnly: true };
  ({ page, call, close, problems } = await openPage("inspector", {
    ...settings,
    permissions: ["clipboard-read", "clipboard-write"],
  }));
  user = new InspectorUser(page);
  await call("start", LAND, PIXEL_SIZE);
  original = await call("heights");
}, 900_000);
afterEach(() => page.mouse.up());
afterAll(() => close());

async function expectOriginalAfterUndo(steps = 1) {
  for (let step = 0; step < steps; step++) await page.keyboard.press("Control+z");
  expect(await call("heights")).toEqual(original);
  expect(await user.button("Undo").isDisabled()).toBe(true);
}

async function save(click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return {
    name: download.suggestedFilename(),
    buffer: await readFile(await download.path()),
    mimeType: "application/octet-stream",
  };
}

async function load(button, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), user.button(button, "Terrain files").click()]);
  await chooser.setFiles(file);
}

const optionIs = (key, value) =>
  page.waitForFunction(
    ([name, wanted]) => window.scene.getNodeByName("terrain").options[name] === wanted,
    [key, value],
    { polling: 50 },
  );
const differingShare = (a, b) => a.filter((value, index) => value !== b[index]).length / a.length;

test("with no extension a terrain shows its main options, and no chunks in the explorer", async () => {
  await call("showInspector", "plain");
  await user.selectInExplorer("terrain");
  await page.getByText("Sea level", { exact: true }).waitFor();
  const hasChildren = await page.getByRole("treeitem", { name: "terrain" }).getAttribute("aria-expanded");
  expect([hasChildren, await page.getByRole("treeitem", { name: /ground|water/ }).count()]).toEqual([null, 0]);
  expect(await user.toolbar("Terrain brushes").count()).toBe(0);
});

describe("the editor", () => {
  beforeAll(async () => {
    await call("showInspector", "terrain");
    await user.map.waitFor();
  });

  test("opens on the terrain, with sections that have units and help", async () => {
    for (const name of ["Shape", "Algorithm", "Erosion", "Water", "Colours", "Level of detail", "Scatter"]) {
      expect(await user.section(name).count()).toBe(1);
    }
    expect(await user.section("Custom").count()).toBe(0);
    expect(await user.line("Height").innerText()).toBe("m");
    await page.locator('label:text-is("Coast") + button').click();
    await page.getByText("How far the sea reaches into the map").waitFor();
    await page.keyboard.press("Escape");
  });

  test("a dragged slider previews, refines on release, and is one step of undo and redo", async () => {
    await user.hold(await user.along(user.line("Coast").getByRole("slider"), 0.3, 0.5, 0.7));
    await page.getByText("Preview.").waitFor();
    await optionIs("coast", Number(await user.line("Coast").getByRole("textbox").inputValue()));
    const preview = await call("heights");
    expect(await call("options")).toMatchObject({ resolution: 257 });
    await page.mouse.up();
    await page.getByRole("progressbar", { name: "Building the land" }).waitFor();
    const refined = await call("heights");
    expect(await call("options")).toMatchObject({ resolution: 513, lod: LAND.lod });
    const distance = (a, b) => a.reduce((sum, height, index) => sum + Math.abs(height - b[index]), 0);
    expect(distance(preview, refined)).toBeLessThan(distance(original, refined) / 5);

    await expectOriginalAfterUndo();
    await page.keyboard.press("Control+Shift+z");
    expect(await call("heights")).toEqual(refined);
    await user.button("Reset Coast").click();
    expect(await call("heights")).toEqual(original);
    await expectOriginalAfterUndo(2);
  });

  test("a refused change is explained beside its control, which goes back", async () => {
    await user.line("Faceted").getByRole("switch").click();
    await user.line("Endless").getByRole("switch").click();
    expect(await page.getByRole("alert").filter({ hasText: "endless world" }).innerText()).toContain('"faceted"');
    expect(await user.line("Endless").getByRole("switch").isChecked()).toBe(false);
    await expectOriginalAfterUndo();
  });

  test("the algorithm's section follows the choice, and the map offers the way back to RiverLand", async () => {
    await user.section("Algorithm").click();
    await user.choose("Algorithm", "Squig");
    await user.line("Waterfalls").waitFor();
    expect(await user.line("Mouths").count()).toBe(0);
    await user.button("Land", "Map tools").click();
    await user.button("Switch to RiverLand").click();
    await user.line("Mouths").waitFor();
    await user.section("Algorithm").click();
    await expectOriginalAfterUndo(2);
  });

  test("colour stops are dragged, added and deleted, and the picture follows", async () => {
    await user.section("Colours").click();
    const before = await call("picture");
    const bar = page.getByRole("group", { name: "Colours by altitude" });
    await user.drag(await user.along(bar, 0.2, 0.1, 0.08));
    const { stops } = (await call("options")).colorMap;
    expect(stops[1].altitude / LAND.height).toBeCloseTo(0.08, 1);
    await user.line("Stop colour").getByLabel("Stop colour").fill("#ff0000");
    expect(differingShare(before, await call("picture"))).toBeGreaterThan(0.05);
    await user.drag(await user.along(bar, 0.9));
    expect((await call("options")).colorMap.stops).toHaveLength(stops.length + 1);
    await user.button("Delete the stop").click();
    expect((await call("options")).colorMap.stops).toHaveLength(stops.length);
    await expectOriginalAfterUndo(4);
    await user.section("Colours").click();
  });

  test("sea, land and outcrops are painted on the map, and removed", async () => {
    const middle = { x: 0, z: 0 };
    await user.button("Sea", "Map tools").click();
    await user.drag(await user.onMap(LAND.size, { x: 0, z: -2000 }, middle, { x: 0, z: 300 }));
    await call("heights");
    expect(await call("waterAt", middle)).toBe("sea");

    await user.button("Land", "Map tools").click();
    await user.drag(await user.onMap(LAND.size, { x: -500, z: 0 }, { x: 500, z: 0 }));
    const repaired = await call("heights");
    expect(await call("heightAt", middle)).toBeGreaterThan(0);

    await user.button("Outcrops", "Map tools").click();
    await user.drag(await user.onMap(LAND.size, { x: -900, z: 900 }, { x: 900, z: 900 }));
    expect(await call("heights")).not.toEqual(repaired);
    await user.button("Remove", "Map tools").click();
    await user.drag(await user.onMap(LAND.size, { x: 0, z: 900 }));
    expect(await call("heights")).toEqual(repaired);
    await expectOriginalAfterUndo(4);
  });

  test("ridge points are placed, moved, sized and deleted, and rivers keep off the ridge", async () => {
    const ridge = async () => (await call("options")).riverLand.ridges[0].points;
    const river = await call("riverNear", { x: 0, z: 900 });
    const [west, east] = [-700, 700].map((shift) => ({ x: river.x + shift, z: river.z }));
    await user.button("Ridge", "Map tools").click();
    for (const point of [west, { x: east.x, z: 0 }, { x: 1500, z: -900 }])
      await user.drag(await user.onMap(LAND.size, point));
    await page.keyboard.press("Delete");
    await user.drag(await user.onMap(LAND.size, { x: east.x, z: 0 }, east));
    const point = page.getByRole("group", { name: "Ridge point" });
    await user.type(user.line("Height", point), "640");
    await user.type(user.line("Width", point), "900");
    expect(await ridge()).toMatchObject([{}, { height: 640, width: 900 }]);
    expect(Math.abs((await ridge())[1].z - east.z)).toBeLessThan(30);

    await call("heights");
    expect(await call("heightAt", river)).toBeGreaterThan(river.y + 200);
    expect((await call("riverNear", river)).distance).toBeGreaterThan(100);
    await expectOriginalAfterUndo(7);
  });

  test("a river is drawn on the map", async () => {
    const dry = await call("farFromRivers");
    await user.button("River", "Map tools").click();
    await user.drag(await user.onMap(LAND.size, { x: dry.x - 100, z: dry.z }, { x: dry.x + 100, z: dry.z }));
    await call("heights");
    expect((await call("riverNear", dry)).distance).toBeLessThan(20);
    await expectOriginalAfterUndo();
  });

  test("a brush shows a cursor and sculpts while the camera stays; Alt gives the drag to the camera", async () => {
    const [camera, plain] = [await call("cameraPosition"), await call("picture")];
    const place = await call("groundUnder", ...HILLSIDE);
    const height = await call("heightAt", place);
    await user.button("Raise").click();
    await page.mouse.move(...HILLSIDE);
    expect(await call("picture")).not.toEqual(plain);

    await user.drag([HILLSIDE, FARTHER_HILLSIDE]);
    expect(await call("heightAt", place)).toBeGreaterThan(height + 10);
    expect(await call("cameraPosition")).toEqual(camera);
    for (const brush of ["Lower", "Smooth", "Flatten", "Ridge", "Path", "River"]) {
      await user.button(brush, "Terrain brushes").click();
      await user.drag([HILLSIDE, FARTHER_HILLSIDE]);
    }
    const types = async () => (await call("options")).edits.map(({ type }) => type).join();
    expect(await types()).toBe("raise,lower,smooth,flatten,ridge,path,river");

    await page.keyboard.down("Alt");
    await user.drag([HILLSIDE, [HILLSIDE[0] + 10, HILLSIDE[1]]]);
    await page.keyboard.up("Alt");
    expect(await call("cameraPosition")).not.toEqual(camera);
    await page.keyboard.press("Escape");
    await expectOriginalAfterUndo(7);
  });

  test("a painted stroke is listed, moved on the map, changed, hidden and deleted, and guards the land", async () => {
    const edit = async () => (await call("options")).edits[0];
    await user.button("Paint", "Terrain brushes").click();
    await user.choose("Brush layer", "paving");
    await user.drag([HILLSIDE, FARTHER_HILLSIDE]);
    await page.keyboard.press("Escape");
    await user.button("1. Paint: paving").click();
    const [from] = (await edit()).points;
    await user.drag(await user.onMap(LAND.size, from, { x: from.x - 400, z: from.z }));
    expect(Math.abs((await edit()).points[0].x - (from.x - 400))).toBeLessThan(30);
    await user.type(user.line("Radius", user.line("Selected edit")), "77");
    await user.button("Hide 1. Paint: paving").click();
    expect(await edit()).toMatchObject({ radius: 77, hidden: true });

    await user.button("Try another seed").click();
    await user.button("Keep the land").click();
    expect((await call("options")).seed).toBe(LAND.seed);
    await user.button("Delete 1. Paint: paving").click();
    expect(await edit()).toBeUndefined();
    await expectOriginalAfterUndo(5);
  });

  test("each debug view gives another picture, and the figures are the terrain's", async () => {
    const pictures = [];
    for (const view of ["LOD", "Wireframe", "Slope", "Catchment", "Skeleton", "Normal"]) {
      await user.choose("View", view);
      const picture = await call("picture");
      for (const earlier of pictures) expect(differingShare(picture, earlier)).toBeGreaterThan(0.01);
      pictures.push(picture);
    }
    const { chunks, triangles, queue, memory } = await call("statistics");
    const figures = {
      Chunks: chunks,
      Triangles: triangles.toLocaleString("en"),
      Queue: queue,
      Memory: `${(memory / 2 ** 20).toFixed(1)} MB`,
    };
    for (const [name, figure] of Object.entries(figures))
      await user.line(name).getByText(String(figure), { exact: true }).waitFor();
  });

  test("a saved recipe and copied code bring back the same heights", async () => {
    await user.type(user.line("Seed"), "my </b> island");
    await user.button("Raise").click();
    await call("heights");
    await user.drag([HILLSIDE, FARTHER_HILLSIDE]);
    await page.keyboard.press("Escape");
    const designed = await call("heights");
    const recipe = await save(() => user.button("Save").click());
    expect(recipe.name).toBe("terrain.terrain");
    await user.button("Copy code").click();
    await page.getByText("Copied to the clipboard.").waitFor();
    expect(await call("heightsOfCode", await page.evaluate(() => navigator.clipboard.readText()))).toEqual(designed);
    await user.button("Close").click();
    await expectOriginalAfterUndo(2);

    await load("Open", { ...recipe, name: "cut.terrain", buffer: recipe.buffer.subarray(0, 200) });
    await page
      .getByRole("alert")
      .getByText(/cut\.terrain: .*cut short/)
      .waitFor();
    await load("Open", recipe);
    await optionIs("seed", "my </b> island");
    expect(await call("heights")).toEqual(designed);
    await expectOriginalAfterUndo();
  });

  test("an exported heightmap is imported as the same land", async () => {
    await user.button("Export").click();
    await page.getByLabel("Samples across").selectOption("257");
    const file = await save(() => user.button("Export file").click());
    await load("Import", file);
    await page.getByText("257 × 257 samples, 16 m apart").waitFor();
    const imported = await call("heights");
    expect((await call("options")).algorithm).toBe("heightmap");
    const errors = imported.map((height, index) => Math.abs(height - original[index])).sort((a, b) => a - b);
    expect(errors[errors.length >> 1]).toBeLessThan(2);

    await page.getByLabel("Cell size, m").fill("wide");
    await user.button("Import again").click();
    await page
      .getByRole("alert")
      .getByText(/terrain-height\.png: .*cellSize/)
      .waitFor();
    await user.button("Close").click();
    await expectOriginalAfterUndo();
  });

  test("an exported colour map comes in by the Picture tool, whose controls are in the window, and as a texture", async () => {
    await user.button("Export").click();
    await page.getByLabel("Format", { exact: true }).selectOption({ label: "Colour map, PNG" });
    await page.getByLabel("Samples across").selectOption("257");
    const file = await save(() => user.button("Export file").click());
    await user.button("Close").click();
    await user.button("Picture", "Map tools").click();
    const { y, height } = await page.getByLabel("Area", { exact: true }).boundingBox();
    expect(y + height).toBeLessThan(VIEWPORT.height);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), user.button("Import a colour map").click()]);
    await chooser.setFiles(file);
    await user.button("1. Drape").waitFor();

    await user.section("Colours").click();
    await user.button("Add to Paint layers").click();
    await user.button("Edit 1. layer 1").click();
    const input = user.line("Texture").locator("input");
    await input.setInputFiles({ ...file, name: "cut.png", buffer: file.buffer.subarray(0, 20) });
    await page.getByText("cut.png is damaged").waitFor();
    await input.setInputFiles({ ...file, mimeType: "image/png" });
    await user.button("Reset Texture").waitFor();
    expect((await call("options")).paintLayers[0].texture).toContain(file.buffer.toString("base64"));
    await user.section("Colours").click();
    await expectOriginalAfterUndo(3);
  });

  test("a double click on the map brings the camera, and a mesh of the scene is scattered there", async () => {
    await user.button("Move", "Map tools").click();
    await page.mouse.dblclick(...(await user.onMap(LAND.size, { x: 500, z: 500 }))[0]);
    const seen = await call("groundUnder", VIEWPORT.width / 2, VIEWPORT.height / 2);
    expect(Math.hypot(seen.x - 500, seen.z - 500)).toBeLessThan(100);
    await user.section("Scatter").click();
    await user.button("Add a mesh").click();
    await page.getByRole("menuitem", { name: "cone" }).click();
    await call("heights");
    expect(await call("scatterCount")).toBeGreaterThan(100);
    await user.button("Remove 1. cone").click();
    expect(await call("scatterCount")).toBe(0);
    await expectOriginalAfterUndo(2);
  });

  test("the service works in the user's own call, adds a terrain to an empty scene, and leaves nothing behind", async () => {
    await call("disposeTerrains");
    await page.getByText("This scene has no terrain yet").waitFor();
    await call("showInspector", "service");
    await page.locator('button[value="Terrain Editor"]').click();
    await user.button("Add").click();
    await user.line("Seed").waitFor();
    expect(await call("terrainNames")).toEqual(["terrain"]);
    await call("setOptions", LAND);
    expect(await call("heights")).toEqual(original);

    await user.choose("View", "Skeleton");
    await call("hideInspector");
    expect(await call("leftovers")).toEqual({ overlays: 0, hasBasicControls: true });
  });
});

test("disposing the engine closes the open editor, with no error", async () => {
  await call("showInspector", "terrain");
  await user.map.waitFor();
  await user.choose("View", "Skeleton");
  expect(await call("disposeEngine")).toBe(true);
  expect([await user.map.count(), problems]).toEqual([0, []]);
});
