import type { Bounds } from "../../core/grid.js";
import { cos, lerp, RADIANS_PER_DEGREE, sin, smoothstep, TAU } from "../../core/math.js";
import { fractalNoise, noise } from "../../core/noise.js";
import type { ResolvedScatterRule } from "../../core/options/scatterOptions.js";
import { deriveSeed, hash, hashToUnit, seedBits } from "../../core/random.js";
import { checkArgument } from "../queries/checkArgument.js";
import { degreesOf, gradientAt, type Gradient } from "../queries/gradient.js";
import type { Surface } from "../surface/surface.js";
import { climateSuiting, inRapids, isCleared, onGround, suitsWater, withinRange } from "./habitat.js";
import { rankOf, visitLattice } from "./lattice.js";
import { plantedIn } from "./planted.js";

// An instance is INSTANCE_SIZE numbers: its three axes, scaled; its place, with x and z from the area's corner;
// its rank; and a red, green and blue factor.
export const PLACE = 9;
/** From 0 to 1. In the distance only the low ranks are drawn. */
export const RANK = 12;
export const TINT = 13;
export const INSTANCE_SIZE = 16;

export interface ScatterRequest {
  readonly rule: ResolvedScatterRule;
  /** Tells apart the rules for one mesh, which would otherwise pick the same places. */
  readonly twin: number;
  /** The far edges belong to the next area. */
  readonly area: Bounds;
  readonly maxRank: number;
}

const ALTITUDE_FADE = 80;
const SLOPE_FADE = 5;
const MOST_SPACINGS = 1000;

/** How many earlier rules have the same mesh. Unlike its index, this holds when rules for other meshes come and go. */
export function twinOf(rules: readonly ResolvedScatterRule[], index: number): number {
  return rules.slice(0, index).filter(({ mesh }) => mesh === rules[index].mesh).length;
}

/** Whether a rule can place anything, by itself or for edits that plant its mesh. */
export function placesAny({ edits }: Surface, rule: ResolvedScatterRule): boolean {
  return rule.density > 0 || (edits?.plantedMeshes().includes(rule.mesh) ?? false);
}

/** With a `rotation`, in degrees, it is set square; with null, it stands as if it had grown. */
function pushAxes(
  out: number[],
  gradient: Gradient,
  lean: number,
  scale: number,
  bits: number,
  rotation: number | null,
): void {
  const yaw = rotation === null ? TAU * hashToUnit(bits, 5) : -rotation * RADIANS_PER_DEGREE;
  const askew = rotation === null ? 0.07 : 0;
  const leanX = askew * (hashToUnit(bits, 6) - 0.5) - lean * gradient.x;
  const leanZ = askew * (hashToUnit(bits, 7) - 0.5) - lean * gradient.z;
  const upY = 1 / Math.sqrt(1 + leanX * leanX + leanZ * leanZ);
  const [upX, upZ] = [leanX * upY, leanZ * upY];
  const [east, north] = [cos(yaw), sin(yaw)];
  const rise = -(leanX * east + leanZ * north);
  const width = scale / Math.sqrt(1 + rise * rise);
  const [x, y, z] = [east * width, rise * width, north * width];
  out.push(x, y, z, upX * scale, upY * scale, upZ * scale, y * upZ - z * upY, z * upX - x * upZ, x * upY - y * upX);
}

/**
 * The instances of a rule in an area. Each cell of a staggered lattice holds one candidate, whose fate depends on
 * that cell alone: areas can be cut in any way, and an edit moves nothing beyond its reach.
 */
export function placeScatter(surface: Surface, { rule, twin, area, maxRank }: ScatterRequest): Float32Array {
  const { spacing, clumping, clumpSize, tint } = rule;
  const seed = hash(deriveSeed(seedBits(surface.options.seed), `scatter ${rule.mesh}`), twin);
  const clumpEdge = lerp(-0.55, 0.22, Math.sqrt(clumping));
  const inClimate = climateSuiting(surface, rule);
  const out: number[] = [];

  const standAt = (x: number, z: number): number => noise(seed + 1, (1.7 * x) / clumpSize, (1.7 * z) / clumpSize);
  const pushPlace = (x: number, y: number, z: number, bits: number, rank: number, stand: number): void => {
    const light = 1 + tint * (0.7 * (hashToUnit(bits, 8) - 0.5) - 0.4 * stand);
    const warmth = tint * (0.55 * (hashToUnit(bits, 9) - 0.5) - 0.45 * stand);
    out.push(x - area.minX, y, z - area.minZ, rank, light * (1 + warmth), light, light * (1 - 0.6 * warmth));
  };

  const consider = (x: number, z: number, bits: number): void => {
    // A candidate lives where the place suits it more than it needs. The cheap tests come first.
    const need = hashToUnit(bits, 3) / rule.density;
    const rough = rule.rapids > 0 ? inRapids(surface, rule.rapids, x, z) : 1;
    if (!(rough > need)) return;
    const clump = clumping
      ? smoothstep(clumpEdge - 0.1, clumpEdge + 0.1, fractalNoise(seed, x / clumpSize, z / clumpSize, 3))
      : 1;
    let vigour = rough * clump * inClimate(x, z);
    if (!(vigour > need)) return;
    const y = surface.heightAt(x, z);
    vigour *= withinRange(y, rule.minAltitude, rule.maxAltitude, ALTITUDE_FADE);
    if (vigour <= need || (rule.rapids === 0 && surface.waterAt(x, z))) return;
    const gradient = gradientAt(surface, x, z);
    vigour *= withinRange(degreesOf(gradient), rule.minSlope || -90, rule.maxSlope, SLOPE_FADE);
    if (vigour <= need) return;
    vigour *= onGround(surface, rule, x, z);
    if (vigour <= need || isCleared(surface, rule.mesh, x, z) || surface.isHole(x, z)) return;
    if (rule.rapids === 0 && !suitsWater(surface, rule, x, y, z, hashToUnit(bits, 4))) return;

    // Those at their limits are stunted, and the largest are the ones that stay in the distance.
    const [rank, stand] = [rankOf(bits), standAt(x, z)];
    const growth = (1 - rank) * lerp(0.4, 1, vigour) * (0.85 + 0.15 * smoothstep(-0.4, 0.4, stand));
    pushAxes(out, gradient, rule.lean, lerp(rule.minScale, rule.maxScale, growth), bits, null);
    pushPlace(x, y, z, bits, rank, stand);
  };

  if (rule.density > 0) visitLattice(seed, spacing, area, maxRank, consider);
  for (const { x, z, bits, rank, planting } of twin === 0 ? plantedIn(surface, rule.mesh, area, maxRank) : []) {
    const scale = planting.scale ?? lerp(rule.minScale, rule.maxScale, 1 - rankOf(bits));
    pushAxes(out, gradientAt(surface, x, z), rule.lean, scale, bits, planting.rotation);
    pushPlace(x, surface.heightAt(x, z), z, bits, rank, standAt(x, z));
  }
  return new Float32Array(out);
}

/** One plant or rock, as a game needs it for a collider or a map. */
export interface ScatterInstance {
  readonly mesh: string;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly scale: number;
  /** That of its rule, in metres at its own scale. */
  readonly collider: { readonly radius: number; readonly height: number } | null;
}

export function listScatter(
  surface: Surface,
  area: Bounds,
  isWanted: (rule: ResolvedScatterRule) => boolean = () => true,
): ScatterInstance[] {
  const rules = surface.scatterRules;
  return rules.flatMap((rule, index) => {
    if (!isWanted(rule)) return [];
    const { radius, height } = rule.collider;
    const data = placeScatter(surface, { rule, twin: twinOf(rules, index), area, maxRank: 1 });
    return Array.from({ length: data.length / INSTANCE_SIZE }, (_, i) => {
      const [a, b, c, , , , , , , x, y, z] = data.subarray(i * INSTANCE_SIZE);
      const scale = Math.sqrt(a * a + b * b + c * c);
      const collider = radius > 0 && height > 0 ? { radius: radius * scale, height: height * scale } : null;
      return { mesh: rule.mesh, x: area.minX + x, y, z: area.minZ + z, scale, collider };
    });
  });
}

/** Refuses an area so large that listing it would stall. */
export function checkScatterArea({ options }: Surface, { minX, minZ, maxX, maxZ }: Bounds): void {
  const widest = MOST_SPACINGS * Math.min(...options.scatter.map(({ spacing }) => spacing));
  const side = Math.max(maxX - minX, maxZ - minZ);
  checkArgument(
    side <= widest,
    "the side of the area",
    side,
    `at most ${widest} m, ${MOST_SPACINGS} times the least spacing`,
  );
}
