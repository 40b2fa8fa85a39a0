import { contains, overlaps, type Bounds } from "../../core/grid.js";
import { hypot, lerp, sin, smoothstep } from "../../core/math.js";
import { hashToUnit } from "../../core/random.js";
import { riverBounds } from "../../core/riverLines.js";
import type { River } from "../../core/terrain.js";

const PIECES = 5;
const BEND_SEED = 0xbe4d;
/** Tiles overlap by enough for the banks of a river this wide. */
const WIDEST_RIVER = 280;

/**
 * Points `first` to `last` of a river with small bends between them, one to a stretch, to alternate sides.
 * A continent's rivers are too many to keep this finely. The given points all stay, and so do the junctions.
 */
export function addBends(
  river: River,
  meanders: number,
  first = 0,
  last = river.widths.length - 1,
  into = river.into,
): River {
  const source = river.points;
  const count = (last - first) * PIECES + 1;
  const bent = {
    points: new Float64Array(3 * count),
    widths: new Float32Array(count),
    discharges: new Float32Array(count),
    into,
  };
  const end = river.widths.length - 1;
  for (let k = 0; k < count; k++) {
    const i = first + Math.floor(k / PIECES);
    const t = (k % PIECES) / PIECES;
    const next = Math.min(i + 1, end);
    const [a, b, c, d] = [3 * Math.max(i - 1, 0), 3 * i, 3 * next, 3 * Math.min(i + 2, end)];
    const dx = source[c] - source[b];
    const dz = source[c + 2] - source[b + 2];
    const length = hypot(dx, dz) || 1;
    const slope = (source[b + 1] - source[c + 1]) / length;
    const vigour = next === end ? 0 : hashToUnit(BEND_SEED, Math.floor(source[b]), Math.floor(source[b + 2]));
    const room = smoothstep(0.45 * length, 0.1 * length, river.widths[i]) * lerp(0.3, 1, smoothstep(0.12, 0.02, slope));
    const swing = (i & 1 ? 0.42 : -0.42) * meanders * vigour * room * sin(Math.PI * t);
    // A Catmull-Rom curve, as an offset from the chord so that it is exactly 0 at the given points.
    const bulge = (axis: number): number =>
      0.5 *
      t *
      (1 - t) *
      ((1 - t) * (2 * source[b + axis] - source[a + axis] - source[c + axis]) +
        t * (2 * source[c + axis] - source[b + axis] - source[d + axis]));
    bent.points[3 * k] = source[b] + t * dx + bulge(0) - swing * dz;
    bent.points[3 * k + 1] = lerp(source[b + 1], source[c + 1], t);
    bent.points[3 * k + 2] = source[b + 2] + t * dz + bulge(2) + swing * dx;
    bent.widths[k] = Math.min(lerp(river.widths[i], river.widths[next], t), WIDEST_RIVER);
    bent.discharges[k] = lerp(river.discharges[i], river.discharges[next], t);
  }
  return bent;
}

function slice({ points, widths, discharges }: River, first: number, last: number): River {
  return {
    points: points.slice(3 * first, 3 * last + 3),
    widths: widths.slice(first, last + 1).map((width) => Math.min(width, WIDEST_RIVER)),
    discharges: discharges.slice(first, last + 1),
    into: -1,
  };
}

/** Cuts the rivers of a continent down to an area. */
export class RiverClipper {
  private readonly bounds: Bounds[];

  constructor(
    private readonly rivers: readonly River[],
    private readonly meanders: number,
  ) {
    this.bounds = rivers.map(riverBounds);
  }

  /** The runs of the rivers that lie in `area`, each with a point beyond it at both ends, and none joined to another. */
  piecesIn(area: Bounds, withBends: boolean): River[] {
    const pieces: River[] = [];
    this.rivers.forEach((river, index) => {
      if (!overlaps(this.bounds[index], area)) return;
      const end = river.widths.length - 1;
      const isInside = (i: number): boolean => i <= end && contains(area, river.points[3 * i], river.points[3 * i + 2]);
      for (let i = 0; i <= end; i++) {
        if (!isInside(i)) continue;
        const first = Math.max(i - 1, 0);
        while (isInside(i) || isInside(i + 1)) i++;
        const last = Math.min(i, end);
        pieces.push(withBends ? addBends(river, this.meanders, first, last, -1) : slice(river, first, last));
      }
    });
    return pieces;
  }
}
