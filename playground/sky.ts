import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** The sky at the horizon. Fog of this colour melts the land into it. */
export const HAZE_COLOR = new Color3(0.66, 0.77, 0.92);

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
    directions.flatMap(({ x, y, z }) => [x, z].map((way) => (0.3 * way) / (Math.abs(y) + 0.12))),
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
  const waves = Array.from({ length: 18 }, (_, i) => {
    const [count, turn] = [1.4 * 1.29 ** i, 2.4 * i];
    const [alongX, alongY] = [Math.round(count * Math.cos(turn)), Math.round(count * Math.sin(turn))];
    return { alongX, alongY, phase: i * i, strength: count ** -0.62, bend: 0.55 / count ** 2 };
  });
  const texels = new Uint8ClampedArray(4 * CLOUD_TEXELS ** 2).fill(255);
  for (let i = 0; i < CLOUD_TEXELS ** 2; i++) {
    let x = (2 * Math.PI * i) / CLOUD_TEXELS;
    let y = (2 * Math.PI * Math.floor(i / CLOUD_TEXELS)) / CLOUD_TEXELS;
    let density = 0;
    for (const { alongX, alongY, phase, strength, bend } of waves) {
      const wave = Math.sin(alongX * x + alongY * y + phase);
      density += strength * wave;
      x += bend * wave * alongY;
      y -= bend * wave * alongX;
    }
    texels[4 * i + 3] = 235 * (1 - Math.exp(-(Math.max(density - 0.2, 0) ** 2)));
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
