import { between } from "../../src/world/edits/lines.js";
import { InspectorUser } from "../../test/browser/harness/inspectorUser.js";
import { distance } from "./places.js";

/** Enough turns of the wheel to zoom the map right in, and the metres that it then spans. */
const CLOSEST = { notches: 20, span: 64 };

/** Runs in the page, and only looks: the pixels at which places on the ground are seen. */
function pixelsOf(places) {
  const { scene } = window.playground;
  const [terrain, camera] = [scene.getNodeByName("terrain"), scene.activeCamera];
  const { m } = camera.getViewMatrix(true).multiply(camera.getProjectionMatrix(true));
  const { left, top, width, height } = scene.getEngine().getRenderingCanvas().getBoundingClientRect();
  return places.map(({ x, z }) => {
    const y = terrain.getHeightAtCoordinates(x, z);
    const [across, up, , depth] = [0, 1, 2, 3].map((row) => x * m[row] + y * m[row + 4] + z * m[row + 8] + m[row + 12]);
    return [left + (width * (1 + across / depth)) / 2, top + (height * (1 - up / depth)) / 2];
  });
}

/** Builds a level in the playground's editor, changing nothing but by the mouse and the keys. */
export class LevelDesigner extends InspectorUser {
  constructor(page, size) {
    super(page);
    this.size = size;
  }

  edits() {
    return this.page.evaluate(() => window.playground.scene.getNodeByName("terrain").options.edits);
  }

  /** Gives the points of the edit that `act` makes. Throws what the editor says if it makes none. */
  async addEdit(act) {
    const { length } = await this.edits();
    await act();
    const edits = await this.edits();
    if (edits.length === length + 1) return edits.at(-1).points;
    throw new Error(
      `The editor made no edit. ${(await this.page.locator('[role="alert"]').allTextContents()).join(" ")}`,
    );
  }

  async set(label, value) {
    const line = this.line(label);
    if (typeof value === "number") await this.type(line, String(value));
    else if (typeof value === "boolean") await line.locator("input").setChecked(value);
    else await this.choose(label, value);
  }

  /** Zooms the map in on a place. Gives the whole pixel nearest to it, and the ground that stays under that pixel. */
  async zoomTo(place, notches) {
    await this.button("Fit the map").click();
    const [exact] = await this.onMap(this.size, place);
    const pixel = exact.map(Math.round);
    const metres = this.size / (await this.map.boundingBox()).width;
    const ground = { x: place.x + metres * (pixel[0] - exact[0]), z: place.z - metres * (pixel[1] - exact[1]) };
    await this.page.mouse.move(...pixel);
    await this.page.mouse.wheel(0, -100 * notches);
    return { pixel, ground };
  }

  async flyTo(place) {
    await this.button("Move", "Map tools").click();
    await this.page.mouse.dblclick(...(await this.zoomTo(place, 3)).pixel);
  }

  async findRoad(from, to, { maxGradient, width, turnRadius }) {
    await this.button("Road", "Map tools").click();
    const settings = { "Max gradient": maxGradient, Width: width, "Turn radius": turnRadius, Crossing: "Bridge" };
    for (const [label, value] of Object.entries(settings)) await this.set(label, value);
    const points = await this.addEdit(async () => {
      await this.button("Fit the map").click();
      for (const pixel of await this.onMap(this.size, from, to)) await this.drag([pixel]);
      await this.page.locator('text="Looking for a way…"').waitFor({ state: "detached", timeout: 600_000 });
    });
    // Its settings would otherwise show under the same names as the tool's.
    await this.page.keyboard.press("Escape");
    return points;
  }

  async takeBrush(name, settings) {
    const button = this.button(name, "Terrain brushes");
    if ((await button.getAttribute("aria-pressed")) !== "true") await button.click();
    for (const [key, value] of Object.entries(settings)) await this.set(`Brush ${key}`, value);
  }

  async stroke(...places) {
    const points = await this.addEdit(async () => this.drag(await this.page.evaluate(pixelsOf, places)));
    const miss = distance(points[0], places[0]);
    if (miss > 1) throw new Error(`A stroke landed ${miss.toFixed(1)} m from its place. Is a hill in the way?`);
  }

  /** Drags the latest edit's points on the map until they lie evenly on a line. The map has no hill in the way. */
  async straighten(from, to) {
    const { points } = (await this.edits()).at(-1);
    await this.button("Select", "Map tools").click();
    const { pixel, ground } = await this.zoomTo(from, CLOSEST.notches);
    const scale = (await this.map.boundingBox()).width / CLOSEST.span;
    const pixelOf = ({ x, z }) => [pixel[0] + scale * (x - ground.x), pixel[1] - scale * (z - ground.z)];
    await this.drag([pixelOf(points[0])]);
    for (const [at, point] of points.entries()) {
      const goal = between(from, to, at / (points.length - 1));
      // A short drag would count as a click.
      const aside = { x: point.x + 4, z: point.z };
      if (distance(point, goal) > 0.2) await this.drag([point, aside, goal].map(pixelOf));
    }
    await this.page.keyboard.press("Escape");
  }

  async save(path) {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button("Save", "Terrain files").click(),
    ]);
    await download.saveAs(path);
  }
}
