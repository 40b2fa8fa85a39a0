// Surveys a place from its chunk's maps and the noise: each cover's score there, and what colours it.
import { BUILT_IN_LAYERS, COVERS, type Site } from "../../../core/groundKinds.js";
import {
  BRIGHTNESS,
  DRY,
  EARTH,
  SOAKED_DARKNESS,
  STRAY,
  USUAL_BED,
  type Shades,
  type ShadeSum,
} from "../../../world/cover/coats.js";
import { SOAKED_HEIGHT } from "../../../world/cover/groundMeasures.js";
import { BROAD_TILING, MIDDLE_TILING, PATTERN_PERIOD, type Tiling } from "../../../world/cover/groundNoise.js";
import { PALETTE_NUMBERS, paletteNumber, STYLE_VECTORS, styleNumber } from "../groundStyle.js";
import { decimal, tileMetres, tilingMatrix, when } from "./glsl.js";

/** Noise fades out between these widths of its tile in pixels, before it can be seen as tiles. */
const NOISE_FADE = { from: 50, to: 17 };

/** Smooth maps are read this many mipmaps finer than usual, which keeps slopes sharp without anisotropic filtering. */
export const SHARPENING = 1;

type Stage = "vertex" | "fragment";

const sharply = (stage: Stage, map: string, uv: string): string =>
  stage === "vertex" ? `textureLod(${map}, ${uv}, 0.0)` : `texture(${map}, ${uv}, ${decimal(-SHARPENING)})`;

function noise(stage: Stage, tiling: Tiling): string {
  const [whole, gone] = [NOISE_FADE.from, NOISE_FADE.to].map((pixels) => tileMetres(tiling) / pixels);
  const shown = `clamp(${decimal(gone / (gone - whole))} - site.pixel * ${decimal(1 / (gone - whole))}, 0.0, 1.0)`;
  const texel = sharply(stage, "groundNoise", `${tilingMatrix(tiling)} * site.point.xz`);
  return `(${texel} - 0.5) * (2.0 * noisiness * ${stage === "vertex" ? "1.0" : shown})`;
}

const sumOf = (weights: ShadeSum): string =>
  Object.entries(weights)
    .map(([measure, weight]) => `(${decimal(weight)}) * site.${measure}`)
    .join(" + ");

/** The same measures as `measureSite` takes in groundCover.ts. Each may use those before it. */
const MEASURES: Readonly<Record<keyof (Site & Shades), string>> = {
  one: "1.0",
  hollow: "cover.x * 2.0 - 1.0",
  wet: "cover.y",
  shore: "shape.z",
  patchy: "cover.w * 2.0 - 1.0",
  north: "site.up.z",
  tilt: "groundTilt(site.up.y)",
  steep: "site.tilt - palette.rockTilt",
  cliff: "9.0 - groundTilt(cover.z) - palette.rockTilt",
  overSea: `(site.point.y - ${styleNumber("seaLevel")}) / palette.beachHeight`,
  overTrees: `(site.point.y - palette.treeLine) * ${styleNumber("perBand")}`,
  overSnow: `(site.point.y - palette.snowLine) * ${styleNumber("perBand")}`,
  barren: "clamp(1.0 + site.overSnow * 0.3333, 0.0, 1.0)",
  wooded: "palette.wooded",
  mottle: "broad.z + 0.6 * middle.z",
  crag: "0.8 * middle.z + 0.5 * broad.z",
  broadTint: "broad.w",
  middleTint: "middle.w",
  middleTone: "middle.z",
  openSky: "shape.w",
  parched: "palette.arid * max(1.0 - 3.0 * site.shore, -1.0)",
  dry: sumOf(DRY),
};

const scoreOf = (conditions: readonly ShadeSum[]): string => conditions.map(sumOf).reduce((a, b) => `min(${a}, ${b})`);

// As `paletteAt` does. A place is dry or cold, but never both.
const PALETTE = `
GroundPalette groundPalette(vec2 climate) {
  GroundPalette palette;
  float share = climate.x + climate.y;
  float sandy = clamp(3.0 * share - 2.0, 0.0, 1.0);
  ${PALETTE_NUMBERS.map((name) => {
    const foreign = `climate.x > climate.y ? ${paletteNumber("dry", name)} : ${paletteNumber("cold", name)}`;
    const share = name === "beachHeight" ? "sandy * sandy * sandy" : "share";
    return `palette.${name} = ${paletteNumber("own", name)};
    ${when("GROUND_REGIONS", `palette.${name} = mix(palette.${name}, ${foreign}, ${share});`)}`;
  }).join("\n")}
  return palette;
}`;

// `pixel` is its width in metres, and `face` the normal of its triangle, of any length. `upward` and `bedded` choose rows
// in the table of coats. `climate` is positive where it is dry and negative where it is cold.
export const SITE_STRUCT = `
struct GroundSite {
  vec2 corner; vec3 point; vec3 dx; vec3 dy; vec3 face; float pixel;
  vec3 up; vec2 swell; float brightness; float upward; float bedded; float climate; float ragged;
  ${[...Object.keys(MEASURES), "earth", ...COVERS].map((name) => `float ${name};`).join(" ")}
};`;

export const SURVEY_UNIFORMS = `
uniform vec4 groundStyle[${STYLE_VECTORS}];
uniform sampler2D groundShape;
uniform sampler2D groundCover;
uniform sampler2D groundNoise;
${when("GROUND_REGIONS", "uniform sampler2D groundClimate;")}`;

// Beds are the noise squeezed into a function of altitude, and are read only near rock.
const BEDS = `
float nearRock = clamp(2.0 * (1.2 + site.steep + 1.9 * site.barren - 0.55 * site.hollow), 0.0, 1.0);
float dip = floor(5.0 - 5.0 * palette.banding);
vec2 inBeds = vec2(site.point.x + site.point.z, dip * site.point.x + 15.5 * site.point.y) * ${decimal(1 / PATTERN_PERIOD)};
float beds = 0.0;
if (nearRock > 0.0) { beds = nearRock * (2.0 * texture(groundNoise, inBeds).z - 1.0); }
site.crag += beds * (0.3 + 0.6 * palette.banding);
site.bedded = clamp(${decimal(USUAL_BED)} + 1.7 * beds, 0.0, 1.0);`;

/** Defines `surveyed`, which fills in a site that has its `point`, and for a pixel its `pixel` and `face`. */
export const survey = (stage: Stage): string => `
struct GroundPalette { ${PALETTE_NUMBERS.map((name) => `float ${name};`).join(" ")} };
// acos in tens of degrees, to within a fifth of a degree.
float groundTilt(float cosine) {
  return sqrt(max(1.0 - cosine, 0.0)) * (8.984 - 0.921 * cosine);
}
${PALETTE}
GroundSite surveyed(GroundSite placed, vec4 shape, vec2 onCover) {
  GroundSite site = placed;
  vec4 cover = ${sharply(stage, "groundCover", "onCover")};
  vec2 climate = vec2(0.0);
  ${when("GROUND_REGIONS", "climate = texture(groundClimate, onCover).xy;")}
  GroundPalette palette = groundPalette(climate);
  site.climate = climate.x - climate.y;
  vec2 lean = shape.xy * ${decimal(255 / 127)} - ${decimal(128 / 127)};
  site.up = vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), 0.002)), lean.y);
  ${when("GROUND_FACETED", "site.up = normalize(site.face) * sign(site.face.y);")}
  // The noise is laid from above, so on a cliff it would be streaks.
  float noisiness = clamp(4.0 * site.up.y - 1.2, 0.15, 1.0);
  ${when(
    "GROUND_FINE",
    `vec4 broad = ${noise(stage, BROAD_TILING)}; vec4 middle = ${noise(stage, MIDDLE_TILING)};`,
    // The chunk's patchiness has the broad noise baked into it instead.
    "vec4 broad = vec4(0.0); vec4 middle = vec4(0.0);",
  )}
  site.swell = 0.12 * broad.xy + 0.2 * middle.xy;
  site.ragged = middle.z + middle.w;
  ${Object.entries(MEASURES)
    .map(([name, value]) => `site.${name} = ${value};`)
    .join("\n")}
  ${BEDS}
  site.earth = ${sumOf(EARTH)};
  ${COVERS.map((name) => `site.${name} = ${scoreOf(BUILT_IN_LAYERS[name].where)};`).join("\n")}

  float overSurf = site.overSea * max(palette.beachHeight * ${decimal(1 / SOAKED_HEIGHT)}, 1.0);
  float soaked = clamp(max(14.0 * site.shore - 12.6, 1.8 - 8.0 * overSurf) - 0.6 * middle.w, 0.0, 1.0);
  site.brightness = ${sumOf(BRIGHTNESS)} - ${decimal(SOAKED_DARKNESS)} * soaked;
  float stray = ${styleNumber("tableMingling")} * (${sumOf(STRAY)});
  site.upward = site.point.y * ${styleNumber("tableRate")} + ${styleNumber("tableStart")} + stray;
  return site;
}`;
