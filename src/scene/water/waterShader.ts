// Puts the water's additions to the PBR shader together, in GLSL or WGSL.
import { prePassPlacesThrough, roughnessFrom, withTruePixelPlace } from "../internals/pbrPatches.js";
import { toWgsl } from "../shaderDialect.js";
import { WIND_SHADER, WIND_UNIFORMS } from "../wind.js";
import { COMPOSITION, REFRACTION } from "./waterLightShader.js";
import { RIPPLE_FUNCTIONS, SURFACE } from "./waterSurfaceShader.js";

/** All are of four floats. */
export const WATER_UNIFORMS = [
  "waterShallow", // colour, clarity
  "waterDeep", // colour, waves
  "waterHorizon", // colour, foam
  "waterZenith",
  "waterDaylight",
  "waterAxes", // the terrain's X and Z in the world
  "waterClock", // the phases of flow, ripples, swell and surf
  "waterDrift", // metres that the wind has carried the ripples and the swell
  "waterOrigin", // the floating origin's X, Z and Y
  "waterView", // the way toward an orthographic camera, and 1 if the camera is one
  "waterWithin", // the colour of the haze under water, and 1 if the eye is there
  "waterPasses", // the mirror's level; 1 if there is a mirror; 1 if there is a picture of what is behind
  "waterLens", // the camera's right in X and Z; the projection's scale across and up
  "waterPixelSize",
  ...WIND_UNIFORMS,
];
/** The parts of a vertex's `traits`. */
export const WATER_ATTRIBUTES = ["waterFlow", "waterPlace", "waterSkylineA", "waterSkylineB", "waterStream"];

/** A pre-pass may keep depths and positions in half floats, which end at 65,504. */
const FARTHEST_IN_PREPASS = "6e4";

const VARYINGS = `
varying vec4 vWaterFlow;
varying vec4 vWaterPlace;
varying vec3 vWaterStream;
#ifdef WATER_PICTURES
varying vec3 vWaterScreen;
#endif
`;

const VERTEX_DEFINITIONS = `
${WATER_ATTRIBUTES.map((name) => `attribute vec4 ${name};`).join("\n")}
uniform float waterMorph;
${VARYINGS}
vec4 waterNearness(float heading, vec4 directions) {
  return max(vec4(0.), abs(fract((heading - directions) / 8.) * 8. - 4.) - 3.);
}
`;

const MORPH = "positionUpdated.y += waterFlow.w * waterMorph;";

// Keeping the depth short of the far plane lets the sea reach the horizon whatever the camera's maxZ.
const VERTEX_END = `
vec2 waterAway = mix(worldPos.xz - vEyePosition.xz, -waterView.xz, waterView.w) + 1e-4;
float waterHeading = 1.27324 * atan(dot(waterAway, waterAxes.zw), dot(waterAway, waterAxes.xy));
float waterSkyline = dot(waterSkylineA, waterNearness(waterHeading, vec4(0., 1., 2., 3.)))
  + dot(waterSkylineB, waterNearness(waterHeading, vec4(4., 5., 6., 7.)));
vWaterFlow = vec4(waterFlow.xyz, waterSkyline);
vWaterPlace = waterPlace;
vWaterStream = waterStream.xyz;
#ifdef WATER_PICTURES
vWaterScreen = gl_Position.xyw;
#endif
#ifdef WATER_BEYOND_MAP
#ifdef USE_REVERSE_DEPTHBUFFER
float waterWithinFar = max(gl_Position.z, gl_Position.w * WATER_REVERSED_FAR);
#else
float waterWithinFar = min(gl_Position.z, gl_Position.w * .999999);
#endif
gl_Position.z = mix(waterWithinFar, gl_Position.z, waterView.w);
#endif
`;

const FRAGMENT_DEFINITIONS = `
${VARYINGS}
${WIND_SHADER}
${RIPPLE_FUNCTIONS}
#ifdef WATER_PICTURES
uniform sampler2D waterMirrored;
uniform sampler2D waterBehind;
#endif
vec3 waterInHalfFloat(vec3 place) {
  return clamp(place, vec3(-${FARTHEST_IN_PREPASS}), vec3(${FARTHEST_IN_PREPASS}));
}
`;

function vertexCode(isWgsl: boolean): Record<string, string> {
  const names = { uniforms: WATER_UNIFORMS, stage: "vertex" } as const;
  const translate = (glsl: string, definitions?: string): string =>
    isWgsl ? toWgsl(glsl, { ...names, definitions }) : glsl;
  const end = VERTEX_END.replace("WATER_REVERSED_FAR", isWgsl ? "1e-6" : "-.999999");
  return {
    CUSTOM_VERTEX_DEFINITIONS: translate(VERTEX_DEFINITIONS),
    CUSTOM_VERTEX_UPDATE_POSITION: translate(MORPH, VERTEX_DEFINITIONS),
    CUSTOM_VERTEX_MAIN_END: translate(isWgsl ? end.replace("vEyePosition", "scene.$&") : end, VERTEX_DEFINITIONS),
  };
}

function fragmentCode(isWgsl: boolean): Record<string, string> {
  const names = { uniforms: [...WATER_UNIFORMS, "vLightingIntensity"], inputs: ["vPositionW"] };
  const translate = (glsl: string, ...definitions: string[]): string =>
    isWgsl ? toWgsl(glsl, { ...names, definitions }) : glsl;
  return {
    CUSTOM_FRAGMENT_DEFINITIONS: translate(FRAGMENT_DEFINITIONS),
    CUSTOM_FRAGMENT_BEFORE_LIGHTS: translate(SURFACE, FRAGMENT_DEFINITIONS),
    CUSTOM_FRAGMENT_BEFORE_FOG: translate(COMPOSITION, FRAGMENT_DEFINITIONS, SURFACE),
    CUSTOM_FRAGMENT_BEFORE_FRAGCOLOR: withTruePixelPlace(
      translate(REFRACTION, FRAGMENT_DEFINITIONS, SURFACE, COMPOSITION),
    ),
    ...roughnessFrom("waterRoughness"),
    ...prePassPlacesThrough("waterInHalfFloat"),
  };
}

export function waterShaderCode(stage: string, isWgsl: boolean): Record<string, string> {
  return stage === "vertex" ? vertexCode(isWgsl) : fragmentCode(isWgsl);
}
