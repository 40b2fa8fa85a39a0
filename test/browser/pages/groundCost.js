// The page of test/bench/groundFrame.bench.js.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Effect } from "@babylonjs/core/Materials/effect.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { TerrainGenerator } from "babylon-terrain-generator";
import { createEngine, renderFrame, renderPixels } from "../harness/pageEngine.js";

const EYE_HEIGHT = 1.7;
const SIZE = 8192;
/** Stands in for the shader's reads, and counts them. */
const COUNTERS = `float reads = 0.0;
vec4 counted(sampler2D map, vec2 uv) { reads++; return texture(map, uv); }
vec4 counted(sampler2D map, vec2 uv, float bias) { reads++; return texture(map, uv, bias); }
vec4 counted(mediump sampler2DArray map, vec3 uv) { reads++; return texture(map, uv); }
vec4 counted(mediump sampler2DArray map, vec3 uv, float bias) { reads++; return texture(map, uv, bias); }
vec4 countedLod(sampler2D map, vec2 uv, float level) { reads++; return textureLod(map, uv, level); }
vec4 counted(sampler2D map, vec2 uv, vec2 dx, vec2 dy) { reads++; return textureGrad(map, uv, dx, dy); }
`;
let scene, camera, terrain, plain;

// Otherwise Babylon.js frees the plain shader at each turn, and its frames include linking it again.
Effect.PersistentMode = true;

export async function start(quality, seed) {
  scene?.getEngine().dispose();
  scene = new Scene(await createEngine());
  scene.clearColor.set(0, 0, 0, 1);
  camera = Object.assign(new FreeCamera("camera", new Vector3(0, 50_000, 0), scene), { maxZ: 60_000 });
  new DirectionalLight("sun", new Vector3(0.75, -0.5, 0.5), scene).intensity = 3;
  new HemisphericLight("sky", Vector3.Up(), scene);
  plain = Object.assign(new PBRMaterial("plain", scene), { metallic: 0, roughness: 1 });
  const options = { seed, quality, size: SIZE, resolution: 257, water: { visible: false }, workers: { max: 0 } };
  terrain = new TerrainGenerator("terrain", options, scene);
  await terrain.whenReadyAsync();
}

/** Looks toward the middle of the land from the air, or from the first of a fixed list of places that has this ground. */
export async function stand(ground) {
  const places = Array.from({ length: 2000 }, (_, i) =>
    [0.618034, 0.754877].map((step) => (((i * step) % 1) - 0.5) * 0.7 * SIZE),
  );
  const [x, z] = ground
    ? places.find((place) => terrain.getGroundKindAtCoordinates(...place) === ground)
    : [-2600, -2600];
  camera.position.set(x, ground ? terrain.getHeightAtCoordinates(x, z) + EYE_HEIGHT : 1900, z);
  camera.rotation.set(ground ? 0.1 : 0.42, Math.atan2(-x, -z), 0);
  await terrain.whenReadyAsync();
}

/** Paints a dirt road ahead of the camera, between a paved yard and a ploughed field. */
export async function paintAhead() {
  const { x, z } = camera.position;
  const [sin, cos] = [Math.sin(camera.rotation.y), Math.cos(camera.rotation.y)];
  const line = (right, from, to) =>
    [from, to].map((ahead) => ({ x: x + ahead * sin + right * cos, z: z + ahead * cos - right * sin }));
  const edits = [
    { type: "paint", layer: "ploughed", radius: 12, points: line(17, 0, 80) },
    { type: "paint", layer: "paving", radius: 4, points: line(-5, 4, 20) },
    { type: "paint", layer: "dirt", radius: 2.5, points: line(0, -5, 600) },
  ];
  await terrain.setOptionsAsync({ edits });
}

export async function drawFrame(isPlain) {
  terrain.material = isPlain ? plain : null;
  await renderFrame(scene);
  await scene.getEngine().readPixels(0, 0, 1, 1);
}

/** The mean and the most of the reads that the ground's shader makes for a pixel on screen. */
export async function countReads() {
  terrain.material = null;
  const plugin = terrain.material.pluginManager.getPlugin("TerrainGround");
  const { getCustomCode } = plugin;
  const recompile = () => (
    terrain.material.resetDrawCache(),
    scene.getEngine().releaseEffects(),
    plain.resetDrawCache()
  );
  plugin.getCustomCode = (stage, language) => {
    const code = getCustomCode.call(plugin, stage, language);
    if (stage === "vertex") return code;
    const counting = code.CUSTOM_FRAGMENT_DEFINITIONS.replace(/\btexture(?:Grad|(Lod))?\(/g, "counted$1(");
    const definitions = COUNTERS + counting;
    const lights = `${code.CUSTOM_FRAGMENT_BEFORE_LIGHTS} gl_FragColor = vec4(reads / 255.0, 0.0, 0.0, 1.0); return;`;
    return { ...code, CUSTOM_FRAGMENT_DEFINITIONS: definitions, CUSTOM_FRAGMENT_BEFORE_LIGHTS: lights };
  };
  recompile();
  const counts = (await renderPixels(scene)).data.filter((count, i) => i % 4 === 0 && count > 0);
  delete plugin.getCustomCode;
  recompile();
  return { mean: counts.reduce((a, b) => a + b) / counts.length, most: counts.reduce((a, b) => Math.max(a, b)) };
}
