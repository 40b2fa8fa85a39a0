// The shape and the colour of the water's surface, before it is lit.
import { RIPPLE_PERIOD } from "../../meshing/water/waterBuilder.js";

/** Seconds for which ripples ride the flow before they fade and start again. */
export const FLOW_CYCLE = 1.6;

// Each layer of ripples is turned and scaled by two whole numbers, so all of them repeat together.
export const RIPPLE_FUNCTIONS = `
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

/** What kind of water a pixel shows, and how much of the pixel it covers. */
const KIND = `
viewDirectionW = normalize(mix(viewDirectionW, waterView.xyz, waterView.w));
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
float waterIsSheet = step(waterAside + waterBlur, 2e-4);
float waterRapids = max(sqrt(saturate(4. * waterFall - .03)), vWaterStream.x) * waterRunning;
`;

const WAVES = `
vec4 waterBroad = waterLayer(waterAt, vec2(29., 17.), vec2(0.));
vec4 waterCurrent = waterCarried(waterAt, vWaterFlow.xy, vec2(390., 170.), waterClock.x + .25 * waterBroad.z);
vec2 waterBlown = waterAt - waterDrift.xy + .25 * waterBroad.wz;
vec4 waterChop = waterLayer(waterBlown, vec2(230., -110.), vec2(waterClock.y, 0.));
vec4 waterSwell = vec4(0.);
float waterWeather = 0.;
float waterVeins = (.8 - abs(waterCurrent.w)) + .5 * waterCurrent.z;
#if WATER_QUALITY > 0
vec4 waterEddies = waterCarried(waterAt, vWaterFlow.xy, vec2(-910., 1530.), waterClock.x + .25 * waterBroad.w + .25);
waterCurrent = .75 * waterCurrent + .66 * waterEddies;
waterVeins = .55 * waterVeins + .75 * (.8 - abs(waterEddies.w)) + .5 * waterEddies.z;
waterChop = .7 * waterChop + .7 * waterLayer(waterBlown, vec2(-730., 910.), vec2(3. * waterClock.y, 0.));
// Each layer bends the next by a good part of its tile, so none lines up with itself, however far one sees.
vec2 waterWorld = vPositionW.xz + waterOrigin.xy;
vec2 waterWarp = sin(waterWorld.yx * vec2(1.31e-4, .97e-4) + 2.1 * sin(waterWorld * vec2(.43e-4, .59e-4)));
vec4 waterVast = waterLayer(waterWorld + 9000. * waterWarp, vec2(.071, .043), vec2(0.));
vec4 waterWide = waterLayer(waterWorld + vec2(800., 130.) * waterVast.wz + 2500. * waterWarp, vec2(.53, -.83), vec2(0.));
vec2 waterBent = waterAt - waterDrift.zw + 1.5 * waterBroad.ww + vec2(45., 9.) * waterWide.wz;
float waterCrossing = smoothstep(-1.5, 1.5, waterWide.z);
waterSwell = sqrt(1. - .8 * waterCrossing) * waterLayer(waterBent, vec2(23., 47.), vec2(waterClock.z, 0.))
  + sqrt(.2 + .8 * waterCrossing) * waterLayer(waterBent, vec2(31., -12.), vec2(-waterClock.z, 0.));
waterWeather = .6 * waterWide.w + .3 * waterWide.z + .5 * waterVast.w;
#endif
#if WATER_QUALITY > 1
waterChop += .55 * waterLayer(waterBlown, vec2(2900., 1700.), vec2(8. * waterClock.y, 0.));
waterVeins += .45 * waterCarried(waterAt, vWaterFlow.xy, vec2(3100., -2300.), waterClock.x + .25 * waterBroad.z).z;
#endif

// Sheltered water is glassy but where a gust ruffles it. The sea's swell outlasts the wind.
float waterGust = mix(windGustAt(vPositionW.xz, windPhases), .5, smoothstep(2., 20., waterPixel));
float waterWind = 2. * waterDeep.w * sqrt(windFlow.z);
float waterRuffled = smoothstep(.9, 1.5, .55 * waterGust + .2 * waterWeather + .45 * waterWind);
float waterShelter = mix(.4, 1., smoothstep(0., 2., waterDepth));
float waterRipple = waterWind * waterShelter * mix(.007 + .03 * waterRuffled, .04 + .05 * waterGust, waterSea);
float waterHeave = waterShelter * mix(.003 * waterWind, .05 * waterDeep.w + .03 * waterWind, waterSea);
float waterState = mix(1., clamp(1. + .16 * waterWeather, .4, 1.7), waterSea);
float waterBreeze = waterState * (waterRipple + .6 * waterHeave);
vec2 waterTilt = waterState * (waterChop.xy * waterRipple + waterSwell.xy * waterHeave);
waterTilt = waterTilt.x * waterAxes.xy + waterTilt.y * waterAxes.zw;
// Crests lie across the wind.
waterTilt = .7 * waterTilt + .5 * windFlow.xy * dot(waterTilt, windFlow.xy);
vec2 waterBoil = (waterCurrent.x * waterAxes.xy + waterCurrent.y * waterAxes.zw) * (.02 + .025 * waterSpeed + .1 * waterRapids);
waterTilt = mix(waterTilt, waterBoil, saturate(1.2 * waterSpeed));
normalW = normalize(geometricNormalW + vec3(waterTilt.x, 0., waterTilt.y));
float waterRoughness = .06 + waterFar * (.03 + .05 * waterRunning + 1.6 * waterBreeze) + .12 * waterRapids;
`;

const SURF = `
vec4 waterPatches = waterLayer(waterAt, vec2(130., 90.), vec2(0.));
float waterSurge = fract(2.5 * sqrt(waterDepth) + waterClock.w + .04 * waterBroad.w + .01 * waterPatches.w);
float waterCrest = smoothstep(0., .03, waterSurge) * exp(-11. * waterSurge) * (1.3 + .3 * waterBroad.w);
float waterSurf = waterSea * (1. - smoothstep(.2, 1.5, waterDepth)) * mix(waterCrest, .5, waterFar);
float waterFroth = 2. * waterHorizon.w * max(waterSurf, .7 * waterSea * (1. - smoothstep(.03, .1, waterDepth)));
float waterLace = smoothstep(-1., 2.2, min(waterFroth, 1.1) * 3. - 1.85 + waterVeins) * saturate(3. * waterFroth);
float waterFoam = mix(waterLace, saturate(.35 * waterFroth * waterFroth), smoothstep(.2, 2., waterPixel));
float waterWhite = 1.;
float waterMilk = 0.;
`;

// A fall is drawn in strands, by the distance from midstream and the height. Below it the same strands fray into lace.
const WHITE_WATER = `
float waterStrandBlur = log2(abs(dFdx(vWaterStream.y)) + abs(dFdy(vWaterStream.y)) + 1e-4);
float waterSheer = smoothstep(.3, .7, waterFall) * waterIsSheet;
float waterChurn = 2. * waterHorizon.w * max(vWaterStream.x, .72 * waterSheer * vWaterStream.z);
if (waterChurn > .02) {
  vec2 waterDown = vec2(vWaterStream.y + .07 * waterPatches.w + .02 * waterPatches.z, vPositionW.y + waterOrigin.z);
  vec4 waterStrands = 6. * textureLod(waterRipples, waterDown * vec2(.19, .008) + vec2(.004 * waterBroad.w, 0.), waterStrandBlur + 4.2) - 3.;
  vec4 waterGouts = 6. * textureLod(waterRipples, waterDown * vec2(.45, .11) + vec2(0., waterClock.x), waterStrandBlur + 5.4) - 3.;
  float waterFalling = .55 * waterStrands.w + .45 * waterStrands.z + .55 * waterGouts.z;
  float waterBubbles = 0.;
#if WATER_QUALITY > 0
  waterFalling += 3.6 * textureLod(waterRipples, waterDown * vec2(1.3, .37) + vec2(0., 3. * waterClock.x), waterStrandBlur + 6.6).z - 1.8;
  vec2 waterAges = fract(waterClock.x + .25 * waterBroad.z + vec2(0., .5)) - .5;
  vec2 waterRide = vWaterFlow.xy * ${FLOW_CYCLE};
  float waterBubbleBlur = log2(waterPixel + 1e-4) + 6.2;
  vec2 waterRafts = vec2(
    textureLod(waterRipples, 1.5 * (waterAt - waterRide * waterAges.x), waterBubbleBlur).z,
    textureLod(waterRipples, 1.5 * (waterAt - waterRide * waterAges.y) + .4, waterBubbleBlur).z);
  waterBubbles = dot(6. * waterRafts - 3., normalize(.5 - abs(waterAges)));
#endif
  float waterGrain = mix(.8 * waterVeins + .3 * waterStrands.w + .3 * waterStrands.z + .6 * waterBubbles, waterFalling, waterSheer);
  // From afar only the tallest falls show, as flecks.
  float waterDistant = smoothstep(.12, .8, waterPixel);
  float waterAmount = waterChurn * (1. + .13 * waterPatches.w) * mix(.45, 1., smoothstep(0., .3, waterDepth));
  float waterExcess = mix(3.9, 7., waterDistant) * (waterAmount - mix(.6, .88, waterDistant)) + waterGrain;
  float waterEdge = .3 + .7 * waterSheer + 1.2 * smoothstep(.02, .5, waterPixel);
  float waterBroken = smoothstep(-waterEdge, waterEdge, waterExcess) * mix(.4, 1., smoothstep(0., 1.8, waterExcess));
  // A thin veil hangs between the strands.
  waterBroken = max(waterBroken, .3 * waterSheer * smoothstep(-2.5, .5, waterExcess));
  waterFoam = max(waterFoam, waterBroken * smoothstep(.02, .15, waterChurn));
  waterWhite = clamp(.78 + .15 * mix(waterCurrent.z + .5 * waterBubbles, waterFalling, waterSheer), .4, 1.15);
  waterMilk = .45 * smoothstep(.15, .9, waterAmount) * (1. - waterSheer) * (1. - waterDistant);
}
`;

const BODY = `
float waterFacing = saturate(abs(dot(normalW, viewDirectionW)));
// Light bends toward the vertical as it enters, so even a grazing view has a short path to the bed.
float waterMurk = waterDepth / waterShallow.w / sqrt(.44 + .56 * waterFacing * waterFacing);
float waterOpacity = 1. - exp(-(2.2 + 3. * waterFar * waterRunning) * waterMurk);
// The sea is clearer than fresh water, with a wide turquoise fringe; fresh water keeps some green at any depth.
float waterLight = exp(-mix(.75, .3, waterSea) * waterDepth / waterShallow.w);
vec3 waterTint = waterShallow.rgb * mix(vec3(1.), vec3(.9, 1.7, 2.), waterSea);
vec3 waterBody = mix(mix(.7 * waterDeep.rgb + .15 * waterShallow.rgb, waterDeep.rgb, waterSea), waterTint, waterLight);
// A torrent carries no silt, so its pools are dark but where a fall fills them with air.
waterBody = mix(waterBody * (1. - .6 * vWaterStream.z), .12 + 1.5 * waterShallow.rgb, waterMilk);
alpha = mix(waterOpacity, 1., waterFoam);
surfaceAlbedo = mix(waterBody * waterOpacity, waterWhite * vec3(.72, .77, .78), waterFoam) / max(alpha, 1e-3);
// Foam scatters the light that falls on it from above, however steep it is.
normalW = normalize(normalW + vec3(0., waterFoam * waterFall, 0.));
`;

export const SURFACE = KIND + WAVES + SURF + WHITE_WATER + BODY;
