import { Ray } from "@babylonjs/core/Culling/ray.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { expect, test } from "@jest/globals";
import { lookDownOn, standAtAsync } from "../../src/inspector/viewport/cameraMoves.js";
import { encodeHeightmapAsync, encodeMapAsync, encodeSplatMapAsync } from "../../src/loaders/index.js";
import { desk, heightsOf } from "./desk.js";

const REACH = 4;
const MOUND = { type: "raise", points: [{ x: -96, z: 32 }], radius: 100, amount: 9 };
const STRIPE = { type: "paint", layer: "paving", radius: 5, points: [-60, 60].map((x) => ({ x, z: -100 })) };

function drag(painter, from, to = from) {
  painter.press(from, REACH);
  painter.move(to);
  painter.release();
}

test("an early edit is selected on the map, and moved whole or by a point, while later ones stay", async () => {
  const { painter, picker, session } = desk({ edits: [STRIPE, MOUND] });
  const pointsOf = (index) => session.options.edits[index].points;
  painter.choose("select");
  drag(painter, { x: 0, z: -99 }, { x: 1, z: -99 });
  expect([picker.selected, session.undoLabel]).toEqual([0, null]);

  drag(painter, { x: 0, z: -100 }, { x: 10, z: -80 });
  expect(pointsOf(0)).toEqual([-50, 70].map((x) => ({ x, z: -80 })));
  drag(painter, { x: 70, z: -80 }, { x: 70, z: 0 });
  expect(pointsOf(0)).toEqual([
    { x: -50, z: -80 },
    { x: 70, z: 0 },
  ]);
  expect(pointsOf(1)).toEqual(MOUND.points);

  session.undo();
  session.undo();
  expect(pointsOf(0)).toEqual(STRIPE.points);
  drag(painter, { x: 200, z: 200 });
  expect(picker.selected).toBe(null);
});

test("hiding or deleting an edit gives the land without it, and undo brings it back", async () => {
  const bare = await heightsOf(desk({}).terrain);
  const { picker, session, terrain } = desk({ edits: [MOUND, STRIPE] });
  const edited = await heightsOf(terrain);
  expect(edited).not.toEqual(bare);
  picker.select(1);
  for (const act of [() => picker.toggleHidden(0), () => picker.remove(0)]) {
    act();
    expect(await heightsOf(terrain)).toEqual(bare);
    expect(session.options.edits[picker.selected].type).toBe("paint");
    session.undo();
    expect(await heightsOf(terrain)).toEqual(edited);
  }
});

test("a change that moves the land under edits waits for the user's word, once", async () => {
  const { session, terrain } = desk({ seed: 1, edits: [MOUND] });
  session.change("Quality", { quality: "high" });
  expect(session.warning).toBe(null);

  session.change("Seed", { seed: 2 });
  expect([session.warning.label, terrain.options.seed]).toEqual(["Seed", 1]);
  session.answerWarning(false);
  expect([session.warning, terrain.options.seed, session.undoLabel]).toEqual([null, 1, "Quality"]);

  session.drag("Seed", { seed: 3 });
  session.release();
  expect(terrain.options.seed).toBe(1);
  session.answerWarning(true);
  session.change("Seed", { seed: 4 });
  expect([session.warning, terrain.options.seed]).toEqual([null, 4]);

  session.change("Paint", { edits: [MOUND, STRIPE] });
  session.change("Seed", { seed: 5 });
  expect(session.warning).not.toBe(null);
  await terrain.whenReadyAsync();
});

test("two clicks make a road, and a road that cannot be is explained", async () => {
  const { levelTools, picker, session, terrain } = desk({ coast: 0, height: 20 });
  await terrain.whenReadyAsync();
  const ends = [
    { x: -40, z: 0 },
    { x: 60, z: 30 },
  ];
  for (const end of ends) await levelTools.markRoadAsync(end);
  const { type, points } = session.options.edits[picker.selected];
  expect([type, points[0], points.at(-1)]).toEqual(["path", ...ends]);

  for (const end of [ends[0], { x: 9000, z: 0 }]) await levelTools.markRoadAsync(end);
  expect(session.problem.place).toBe("map");
  expect([session.options.edits.length, levelTools.roadStart]).toEqual([1, null]);
});

test("a file is stamped where the map is clicked, and a bad one is named", async () => {
  const { levelTools, session, terrain } = desk({});
  await terrain.whenReadyAsync();
  await levelTools.openStampAsync({ name: "notes.png", arrayBuffer: async () => new Uint8Array([1, 2, 3]).buffer });
  expect(session.problem.message).toMatch(/^notes\.png: /);

  const { bytes } = await encodeHeightmapAsync({ size: 2048, resolution: 33, coast: 0.5 }, { format: "png" });
  await levelTools.openStampAsync({ name: "island.png", arrayBuffer: async () => bytes.slice().buffer });
  const [here, there] = [40, -200].map((x) => terrain.getHeightAtCoordinates(x, 0));
  levelTools.placeStamp({ x: 40, z: 0 }, 50);
  await terrain.whenReadyAsync();
  expect(terrain.getHeightAtCoordinates(40, 0) - here).toBeGreaterThan(2);
  expect(terrain.getHeightAtCoordinates(-200, 0)).toBe(there);
});

test("exported pictures come back in their places, each as one step, and a bad one is named", async () => {
  const area = { minX: -100, minZ: -150, maxX: 60, maxZ: -30 };
  const fileOf = (name, bytes) => ({ name, arrayBuffer: async () => bytes.slice().buffer });
  const painted = desk({ edits: [STRIPE] }).terrain;
  await painted.whenReadyAsync();
  const colors = await encodeMapAsync(painted, "color", { area, width: 81 });
  const { bytes } = await encodeSplatMapAsync(painted, { area, width: 81, layers: ["mud", "paving"] });

  const { levelTools, session, terrain } = desk({});
  await levelTools.importColorMapAsync(fileOf("colors.png", colors), area);
  await terrain.whenReadyAsync();
  expect(await encodeMapAsync(terrain, "color", { area, width: 81 })).toEqual(colors);
  levelTools.set({ channelLayers: [null, "snow", null, "dirt"] });
  await levelTools.importSplatMapAsync(fileOf("splat.png", bytes), area);
  await terrain.whenReadyAsync();
  expect([-100, -80].map((z) => terrain.getLayerAtCoordinates(0, z) === "snow")).toEqual([true, false]);

  await levelTools.importSplatMapAsync(fileOf("cut.png", bytes.subarray(0, 60)), area);
  expect(session.problem.message).toMatch(/^cut\.png: .*splat map/);
  const wide = await encodeMapAsync(painted, "color", { width: 4098, height: 2 });
  await levelTools.importColorMapAsync(fileOf("wide.png", wide), area);
  expect(session.problem.message).toMatch(/^wide\.png: .*width.*4097/);
  session.undo();
  expect([session.options.edits.length, session.undoLabel]).toEqual([1, "Import colors.png"]);
});

test("the camera that is brought to a place sees it over a hill between", async () => {
  const place = { x: 0, z: 0 };
  const hill = { type: "raise", points: [{ x: 0, z: -22 }], radius: 16, amount: 22 };
  const withoutRivers = { algorithm: "ridgeNetwork", rivers: { density: 0 }, lakes: 0 };
  const { camera, terrain } = desk(
    { edits: [{ type: "flatten", points: [place], radius: 150, height: 50 }, hill], ...withoutRivers },
    [0, 300, -300],
  );
  await terrain.whenReadyAsync();
  camera.setTarget(camera.position.add(Vector3.Forward()));
  camera.getViewMatrix(true);
  lookDownOn(terrain, place, 100);
  const target = new Vector3(0, 50, 0);
  const hit = terrain.raycast(new Ray(camera.position, target.subtract(camera.position).normalize()));
  expect(Vector3.Distance(hit.point, target)).toBeLessThan(0.5);
});

test("the camera is put at eye level, on a moved terrain too", async () => {
  const { camera, terrain } = desk({ coast: 0, lakes: 0, rivers: { density: 0 } }, [0, 300, -300]);
  terrain.position.set(500, 20, -300);
  await terrain.whenReadyAsync();
  await standAtAsync(terrain, { x: 10, z: 15 });
  const eye = new Vector3(510, terrain.getHeightAtCoordinates(510, -285) + 1.7, -285);
  expect(Vector3.Distance(camera.position, eye)).toBeLessThan(0.01);
});
