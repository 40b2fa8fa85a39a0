import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Scene } from "@babylonjs/core/scene.js";
import { TerrainGenerator } from "babylon-terrain-generator";
import { CreateLandscapeAsync, CreateSky } from "babylon-terrain-generator/nature";
import { Plants } from "../../../src/nature/plants/plants.js";
import { createEngine, renderPixels } from "../harness/pageEngine.js";

const LAWN = {
  heightmap: { heights: new Float32Array(17 * 17).fill(30), width: 17, height: 17, cellSize: 64 },
  seaLevel: 0,
  height: 500,
  rivers: { density: 0 },
  water: { visible: false },
  colorMap: { forestCover: 0, snowLine: null },
  quality: "low",
  lod: { pixelError: 64 },
};

/** The mean red, green and blue of a part of a picture, given as shares from its top left. */
function meanOf({ data, width, height }, [left, top, right, bottom]) {
  const sum = [0, 0, 0];
  let count = 0;
  for (let y = Math.round(top * height); y < bottom * height; y++) {
    for (let x = Math.round(left * width); x < right * width; x++, count++) {
      for (let i = 0; i < 3; i++) sum[i] += data[4 * (y * width + x) + i];
    }
  }
  return sum.map((part) => part / count);
}

function changedShare(a, b) {
  return a.data.filter((value, at) => at % 4 === 1 && Math.abs(value - b.data[at]) > 8).length / (a.data.length / 4);
}

/** The sky and a metal ball, toward the west, at some hours. */
export async function lookAtSky(kind, hours, engineSettings = {}) {
  const engine = Object.assign(await createEngine(kind), engineSettings);
  const scene = new Scene(engine);
  const camera = new FreeCamera("camera", new Vector3(8, 0, 0), scene);
  camera.setTarget(Vector3.Zero());
  camera.maxZ = 20;
  CreateSphere("ball", { diameter: 3, segments: 6 }, scene).material = Object.assign(new PBRMaterial("metal", scene), {
    metallic: 1,
    roughness: 0.1,
  });
  const sky = CreateSky("sky", { clouds: 0 }, scene);
  const views = [];
  for (const hour of hours) {
    sky.timeOfDay = hour;
    const picture = await renderPixels(scene);
    views.push({
      low: meanOf(picture, [0, 0.4, 0.2, 0.47]),
      high: meanOf(picture, [0, 0, 0.2, 0.1]),
      ball: meanOf(picture, [0.48, 0.36, 0.52, 0.42]),
    });
  }
  engine.dispose();
  return views;
}

/** A built-in model whose viewer steps back while the camera stays: how much of the picture has yet to change, as it fades. */
export async function watchFade(kind, mesh) {
  const engine = await createEngine(kind);
  const scene = new Scene(engine);
  new FreeCamera("camera", new Vector3(0, 32, -9), scene);
  const scatter = [{ mesh, density: 0, lodDistance: 22 }];
  const edits = [{ type: "plant", mesh, points: [{ x: 0, z: 0 }], scale: mesh === "conifer" ? 0.3 : 1 }];
  const terrain = new TerrainGenerator("lawn", { ...LAWN, scatter, edits }, scene);
  terrain.material = new PBRMaterial("plain", scene);
  new DirectionalLight("sun", new Vector3(1, -1, 1), scene).intensity = 9;
  new Plants(terrain, { trees: true, grass: false }, true).wind.speed = 0;
  const viewer = (terrain.follow = new TransformNode("viewer", scene));
  viewer.position.set(0, 32, -10);
  await terrain.whenReadyAsync();
  const pictures = [await renderPixels(scene)];
  viewer.position.z -= 4;
  // A fade lasts 0.7 s.
  for (const milliseconds of [1, 1, 350, 400]) {
    engine.getDeltaTime = () => milliseconds;
    pictures.push(await renderPixels(scene));
  }
  engine.dispose();
  return [0, 2, 3].map((frame) => changedShare(pictures[frame], pictures.at(-1)));
}

/** A lawn with grass, and a ball of the user's as a far tree: red above and blue below. */
export async function lookAtLawn(kind, offset) {
  const engine = await createEngine(kind, { useLargeWorldRendering: offset > 0 });
  const scene = new Scene(engine);
  scene.useConstantAnimationDeltaTime = true;
  new FreeCamera("camera", new Vector3(offset, 31.7, 0), scene);
  const scatter = [{ mesh: "ball", density: 0, lodDistance: 10, tint: 0, minScale: 1, maxScale: 1 }];
  const edits = [
    { type: "clear", points: [{ x: 0, z: 0 }], radius: 1000 },
    { type: "plant", mesh: "ball", points: [{ x: 0, z: 60 }] },
  ];
  const { terrain, plants, wind } = await CreateLandscapeAsync(
    "lawn",
    { ...LAWN, preset: "desert", erosion: 0, scatter, edits, timeOfDay: 12 },
    scene,
  );
  terrain.position.x = offset;
  const ball = CreateSphere("ball", { diameter: 16, segments: 8 }, scene);
  ball.position.y = 9;
  ball.bakeCurrentTransformIntoVertices().setEnabled(false);
  ball.material = Object.assign(new PBRMaterial("paint", scene), { metallic: 0, roughness: 1 });
  const texels = Uint8Array.from({ length: 4 * 8 }, (_, at) => (at < 16 ? [160, 0, 0, 255] : [0, 0, 160, 255])[at % 4]);
  ball.material.albedoTexture = RawTexture.CreateRGBATexture(texels, 1, 8, scene, false, true);
  const halvesOf = (picture) => [meanOf(picture, [0.49, 0.25, 0.51, 0.29]), meanOf(picture, [0.49, 0.41, 0.51, 0.45])];
  const lookAsync = async (source) => {
    if (source) terrain.setScatterMesh("ball", source);
    await terrain.whenReadyAsync();
    return renderPixels(scene);
  };

  wind.speed = 0;
  const model = halvesOf(await lookAsync([ball, ball]));
  const calm = await lookAsync(ball);
  const [billboard] = terrain.scatterMeshes.filter(({ name }) => name.includes("ball"));
  const calmAgain = await lookAsync();
  wind.speed = 10;
  const windy = await lookAsync();
  for (const mesh of plants.grassMeshes) mesh.isVisible = false;
  const bare = await lookAsync();
  const result = {
    model,
    billboard: halvesOf(calm),
    billboardTriangles: billboard.getTotalIndices() / 3,
    changed: { calm: changedShare(calm, calmAgain), windy: changedShare(calm, windy), bare: changedShare(calm, bare) },
    farGrass: [calm, bare].map((picture) => meanOf(picture, [0, 0.58, 1, 0.63])),
  };
  engine.dispose();
  return result;
}
