// Section 3: the Midpoint Displacement's Inverse, and then the displacement itself.
import { offsetAt, subdivide, type Subdivision } from "../../core/midpointSubdivision.js";
import { DONE, NULL, RIVER, type Skeleton } from "./skeleton.js";

export interface Interpolation {
  readonly seed: number;
  readonly subdivision: Subdivision;
  /** "queue" takes children in the paper's order; anything else takes those with the nearest parents first. */
  readonly inverse: string;
  /** The largest random offset, in metres, over a distance of one side. */
  readonly roughness: number;
  /** The metres gained away from a river and lost away from a ridge, over a distance of one side. */
  readonly sideSlope: number;
}

/** Side slopes level off at about this share of a side from the skeleton, and weaken with each generation. */
const SIDE_REACH = 0.02;
const LEAN_KEPT = 0.95;

/** What is known of a parent's children: sums, to be divided by the count. */
interface Available {
  count: number;
  elevation: number;
  distance: number;
  /** 1 for each river among the children and -1 for each ridge. */
  lean: number;
}

/** 0 for the midpoints that subdivision makes last. A parent's level is higher than its child's. */
function levelOf(cell: number, resolution: number): number {
  const row = Math.floor(cell / resolution);
  const column = cell - row * resolution;
  const bits = column | row | (resolution - 1);
  const half = bits & -bits;
  return 2 * (31 - Math.clz32(half)) + (column & row & half ? 1 : 0);
}

/** Writes the cells between which `cell` is a midpoint into `parents`, and gives their distance in cells. */
function findParents(cell: number, resolution: number, isDiamond: boolean, parents: number[]): number {
  const last = resolution - 1;
  const row = Math.floor(cell / resolution);
  const column = cell - row * resolution;
  const bits = column | row | last;
  const half = bits & -bits;
  const down = half * resolution;
  parents.length = 0;
  if (half === last) return 0;
  if (column & row & half) {
    parents.push(cell + down - half, cell - down + half);
    if (isDiamond) parents.push(cell - down - half, cell + down + half);
    return half * Math.SQRT2;
  }
  const hasFour = isDiamond && row % last > 0 && column % last > 0;
  if (hasFour || column & half) parents.push(cell - half, cell + half);
  if (hasFour || row & half) parents.push(cell - down, cell + down);
  return half;
}

/** Gives every NULL parent of a known cell the mean of its known children, wave after wave. */
export function midpointDisplacementInverse(
  { resolution, heights, states, known }: Skeleton,
  { seed, subdivision, inverse, roughness, sideSlope }: Interpolation,
): void {
  const last = resolution - 1;
  const parents: number[] = [];
  // Each holds pairs of a cell and its lean.
  const waves: number[][] = [];
  const putQueue = (cell: number, lean: number, nextWave: number): void => {
    const wave = inverse === "queue" ? nextWave : levelOf(cell, resolution);
    (waves[wave] ??= []).push(cell, lean);
  };
  for (const cell of known) putQueue(cell, states[cell] === RIVER ? 1 : -1, 0);
  for (let wave = 0; wave < waves.length; wave++) {
    const queue = waves[wave] ?? [];
    const avElevations = new Map<number, Available>();
    for (let i = 0; i < queue.length; i += 2) {
      const distance = findParents(queue[i], resolution, subdivision === "diamondSquare", parents) / last;
      const elevation = heights[queue[i]] + (sideSlope * queue[i + 1] * distance) / (1 + distance / SIDE_REACH);
      for (const parent of parents) {
        if (states[parent] !== NULL) continue;
        let sums = avElevations.get(parent);
        if (!sums) avElevations.set(parent, (sums = { count: 0, elevation: 0, distance: 0, lean: 0 }));
        sums.count++;
        sums.elevation += elevation;
        sums.distance += distance;
        sums.lean += queue[i + 1];
      }
    }
    avElevations.forEach(({ count, elevation, distance, lean }, cell) => {
      heights[cell] =
        (elevation + roughness * distance * offsetAt(seed, last, cell % resolution, Math.floor(cell / resolution))) /
        count;
      states[cell] = DONE;
      putQueue(cell, (LEAN_KEPT * lean) / count, wave + 1);
    });
  }
}

/** Fills every cell that is still NULL. Corners that nothing has reached take `cornerHeight`. */
export function midpointDisplacement(
  { resolution, heights }: Skeleton,
  { seed, subdivision, roughness }: Interpolation,
  cornerHeight: number,
): void {
  for (const corner of [0, resolution - 1, heights.length - resolution, heights.length - 1]) {
    if (Number.isNaN(heights[corner])) heights[corner] = cornerHeight;
  }
  subdivide(heights, resolution, subdivision, seed, (reach) => roughness * reach);
}
