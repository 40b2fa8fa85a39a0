// What the shader knows of the place under a pixel, and each cover's score there.
import { BUILT_IN_LAYERS, COVERS, type Site } from "../../../core/groundKinds.js";
import { BRIGHTNESS, DRY, EARTH, STRAY, USUAL_BED, type Shades, type ShadeSum } from "../../../world/cover/coats.js";
import { SOAKED_HEIGHT } from "../../../world/cover/groundMeasures.js";
import { BROAD_TILING, MIDDLE_TILING, PATTERN_PERIOD, type Tiling } from "../../../world/cover/groundNoise.js";
import { PALETTE_NUMBERS, paletteNumber, styleNumber } from "../groundStyle.js";
import { decimal, tileMetres, tilingMatrix, when } from "./glsl.js";

/** Noise fades out between these widths of its tile in pixels, before it can be seen as tiles. */
const NOISE_FADE = { from: 50, to: 17 };

/** Smooth maps are read this many mipmaps finer than usual, which keeps slopes sharp without anisotropic filtering. */
const SHARPENING = 1;

function noise(tiling: Tiling): string {
  const [whole, gone] = [NOISE_FADE.from, NOISE_FADE.to].map((pixels) => tileMetres(tiling) / pixels);
  const shown = `clamp(${decimal(gone / (gone - whole))} - site.pixel * ${decimal(1 / (gone - whole))}, 0.0, 1.0)`;
  return `(texture(groundNoise, ${tilingMatrix(tiling)} * site.point.xz, ${decimal(-SHARPENING)}) - 0.5) * (2.0 * noisiness * ${shown})`;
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
  overSea: `(vGround.y - ${styleNumber("seaLevel")}) / palette.beachHeight`,
  overTrees: `(vGround.y - palette.treeLine) * ${styleNumber("perBand")}`,
  overSnow: `(vGround.y - palette.snowLine) * ${styleNumber("perBand")}`,
  barren: "clamp(1.0 + site.overSnow * 0.3333, 0.0, 1.0)",
  wooded: "palette.wooded",
  mottle: "site.broad.z + 0.6 * site.middle.z",
  crag: "0.8 * site.middle.z + 0.5 * site.broad.z",
  broadTint: "site.broad.w",
  middleTint: "site.middle.w",
  middleTone: "site.middle.z",
  openSky: "shape.w",
  parched: "palette.arid * max(1.0 - 3.0 * site.shore, -1.0)",
  dry: sumOf(DRY),
};

const SCORES = COVERS.map((name) => {
  const conditions: readonly ShadeSum[] = BUILT_IN_LAYERS[name].where;
  return `float ${name}Score(GroundSite site) { return ${conditions.map(sumOf).reduce((a, b) => `min(${a}, ${b})`)}; }`;
}).join("\n");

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

// Beds are the noise squeezed into a function of altitude, and are read only near rock.
const BEDS = `
float groundBeds(GroundSite site) {
  float nearRock = clamp(2.0 * (1.2 + site.steep + 1.9 * site.barren - 0.55 * site.hollow), 0.0, 1.0);
  float dip = floor(5.0 - 5.0 * site.palette.banding);
  vec2 uv = vec2(site.point.x + site.point.z, dip * site.point.x + 15.5 * site.point.y) / ${decimal(PATTERN_PERIOD)};
  float beds = 0.0;
  if (nearRock > 0.0) { beds = nearRock * (2.0 * texture(groundNoise, uv).z - 1.0); }
  return beds;
}`;

// `upward`, `bedded` and `distant` choose rows in the table of coats, and `strip` the strip that `foreign` blends in.
// `level` is the least lean at which the ground counts as a wall.
export const SITE = `
struct GroundPalette { ${PALETTE_NUMBERS.map((name) => `float ${name};`).join(" ")} };
struct GroundSite {
  GroundPalette palette;
  vec2 corner; vec3 point; vec3 dx; vec3 dy; float pixel;
  vec3 up; float level; float soaked; float brightness;
  vec4 broad; vec4 middle;
  float upward; float bedded; float distant; float strip; float foreign;
  ${Object.keys(MEASURES)
    .map((name) => `float ${name};`)
    .join(" ")}
};
// acos in tens of degrees, to within a fifth of a degree.
float groundTilt(float cosine) {
  return sqrt(max(1.0 - cosine, 0.0)) * (8.984 - 0.921 * cosine);
}
${PALETTE}
${BEDS}
GroundSite groundSite() {
  GroundSite site;
  vec2 climate = vec2(0.0);
  ${when("GROUND_REGIONS", "climate = texture(groundClimate, vGroundMaps.zw).xy;")}
  GroundPalette palette = groundPalette(climate);
  site.palette = palette;
  site.strip = climate.x > climate.y ? 1.0 : 2.0;
  site.foreign = climate.x + climate.y;
  site.corner = groundCorner;
  site.point = vGround + vec3(site.corner.x, 0.0, site.corner.y);
  site.dx = dFdx(vGround);
  site.dy = dFdy(vGround);
  vec2 squares = vec2(dot(site.dx, site.dx), dot(site.dy, site.dy));
  site.pixel = sqrt(sqrt(squares.x * squares.y));
  // A morphing chunk's maps are blurred toward its parent's, which are one level coarser.
  ${when(
    "GROUND_FINE",
    `vec2 morph = groundMorph;
    float level = 0.5 * log2(max(squares.x, squares.y)) - morph.y;
    float blur = clamp(morph.x - level, ${decimal(-SHARPENING)}, 16.0 * morph.x - ${decimal(SHARPENING)});`,
    `float blur = 2.0 * groundMorph.x - ${decimal(SHARPENING)};`,
  )}
  vec4 shape = vGroundShape;
  if (groundCoarseMaps.x < 0.5) { shape = texture(groundShape, vGroundMaps.xy, blur); }
  vec4 cover = vGroundCover;
  if (groundCoarseMaps.y < 0.5) { cover = texture(groundCover, vGroundMaps.zw, ${decimal(-SHARPENING)}); }
  vec2 lean = shape.xy * ${decimal(255 / 127)} - ${decimal(128 / 127)};
  site.up = vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), 0.002)), lean.y);
  vec3 face = cross(site.dx, site.dy);
  ${when("GROUND_FACETED", "site.up = normalize(face) * sign(face.y);")}
  site.level = 0.95 * site.up.y;
  // A bank can be steeper than its map shows.
  ${when("GROUND_FINE", "if (2.4 * abs(face.y) * abs(face.y) < dot(face.xz, face.xz)) { site.level *= 0.5; }")}
  // The noise is laid from above, so on a cliff it would be streaks.
  float noisiness = clamp(4.0 * site.up.y - 1.2, 0.15, 1.0);
  ${when(
    "GROUND_FINE",
    `site.broad = ${noise(BROAD_TILING)}; site.middle = ${noise(MIDDLE_TILING)};`,
    // The chunk's patchiness has the broad noise baked into it instead.
    "site.broad = vec4(0.0); site.middle = vec4(0.0);",
  )}
  ${Object.entries(MEASURES)
    .map(([name, value]) => `site.${name} = ${value};`)
    .join("\n")}
  float beds = groundBeds(site);
  site.crag += beds * (0.3 + 0.6 * palette.banding);

  float overSurf = (vGround.y - ${styleNumber("seaLevel")}) / min(palette.beachHeight, ${decimal(SOAKED_HEIGHT)});
  site.soaked = clamp(max(14.0 * site.shore - 12.6, 1.8 - 8.0 * overSurf) - 0.6 * site.middle.w, 0.0, 1.0);
  site.brightness = ${sumOf(BRIGHTNESS)};
  float stray = ${styleNumber("tableMingling")} * (${sumOf(STRAY)});
  site.upward = clamp(vGround.y * ${styleNumber("tableRate")} + ${styleNumber("tableStart")} + stray, 0.0, 1.0);
  site.bedded = clamp(${decimal(USUAL_BED)} + 1.7 * beds, 0.0, 1.0);
  site.distant = clamp(2.5 * site.pixel - 0.1, 0.0, 1.0);
  return site;
}
${SCORES}
float earthScore(GroundSite site) { return ${sumOf(EARTH)}; }`;
