// A meandering river leaves cut-off bends on its flood plain: a curved scar, with a crescent lake in it until that silts up.
import { contains } from "../../core/grid.js";
import { frameBounds } from "../../core/heightGrid.js";
import { clamp, cos, hypot, lerp, sin, smoothstep } from "../../core/math.js";
import { hash, Random } from "../../core/random.js";
import { riverBounds } from "../../core/riverLines.js";
import type { River } from "../../core/terrain.js";
import { baseHeight } from "../surface/baseHeight.js";
import { lakeLevelNear, type BareTile } from "./lakeShores.js";
import { REFINED_SIZE } from "./refineRiver.js";

/** A loop that opens toward its river. Angles are from its apex. Plain data. */
export interface Oxbow {
  readonly x: number;
  readonly z: number;
  /** The unit vector from its centre to its apex. */
  readonly outX: number;
  readonly outZ: number;
  readonly radius: number;
  /** Shares of the radius by which it is drawn out toward its apex, bent to one side, and kinked. */
  readonly stretch: number;
  readonly skew: number;
  readonly kink: number;
  /** Those of the river that left it. */
  readonly width: number;
  readonly discharge: number;
  readonly level: number;
  /** The angles between which it holds water. They are equal in a dry scar. */
  readonly lakeFrom: number;
  readonly lakeTo: number;
  /** Of two that overlap, the higher stays. */
  readonly rank: number;
}

/** Metres by which a scar lowers the ground, at most. */
export const DEEPEST_SCAR = 2.4;

const SEED = 0x0b0e;
/** A river must be at least this wide, and its fall per metre at most this. A grid of larger cells has no flood plains. */
const [LEAST_WIDTH, STEEPEST_RIVER, LARGEST_CELL] = [6, 0.018, 40];
/** A river leaves loops only where it meanders: over `reach` metres to each side, its chord is at most this share of it. */
const MEANDERING = { reach: 190, straightest: 0.86 };
/** River widths from one try to the next at full strength, and in a loop's radius. */
const TRY_SPACING = 2.5;
const RADIUS = { least: 2.5, most: 7, metres: 170 };
/** Metres of a loop's water above the river's, at most; and of its lowest and highest banks above that water. */
const [HIGHEST_TERRACE, BANK_HEIGHT, HIGHEST_BANK] = [5, 1.2, 6.5];
const LAKE_CHANCE = 0.6;
/** The widest angle that a lake reaches, and the cosines at which a scar ends and is whole. */
const [LAKE_REACH, SCAR_END, SCAR_WHOLE] = [2.1, -0.9, -0.35];
/** Metres above the water of a scar's floor, and of dry ground between a lake and any river. */
const [SCAR_FLOOR, CLEARANCE] = [0.45, 11];
const PIECES = 18;

function radiusAt({ radius, stretch, skew, kink }: Oxbow, cosine: number, sine: number): number {
  const lopsided = kink * sine * (3 - 4 * sine * sine);
  return radius * (1 + stretch * (cosine * cosine - sine * sine) + 2 * skew * sine * cosine + lopsided);
}

function placeAt(oxbow: Oxbow, angle: number): [x: number, z: number] {
  const { x, z, outX, outZ } = oxbow;
  const [cosine, sine] = [cos(angle), sin(angle)];
  const radius = radiusAt(oxbow, cosine, sine);
  return [x + radius * (cosine * outX - sine * outZ), z + radius * (cosine * outZ + sine * outX)];
}

/** Metres from its centre beyond which an oxbow's scar changes nothing. */
export function oxbowReach({ radius, stretch, skew, kink, width }: Oxbow): number {
  return radius * (1 + hypot(stretch, skew) + Math.abs(kink)) + width;
}

function placesBetween(oxbow: Oxbow, from: number, to: number): [x: number, z: number][] {
  return Array.from({ length: PIECES + 1 }, (_, k) => placeAt(oxbow, lerp(from, to, k / PIECES)));
}

/** The oxbow at the level of the ground under it, which may be an old terrace. Null if that is no plain. */
function settle(tile: BareTile, oxbow: Oxbow): Oxbow | null {
  const places = placesBetween(oxbow, -LAKE_REACH, LAKE_REACH);
  const heights = places.map(([x, z]) => baseHeight(tile, false, x, z));
  const lowest = Math.min(...heights);
  const level = Math.max(oxbow.level, lowest - BANK_HEIGHT);
  const isPlain =
    lowest > level && level < oxbow.level + HIGHEST_TERRACE && Math.max(...heights) < level + HIGHEST_BANK;
  const isLand = ([x, z]: number[]): boolean =>
    contains(frameBounds(tile), x, z) && lakeLevelNear(tile, x, z) === -Infinity;
  return isPlain && level > tile.seaLevel + 1 && places.every(isLand) ? { ...oxbow, level } : null;
}

/** Gives a test of whether all the rivers keep clear of where an oxbow may hold water. */
function clearOf(rivers: readonly River[]): (oxbow: Oxbow) => boolean {
  const bounds = rivers.map(riverBounds);
  return (oxbow) => {
    const places = placesBetween(oxbow, -LAKE_REACH, LAKE_REACH);
    const reach = oxbowReach(oxbow) + CLEARANCE;
    return rivers.every(({ points, widths }, index) => {
      const { minX, minZ, maxX, maxZ } = bounds[index];
      if (Math.max(minX - oxbow.x, oxbow.x - maxX, minZ - oxbow.z, oxbow.z - maxZ) > reach) return true;
      for (let i = 0; i < widths.length; i++) {
        const [x, z] = [points[3 * i], points[3 * i + 2]];
        if (hypot(x - oxbow.x, z - oxbow.z) > reach + widths[i]) continue;
        const gap = CLEARANCE + 0.7 * widths[i] + 0.4 * oxbow.width;
        if (places.some((place) => hypot(place[0] - x, place[1] - z) < gap)) return false;
      }
      return true;
    });
  };
}

/** The chord of a river about a point, as a share of its length there. */
function straightness(points: Float64Array, i: number, spacing: number): number {
  const span = Math.ceil(MEANDERING.reach / spacing);
  const [first, last] = [Math.max(3 * (i - span), 0), Math.min(3 * (i + span), points.length - 3)];
  let length = 0;
  for (let at = first; at < last; at += 3)
    length += hypot(points[at + 3] - points[at], points[at + 5] - points[at + 2]);
  return hypot(points[last] - points[first], points[last + 2] - points[first + 2]) / length;
}

function tryOxbow({ points, widths, discharges }: River, i: number, strength: number): Oxbow | null {
  const width = widths[i];
  const [dx, dz] = [points[3 * i + 3] - points[3 * i - 3], points[3 * i + 5] - points[3 * i - 1]];
  const chord = hypot(dx, dz);
  if (width < LEAST_WIDTH || !(points[3 * i - 2] - points[3 * i + 4] < STEEPEST_RIVER * chord)) return null;
  const random = new Random(hash(SEED, Math.floor(points[3 * i]), Math.floor(points[3 * i + 2])));
  if (random.unit() > (strength * chord) / (2 * TRY_SPACING * width)) return null;
  if (straightness(points, i, chord / 2) > MEANDERING.straightest) return null;
  const side = (random.unit() < 0.5 ? 1 : -1) / chord;
  const [outX, outZ] = [-dz * side, dx * side];
  const radius = Math.min(width * random.between(RADIUS.least, RADIUS.most), RADIUS.metres);
  if (radius < 2 * width) return null;
  const away = CLEARANCE + width + radius * random.between(0.35, 0.9);
  const wetness = random.unit() < LAKE_CHANCE ? LAKE_REACH : 0;
  return {
    x: points[3 * i] + away * outX,
    z: points[3 * i + 2] + away * outZ,
    outX,
    outZ,
    radius,
    stretch: random.between(-0.12, 0.28),
    skew: random.between(-0.18, 0.18),
    kink: random.between(-0.11, 0.11),
    width,
    discharge: discharges[i],
    level: points[3 * i + 1],
    lakeFrom: -wetness * random.between(0.45, 1),
    lakeTo: wetness * random.between(0.45, 1),
    rank: radius * random.between(0.5, 1),
  };
}

/** Each depends only on what lies within a few of its own radii, so tiles agree. `strength` is `rivers.oxbows`. */
export function findOxbows(tile: BareTile, strength: number): Oxbow[] {
  if (strength === 0 || tile.cellSize > LARGEST_CELL) return [];
  const isClear = clearOf(tile.rivers);
  const fit: Oxbow[] = [];
  for (const river of tile.rivers) {
    for (let i = 1; i + 1 < river.widths.length; i++) {
      const tried = tryOxbow(river, i, strength);
      const oxbow = tried && settle(tile, tried);
      if (oxbow && isClear(oxbow)) fit.push(oxbow);
    }
  }
  const overlap = (a: Oxbow, b: Oxbow): boolean => hypot(a.x - b.x, a.z - b.z) < oxbowReach(a) + oxbowReach(b);
  return fit.filter((oxbow) => !fit.some((other) => other.rank > oxbow.rank && overlap(oxbow, other)));
}

/** The lakes as refined lines. A river that is drawn through one drains it. */
export function lakeLines({ rivers }: BareTile, oxbows: readonly Oxbow[]): Float64Array[] {
  const lakes = oxbows.filter(({ lakeFrom, lakeTo }) => lakeFrom < lakeTo);
  return (lakes.length > 0 ? lakes.filter(clearOf(rivers)) : []).map((oxbow) => {
    const line = new Float64Array((PIECES + 1) * REFINED_SIZE);
    placesBetween(oxbow, oxbow.lakeFrom, oxbow.lakeTo).forEach(([x, z], k) => {
      const fullness = (4 * k * (PIECES - k)) / (PIECES * PIECES);
      line.set([x, oxbow.level, z, oxbow.width * lerp(0.15, 1.05, fullness), oxbow.discharge], k * REFINED_SIZE);
    });
    return line;
  });
}

/** Metres by which the scars lower ground of a height. No two overlap. */
export function scarDepth(oxbows: readonly Oxbow[], x: number, z: number, height: number): number {
  for (const oxbow of oxbows) {
    const [dx, dz] = [x - oxbow.x, z - oxbow.z];
    if (Math.abs(dx) > 2 * oxbow.radius || Math.abs(dz) > 2 * oxbow.radius) continue;
    const distance = hypot(dx, dz);
    if (distance === 0 || distance >= oxbowReach(oxbow)) continue;
    const cosine = (dx * oxbow.outX + dz * oxbow.outZ) / distance;
    const radius = radiusAt(oxbow, cosine, (dz * oxbow.outX - dx * oxbow.outZ) / distance);
    // In widths. Outside is the old cut bank; inside are the ridges of the bars that the bend left as it grew.
    const out = (distance - radius) / oxbow.width;
    const bed = smoothstep(0.85, 0.55, out) * smoothstep(-1.1, -0.3, out);
    const swales =
      (0.3 * smoothstep(0.25, 0.7, distance / radius) * smoothstep(0, -0.5, out) * (1 + cos(6 * out + 2.5 * cosine))) /
      2;
    const depth = clamp(height - oxbow.level - SCAR_FLOOR, 0, DEEPEST_SCAR);
    return depth * lerp(swales, 1, bed) * smoothstep(SCAR_END, SCAR_WHOLE, cosine);
  }
  return 0;
}
