// Counts what a landscape's frame asks of the GPU. Nothing is drawn or cleared, and the canvas is small: only the
// choice of detail is told that the screen has 1080 rows.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { Scene } from "@babylonjs/core/scene.js";
import { CreateLandscapeAsync } from "babylon-terrain-generator/nature";
import { hashToUnit } from "../../../src/core/random.js";
import { createEngine } from "../harness/pageEngine.js";

const SCREEN_ROWS = 1080;
/** Metres. */
const EYE_HEIGHT = 1.7;
const FLYING_HEIGHT = 600;
/** A pass may skip frames, so the dearest of a few counts. */
const FRAMES = 4;

let drawnMesh = null;
const draw = Mesh.prototype._draw;
Mesh.prototype._draw = function (...parameters) {
  [drawnMesh] = [this];
  draw.apply(this, parameters);
  drawnMesh = null;
  return this;
};

function partOf({ scene, terrain }) {
  const engine = scene.getEngine();
  if (engine.currentRenderPassId !== scene.activeCamera.renderPassId) {
    return /shadow/i.test(engine.getCurrentRenderPassName()) ? "shadow map" : "mirror";
  }
  if (terrain.groundMeshes.includes(drawnMesh)) return "ground";
  if (terrain.waterMeshes.includes(drawnMesh)) return "water";
  if (terrain.scatterMeshes.includes(drawnMesh)) return "plants";
  return drawnMesh?.parent === terrain ? "grass" : "other";
}

function countFrame(stage) {
  const frame = { triangles: 0, calls: 0, parts: {} };
  const engine = stage.scene.getEngine();
  engine.drawElementsType = engine.drawArraysType = (_mode, _start, corners, instances) => {
    for (const count of [frame, (frame.parts[partOf(stage)] ??= { triangles: 0, calls: 0 })]) {
      count.triangles += Math.round(corners / 3) * (instances || 1);
      count.calls++;
    }
  };
  engine.beginFrame();
  stage.scene.render();
  engine.endFrame();
  return frame;
}

/** The spawn point, and places drawn by lot: on dry land, in the densest wood, on a lake's shore and in the air. */
async function findViews(terrain, spawn) {
  const reach = Math.min(terrain.options.size, 8000);
  await terrain.loadAreaAsync(0, 0, reach / 2);
  const lots = Array.from({ length: 3000 }, (_, i) => [0, 1].map((axis) => reach * (hashToUnit(1, i, axis) - 0.5)));
  const dry = lots.filter(([x, z]) => terrain.getHeightAtCoordinates(x, z) && !terrain.getWaterAtCoordinates(x, z));
  const plantsAround = ([x, z]) => terrain.getScatter(x - 25, z - 25, x + 25, z + 25).length;
  const counts = dry.slice(0, 60).map(plantsAround);
  const lake = lots.find(([x, z]) => terrain.getWaterAtCoordinates(x, z)?.kind === "lake");
  while (lake && terrain.getWaterAtCoordinates(...lake)) lake[1] -= 2;
  const views = {
    spawn: [spawn.x, spawn.z],
    "dry land": dry[0],
    wood: Math.max(...counts) > 0 && dry[counts.indexOf(Math.max(...counts))],
    "lake shore": lake,
    air: dry[1],
  };
  return Object.entries(views).filter(([, place]) => place);
}

async function createCountingEngine() {
  const engine = await createEngine("webgl2");
  const heightOfTarget = engine.getRenderHeight.bind(engine);
  engine.getRenderHeight = (ofScreen) => (ofScreen ? SCREEN_ROWS : heightOfTarget());
  engine.clear = () => {};
  return engine;
}

/** For each quality and view, or the named views, looking both ways: the dearest frame's triangles and draw calls, and their parts. */
export async function measure(options, qualities, names, headings = [0, 180]) {
  const engine = await createCountingEngine();
  const scene = new Scene(engine);
  const camera = Object.assign(new FreeCamera("camera", Vector3.Zero(), scene), { minZ: 0.3, maxZ: 40_000 });
  const rows = [];
  let views;
  for (const quality of qualities) {
    const landscape = await CreateLandscapeAsync("land", { ...options, quality, workers: { timeout: 600 } }, scene);
    const { terrain, spawn } = landscape;
    for (const [view, [x, z]] of (views ??= await findViews(terrain, spawn))) {
      if (names && !names.includes(view)) continue;
      const isAloft = view === "air";
      const ground = await terrain.getHeightAtCoordinatesAsync(x, z);
      camera.position.set(x, ground + (isAloft ? FLYING_HEIGHT : EYE_HEIGHT), z);
      for (const heading of headings) {
        camera.rotation.set(isAloft ? 0.3 : 0, (heading * Math.PI) / 180, 0);
        await terrain.whenReadyAsync();
        await scene.whenReadyAsync(true);
        const frames = Array.from({ length: FRAMES }, () => countFrame({ scene, terrain }));
        rows.push({ quality, view, heading, ...frames.sort((a, b) => b.triangles - a.triangles)[0] });
      }
    }
    landscape.dispose();
  }
  engine.dispose();
  return rows;
}
