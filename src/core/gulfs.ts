// Land that fills its box is a disc or a square, so gulfs open in the sides along which it runs farthest.
import { cos, hypot, lerp, sin, smoothstep, TAU } from "./math.js";
import { hashToUnit } from "./random.js";

/** The share of the land that is left out of its box at each side, so that a thin cape does not widen it. */
const OUTLYING = 0.02;
/** The share of its box that land may fill before gulfs open, and at which they are longest. */
const FULLNESS = { from: 0.58, to: 0.72 };
/** In shares of the box: the strip along a side in which land counts, each gulf's greatest length, and their half width. */
const SIDE_STRIP = 0.1;
const LENGTHS = [0.37, 0.22];
const HALF_WIDTH = 0.1;

/** A wedge of sea, by the middle of its mouth and the unit vector toward its head. */
export interface Gulf {
  readonly u: number;
  readonly v: number;
  readonly inU: number;
  readonly inV: number;
  readonly length: number;
  readonly halfWidth: number;
}

function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];
}

/** `land` is u and v for each of its places on a lattice of this `step`. */
export function placeGulfs(seed: number, land: readonly (readonly number[])[], step: number): Gulf[] {
  const axes = [0, 1].map((axis) => land.map((place) => place[axis]));
  const edges = [0, 1, 2, 3].map((side) => quantile(axes[side & 1], side < 2 ? OUTLYING : 1 - OUTLYING));
  const spans = [edges[2] - edges[0] + step, edges[3] - edges[1] + step];
  const size = smoothstep(FULLNESS.from, FULLNESS.to, (land.length * step * step) / (spans[0] * spans[1]));
  const sides = edges.map((edge, side) => {
    const axis = side & 1;
    const beside = land.filter((place) => Math.abs(place[axis] - edge) < SIDE_STRIP * spans[axis]);
    return { side, alongs: beside.map((place) => place[1 - axis]) };
  });
  sides.sort((a, b) => b.alongs.length - a.alongs.length);
  return LENGTHS.filter((length) => size * length > 1.5 * HALF_WIDTH).map((length, rank) => {
    const { side, alongs } = sides[rank];
    const axis = side & 1;
    const along = quantile(alongs, lerp(0.35, 0.65, hashToUnit(seed, side, 1)));
    const angle = (TAU * side) / 4 + 0.9 * (hashToUnit(seed, side, 2) - 0.5);
    const [u, v] = axis ? [along, edges[side]] : [edges[side], along];
    return {
      u,
      v,
      inU: cos(angle),
      inV: sin(angle),
      length: size * length * spans[axis],
      halfWidth: HALF_WIDTH * spans[1 - axis],
    };
  });
}

/** Roughly the distance from a gulf's shore, negative in its water. */
export function beyondGulf({ u, v, inU, inV, length, halfWidth }: Gulf, atU: number, atV: number): number {
  const inward = ((atU - u) * inU + (atV - v) * inV) / length;
  const aside = ((atV - v) * inU - (atU - u) * inV) / halfWidth;
  return halfWidth * (hypot(aside, 0.45) + Math.max(inward * Math.abs(inward), -0.1) - 1.45);
}
