// The ground's shader, in the GLSL that shaderDialect.ts turns into WGSL. Colours are sRGB until the end.
// Nearly every read of a texture finds its own gradients: `textureGrad` costs several times as much.
import { BUILT_IN_LAYERS, COVERS, type BuiltInLayer } from "../../../core/groundKinds.js";
import { COATED, MOST_LAYERS, MOST_SWELL } from "../coatTable.js";
import { DEBUG_VIEWS, styleNumber, type DebugView } from "../groundStyle.js";
import { MOST_RUNGS } from "../tileLadders.js";
import { COVERED_GROUND } from "./covers.js";
import { decimal, vec3, when } from "./glsl.js";
import { GRAIN } from "./grain.js";
import { PAINT } from "./paint.js";
import { SITE } from "./site.js";
import { SURFACE } from "./surface.js";

// groundPaintTexels: the scale and offset to its paint map, and the number of slices in that.
const DECLARATIONS = `
${when("GROUND_TURNED", "uniform mat4 groundToWorld;")}
uniform vec4 groundGrains[${MOST_RUNGS * COATED.length}];
uniform sampler2D groundCoats;
uniform mediump sampler2DArray groundPatterns;
${when(
  "GROUND_PAINT",
  `uniform vec3 groundPaintTexels;
  uniform vec4 groundPaintLayers[${Math.ceil(MOST_LAYERS / 4)}];
  uniform mediump sampler2DArray groundPaint;`,
)}
${when(
  "GROUND_TEXTURES",
  `uniform vec4 groundLayerMeans[${MOST_LAYERS}];
  uniform vec4 groundLayerMaps[${MOST_LAYERS}];
  uniform mediump sampler2DArray groundLayerTextures;`,
)}
${when("GROUND_DRAPE", "uniform vec2 groundDrapeTexels;\nuniform sampler2D groundDrape;")}
${when("GROUND_DEBUG", "uniform float groundLevel;")}`;

const declared = (pattern: RegExp): string[] => [...(SITE + DECLARATIONS).matchAll(pattern)].map((match) => match[1]);

export const GROUND_UNIFORMS = ["groundTexels", ...declared(/uniform (?:float|vec\d|mat4) (\w+)/g)];
export const GROUND_SAMPLERS = declared(/sampler2D\w* (\w+)/g);

const isView = (view: DebugView): string => `abs(${styleNumber("debugView")} - ${DEBUG_VIEWS.indexOf(view)}.0) < 0.5`;
const keyColor = (layer: BuiltInLayer): string => vec3(BUILT_IN_LAYERS[layer].keyColor.map((part) => part / 255));

const DEBUG = `
vec3 debugColor(GroundSite site) {
  if (${isView("slope")}) { return clamp(vec3(site.tilt / 3.0, 2.0 - site.tilt / 3.0, site.tilt / 3.0 - 2.0), 0.1, 0.85); }
  if (${isView("catchment")}) { return mix(vec3(0.85, 0.8, 0.7), vec3(0.05, 0.25, 0.8), site.wet); }
  if (${isView("cover")}) {
    ${[...COVERS]
      .reverse()
      .map((name) => `if (site.${name} > 0.0) { return ${keyColor(name)}; }`)
      .join("\n")}
    return ${keyColor("grass")};
  }
  return 0.55 + 0.35 * cos(groundLevel * 1.1 + vec3(0.0, 2.1, 4.2));
}`;

// Wet ground is dark, and so are hollows, but for white ones: snow throws light into them.
// Light from the whole sky leaves land flat, so where no sun shines the relief is shaded as on a map.
// Dark colours are lifted there, to stand in for the sun.
const LIGHT = `
struct GroundPixel { vec3 color; vec3 normal; float roughness; };

GroundPixel litGround(GroundSite site, GroundSurface surface) {
  float brightness = mix(site.brightness, 1.0, clamp(3.0 * surface.coat.b - 2.0, 0.0, 0.6));
  vec3 color = surface.coat.rgb * surface.grain.shade * brightness;
  vec2 swell = ${decimal(MOST_SWELL)} * surface.coat.a * site.swell;
  vec3 bumps = surface.grain.slope + vec3(swell.x, 0.0, swell.y);
  ${when("GROUND_DEBUG", "color = debugColor(site); bumps = vec3(0.0);")}
  vec3 normal = site.up * (1.0 + dot(site.up, bumps)) - bumps;
  // Faces that are turned to the sky are lighter, so that stones and ledges have relief in the shade too.
  color *= 1.0 + 0.5 * clamp(normal.y - site.up.y, -0.45, 0.5);
  ${when("GROUND_TURNED", "normal = (groundToWorld * vec4(normal, 0.0)).xyz;")}
  normal = normalize(normal);
  ${when(
    "GROUND_SUNLESS",
    `color *= 1.5 - 0.5 * max(color.r, max(color.g, color.b));
    color *= 0.7 + 0.36 * smoothstep(-0.1, 1.0, dot(normal, vec3(-0.7, 0.55, -0.45)));`,
  )}
  return GroundPixel(clamp(color, 0.0, 1.0), normal, surface.grain.roughness);
}
// pow(color, 2.2) to within a hundredth, at a fraction of its cost.
vec3 groundLinear(vec3 color) {
  return color * color * (0.62 + color * (0.62 - 0.24 * color));
}`;

/** Defines `groundPixel()`, which gives the ground's colour, its normal in world space and its roughness. */
export const GROUND_FRAGMENT = `${DECLARATIONS}${SITE}${GRAIN}${COVERED_GROUND}
${when("GROUND_PAINT", PAINT)}${SURFACE}${when("GROUND_DEBUG", DEBUG)}${LIGHT}
GroundPixel groundPixel() {
  GroundSite site = groundSite();
  ${when(
    "GROUND_PAINT",
    `GroundPaint paint = groundPaintHere();
    PaintedEdge painted = paintedEdge(site, coverEdge(site, paint.cleared), paint);
    GroundSurface surface = groundSurface(site, painted.edge, painted.looks, painted.paints);`,
    `GroundEdge edge = coverEdge(site, 0.0);
    GroundSurface surface = groundSurface(site, edge, vec2(edge.over, edge.under), vec2(0.0));`,
  )}
  return litGround(site, surface);
}`;
