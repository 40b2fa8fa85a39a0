// Paint over the automatic ground. A chunk's paint map has a channel for its clearings and one for each of its layers,
// four to a slice. A pixel shows the two that it has most of, counting the automatic ground as one.
import { LOOK_STEPS } from "../groundStyle.js";
import { decimal } from "./glsl.js";

export const PAINT = `
// Each layer as its share and its code, which is its index with a fraction that leads to its look.
struct GroundPaint { vec2 most; vec2 next; float total; float cleared; };

GroundPaint ranked(GroundPaint paint, float share, float layer) {
  vec2 entry = vec2(share, layer);
  vec2 beaten = share > paint.most.x ? paint.most : entry;
  return GroundPaint(share > paint.most.x ? entry : paint.most, beaten.x > paint.next.x ? beaten : paint.next, paint.total + share, paint.cleared);
}
GroundPaint groundPaintHere() {
  vec2 uv = vGround.xz * groundPaintTexels.x + groundPaintTexels.y;
  // Most chunks have only the first slice.
  vec4 shares = texture(groundPaint, vec3(uv, 0.0));
  vec4 layers = groundPaintLayers[0];
  GroundPaint paint = GroundPaint(vec2(shares.y, layers.y), vec2(0.0), shares.y, shares.x);
  paint = ranked(ranked(paint, shares.z, layers.z), shares.w, layers.w);
  for (int slice = 1; slice < int(groundPaintTexels.z); slice++) {
    shares = texture(groundPaint, vec3(uv, float(slice)));
    layers = groundPaintLayers[slice];
    paint = ranked(ranked(ranked(ranked(paint, shares.x, layers.x), shares.y, layers.y), shares.z, layers.z), shares.w, layers.w);
  }
  return paint;
}
struct PaintedEdge { GroundEdge edge; vec2 looks; vec2 paints; };

// From afar a share is only a share, which keeps a thin road steady.
PaintedEdge paintedEdge(GroundSite site, GroundEdge covers, GroundPaint paint) {
  if (paint.total < 0.02) { return PaintedEdge(covers, vec2(covers.over, covers.under), vec2(0.0)); }
  float bare = 1.0 - 1.02 * paint.total;
  bool isOnPaint = paint.next.x > bare;
  vec2 other = isOnPaint ? paint.next : vec2(bare, covers.score > 0.0 ? covers.over : covers.under);
  // Less what the third has, so that nothing jumps where that takes the second place.
  vec2 shares = vec2(paint.most.x, other.x) - max(min(paint.next.x, bare), 0.0);
  float share = shares.x / max(shares.x + shares.y, 1e-4);
  // In the order of their indices, which unlike that of their shares is the same on both sides of their border.
  vec3 pair = isOnPaint && other.y > paint.most.y ? vec3(other.y, paint.most.y, 1.0 - share) : vec3(paint.most.y, other.y, share);
  float afar = min(1.5 * site.pixel, 1.0);
  float worn = min(5.0 * share * (1.0 - share), 1.0) * (1.0 - afar);
  vec2 layers = floor(pair.xy);
  GroundEdge edge = GroundEdge(layers.x, layers.y, pair.z - 0.5 + 0.2 * worn * site.ragged, 0.27 + 0.73 * afar, 0.45 * worn);
  return PaintedEdge(edge, layers - ${decimal(LOOK_STEPS)} * (pair.xy - layers), vec2(1.0, isOnPaint ? 1.0 : 0.0));
}`;
