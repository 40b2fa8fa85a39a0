import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { CascadedShadowGenerator } from "@babylonjs/core/Lights/Shadows/cascadedShadowGenerator.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import type { TerrainGenerator } from "babylon-terrain-generator";
import { createSky, HAZE_COLOR } from "./sky.js";

/** A low sun shows the relief best. */
export const TOWARD_SUN = new Vector3(-0.75, 0.39, -0.5).normalize();

export interface EnvironmentOptions {
  /** By default there are shadows unless the terrain's quality is "low". */
  readonly shadows?: boolean;
  /** Metres at which the haze hides nine tenths of the land. */
  readonly visibility?: number;
}

export interface Environment {
  readonly sun: DirectionalLight;
  /** Add your own meshes to it as casters. */
  readonly shadows: CascadedShadowGenerator | null;
}

function createShadows(sun: DirectionalLight, terrain: TerrainGenerator): CascadedShadowGenerator {
  const shadows = new CascadedShadowGenerator(terrain.options.quality === "high" ? 2048 : 1024, sun);
  shadows.shadowMaxZ = 16000;
  shadows.lambda = 0.96;
  // Only slopes that face away from the sun cast, so lit ground never shades itself in stripes.
  shadows.forceBackFacesOnly = true;
  shadows.bias = 0;
  terrain.addShadowGenerator(shadows);
  return shadows;
}

/** Sky, sun, shadows, haze and tone mapping. Disposing the scene frees them. */
export function createEnvironment(
  scene: Scene,
  terrain?: TerrainGenerator | null,
  options: EnvironmentOptions = {},
): Environment {
  const { shadows = terrain?.options.quality !== "low", visibility = 120_000 } = options;

  const sun = new DirectionalLight("sun", TOWARD_SUN.negate(), scene);
  sun.diffuse = new Color3(1, 0.9, 0.76);
  sun.intensity = 5.8;

  const skyLight = new HemisphericLight("sky light", new Vector3(0.2, 1, 0.3), scene);
  skyLight.diffuse = new Color3(0.6, 0.75, 1);
  skyLight.groundColor = new Color3(0.48, 0.44, 0.36);
  skyLight.specular = Color3.Black();
  skyLight.intensity = 1;

  createSky(scene, TOWARD_SUN);
  scene.clearColor = HAZE_COLOR.toColor4();
  scene.fogMode = Scene.FOGMODE_EXP;
  scene.fogColor = HAZE_COLOR.clone();
  scene.fogDensity = 1 / visibility;

  const image = scene.imageProcessingConfiguration;
  image.toneMappingEnabled = true;
  image.toneMappingType = ImageProcessingConfiguration.TONEMAPPING_ACES;
  image.exposure = 1.65;
  image.contrast = 1.1;
  image.ditheringEnabled = true;

  return { sun, shadows: terrain && shadows ? createShadows(sun, terrain) : null };
}
