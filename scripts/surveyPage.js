// The browser's half of survey.js.
import { Scene } from "@babylonjs/core/scene.js";
import { CreateLandscapeAsync } from "babylon-terrain-generator/nature";
import { createEngine, renderFrame } from "../test/browser/harness/pageEngine.js";
import { findView } from "./surveyViews.js";

const COLUMNS = 4;

let engine, scene, landscape, label;
let pictures = [];

function blankCanvas(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height }).getContext("2d", {
    willReadFrequently: true,
  });
}

const pngOf = (canvas) => canvas.toDataURL("image/png").split(",")[1];

/** Replaces the landscape. A slow machine is given time. */
export async function create(kind, options) {
  engine ??= await createEngine(kind);
  scene?.dispose();
  scene = new Scene(engine);
  pictures = [];
  landscape = await CreateLandscapeAsync("land", { timeOfDay: 12, ...options, workers: { timeout: 600 } }, scene);
}

/** Gives the view in the form that names it again, or null if the land has no such place. */
export async function goTo(name) {
  const view = await findView(landscape, name);
  if (!view) return null;
  const { x, z, heading, pitch, height } = view;
  const camera = scene.activeCamera;
  const ground = await landscape.terrain.getHeightAtCoordinatesAsync(x, z);
  camera.position.set(x, (Number.isNaN(ground) ? landscape.terrain.options.seaLevel : ground) + height, z);
  camera.rotation.set(-pitch, heading, 0).scaleInPlace(Math.PI / 180);
  camera.minZ = Math.max(0.3, height / 100);
  label = name;
  return [x, z, heading, pitch, height].map((value) => Number(value.toFixed(1))).join(":");
}

/** Gives a PNG in base 64. */
export async function photograph(hour) {
  if (landscape.sky) landscape.sky.timeOfDay = hour;
  await landscape.terrain.whenReadyAsync();
  await scene.whenReadyAsync(true);
  await renderFrame(scene);
  const picture = blankCanvas(engine.getRenderWidth(), engine.getRenderHeight());
  picture.drawImage(engine.getRenderingCanvas(), 0, 0);
  pictures.push({ hour, label, canvas: picture.canvas });
  return pngOf(picture.canvas);
}

/** The contact sheet of one hour. */
export function joinPictures(hour) {
  const chosen = pictures.filter((picture) => picture.hour === hour);
  const [width, height] = [engine.getRenderWidth(), engine.getRenderHeight()];
  const rows = Math.ceil(chosen.length / COLUMNS) || 1;
  const columns = Math.ceil(chosen.length / rows) || 1;
  const sheet = blankCanvas(columns * width, rows * height);
  sheet.fillRect(0, 0, columns * width, rows * height);
  Object.assign(sheet, { font: "bold 16px sans-serif", fillStyle: "white", shadowColor: "black", shadowBlur: 3 });
  chosen.forEach(({ canvas, label }, i) => {
    const [left, top] = [(i % columns) * width, Math.floor(i / columns) * height];
    sheet.drawImage(canvas, left, top);
    sheet.fillText(label, left + 6, top + 20);
  });
  return pngOf(sheet.canvas);
}
