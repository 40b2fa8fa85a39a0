// A layer's grain: the light and dark, the bumps and the height that its patterns or the user's textures give it.
import { PATTERN_PERIOD } from "../../../world/cover/groundNoise.js";
import { LADDERS, MOST_RUNGS, type TileLadder } from "../tileLadders.js";
import { decimal, tileMetres, tilingMatrix, when } from "./glsl.js";

/** A tile has faded out when it is this many pixels wide. */
const SMALLEST_TILE = 45;
/** What a pattern's tint, at its full strength, adds to the dryness. */
const TINTING = 3;
/** The finest tile moves an edge by only this share, or the edge would be a spray of specks. */
const FINEST_FRAY = 0.3;
/** As a share of a tile. */
const ROUGHENING = 0.007;

// A read steps to its next size where it has faded to nothing, so the step is never seen. `worn` runs from 0 to 1 as
// a tile shrinks to the smallest that is shown.
const scaleFunction = ({ rungs, step, rest }: TileLadder): string => `
GroundScale groundScale(float worn, mat2 tiling, vec2 far, vec2 near) {
  ${
    rungs === 2
      ? `float rung = step(1.0, worn);
         vec2 place = worn >= 1.0 ? far : near * ${decimal(step)};
         float since = worn;`
      : `float rung = step(1.0, worn) + step(${decimal(step)}, worn);
         vec2 place = worn >= ${decimal(step)} ? far : near * (worn >= 1.0 ? ${decimal(step)} : ${decimal(step * step)});
         float since = worn >= ${decimal(step)} ? worn * ${decimal(1 / step)} : worn;`
  }
  float weight = worn >= 1.0 ? min(0.8 * since - ${decimal(0.8 * rest)}, 1.7 - ${decimal(1.7 / step)} * since) : 1.7 - 1.7 * worn;
  return GroundScale(tiling * place, rung, clamp(weight, 0.0, 1.0));
}`;

// Steep ground takes its patterns from the side that it faces most, so that cliffs are not stretched. `facing` is
// 1 in x on a wall that faces along X, and 1 in y on any wall.
function patternReads(ladder: TileLadder, bias: number): string {
  const { tilings, rungs, step, rest } = ladder;
  const each = (line: (read: number) => string, between = "\n"): string => tilings.map((_, i) => line(i)).join(between);
  const wear = (read: number): number => (SMALLEST_TILE * step ** (rungs - 1)) / tileMetres(tilings[read]);
  // Close by, the third tile is much magnified. The next smaller one pushes it about, which makes its edges ragged and
  // not blurred.
  const roughening = (read: number): string =>
    read < 2
      ? ""
      : ` + (texel${read - 1}.xy + texel${read - 1}.zz) * (${decimal(ROUGHENING)} * scales.read${read - 1}.weight * step(scales.read${read - 1}.rung, scales.read${read}.rung))`;
  return `
struct GroundScales { ${each((i) => `GroundScale read${i};`, " ")} vec2 facing; };
${scaleFunction(ladder)}
GroundScales groundScales(GroundSite site) {
  vec3 lean = abs(site.up);
  float level = 0.95 * lean.y + 0.07 * site.ragged;
  float sideways = lean.x - lean.z - 0.1 * site.ragged;
  // On a bank or a ledge, a triangle can face quite another way than the map shows.
  ${when(
    "GROUND_FINE",
    `vec3 face = site.face * site.face;
    float slant = face.x + face.z;
    level *= slant > 2.4 * face.y ? 0.2 : (face.y > 2.0 * slant ? 9.0 : 1.0);
    sideways = abs(face.x - face.z) > 0.5 * slant ? face.x - face.z : sideways;`,
  )}
  float isWall = step(level, max(lean.x, lean.z));
  vec2 facing = vec2(isWall * step(0.0, sideways), isWall);
  vec2 onFace = vec2(facing.x > 0.5 ? vGround.z : vGround.x, facing.y > 0.5 ? vGround.y : vGround.z);
  vec2 corner = vec2(facing.x > 0.5 ? site.corner.y : site.corner.x, site.corner.y * (1.0 - facing.y));
  vec2 far = onFace + corner;
  // The smaller tiles repeat within a shorter period, which keeps their coordinates exact.
  vec2 near = onFace + fract(corner * ${decimal(step / PATTERN_PERIOD)}) * ${decimal(PATTERN_PERIOD / step)};
  return GroundScales(
    ${each((i) => `groundScale(site.pixel * ${decimal(wear(i))}, ${tilingMatrix(tilings[i])}, far, near),`)}
    facing);
}
GroundPatterns readPatterns(GroundScales scales, float look) {
  vec4 sum = vec4(0.0);
  float height = 0.0;
  ${each(
    (i) => `float entry${i} = groundGrains[int(${decimal(MOST_RUNGS)} * look + scales.read${i}.rung)].${"xyz"[i]};
    float slice${i} = floor(entry${i});
    vec4 texel${i} = vec4(0.0);
    ${rest > 1 ? `if (scales.read${i}.weight > 0.0)` : ""} {
      texel${i} = texture(groundPatterns, vec3(scales.read${i}.uv${roughening(i)}, slice${i}), ${decimal(bias)}) - 0.5;
    }
    height += texel${i}.z * scales.read${i}.weight${i === 0 ? ` * min(${decimal(FINEST_FRAY)} + scales.read0.rung, 1.0)` : ""};
    sum += texel${i} * (scales.read${i}.weight * (entry${i} - slice${i}));`,
  )}
  return GroundPatterns(sum, 2.0 * height);
}`;
}

// A finer mipmap keeps the ground ahead from blurring, above all without anisotropic filtering.
const PATTERN_GRAIN = `
struct GroundScale { vec2 uv; float rung; float weight; };
struct GroundPatterns { vec4 sum; float height; };
struct GroundGrain { vec3 shade; vec3 slope; float tint; float height; float roughness; };
${when("GROUND_FINE", patternReads(LADDERS.fine, -0.6), patternReads(LADDERS.low, -0.8))}
GroundGrain patternGrain(GroundScales scales, GroundPatterns patterns) {
  vec4 sum = patterns.sum;
  vec2 turned = sum.xy * scales.facing;
  vec3 slope = 6.0 * vec3(sum.x - turned.x, turned.y, turned.x + sum.y - turned.y);
  return GroundGrain(vec3(max(1.0 + 2.0 * sum.z, 0.52)), slope, ${decimal(2 * TINTING)} * sum.w, patterns.height, 1.0);
}`;

// The user's texture is projected from three sides. A larger, turned copy hides its tiling: from afar, and in patches
// close by unless it has a regular pattern. `maps` holds its colour slice, its normal slice or -1, its tiles in the
// pattern period, and whether it is regular.
const TEXTURE_GRAIN = `
struct GroundTexel { vec4 color; vec3 slope; float roughness; };

GroundTexel projectedTexel(GroundTexel sum, GroundSite site, vec4 maps, vec3 u, vec3 v, float weight) {
  if (weight <= 0.0) { return sum; }
  vec2 uv = vec2(dot(site.point, u), dot(site.point, v));
  vec2 dx = vec2(dot(site.dx, u), dot(site.dx, v));
  vec2 dy = vec2(dot(site.dy, u), dot(site.dy, v));
  vec4 color = textureGrad(groundLayerTextures, vec3(uv, maps.x), dx, dy);
  vec3 surface = vec3(0.5, 0.5, 1.0);
  if (maps.y >= 0.0) { surface = textureGrad(groundLayerTextures, vec3(uv, maps.y), dx, dy).xyz; }
  vec3 slope = (1.0 - 2.0 * surface.x) * normalize(u) + (1.0 - 2.0 * surface.y) * normalize(v);
  return GroundTexel(sum.color + weight * color, sum.slope + weight * slope, sum.roughness + weight * surface.z);
}
GroundGrain textureGrain(GroundSite site, vec4 maps, vec3 mean) {
  vec3 sides = max(site.up * site.up * vec3(1.0, 1.4, 1.0) - 0.22, vec3(0.0));
  sides /= sides.x + sides.y + sides.z;
  float afar = site.pixel * maps.z / ${decimal(PATTERN_PERIOD)};
  float patches = smoothstep(-0.2, 0.2, site.ragged + 4.0 * afar) * (1.0 - maps.w);
  float swap = max(patches, 0.6 * smoothstep(0.02, 0.08, afar));
  GroundTexel sum = GroundTexel(vec4(0.0), vec3(0.0), 0.0);
  for (int copy = 0; copy < 2; copy++) {
    vec2 t = (copy == 0 ? vec2(maps.z, 0.0) : ceil(maps.z * vec2(0.37, 0.23))) / ${decimal(PATTERN_PERIOD)};
    vec3 weights = sides * (copy == 0 ? 1.0 - swap : swap);
    sum = projectedTexel(sum, site, maps, vec3(t.x, 0.0, -t.y), vec3(t.y, 0.0, t.x), weights.y);
    sum = projectedTexel(sum, site, maps, vec3(0.0, 0.2 * t.y, t.x), vec3(0.0, t.x, 0.0), weights.x);
    sum = projectedTexel(sum, site, maps, vec3(t.x, 0.2 * t.y, 0.0), vec3(0.0, t.x, 0.0), weights.z);
  }
  return GroundGrain((sum.color.rgb + 0.01) / (mean + 0.01), sum.slope, 0.0, 2.0 * sum.color.a - 1.0, sum.roughness);
}
GroundGrain layerGrain(GroundSite site, GroundScales scales, float layer, float look) {
  vec4 maps = groundLayerMaps[int(layer)];
  if (maps.x >= 0.0) { return textureGrain(site, maps, groundLayerMeans[int(layer)].rgb); }
  return patternGrain(scales, readPatterns(scales, look));
}
GroundGrain mixGrains(GroundGrain one, GroundGrain other, float share) {
  return GroundGrain(
    mix(one.shade, other.shade, share), mix(one.slope, other.slope, share), mix(one.tint, other.tint, share),
    mix(one.height, other.height, share), mix(one.roughness, other.roughness, share));
}`;

export const GRAIN = `${PATTERN_GRAIN}${when("GROUND_TEXTURES", TEXTURE_GRAIN)}`;
