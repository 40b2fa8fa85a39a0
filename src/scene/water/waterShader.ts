// The water's additions to the PBR shader, in the GLSL that `toWgsl` can turn into WGSL.
import { RIPPLE_PERIOD } from "../../meshing/water/waterBuilder.js";
import { toWgsl } from "../shaderDialect.js";

/** Colours carry a setting in w: clarity, waves and foam. The clock holds four phases from 0 to 1. */
export const WATER_UNIFORMS = ["waterShallow", "waterDeep", "waterHorizon", "waterZenith", "waterAxes", "waterClock"];
/** The four parts of a vertex's `traits`. */
export const WATER_ATTRIBUTES = ["waterFlow", "waterPlace", "waterSkylineA", "waterSkylineB"];
/** Seconds for which ripples ride the flow before they fade and start again. */
export const FLOW_CYCLE = 1.6;

// Two varyings are all that WebGPU has room for beside four shadow cascades.
const VARYINGS = `
varying vec4 vWaterFlow;
varying vec4 vWaterPlace;
`;

const VERTEX_DEFINITIONS = `
${WATER_ATTRIBUTES.map((name) => `attribute vec4 ${name};`).join("\n")}
uniform float waterMorph;
${VARYINGS}
vec4 waterNearness(float heading, vec4 directions) {
  return max(vec4(0.), abs(fract((heading - directions) / 8.) * 8. - 4.) - 3.);
}
`;

// Keeping the depth short of the far plane lets the sea reach the horizon whatever the camera's maxZ.
const VERTEX_END = `
vec2 waterAway = worldPos.xz - vEyePosition.xz + 1e-4;
float waterHeading = 1.27324 * atan(dot(waterAway, waterAxes.zw), dot(waterAway, waterAxes.xy));
float waterSkyline = dot(waterSkylineA, waterNearness(waterHeading, vec4(0., 1., 2., 3.)))
  + dot(waterSkylineB, waterNearness(waterHeading, vec4(4., 5., 6., 7.)));
vWaterFlow = vec4(waterFlow.xyz, waterSkyline);
vWaterPlace = waterPlace;
#ifdef WATER_BEYOND_MAP
#ifdef USE_REVERSE_DEPTHBUFFER
gl_Position.z = max(gl_Position.z, gl_Position.w * WATER_REVERSED_FAR);
#else
gl_Position.z = min(gl_Position.z, gl_Position.w * .999999);
#endif
#endif
`;

// Each layer of ripples is turned and scaled by two whole numbers, so all of them repeat together.
const FRAGMENT_DEFINITIONS = `
${VARYINGS}
uniform sampler2D waterRipples;
vec4 waterLayer(vec2 place, vec2 cycles, vec2 shift) {
  vec2 turned = vec2(dot(place, cycles), dot(place, vec2(-cycles.y, cycles.x))) / ${RIPPLE_PERIOD}.;
  vec4 texel = (texture2D(waterRipples, turned + shift) - .5) * 6.;
  vec2 along = normalize(cycles);
  return vec4(texel.x * along + texel.y * vec2(-along.y, along.x), texel.zw);
}
vec4 waterCarried(vec2 place, vec2 flow, vec2 cycles, float clock) {
  float first = fract(clock);
  float second = fract(clock + .5);
  vec2 weights = normalize(vec2(1. - abs(2. * first - 1.), abs(2. * first - 1.)));
  return weights.x * waterLayer(place - flow * (first - .5) * ${FLOW_CYCLE}, cycles, vec2(0.))
    + weights.y * waterLayer(place - flow * (second - .5) * ${FLOW_CYCLE}, cycles, vec2(.37, .61));
}
`;

const SURFACE = `
vec2 waterAt = vWaterPlace.xy;
float waterPixel = length(dFdx(waterAt)) + length(dFdy(waterAt));
float waterFar = smoothstep(.3, 8., waterPixel);
float waterAside = abs(vWaterPlace.z);
float waterBlur = abs(dFdx(vWaterPlace.z)) + abs(dFdy(vWaterPlace.z)) + 1e-4;
float waterDepth = max(vWaterFlow.z, 0.) * (1. - min(waterAside * waterAside, 1.) * (1. - .8 * min(waterBlur, 1.)));
float waterCover = saturate((1. - waterAside) / waterBlur + .5) - saturate((-1. - waterAside) / waterBlur + .5);
waterCover *= saturate(vWaterPlace.w) * smoothstep(0., .05, waterDepth);
float waterSea = saturate(vWaterPlace.w - 1.);
float waterSpeed = length(vWaterFlow.xy);
float waterRunning = smoothstep(.02, .5, waterSpeed);
float waterFall = length(geometricNormalW.xz);
float waterRapids = sqrt(saturate(4. * waterFall - .03)) * waterRunning;

vec4 waterBroad = waterLayer(waterAt, vec2(29., 17.), vec2(0.));
vec4 waterCurrent = waterCarried(waterAt, vWaterFlow.xy, vec2(390., 170.), waterClock.x + .25 * waterBroad.z);
vec4 waterWind = waterLayer(waterAt, vec2(230., -110.), vec2(waterClock.y, 0.));
float waterGust = 1.;
float waterVeins = (.8 - abs(waterCurrent.w)) + .5 * waterCurrent.z;
#if WATER_QUALITY > 0
vec4 waterEddies = waterCarried(waterAt, vWaterFlow.xy, vec2(-910., 1530.), waterClock.x + .25 * waterBroad.w + .25);
waterCurrent = .75 * waterCurrent + .66 * waterEddies;
waterVeins = .55 * waterVeins + .75 * (.8 - abs(waterEddies.w)) + .5 * waterEddies.z;
// The broadest layer bends the swell, which would otherwise show its tile from the air.
vec4 waterVast = waterLayer(waterAt, vec2(1., 0.), vec2(0.));
vec2 waterBent = waterAt + 2. * waterBroad.ww + vec2(45., 14.) * waterVast.wz;
vec4 waterSwell = waterLayer(waterBent, vec2(23., 47.), vec2(waterClock.z, 0.));
waterWind = .5 * waterWind + mix(.25, .8, waterSea) * waterSwell + .5 * waterLayer(waterAt, vec2(-730., 910.), vec2(3. * waterClock.y, 0.));
waterGust = clamp(1. + .25 * waterVast.w + .12 * waterVast.z, .3, 2.);
#endif
#if WATER_QUALITY > 1
waterWind += .4 * waterLayer(waterAt, vec2(2900., 1700.), vec2(8. * waterClock.y, 0.));
waterVeins += .45 * waterCarried(waterAt, vWaterFlow.xy, vec2(3100., -2300.), waterClock.x + .25 * waterBroad.z).z;
waterWind += .35 * waterSea * waterLayer(waterBent, vec2(11., -7.), vec2(waterClock.z, 0.));
#endif
float waterBreeze = waterDeep.w * mix(.06, .2, waterSea) * waterGust * mix(.4, 1., smoothstep(0., 2., waterDepth));
vec2 waterTilt = mix(waterWind.xy * waterBreeze, waterCurrent.xy * (.02 + .025 * waterSpeed + .1 * waterRapids), saturate(1.2 * waterSpeed));
waterTilt = waterTilt.x * waterAxes.xy + waterTilt.y * waterAxes.zw;
normalW = normalize(geometricNormalW + vec3(waterTilt.x, 0., waterTilt.y));
float waterRoughness = .06 + waterFar * (.08 + 1.2 * waterBreeze) + .12 * waterRapids;

// White water stands in place, over the steps of the bed, while its lace rides the current.
vec4 waterSteps = waterLayer(waterAt, vec2(130., 90.), vec2(0.));
float waterChurn = waterRapids * (.48 + .6 * smoothstep(.25, .65, waterFall)) * max(1. + .15 * waterBroad.z + .25 * waterSteps.w, 0.);
waterChurn *= mix(.35, 1., smoothstep(0., .3, waterDepth));
float waterSurge = fract(2.5 * sqrt(waterDepth) + waterClock.w + .04 * waterBroad.w + .01 * waterSteps.w);
float waterCrest = smoothstep(0., .03, waterSurge) * exp(-11. * waterSurge) * (1.3 + .3 * waterBroad.w);
float waterSurf = waterSea * (1. - smoothstep(.2, 1.5, waterDepth)) * mix(waterCrest, .5, waterFar);
waterSurf = max(waterSurf, .7 * waterSea * (1. - smoothstep(.03, .1, waterDepth)));
float waterFroth = 2. * waterHorizon.w * max(waterChurn, waterSurf);
float waterLace = smoothstep(-1., 2.2, min(waterFroth, 1.1) * 3. - 1.85 + waterVeins) * saturate(3. * waterFroth);
float waterFoam = mix(waterLace, saturate(.35 * waterFroth * waterFroth), smoothstep(.2, 2., waterPixel));

float waterFacing = saturate(abs(dot(normalW, viewDirectionW)));
// Light bends toward the vertical as it enters, so even a grazing view has a short path to the bed.
float waterMurk = waterDepth / waterShallow.w / sqrt(.44 + .56 * waterFacing * waterFacing);
float waterOpacity = 1. - exp(-(2.2 + 3. * waterFar * waterRunning) * waterMurk);
// The sea is clearer than fresh water, with a wide turquoise fringe; fresh water keeps some green at any depth.
float waterLight = exp(-mix(.75, .3, waterSea) * waterDepth / waterShallow.w);
vec3 waterTint = waterShallow.rgb * mix(vec3(1.), vec3(.9, 1.7, 2.), waterSea);
vec3 waterBody = mix(mix(.7 * waterDeep.rgb + .15 * waterShallow.rgb, waterDeep.rgb, waterSea), waterTint, waterLight);
alpha = mix(waterOpacity, 1., waterFoam);
surfaceAlbedo = mix(waterBody * waterOpacity, vec3(.72, .77, .78), waterFoam) / max(alpha, 1e-3);
`;

// The lit body, the mirrored sky and the sun's glint become one colour and alpha, to be fogged like any other.
const COMPOSITION = `
vec3 waterRay = reflect(-viewDirectionW, normalW);
float waterRise = abs(waterRay.y);
vec3 waterLit = finalDiffuse + finalAmbient;
#ifdef REFLECTION
waterLit += finalIrradiance;
vec3 waterSky = reflectionOut.environmentRadiance.rgb * vLightingIntensity.z;
#else
vec3 waterSky = mix(waterHorizon.rgb, waterZenith.rgb, smoothstep(0., .8, sqrt(waterRise + .25 * waterRoughness)));
#endif
float waterOpenSky = smoothstep(-1., 1., (waterRise - vWaterFlow.w + .02) / (.03 + .6 * waterRoughness * vWaterFlow.w));
waterOpenSky = max(waterOpenSky, 1. - smoothstep(0., .05, vWaterFlow.w));
waterSky = mix(vec3(.02, .034, .014) * waterZenith.w + .05 * waterSky, waterSky, waterOpenSky);
float waterMirror = (.02 + .025 * waterFar + max(.95 - 1.8 * waterRoughness, .2) * pow(1. - waterFacing, 5.)) * (1. - waterFoam);
vec3 waterGlint = vec3(0.);
#ifdef SPECULARTERM
// A far glint is held back, or a lake would be a white hole and a river a bright wire.
float waterBrightest = mix(4., mix(.7, .2, waterRunning), waterFar);
waterGlint = finalSpecularScaled / (1. + finalSpecularScaled.g / waterBrightest) * (1. - waterFoam) * waterOpenSky;
waterGlint *= 1. - .8 * waterRapids;
#endif
float waterAlpha = 1. - (1. - alpha) * (1. - waterMirror) * (1. - saturate(waterGlint.g));
vec3 waterColor = waterLit * alpha * (1. - waterMirror) + waterSky * waterMirror + waterGlint;
finalColor = vec4(waterColor / max(waterAlpha, 1e-3), waterAlpha * waterCover);
`;

function vertexCode(isWgsl: boolean): Record<string, string> {
  const translate = (glsl: string): string =>
    isWgsl
      ? toWgsl(glsl, { uniforms: WATER_UNIFORMS })
          .replace(/(?<!attribute )\bwater(Flow|Place|Skyline[AB])\b/g, "vertexInputs.$&")
          .replace(/(?<!varying )\bvWater\w+/g, "vertexOutputs.$&")
          .replace(/\bwaterMorph(?=;)/, "uniforms.$&")
          .replace("vEyePosition", "scene.$&")
          .replaceAll("gl_Position", "vertexOutputs.position")
          .replace("atan(", "atan2(")
      : glsl;
  return {
    CUSTOM_VERTEX_DEFINITIONS: translate(VERTEX_DEFINITIONS),
    CUSTOM_VERTEX_UPDATE_POSITION: translate("positionUpdated.y += waterFlow.w * waterMorph;"),
    CUSTOM_VERTEX_MAIN_END: translate(VERTEX_END.replace("WATER_REVERSED_FAR", isWgsl ? "1e-6" : "-.999999")),
  };
}

function fragmentCode(isWgsl: boolean): Record<string, string> {
  const names = { uniforms: [...WATER_UNIFORMS, "vLightingIntensity"], inputs: ["vWaterFlow", "vWaterPlace"] };
  const translate = (glsl: string): string => (isWgsl ? toWgsl(glsl, names) : glsl);
  return {
    CUSTOM_FRAGMENT_DEFINITIONS: isWgsl ? toWgsl(FRAGMENT_DEFINITIONS) : FRAGMENT_DEFINITIONS,
    CUSTOM_FRAGMENT_BEFORE_LIGHTS: translate(SURFACE),
    "!=reflectivityOut\\.roughness;": "=waterRoughness;",
    CUSTOM_FRAGMENT_BEFORE_FOG: translate(COMPOSITION),
  };
}

export function waterShaderCode(stage: string, isWgsl: boolean): Record<string, string> {
  return stage === "vertex" ? vertexCode(isWgsl) : fragmentCode(isWgsl);
}
