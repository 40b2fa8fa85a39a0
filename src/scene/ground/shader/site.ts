// How a pixel comes by its site. The finest chunks have maps no finer than their meshes, so they are surveyed for each
// vertex and their pixels only blend the results. Any other is surveyed for each pixel.
import { decimal, when } from "./glsl.js";
import { SHARPENING, SITE_STRUCT, survey, SURVEY_UNIFORMS } from "./survey.js";

/** The varyings that carry a survey, with the fields of the site that fill each one's parts. */
const CARRIED = {
  vGroundLight: { xyz: "up", w: "brightness" },
  vGroundLower: { x: "earth", y: "forest", z: "scree", w: "rock" },
  vGroundUpper: { x: "gravel", y: "sand", z: "snow", w: "dry" },
  vGroundCoat: { x: "upward", y: "bedded", z: "climate", w: "ragged" },
};

const eachCarried = (line: (varying: string, fields: Record<string, string>) => string): string =>
  Object.entries(CARRIED)
    .map(([varying, fields]) => line(varying, fields))
    .join("\n");

// vGround is the place within the chunk, and vGroundMaps the same on its shape map and on its cover map.
const VARYINGS = `
varying vec3 vGround;
${when(
  "GROUND_NEAR",
  `${eachCarried((varying) => `varying vec4 ${varying};`)}${when("GROUND_FINE", "varying vec2 vGroundSwell;")}`,
  "varying vec4 vGroundMaps;",
)}`;

// groundTexels: the scale and offset from metres to each of the two maps.
export const SITE_VERTEX = {
  definitions: `${VARYINGS}
uniform vec4 groundTexels;
${when("GROUND_NEAR", `uniform vec2 groundCorner;${SURVEY_UNIFORMS}${SITE_STRUCT}${survey("vertex")}`)}`,
  main: `
vGround = positionUpdated;
vec4 groundPlaces = positionUpdated.xzxz * groundTexels.xxzz + groundTexels.yyww;
${when(
  "GROUND_NEAR",
  `GroundSite site;
  site.point = positionUpdated + vec3(groundCorner.x, 0.0, groundCorner.y);
  site = surveyed(site, textureLod(groundShape, groundPlaces.xy, 0.0), groundPlaces.zw);
  ${eachCarried((varying, fields) => `${varying} = vec4(site.${Object.values(fields).join(", site.")});`)}
  ${when("GROUND_FINE", "vGroundSwell = site.swell;")}`,
  "vGroundMaps = groundPlaces;",
)}`,
};

const CARRIED_SURVEY = `
${eachCarried((varying, fields) =>
  Object.entries(fields)
    .map(([parts, field]) => `site.${field} = ${varying}.${parts};`)
    .join(" "),
)}
${when("GROUND_FINE", "site.swell = vGroundSwell;", "site.swell = vec2(0.0); site.ragged = 0.0;")}`;

// A morphing chunk's maps are blurred toward its parent's, which are one level coarser.
const OWN_SURVEY = `
${when(
  "GROUND_FINE",
  `vec2 morph = groundMorph;
  float level = 0.5 * log2(max(squares.x, squares.y)) - morph.y;
  float blur = clamp(morph.x - level, ${decimal(-SHARPENING)}, 16.0 * morph.x - ${decimal(SHARPENING)});`,
  `float blur = 2.0 * groundMorph.x - ${decimal(SHARPENING)};`,
)}
site = surveyed(site, texture(groundShape, vGroundMaps.xy, blur), vGroundMaps.zw);`;

// groundCorner: the chunk's corner within the pattern period.
// groundMorph: its morph, and log2 of the metres in a texel of its shape map.
export const SITE = `${VARYINGS}
uniform vec2 groundCorner;
${SITE_STRUCT}
${when("GROUND_NEAR", "", `uniform vec2 groundMorph;${SURVEY_UNIFORMS}${survey("fragment")}`)}
GroundSite groundSite() {
  GroundSite site;
  site.corner = groundCorner;
  site.point = vGround + vec3(site.corner.x, 0.0, site.corner.y);
  site.dx = dFdx(vGround);
  site.dy = dFdy(vGround);
  site.face = cross(site.dx, site.dy);
  vec2 squares = vec2(dot(site.dx, site.dx), dot(site.dy, site.dy));
  site.pixel = sqrt(sqrt(squares.x * squares.y));
  ${when("GROUND_NEAR", CARRIED_SURVEY, OWN_SURVEY)}
  return site;
}`;
