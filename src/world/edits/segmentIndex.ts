import { overlaps, type Bounds } from "../../core/grid.js";
import { hypot, lerp } from "../../core/math.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import type { Footprint } from "./footprint.js";
import { boundsOfLine, nearestShare } from "./lines.js";

/** A piece of an edit's line, from its point number `point` to the next. A dab is one piece of no length. */
export interface Segment {
  readonly edit: number;
  readonly point: number;
  readonly from: GroundPoint;
  readonly to: GroundPoint;
  readonly reach: number;
}

interface Square {
  readonly x: number;
  readonly z: number;
  readonly half: number;
  readonly segments: readonly Segment[];
  /** Null for a square not worth dividing. */
  readonly quarters: (Square | undefined)[] | null;
}

const FEW_SEGMENTS = 4;

function makeSquare(x: number, z: number, half: number, candidates: readonly Segment[]): Square {
  let shortestReach = Infinity;
  const segments = candidates.filter(({ from, to, reach }) => {
    const share = nearestShare(from, to, x, z);
    if (hypot(lerp(from.x, to.x, share) - x, lerp(from.z, to.z, share) - z) > reach + 1.42 * half) return false;
    shortestReach = Math.min(shortestReach, reach);
    return true;
  });
  const isWorthDividing = segments.length > FEW_SEGMENTS && half > Math.max(2, shortestReach / 4);
  return { x, z, half, segments, quarters: isWorthDividing ? [] : null };
}

/** A quadtree of the segments of all edits, which grows only where it is asked. */
export class SegmentIndex {
  private readonly root: Square;

  constructor(footprints: readonly Footprint[]) {
    const segments: Segment[] = [];
    const corners: GroundPoint[] = [];
    footprints.forEach(({ line, reach }, edit) => {
      for (let point = 0; point < Math.max(1, line.length - 1); point++) {
        segments.push({ edit, point, from: line[point], to: line[point + 1] ?? line[point], reach });
      }
      const { minX, minZ, maxX, maxZ } = boundsOfLine(line, reach);
      corners.push({ x: minX, z: minZ }, { x: maxX, z: maxZ });
    });
    const { minX, minZ, maxX, maxZ } = boundsOfLine(corners, 0);
    this.root = makeSquare((minX + maxX) / 2, (minZ + maxZ) / 2, Math.max(maxX - minX, maxZ - minZ) / 2, segments);
  }

  /** All segments that reach a place, and a few that do not, in the order of their edits. */
  near(x: number, z: number): readonly Segment[] {
    let square = this.root;
    while (square.quarters) square = this.quarter(square, (x < square.x ? 0 : 1) + (z < square.z ? 0 : 2));
    return square.segments;
  }

  /** The numbers of all edits that reach into an area, and a few that do not, in order. */
  editsIn(area: Bounds): number[] {
    const edits = new Set<number>();
    const visit = (square: Square): void => {
      if (!overlaps(boundsOfLine([square], square.half), area)) return;
      if (square.quarters && 4 * square.half > area.maxX - area.minX) {
        for (let which = 0; which < 4; which++) visit(this.quarter(square, which));
        return;
      }
      for (const { edit, from, to, reach } of square.segments) {
        if (!edits.has(edit) && overlaps(boundsOfLine([from, to], reach), area)) edits.add(edit);
      }
    };
    visit(this.root);
    return [...edits].sort((a, b) => a - b);
  }

  private quarter({ x, z, half, segments, quarters }: Square, which: number): Square {
    const step = half / 2;
    return (quarters![which] ??= makeSquare(
      which & 1 ? x + step : x - step,
      which & 2 ? z + step : z - step,
      step,
      segments,
    ));
  }
}
