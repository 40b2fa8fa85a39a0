import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** The sky at the horizon. Fog of this colour melts the land into it. */
export const HAZE_COLOR = new Color3(0.66, 0.75, 0.87);

const ZENITH_COLOR = new Color3(0.22, 0.39, 0.7);
const SUN_COLOR = new Color3(1.1, 1.03, 0.9);
const CLOUD_TEXELS = 256;

/** An unlit sphere around the camera, coloured by direction as red, green, blue and alpha. */
function createDome(name: string, scene: Scene, reach: number, colorOf: (direction: Vector3) => number[]): Mesh {
  const dome = CreateSphere(name, { diameter: 2, segments: 40, sideOrientation: Mesh.BACKSIDE }, scene);
  const positions = dome.getVerticesData("position")!;
  const directions = Array.from({ length: positions.length / 3 }, (_, i) => Vector3.FromArray(positions, 3 * i));
  dome.setVerticesData("color", directions.flatMap(colorOf));
  // A flat layer overhead, as seen from below.
  dome.setVerticesData(
    "uv",
    directions.flatMap(({ x, y, z }) => [x, z].map((way) => (0.2 * way) / (Math.abs(y) + 0.12))),
  );

  const material = new StandardMaterial(name, scene);
  material.disableLighting = true;
  material.emissiveColor = Color3.White();
  material.fogEnabled = false;
  material.disableDepthWrite = true;
  Object.assign(dome, { material, infiniteDistance: true, isPickable: false, alphaIndex: 0 });
  scene.onBeforeCameraRenderObservable.add((camera) => dome.scaling.setAll(reach * (camera.maxZ || 1e6)));
  return dome;
}

/** Waves that each bend the next, which curls them into clouds. Whole frequencies make the picture tile. */
function drawClouds(scene: Scene): RawTexture {
  const texels = new Uint8ClampedArray(4 * CLOUD_TEXELS ** 2).fill(255);
  for (let i = 0; i < CLOUD_TEXELS ** 2; i++) {
    let [x, y] = [(2 * Math.PI * i) / CLOUD_TEXELS, (2 * Math.PI * Math.floor(i / CLOUD_TEXELS)) / CLOUD_TEXELS];
    let density = 0;
    for (let wave = 1.4; wave < 70; wave *= 1.33) {
      const angle = Math.round(wave * Math.cos(9 * wave)) * x + Math.round(wave * Math.sin(9 * wave)) * y + 5 * wave;
      density += Math.sin(angle) / wave ** 0.7;
      x += (0.5 * Math.cos(angle) * Math.sin(9 * wave)) / wave;
      y -= (0.5 * Math.cos(angle) * Math.cos(9 * wave)) / wave;
    }
    texels[4 * i + 3] = 230 * (1 - Math.exp(-(Math.max(density - 0.1, 0) ** 2)));
  }
  const clouds = RawTexture.CreateRGBATexture(new Uint8Array(texels.buffer), CLOUD_TEXELS, CLOUD_TEXELS, scene);
  clouds.wrapU = clouds.wrapV = RawTexture.WRAP_ADDRESSMODE;
  return clouds;
}

/** A blue sky with a glow round the sun and high cloud, just inside the camera's far plane. */
export function createSky(scene: Scene, towardSun: Vector3): void {
  createDome("sky", scene, 0.98, (direction) => {
    const height = Math.max(direction.y, 0);
    const blue = Color3.Lerp(ZENITH_COLOR, HAZE_COLOR, Math.exp(-3.6 * height));
    const glow = Math.max(Vector3.Dot(direction, towardSun), 0) ** 14 * Math.min(6 * height, 1);
    return [...Color3.Lerp(blue, SUN_COLOR, glow).asArray(), 1];
  });
  const clouds = createDome("clouds", scene, 0.95, ({ y }) => [
    0.97,
    0.96,
    0.96,
    Math.min(Math.max(7 * y - 0.2, 0), 1),
  ]);
  clouds.hasVertexAlpha = true;
  (clouds.material as StandardMaterial).opacityTexture = drawClouds(scene);
}
