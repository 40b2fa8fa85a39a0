// The shader's half of scene/scatter/levelFades.ts: two levels of one plant share out the pixels while it changes.
import { FADE_OFFSET } from "../../scene/scatter/levelFades.js";
import { whenInstanced } from "../shaderPlugin.js";

/** `plantClock.x` is the reading of the `FadeClock`. */
export const FADE_UNIFORM = "plantClock";

/** The level is drawn where the dither lies between x and y, and below z. */
export const FADE_VARYING = "varying vec3 vPlantFade;\n";

export const FADE_VERTEX = `vPlantFade = vec3(0.0, 1.0, 1.0);${whenInstanced(`
float plantFaded = clamp(plantClock.x + ${FADE_OFFSET}.0 - abs(instanceColor.a), 0.0, 1.0);
if (instanceColor.a < 0.0) { vPlantFade.x = plantFaded; }
if (instanceColor.a >= ${FADE_OFFSET}.0) { vPlantFade.y = plantFaded; }
vColor = vec4(vColor.rgb, 1.0);`)}`;

// Jimenez's interleaved gradient noise.
export const FADE_FRAGMENT = `
float plantDither = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
if (plantDither < vPlantFade.x || plantDither > min(vPlantFade.y, vPlantFade.z)) { discard; }`;
