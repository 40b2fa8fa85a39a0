import { overlaps, type Bounds } from "../../core/grid.js";
import { clamp, hypot } from "../../core/math.js";
import { boundsOfLine, type Line } from "./lines.js";

// A segment is a piece of an edit's line, from its point number POINT to the next. A dab is one piece of no length.
export const X = 0;
export const Z = 1;
export const DX = 2;
export const DZ = 3;
export const REACH = 4;
export const EDIT = 5;
export const POINT = 6;
/** The edit's `core`. */
export const CORE = 7;
const SEGMENT_SIZE = 8;
/** The POINT of a segment that stands for the inside of a filled shape: a dab that covers it, after its outline. */
export const INSIDE = -1;

const FEW_SEGMENTS = 4;
const HALF_DIAGONAL = 1.42;

interface Square {
  readonly x: number;
  readonly z: number;
  readonly half: number;
  /** Where its segments start in `values`, in order. */
  readonly segments: number[];
  shortestReach: number;
  readonly quarters: (Square | undefined)[];
}

/** How far along a segment it comes nearest to a place, from 0 to 1. */
export function shareAlong(values: Float64Array, at: number, x: number, z: number): number {
  const dx = values[at + DX];
  const dz = values[at + DZ];
  const lengthSquared = dx * dx + dz * dz;
  return lengthSquared && clamp(((x - values[at + X]) * dx + (z - values[at + Z]) * dz) / lengthSquared, 0, 1);
}

export function squaredDistance(values: Float64Array, at: number, share: number, x: number, z: number): number {
  const dx = values[at + X] + values[at + DX] * share - x;
  const dz = values[at + Z] + values[at + DZ] * share - z;
  return dx * dx + dz * dz;
}

/** How many of some segments, which are in order, belong to edits before `end`. */
export function countBefore(values: Float64Array, segments: readonly number[], end: number): number {
  let low = 0;
  for (let high = segments.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[segments[middle] + EDIT] < end) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A quadtree of the segments of edits. It grows only where it is asked, and follows changes at the end of the list. */
export class SegmentIndex {
  values = new Float64Array(16 * SEGMENT_SIZE);
  private length = 0;
  private root: Square | null = null;

  constructor(
    /** Above 0, `near` can look beyond the segments' reach: by this share of half a square, at the cost of longer lists. */
    private readonly margin = 0,
    /** Metres: half the side of a square that is not divided further. */
    private readonly leastHalf = 2,
  ) {}

  /** Whether any edit whose number is below `end` is in the index. */
  hasAnyBefore(end: number): boolean {
    return this.length > 0 && this.values[EDIT] < end;
  }

  /** Edits must be added in the order of their numbers. */
  add(edit: number, line: Line, isFilled: boolean, reach: number, core = 0): void {
    for (let point = 0; point < Math.max(1, line.length - 1); point++) {
      const from = line[point];
      const to = line[point + 1] ?? from;
      this.push([from.x, from.z, to.x - from.x, to.z - from.z, reach, edit, point, core]);
    }
    if (!isFilled) return;
    const { minX, minZ, maxX, maxZ } = boundsOfLine(line, 1);
    this.push([(minX + maxX) / 2, (minZ + maxZ) / 2, 0, 0, hypot(maxX - minX, maxZ - minZ) / 2, edit, INSIDE, 0]);
  }

  /** Takes out the edits from this number on. */
  truncate(end: number): void {
    while (this.length > 0 && this.values[this.length - SEGMENT_SIZE + EDIT] >= end) this.length -= SEGMENT_SIZE;
    const trim = (square: Square | null | undefined): void => {
      if (!square || !(square.segments.at(-1)! >= this.length)) return;
      while (square.segments.at(-1)! >= this.length) square.segments.pop();
      square.quarters.forEach(trim);
    };
    trim(this.root);
  }

  /** All segments that come within `beyond` of reaching a place, and a few that do not, in order. */
  near(x: number, z: number, beyond = 0): readonly number[] {
    let square = this.root ?? this.plantRoot();
    while (this.isWorthDividing(square) && this.margin * square.half >= 2 * beyond) {
      square = this.quarter(square, (x < square.x ? 0 : 1) + (z < square.z ? 0 : 2));
    }
    return square.segments;
  }

  /** The numbers of the edits before `end` that reach into an area, and a few that do not, in order. It stops at `most`. */
  editsIn(area: Bounds, end: number, most = Infinity): number[] {
    const edits = new Set<number>();
    const { values } = this;
    const visit = (square: Square): void => {
      if (edits.size >= most || !overlaps(boundsOfLine([square], square.half), area)) return;
      if (this.isWorthDividing(square) && 4 * square.half > area.maxX - area.minX) {
        for (let which = 0; which < 4; which++) visit(this.quarter(square, which));
        return;
      }
      for (const at of square.segments) {
        const edit = values[at + EDIT];
        if (edit >= end || edits.size >= most) return;
        if (!edits.has(edit) && overlaps(this.boundsOf(at), area)) edits.add(edit);
      }
    };
    visit(this.root ?? this.plantRoot());
    return [...edits].sort((a, b) => a - b);
  }

  private isWorthDividing({ segments, half, shortestReach }: Square): boolean {
    return segments.length > FEW_SEGMENTS && half > Math.max(this.leastHalf, shortestReach / 4);
  }

  private boundsOf(at: number): Bounds {
    const { values } = this;
    const [x, z, reach] = [values[at + X], values[at + Z], values[at + REACH]];
    const [dx, dz] = [values[at + DX], values[at + DZ]];
    return {
      minX: x + Math.min(dx, 0) - reach,
      minZ: z + Math.min(dz, 0) - reach,
      maxX: x + Math.max(dx, 0) + reach,
      maxZ: z + Math.max(dz, 0) + reach,
    };
  }

  private push(segment: readonly number[]): void {
    const at = this.length;
    if (at === this.values.length) {
      const grown = new Float64Array(2 * at);
      grown.set(this.values);
      this.values = grown;
    }
    this.values.set(segment, at);
    this.length += SEGMENT_SIZE;
    const { root } = this;
    if (!root) return;
    const { minX, minZ, maxX, maxZ } = this.boundsOf(at);
    if (Math.max(root.x - minX, maxX - root.x, root.z - minZ, maxZ - root.z) <= root.half) this.offer(root, at);
    else this.root = null;
  }

  /** Twice as wide as the segments need, so that a list that spreads seldom needs a new root. */
  private plantRoot(): Square {
    const all = Array.from({ length: this.length / SEGMENT_SIZE }, (_, i) => i * SEGMENT_SIZE);
    let { minX, minZ, maxX, maxZ } = this.boundsOf(0);
    for (const at of all) {
      const own = this.boundsOf(at);
      minX = Math.min(minX, own.minX);
      minZ = Math.min(minZ, own.minZ);
      maxX = Math.max(maxX, own.maxX);
      maxZ = Math.max(maxZ, own.maxZ);
    }
    return (this.root = this.makeSquare((minX + maxX) / 2, (minZ + maxZ) / 2, Math.max(maxX - minX, maxZ - minZ), all));
  }

  private makeSquare(x: number, z: number, half: number, candidates: readonly number[]): Square {
    const square = { x, z, half, segments: [], shortestReach: Infinity, quarters: [] };
    for (const at of candidates) this.offer(square, at);
    return square;
  }

  private offer(square: Square, at: number): void {
    const { values } = this;
    const { x, z, half } = square;
    const range = values[at + REACH] + HALF_DIAGONAL * half + this.margin * half;
    if (squaredDistance(values, at, shareAlong(values, at, x, z), x, z) > range * range) return;
    square.segments.push(at);
    square.shortestReach = Math.min(square.shortestReach, values[at + REACH]);
    for (const quarter of square.quarters) if (quarter) this.offer(quarter, at);
  }

  private quarter({ x, z, half, segments, quarters }: Square, which: number): Square {
    const step = half / 2;
    return (quarters[which] ??= this.makeSquare(
      which & 1 ? x + step : x - step,
      which & 2 ? z + step : z - step,
      step,
      segments,
    ));
  }
}
