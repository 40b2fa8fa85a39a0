// What the lit surface mirrors and lets through.

/** A tilt turns a mirrored ray twice as far, which moves its picture up and down more than sideways. */
const MIRRORED = `
#ifdef WATER_PICTURES
vec2 waterTurn = vec2(dot(waterTilt, waterLens.xy) * viewDirectionW.y, -dot(waterTilt, normalize(viewDirectionW.xz + 1e-5)));
// At a low angle one sees only the faces of ripples that lean toward the eye.
waterTurn.y -= waterBreeze * (.3 + waterFar) * (1. - viewDirectionW.y);
waterTurn.y = min(waterTurn.y, .5 * viewDirectionW.y);
vec2 waterSeenAt = .5 + .5 * vWaterScreen.xy / vWaterScreen.z + waterTurn * waterLens.zw * mix(.3, .8, smoothstep(0., 1.5, waterDepth));
vec2 waterSmear = vec2(0., (.001 + .5 * waterBreeze * waterFar) * waterLens.w);
vec4 waterImage = .5 * (textureLod(waterMirrored, waterSeenAt + waterSmear, 0.) + textureLod(waterMirrored, waterSeenAt - waterSmear, 0.));
// Water at another level would show the picture out of place, by about twice this angle.
float waterMisplaced = abs(vPositionW.y - waterPasses.x) / (vWaterScreen.z + 25.);
float waterSureness = waterPasses.y * (1. - smoothstep(.008, .03, waterMisplaced)) * (1. - waterRapids);
// Waves too far to be seen blur the picture beyond what two samples can.
waterSureness *= 1. - .9 * smoothstep(.01, .05, waterBreeze * waterFar);
waterSureness *= smoothstep(-.12, .01, waterSeenAt.y);
waterSky = mix(waterSky, waterImage.rgb + waterOpen * (1. - saturate(waterImage.a)), waterSureness);
#endif
`;

/** From below, the sky shows through a round window overhead. Beyond it the surface mirrors the depths. */
const FROM_WITHIN = `
#ifdef WATER_FROM_WITHIN
if (waterWithin.w > 0.) {
  vec2 waterWobble = 2. * waterTilt + .05 * waterChop.xy;
  float waterUpward = -dot(normalize(vec3(waterWobble.x, 1., waterWobble.y)), viewDirectionW);
  float waterWindow = smoothstep(.5, .68, waterUpward);
  vec3 waterUnderside = waterWithin.rgb * (1.3 + 5. * smoothstep(.1, .65, waterUpward) * saturate(.4 + .3 * waterChop.z));
  finalColor = vec4(mix(waterUnderside, .6 * waterLit, waterFoam), max(1. - .85 * waterWindow, waterFoam) * waterCover);
}
#endif
`;

/** The lit body, the mirrored sky and the sun's glint become one colour and alpha, to be fogged like any other. */
export const COMPOSITION = `
vec3 waterRay = reflect(-viewDirectionW, normalW);
float waterRise = abs(waterRay.y);
vec3 waterLit = finalDiffuse + finalAmbient;
#ifdef REFLECTION
waterLit += finalIrradiance;
vec3 waterSky = reflectionOut.environmentRadiance.rgb * vLightingIntensity.z;
#else
vec3 waterSky = mix(waterHorizon.rgb, waterZenith.rgb, smoothstep(0., .8, sqrt(waterRise + .25 * waterRoughness)));
#endif
vec3 waterOpen = waterSky;
float waterOpenSky = smoothstep(-1., 1., (waterRise - vWaterFlow.w + .02) / (.03 + .6 * waterRoughness * vWaterFlow.w));
waterOpenSky = max(waterOpenSky, 1. - smoothstep(0., .05, vWaterFlow.w));
waterSky = mix(vec3(.02, .034, .014) * waterDaylight.rgb + .05 * waterSky, waterSky, waterOpenSky);
${MIRRORED}
float waterMirror = (.03 + waterFar * (.015 + waterSea * .04 * (waterState - 1.)) + max(.95 - 1.8 * waterRoughness, .2) * pow(1. - waterFacing, 4. + waterSea)) * (1. - waterFoam) * (1. - .8 * waterSheer);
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
${FROM_WITHIN}
`;

/** Blends the finished colour over a displaced copy of what is behind, in place of the GPU's blending. */
export const REFRACTION = `
#ifdef WATER_PICTURES
float waterBending = waterPasses.z * (1. - smoothstep(40., 75., vWaterScreen.z));
if (waterBending > 0.) {
  vec2 waterBend = waterTilt + waterChop.xy * .02 * min(waterWind, 1.);
  vec2 waterShift = vec2(dot(waterBend, waterLens.xy), dot(waterBend, waterLens.yx * vec2(-1., 1.)) * abs(viewDirectionW.y));
  waterShift *= waterLens.zw * waterBending * (.6 * min(waterDepth, 1.2) + 2. * waterWithin.w) / (vWaterScreen.z + 1.);
  vec3 waterBed = textureLod(waterBehind, gl_FragCoord.xy * waterPixelSize.xy + clamp(waterShift, vec2(-.02), vec2(.02)), 0.).rgb;
  // Ripples gather the light into bright lines, and water takes the red out first.
  float waterLines = mix(waterChop.z, waterCurrent.z, waterRunning);
  float waterFocus = smoothstep(.03, .4, waterDepth) * (1. - smoothstep(.03, .15, waterPixel)) * saturate(2. * waterWind + waterRunning);
  vec3 waterPassed = exp(-vec3(.5, .08, .12) * min(waterMurk, 1.)) * (1. + waterFocus * (.4 * exp(-3. * abs(waterLines)) - .1));
  waterBed *= mix(vec3(1.), waterPassed, waterBending * (1. - waterWithin.w));
  finalColor = vec4(mix(waterBed, finalColor.rgb, saturate(finalColor.a / max(waterCover, 1e-3))), waterCover);
}
#endif
`;
