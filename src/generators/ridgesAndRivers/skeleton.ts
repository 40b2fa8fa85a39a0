// Section 2.3: the skeleton D.E.M.
import { lerp } from "../../core/math.js";
import type { Ridge } from "../../core/terrain.js";
import type { RidgesAndRiversOptions } from "./options.js";

export const NULL = 0;
export const RIDGE = 1;
export const RIVER = 2;
export const DONE = 3;

/** The particles move on a grid of their own, so that every resolution gets the same lines. */
export const MAP_CELLS = 256;
export const MAP_RESOLUTION = MAP_CELLS + 1;

export interface Skeleton {
  readonly resolution: number;
  /** NaN wherever the state is NULL. */
  readonly heights: Float32Array;
  readonly states: Uint8Array;
  /** The cells that are not NULL. */
  readonly known: number[];
}

export function createSkeleton(
  resolution: number,
  size: number,
  ridges: readonly Ridge[],
  rivers: readonly Ridge[],
): Skeleton {
  const cells = resolution * resolution;
  const skeleton = { resolution, heights: new Float32Array(cells).fill(NaN), states: new Uint8Array(cells), known: [] };
  for (const { points } of ridges) drawLine(skeleton, size, points, RIDGE);
  for (const { points } of rivers) drawLine(skeleton, size, points, RIVER);
  return skeleton;
}

/** Where lines share a cell, a river wins over a ridge, the lower river and the higher ridge over the other. */
function drawLine(
  { resolution, heights, states, known }: Skeleton,
  size: number,
  points: Float64Array,
  state: number,
): void {
  const toCell = (metres: number): number => Math.round((metres / size + 0.5) * (resolution - 1));
  for (let i = 3; i < points.length; i += 3) {
    const column = toCell(points[i - 3]);
    const row = toCell(points[i - 1]);
    const columns = toCell(points[i]) - column;
    const rows = toCell(points[i + 2]) - row;
    const steps = Math.max(Math.abs(columns), Math.abs(rows), 1);
    for (let step = 0; step <= steps; step++) {
      const share = step / steps;
      const cell = (row + Math.round(rows * share)) * resolution + column + Math.round(columns * share);
      const height = lerp(points[i - 2], points[i + 1], share);
      if (states[cell] === NULL) known.push(cell);
      if (states[cell] !== state || height < heights[cell] === (state === RIVER)) heights[cell] = height;
      states[cell] = state;
    }
  }
}

/** The parts of the user's lines that lie on the map. */
export function clipToMap(lines: RidgesAndRiversOptions["ridges"], size: number): Ridge[] {
  const half = size / 2;
  const parts: number[][] = [];
  for (const { points } of lines) {
    let part: number[] | undefined;
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1], points[i]];
      let [enters, leaves] = [0, 1];
      for (const axis of ["x", "z"] as const) {
        const run = to[axis] - from[axis];
        if (run === 0 && Math.abs(from[axis]) > half) leaves = -1;
        if (run === 0) continue;
        enters = Math.max(enters, (-Math.sign(run) * half - from[axis]) / run);
        leaves = Math.min(leaves, (Math.sign(run) * half - from[axis]) / run);
      }
      const inside = (a: number, b: number, share: number): number =>
        Math.min(Math.max(lerp(a, b, share), -half), half);
      const at = (share: number): number[] => [
        inside(from.x, to.x, share),
        lerp(from.height, to.height, share),
        inside(from.z, to.z, share),
      ];
      if (enters < leaves) {
        if (!part) parts.push((part = at(enters)));
        part.push(...at(leaves));
      }
      if (leaves < 1 || enters >= leaves) part = undefined;
    }
  }
  return parts.map((points) => ({ points: new Float64Array(points) }));
}
