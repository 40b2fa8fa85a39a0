import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { fractalField, writeChannel } from "../../core/tilingFields.js";
import { windOf } from "../../scene/wind.js";
import { blankPicture, createTexture, type Picture } from "../models/picture.js";
import { createNatureMaterial } from "../shaderPlugin.js";
import { HORIZON_FALLOFF, type Daylight } from "./daylight.js";

const CLOUD_TEXELS = 256;
/** Metres of wind at the ground that carry the clouds across their tile. */
const CLOUD_DRIFT = 5000;
/** So small that a pass without our shader, such as a depth map, clips it away. */
const BOX_METRES = 0.001;
const DOME_METRES = 50_000;

const UNIFORMS = ["skyZenith", "skyHorizon", "skySunward", "skyCloud", "skyLight", "skyHaze", "skySun", "skyDrift"];

const VERTEX = {
  CUSTOM_VERTEX_DEFINITIONS: "varying vec3 vSkyDirection;",
  CUSTOM_VERTEX_UPDATE_WORLDPOS: `
vSkyDirection = positionUpdated * ${2 / BOX_METRES}.0;
worldPos = vec4(vEyePosition.xyz + positionUpdated * ${(2 * DOME_METRES) / BOX_METRES}.0, 1.0);`,
  CUSTOM_VERTEX_MAIN_END: "gl_Position.z = gl_Position.w * skyDrift.z;",
};

// In w: skyZenith has the night, skyCloud the cloud cover, and skySun 1 while the sun lights the land or -1 for the moon.
const DEFINITIONS = `
varying vec3 vSkyDirection;
uniform sampler2D skyClouds;
vec3 clearSky(vec3 way) {
  float height = max(way.y, 0.0);
  float facing = 0.5 + 0.5 * dot(way.xz, skySun.xz);
  vec3 low = mix(skyHorizon.rgb, skySunward.rgb, facing * facing * facing * facing * exp(-2.0 * height));
  return mix(skyZenith.rgb, low, exp(-${HORIZON_FALLOFF} * height));
}
vec3 stars(vec3 way) {
  vec3 cell = floor(way * 110.0);
  vec3 chance = fract(sin(cell.xyz * 12.9 + cell.yzx * 7.83 + cell.zxy * 3.71) * 4375.85);
  float core = 1.0 - smoothstep(0.04, 0.24, length(way * 110.0 - cell - 0.25 - 0.5 * chance));
  float brightness = pow(fract(91.7 * chance.x + 37.3 * chance.z), 14.0);
  return mix(vec3(0.7, 0.8, 1.0), vec3(1.0, 0.85, 0.7), chance.y) * core * brightness * smoothstep(0.03, 0.3, way.y);
}
vec3 sunOrMoon(vec3 way) {
  float apart = length(way - skySun.xyz * skySun.w);
  float disc = 1.0 - smoothstep(0.0105, 0.0125, apart);
  float sun = 0.22 * exp(-4.0 * apart) + 0.9 * exp(-22.0 * apart) + 12.0 * disc;
  float moon = (0.035 * exp(-9.0 * apart) + 1.1 * disc) * skyZenith.w;
  return skyLight.rgb * mix(moon, sun * smoothstep(-0.026, 0.01, skySun.y), step(0.0, skySun.w));
}
float cloudDepth(vec2 place) {
  vec4 broad = texture2D(skyClouds, place + skyDrift.xy) * 6.0 - 3.0;
  vec4 fine = texture2D(skyClouds, 4.0 * place + 5.0 * skyDrift.xy + 0.012 * broad.zw) * 6.0 - 3.0;
  return broad.x + 0.28 * fine.y + 4.0 * skyCloud.w - 2.1;
}
vec3 behindClouds(vec3 behind, vec3 way) {
  vec2 place = 0.16 * way.xz / (abs(way.y) + 0.13);
  float wisps = texture2D(skyClouds, 13.0 * place + 15.0 * skyDrift.xy).y * 6.0 - 3.0;
  float depth = cloudDepth(place) + 0.13 * wisps;
  float shade = cloudDepth(0.965 * place + 0.008 * skySun.xz * skySun.w);
  float lit = clamp(0.9 + 0.4 * (depth - shade) - 0.3 * depth, 0.0, 1.1);
  vec3 color = mix(0.62 * skyHorizon.rgb + 0.1 * skyCloud.rgb, 1.3 * skyCloud.rgb, lit * lit);
  color *= 1.0 + 0.8 * exp(-3.0 * length(way - skySun.xyz * skySun.w));
  return mix(behind, color, smoothstep(0.0, 0.9, depth) * smoothstep(0.0, 0.22, way.y));
}`;

// At the horizon the sky is the fog's colour, so that land and sea melt into it.
const COLOR = `
vec3 skyWay = normalize(vSkyDirection);
vec3 skyColor = mix(clearSky(skyWay), skyHaze.rgb, exp(-70.0 * max(skyWay.y, 0.0)));
skyColor += sunOrMoon(skyWay) * smoothstep(-0.004, 0.006, skyWay.y);
if (skyZenith.w > 0.0) { skyColor += skyZenith.w * stars(skyWay); }
finalColor = vec4(behindClouds(skyColor, skyWay), 1.0);`;

function paintClouds(): Picture {
  const picture = blankPicture(CLOUD_TEXELS, CLOUD_TEXELS);
  const gains = [0.58, 0.6, 0.4, 0.4];
  gains.forEach((gain, i) => writeChannel(picture.texels, i, fractalField(CLOUD_TEXELS, 5 + i, i < 2 ? 4 : 9, gain)));
  return picture;
}

/** What the dome shows. It is read at each draw. */
export interface Weather {
  readonly daylight: Daylight;
  readonly hazeColor: Color3;
  readonly clouds: number;
}

/** The sky, drawn on the far plane of any camera. Dispose of it with its material. */
export function createDome(name: string, scene: Scene, weather: Weather): Mesh {
  const engine = scene.getEngine();
  const clouds = createTexture(`${name} clouds`, paintClouds(), scene, "uv");
  const travel = windOf(scene)._travel;
  const material = createNatureMaterial(name, scene, {
    name: "NatureSky",
    uniforms: UNIFORMS,
    textures: { skyClouds: clouds },
    vertex: VERTEX,
    fragment: { CUSTOM_FRAGMENT_DEFINITIONS: DEFINITIONS, CUSTOM_FRAGMENT_BEFORE_FOG: COLOR },
    bind(effect) {
      const { daylight } = weather;
      const { x, y, z } = daylight.towardSun;
      effect.setColor4("skyZenith", daylight.zenith, daylight.night);
      effect.setColor4("skyHorizon", daylight.horizon, 0);
      effect.setColor4("skySunward", daylight.sunward, 0);
      effect.setColor4("skyCloud", daylight.cloud, weather.clouds);
      effect.setColor4("skyLight", daylight.light, 0);
      effect.setColor4("skyHaze", weather.hazeColor, 0);
      effect.setFloat4("skySun", x, y, z, Math.sign(daylight.towardLight.dot(daylight.towardSun)));
      const farPlane = engine.useReverseDepthBuffer ? (engine.isNDCHalfZRange ? 1e-9 : -0.9999995) : 0.9999995;
      effect.setFloat4("skyDrift", (-travel.x / CLOUD_DRIFT) % 1, (-travel.z / CLOUD_DRIFT) % 1, farPlane, 0);
    },
  });
  material.unlit = true;
  material.fogEnabled = false;
  material.backFaceCulling = false;
  material.disableDepthWrite = true;
  material.onDisposeObservable.add(() => clouds.dispose());

  const dome = CreateBox(`${name} dome`, { size: BOX_METRES }, scene);
  dome.material = material;
  dome.infiniteDistance = dome.alwaysSelectAsActiveMesh = dome.doNotSerialize = true;
  dome.isPickable = false;
  dome.reservedDataStore = { hidden: true };
  return dome;
}
