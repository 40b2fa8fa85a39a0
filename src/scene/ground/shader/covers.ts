// The automatic ground: which two layers meet nearest to a pixel. So its cost hardly grows with the number of covers.
import { COVERS } from "../../../core/groundKinds.js";
import { CLEARING } from "../../../world/cover/coverRules.js";
import { decimal, indexOf, when } from "./glsl.js";

/** Of edges close by, in score. */
const WIDTHS = { hard: 0.08, soft: 0.26, sand: 0.6 };
/** In score: what distance adds to the width of an edge, and the most that the grain moves it. */
const EDGE = { blur: 0.2, fray: 0.35 };
/** From afar gravel's score is flattened to this share, or its narrow bands would break into dashes. */
const FAR_GRAVEL = 0.12;

const LYING = ["earth", ...COVERS] as const;

// `over` shows where `score` is positive. `width` and `fray` are in the same measure.
export const COVERED_GROUND = `
struct GroundEdge { float over; float under; float score; float width; float fray; };

vec3 nearerEdge(vec3 edge, float layer, float score) {
  bool isNearer = score > -abs(edge.z);
  float top = edge.z > 0.0 ? edge.x : edge.y;
  return isNearer ? vec3(layer, top, score) : edge;
}
GroundEdge coverEdge(GroundSite site, float cleared) {
  ${LYING.map((name) => `float ${name} = site.${name};`).join("\n")}
  ${when("GROUND_PAINT", `forest = min(forest, ${decimal(CLEARING.most)} - ${decimal(CLEARING.fall)} * cleared);`)}
  ${when("GROUND_TEXTURES", `if (groundLayerMaps[int(${indexOf("grass")})].x >= 0.0) { earth = -9.0; }`)}
  float afar = min(0.25 * site.pixel, 1.0);
  gravel *= 1.0 - ${decimal(1 - FAR_GRAVEL)} * afar;
  vec3 edge = vec3(${indexOf("earth")}, ${indexOf("grass")}, earth);
  ${COVERS.map((name) => `edge = nearerEdge(edge, ${indexOf(name)}, ${name});`).join("\n")}
  // Sand drifts over its edges, and so do earth and fallen leaves a little.
  float width = edge.x == ${indexOf("sand")} ? ${decimal(WIDTHS.sand)} : (edge.x < ${indexOf("scree")} ? ${decimal(WIDTHS.soft)} : ${decimal(WIDTHS.hard)});
  return GroundEdge(edge.x, edge.y, edge.z, width + ${decimal(EDGE.blur)} * afar, ${decimal(EDGE.fray)} - 0.15 * afar);
}`;
