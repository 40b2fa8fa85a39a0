// A steep stream does not run down its line evenly. It drops from pool to pool.
import { clamp, hypot, lerp, smoothstep } from "../../core/math.js";
import { hash, Random } from "../../core/random.js";
import type { River } from "../../core/terrain.js";
import { lakeLevelNear, type BareTile } from "./lakeShores.js";
import { REFINED_SIZE } from "./refineRiver.js";

const SEED = 0x57e9;
/** The fall per metre at which a stream begins to step, and at which it is all steps. */
const [FIRST_STEP, ALL_STEPS] = [0.025, 0.08];
/** Widths in metres at which steps begin to give way to rapids, and at which they have. */
const [WIDEST_STEPPED, WIDEST_RAPID] = [11, 26];
/** In metres: a stretch that is long enough to be a reach by itself, and the usual reach of shorter ones. */
const [LEAST_REACH, USUAL_REACH] = [8, 18];
/** In metres: the shortest step and fall that 1 m cells can show, and the least drop worth a step. */
const [SHORTEST_STEP, SHORTEST_FALL, LEAST_DROP] = [4.5, 1.3, 0.45];
/** Metres by which a lip may stand above the line. A higher one would need a levee. */
const HIGHEST_LIP = 1.1;
/** The fall per metre of a cascade and of a sheer drop. */
const [CASCADE, SHEER] = [1.1, 4.5];
/** Metres of drop from which a fall has a rounded lip. */
const TALL_FALL = 2;
/** Shares of the line's width, least and most. */
const LIP_WIDTH = [0.3, 0.75];
const POOL_WIDTH = [0.7, 1.45];
/** The farthest that a lip or a pool lies from the line, in widths. */
const SWERVE = 0.4;

/** A place in a reach: metres along it, metres below its start, a share of the line's width, metres of scour, and metres to one side. */
type Knot = readonly [along: number, drop: number, width: number, scour: number, aside: number];

function planSteps(random: Random, length: number, drop: number, width: number): Knot[] {
  const room = Math.min(length / Math.max(SHORTEST_STEP, width), drop / LEAST_DROP);
  const count = 1 + Math.floor(random.unit() * clamp(room - 0.4, 0, 4));
  const shares = Array.from({ length: count }, () => random.between(0.5, 1.5));
  const total = shares.reduce((sum, share) => sum + share);
  const knots: Knot[] = [[0, 0, 0.75, 0.25, 0]];
  let [start, top] = [0, 0];
  for (const share of shares) {
    const [span, height] = [(length * share) / total, (drop * share) / total];
    const run = Math.min(
      Math.max(height / random.between(CASCADE, SHEER), SHORTEST_FALL) + (height > TALL_FALL ? 1 : 0),
      0.5 * span,
    );
    const lead = lerp(0.12 * span, Math.min(0.75 * (span - run), (HIGHEST_LIP * length) / drop), random.unit());
    const pool = Math.min(0.55 * (span - lead - run), 2 + 0.5 * height);
    const lip = random.between(LIP_WIDTH[0], LIP_WIDTH[1]);
    const belly = random.between(POOL_WIDTH[0], POOL_WIDTH[1]);
    const scour = Math.min(0.35 + 0.3 * height, 1.4);
    // The water finds its way now to the left of the rocks, now to the right.
    const [lipSide, poolSide] = [random.between(-1, 1), random.between(-1, 1)];
    const swerve = (along: number, side: number): number =>
      side * Math.min(SWERVE * width, 0.55 * along, 0.55 * (length - along));
    knots.push([start + lead, top, lip, 0, swerve(start + lead, lipSide)]);
    // The cells would cut the sharp edge of a tall fall into teeth, so the water curves over it.
    if (height > TALL_FALL)
      knots.push([start + lead + 0.4 * run, top + 0.14 * height, lip, 0, swerve(start + lead + 0.4 * run, lipSide)]);
    knots.push(
      [
        start + lead + run,
        top + height,
        lerp(lip, belly, 0.45),
        0.6 * scour,
        swerve(start + lead + run, lerp(lipSide, poolSide, 0.3)),
      ],
      [start + lead + run + pool, top + height, belly, scour, swerve(start + lead + run + pool, poolSide)],
    );
    start += span;
    top += height;
  }
  return knots;
}

/** Names a point of a line, so that a river can tell where another ends on it. */
const placeOf = (points: Float64Array, i: number): number => points[i] + 0.7310585 * points[i + 2];

export function findJunctions(rivers: readonly River[]): Set<number> {
  return new Set(rivers.map(({ points }) => placeOf(points, points.length - 3)));
}

/** Whether the water keeps the line's level at a point. That depends on the point before alone, so tiles agree. */
function endsReach(points: Float64Array, i: number, junctions: ReadonlySet<number>): boolean {
  const length = hypot(points[i] - points[i - 3], points[i + 2] - points[i - 1]);
  const square = (at: number): number =>
    hash(SEED, Math.floor(points[at] / USUAL_REACH), Math.floor(points[at + 2] / USUAL_REACH));
  return length >= LEAST_REACH || square(i) !== square(i - 3) || junctions.has(placeOf(points, i));
}

/** Lays a river's reaches out one after another. */
class SteppedLine {
  readonly numbers: number[] = [];

  constructor(private readonly refined: Float64Array) {}

  /** Adds the place that is `share` of the way from a refined point to the next. */
  add(
    at: number,
    share: number,
    level: number,
    width: number,
    slope: number,
    scour: number,
    torrent: number,
    aside = 0,
  ): void {
    const { refined } = this;
    const field = (offset: number): number =>
      share === 0 ? refined[at + offset] : lerp(refined[at + offset], refined[at + REFINED_SIZE + offset], share);
    const [dx, dz] = aside
      ? [refined[at + REFINED_SIZE] - refined[at], refined[at + REFINED_SIZE + 2] - refined[at + 2]]
      : [0, 0];
    const out = aside / (hypot(dx, dz) || 1);
    this.numbers.push(
      field(0) - out * dz,
      level,
      field(2) + out * dx,
      width * field(3),
      field(4),
      slope,
      scour,
      torrent,
    );
  }

  /** Adds all of a reach but its last point. `strength` is 0 where it must stay even. */
  addReach(first: number, last: number, strength: number): void {
    const { refined } = this;
    const alongs = [0];
    for (let at = first; at < last; at += REFINED_SIZE) {
      const piece = hypot(refined[at + REFINED_SIZE] - refined[at], refined[at + REFINED_SIZE + 2] - refined[at + 2]);
      alongs.push(alongs[alongs.length - 1] + piece);
    }
    const length = alongs[alongs.length - 1];
    const [top, width] = [refined[first + 1], refined[first + 3]];
    const drop = top - refined[last + 1];
    const slope = drop / (length || Infinity);
    const torrent =
      strength * smoothstep(FIRST_STEP, ALL_STEPS, slope) * smoothstep(WIDEST_RAPID, WIDEST_STEPPED, width);
    if (torrent < 0.1 || length < SHORTEST_STEP) {
      for (let at = first; at < last; at += REFINED_SIZE) this.add(at, 0, refined[at + 1], 1, slope, 0, torrent);
      return;
    }
    const random = new Random(hash(SEED, Math.floor(refined[first]), Math.floor(refined[first + 2])));
    let piece = 0;
    for (const [along, below, share, scour, aside] of planSteps(random, length, drop, width)) {
      while (alongs[piece + 1] < along) piece++;
      const within = (along - alongs[piece]) / (alongs[piece + 1] - alongs[piece] || 1);
      const level = Math.max(top - lerp(slope * along, below, torrent), refined[last + 1]);
      this.add(
        first + piece * REFINED_SIZE,
        within,
        level,
        lerp(1, share, torrent),
        slope,
        torrent * scour,
        torrent,
        torrent * aside,
      );
    }
  }
}

/** The `refined` points of a river with its steep reaches stepped. `strength` is `rivers.steps`. */
export function stepRiver(
  tile: BareTile,
  { points }: River,
  refined: Float64Array,
  junctions: ReadonlySet<number>,
  strength: number,
): Float64Array {
  const line = new SteppedLine(refined);
  let first = 0;
  for (let i = 3, at = 0; i < points.length; i += 3) {
    do at += REFINED_SIZE;
    while (refined[at] !== points[i] || refined[at + 2] !== points[i + 2]);
    if (i + 3 < points.length && !endsReach(points, i, junctions)) continue;
    // A fall at a lake's outlet would cut into its rim.
    const leavesLake = lakeLevelNear(tile, refined[first], refined[first + 2]) > refined[at + 1];
    line.addReach(first, at, leavesLake ? 0 : strength);
    first = at;
  }
  line.add(first, 0, refined[first + 1], 1, 0, 0, 0);
  return Float64Array.from(line.numbers);
}
