import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { TerrainGenerator } from "babylon-terrain-generator";
import { drawnColorAt } from "../../../src/meshing/drawnColor.js";
import { MountainShadows } from "../../../src/scene/shadows/mountainShadows.js";
import { coverAt, groundColorAt } from "../../../src/world/cover/groundCover.js";
import { createEngine, renderPixels } from "../harness/pageEngine.js";

const LAND = { seed: 3, size: 2048, resolution: 129, height: 500, coast: 0, quality: "low", water: { visible: false } };
let engine, scene, terrain, camera, sun, sky;

export async function start(kind, { engineOptions, isRightHanded = false, options } = {}) {
  engine?.dispose();
  engine = await createEngine(kind, engineOptions);
  scene = new Scene(engine);
  scene.useRightHandedSystem = isRightHanded;
  camera = new FreeCamera("camera", Vector3.Zero(), scene);
  camera.maxZ = 50000;
  camera.updateUpVectorFromRotation = true;
  sun = new DirectionalLight("sun", new Vector3(1, -1, 0.3), scene);
  sky = new HemisphericLight("sky", Vector3.Up(), scene);
  sky.groundColor = Color3.White();
  terrain = new TerrainGenerator("terrain", { ...LAND, ...options }, scene);
  await terrain.whenReadyAsync();
}

/** The camera and the sun move with the terrain, so the picture should not change. */
export function move({ position = [0, 0, 0], yaw = 0, scale = 1 }) {
  terrain.position.fromArray(position);
  terrain.rotation.y = yaw;
  terrain.scaling.setAll(scale);
}

export const setOptions = (changes) => terrain.setOptionsAsync(changes);

export function setDebugView(view) {
  terrain._groundLook.debugView = view;
}

export function setLayers(colors) {
  const flat = (color) => RawTexture.CreateRGBATexture(Uint8Array.of(...color, 255), 1, 1, scene);
  const layerOf = (color) => ({ texture: flat(color), bumpTexture: flat([128, 128, 255]) });
  terrain.groundLayers = Object.fromEntries(Object.entries(colors).map(([kind, color]) => [kind, layerOf(color)]));
}

/** A square of RGB texels, row by row from the south. */
function textureOf(texels) {
  const side = Math.sqrt(texels.length);
  return RawTexture.CreateRGBATexture(Uint8Array.from(texels.flatMap((rgb) => [...rgb, 255])), side, side, scene);
}

const withTextures = (parts) =>
  Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, Array.isArray(part) ? textureOf(part) : part]));

/** Takes layers with texels in place of textures. */
export function setTexturedLayers(layers) {
  terrain.groundLayers = Object.fromEntries(Object.entries(layers).map(([name, layer]) => [name, withTextures(layer)]));
}

export function dataUrlOf(color) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 1, height: 1 });
  canvas.getContext("2d").putImageData(new ImageData(Uint8ClampedArray.of(...color, 255), 1), 0, 0);
  return canvas.toDataURL();
}

/** Adds a `drape` edit whose picture is a square of RGB pixels. */
export function addDrape(colors, placement) {
  const side = Math.sqrt(colors.length);
  const picture = { pixels: Uint8Array.from(colors.flatMap((rgb) => [...rgb, 255])), width: side, height: side };
  return terrain.addEditAsync({ type: "drape", picture, ...placement });
}

export async function loadBadLayer() {
  const reported = [];
  terrain.onErrorObservable.addOnce(({ message }) => reported.push(message));
  terrain.groundLayers = { mud: { texture: new Texture("/index.html", scene) } };
  const rejection = await terrain.whenReadyAsync().catch(({ message }) => message);
  return { rejection, reported, kept: Object.keys(terrain.groundLayers) };
}

export const addMountainShadows = () => void new MountainShadows(terrain, sun);

/** The most that any of the ground's WGSL shaders takes. */
export function shaderUse() {
  const counts = terrain.groundMeshes.map(({ subMeshes }) => {
    const code = subMeshes[0].effect?.fragmentSourceCode ?? "";
    const inputs = /struct FragmentInputs \{[^}]*/.exec(code)?.[0] ?? "";
    return {
      textures: code.match(/@binding\(\d+\)\s*var \w+\s*: texture_/g)?.length ?? 0,
      varyings: inputs.split("@location").length - 1,
    };
  });
  const most = (key) => Math.max(...counts.map((count) => count[key]));
  return { textures: most("textures"), varyings: most("varyings") };
}

export function setScene(settings) {
  Object.assign(scene, settings);
}

export const freezeMaterials = () => scene.freezeMaterials();

export async function loseContext() {
  scene.cleanCachedTextureBuffer();
  const extension = engine.getRenderingCanvas().getContext("webgl2").getExtension("WEBGL_lose_context");
  const next = (observable) => new Promise((resolve) => observable.addOnce(resolve));
  extension.loseContext();
  await next(engine.onContextLostObservable);
  setTimeout(() => extension.restoreContext());
  await next(engine.onContextRestoredObservable);
}

export function setOwnMaterial(color) {
  terrain.material = Object.assign(new StandardMaterial("own", scene), { disableLighting: true });
  terrain.material.emissiveColor = Color3.FromInts(...color);
}

/** Looks straight down on a square of the land. Gives each pixel's colour with what the queries say lies there. */
export async function lookDown({ x = 0, z = 0, side = 1800, isSunny = true, withColors = false } = {}) {
  const world = terrain.computeWorldMatrix(true);
  const half = (side / 2) * terrain.scaling.x;
  const mirror = scene.useRightHandedSystem ? -1 : 1;
  Object.assign(camera, { mode: FreeCamera.ORTHOGRAPHIC_CAMERA, orthoLeft: -half, orthoRight: half });
  Object.assign(camera, { orthoBottom: -half, orthoTop: half });
  camera.position = Vector3.TransformCoordinates(new Vector3(x, 1000, z), world);
  camera.rotation.set((mirror * Math.PI) / 2, terrain.rotation.y, 0);
  sun.direction = Vector3.TransformNormal(new Vector3(1, -1, 0.3), world).normalize();
  [sun.intensity, sky.intensity] = isSunny ? [terrain.options.shading === "pbr" ? 3 : 1, 0.1] : [1e-6, 1];
  await terrain.whenReadyAsync();

  const { data, width } = await renderPixels(scene);
  const surface = terrain._surface;
  return Array.from({ length: width * width }, (_, i) => {
    const [column, row] = [i % width, Math.floor(i / width)];
    // Seen from above, a right-handed scene has +Z at the bottom.
    const at = 4 * ((mirror > 0 ? width - 1 - row : row) * width + column);
    const [east, north] = [x + side * ((column + 0.5) / width - 0.5), z + side * ((row + 0.5) / width - 0.5)];
    const color = [...data.subarray(at, at + 3)];
    const bytes = (parts) => parts.map((part) => 255 * part);
    return {
      color,
      x: east,
      z: north,
      altitude: surface.heightAt(east, north),
      cover: coverAt(surface, east, north),
      ...(withColors && {
        drawn: bytes(drawnColorAt(surface, east, north)),
        plain: bytes(groundColorAt(surface, east, north, 1)),
      }),
    };
  });
}

export const meshIds = () => terrain.groundMeshes.map((mesh) => mesh.uniqueId).sort();
