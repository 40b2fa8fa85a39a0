import { clamp, hypot, lerp, smoothstep } from "../../core/math.js";
import { hashToUnit } from "../../core/random.js";
import type { River } from "../../core/terrain.js";

const RADIANS_PER_PIECE = 0.14;
const MOST_PIECES = 6;
const FALL_SEED = 0xfa11;

/**
 * The numbers of a refined point: x, level, z, width and discharge. Then come three that are 0 but among steps and pools:
 * the slope of the whole reach, metres of scour, and how much the stream is a torrent.
 */
export const REFINED_SIZE = 8;

/** The sine of the angle from a direction to the river's own at one of its points. */
function veer(points: Float64Array, i: number, alongX: number, alongZ: number): number {
  const before = Math.max(3 * i - 3, 0);
  const after = Math.min(3 * i + 3, points.length - 3);
  const dx = points[after] - points[before];
  const dz = points[after + 2] - points[before + 2];
  return (alongX * dz - alongZ * dx) / (hypot(dx, dz) || 1);
}

/** From 0 for a stretch that descends evenly to nearly 1 for two pools with a fall between them. */
function stepping(x: number, z: number, length: number, drop: number): number {
  const chance = smoothstep(0.3, 0.9, hashToUnit(FALL_SEED, Math.floor(x), Math.floor(z)));
  const slope = drop / length;
  const suitsSlope = smoothstep(0.02, 0.08, slope) * smoothstep(0.9, 0.4, slope);
  return 0.9 * chance * suitsSlope * smoothstep(4, 8, length) * smoothstep(12, 4, drop);
}

/**
 * A river's own points, with more between them where it bends or, `withFalls`, steepens. Those depend on the nearest four alone,
 * so tiles that share a river agree. The result holds REFINED_SIZE numbers a point.
 */
export function refineRiver({ points, widths, discharges }: River, withFalls: boolean): Float64Array {
  const refined = new Float64Array(widths.length * MOST_PIECES * REFINED_SIZE);
  let end = 0;
  for (let i = 0; i < widths.length; i++) {
    const next = Math.min(i + 1, widths.length - 1);
    const x = points[3 * i];
    const z = points[3 * i + 2];
    const dx = points[3 * next] - x;
    const dz = points[3 * next + 2] - z;
    const drop = points[3 * i + 1] - points[3 * next + 1];
    const length = hypot(dx, dz) || 1e-9;
    // The curve strays so little that the straight line between two points stays in the water.
    const most = widths[i] / length;
    const leaving = clamp(veer(points, i, dx / length, dz / length), -most, most);
    const arriving = clamp(veer(points, next, dx / length, dz / length), -most, most);
    const bends = Math.ceil((Math.abs(leaving) + Math.abs(arriving)) / RADIANS_PER_PIECE);
    const step = withFalls ? stepping(x, z, length, drop) : 0;
    const pieces = clamp(Math.min(bends, Math.floor(4 / most)), step > 0.1 ? 4 : 1, MOST_PIECES);
    for (let piece = 0; piece < pieces; piece++) {
      const t = piece / pieces;
      const aside = t * (1 - t) * (leaving * (1 - t) - arriving * t);
      refined[end++] = x + t * dx - aside * dz;
      refined[end++] = points[3 * i + 1] - drop * lerp(t, smoothstep(0.25, 0.75, t), step);
      refined[end++] = z + t * dz + aside * dx;
      refined[end++] = lerp(widths[i], widths[next], t);
      refined[end++] = lerp(discharges[i], discharges[next], t);
      end += 3;
    }
  }
  return refined.subarray(0, end);
}
