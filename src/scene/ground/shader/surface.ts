// The look of the two layers at an edge: each one's grain, its colour from the table of coats, and their blend.
import { COVER_DRYNESS } from "../../../world/cover/coats.js";
import { PATTERN_PERIOD } from "../../../world/cover/groundNoise.js";
import { ALTITUDE_ROWS, DRYNESS, STRIPS, TABLE_ROWS } from "../coatTable.js";
import { decimal, indexOf, when } from "./glsl.js";

/** Repeats in the pattern period, which puts them 0.8 m apart. */
const FURROWS = 10240;
const COLUMNS = STRIPS * DRYNESS.columns;
const PER_DRYNESS = (DRYNESS.columns - 1) / (DRYNESS.most - DRYNESS.least);

// The furrows run along Z, and fade before they are narrow enough on screen to shimmer.
const FURROW_SHADE = `
float furrowShade(GroundSite site) {
  float ridge = 4.0 * abs(fract(site.point.x * ${FURROWS / PATTERN_PERIOD} + 0.08 * site.ragged) - 0.5) - 1.0;
  float shown = clamp(1.3 - 3.5 * (abs(site.dx.x) + abs(site.dy.x)), 0.0, 1.0);
  return 1.0 + 0.3 * shown * (ridge - 0.6 * ridge * ridge + 0.2);
}`;

const COAT = `
vec4 groundCoat(GroundSite site, float layer, float tint) {
  bool isOpen = layer < ${indexOf("forest")};
  bool isBedded = abs(layer - 0.5 * (${indexOf("scree")} + ${indexOf("rock")})) < 1.0;
  float row = isOpen
    ? ${decimal(ALTITUDE_ROWS)} * layer + ${decimal(ALTITUDE_ROWS - 1)} * clamp(site.upward, 0.0, 1.0)
    : 2.0 * layer + ${decimal(2 * ALTITUDE_ROWS - 4)} + (isBedded ? site.bedded : clamp(2.5 * site.pixel - 0.1, 0.0, 1.0));
  float dry = tint + site.dry * (isOpen ? 1.0 : ${decimal(COVER_DRYNESS)});
  vec2 uv = vec2(
    clamp(dry, ${decimal(DRYNESS.least)}, ${decimal(DRYNESS.most)}) * ${decimal(PER_DRYNESS / COLUMNS)} + ${decimal((0.5 - DRYNESS.least * PER_DRYNESS) / COLUMNS)},
    row * ${decimal(1 / TABLE_ROWS)} + ${decimal(0.5 / TABLE_ROWS)});
  vec4 coat = texture(groundCoats, uv);
  ${when(
    "GROUND_REGIONS",
    `if (site.climate != 0.0) {
      coat = mix(coat, texture(groundCoats, uv + vec2(site.climate > 0.0 ? ${decimal(1 / STRIPS)} : ${decimal(2 / STRIPS)}, 0.0)), abs(site.climate));
    }`,
  )}
  return coat;
}`;

// The user's textures hold colour, and have heights that count on both sides of an edge.
const BLENDED_GRAINS = `
bool isNear = edge.score > -reach;
GroundGrain grain = layerGrain(site, scales, isNear ? edge.over : edge.under, isNear ? looks.x : looks.y);
GroundGrain under = grain;
if (abs(edge.score) < reach) { under = layerGrain(site, scales, edge.under, looks.y); }
float share = shareOver(edge, grain.height - under.height);
grain = mixGrains(under, grain, share);`;

// Where the lower layer shows close by, its own patterns are read. From afar and at the lowest quality they are not, so
// the upper layer's are taken only as far out as that may well show.
const ONE_GRAIN = `
${when("GROUND_FINE", "bool isClose = site.pixel < 0.4;", "bool isClose = false;")}
bool isNear = edge.score > (isClose ? -1.0 : -0.35) * reach;
GroundPatterns patterns = readPatterns(scales, isNear ? looks.x : looks.y);
float share = shareOver(edge, patterns.height);
${when("GROUND_FINE", "if (isClose && isNear && share < 0.5) { patterns = readPatterns(scales, looks.y); }")}
GroundGrain grain = patternGrain(scales, patterns);`;

// The upper layer lies where its grain is high, so that grass creeps into cracks and a road's edge is worn.
// `looks` has the built-in layers whose patterns the edge's two layers have.
// `paints` is 1 for each of them that is paint, over which no picture is draped.
const BLEND = `
float shareOver(GroundEdge edge, float height) {
  return clamp(0.5 + (edge.score + edge.fray * clamp(1.5 * height, -1.0, 1.0)) / edge.width, 0.0, 1.0);
}
GroundSurface groundSurface(GroundSite site, GroundEdge edge, vec2 looks, vec2 paints) {
  GroundScales scales = groundScales(site);
  float reach = 0.5 * edge.width + edge.fray;
  ${when("GROUND_TEXTURES", BLENDED_GRAINS, ONE_GRAIN)}
  vec4 coat = groundCoat(site, share > 0.0 ? edge.over : edge.under, grain.tint);
  vec4 beneath = coat;
  if (share * (1.0 - share) > 0.0) { beneath = groundCoat(site, edge.under, grain.tint); }
  ${when(
    "GROUND_DRAPE",
    `vec4 drape = texture(groundDrape, vGround.xz * groundDrapeTexels.x + groundDrapeTexels.y);
    coat = vec4(coat.rgb + (1.0 - paints.x) * (drape.rgb - drape.a * coat.rgb), coat.a);
    beneath = vec4(beneath.rgb + (1.0 - paints.y) * (drape.rgb - drape.a * beneath.rgb), beneath.a);`,
  )}
  ${when(
    "GROUND_PAINT",
    `vec2 ploughed = step(abs(looks - ${indexOf("ploughed")}), vec2(0.5));
    float furrowed = mix(ploughed.y, ploughed.x, share);
    if (furrowed > 0.0) { grain.shade *= mix(1.0, furrowShade(site), furrowed); }`,
  )}
  return GroundSurface(mix(beneath, coat, share), grain);
}`;

export const SURFACE = `
struct GroundSurface { vec4 coat; GroundGrain grain; };
${when("GROUND_PAINT", FURROW_SHADE)}${COAT}${BLEND}`;
