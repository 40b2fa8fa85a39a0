import { lerp } from "../core/math.js";

/** The values of erosion itself that a landform may change for the whole land. */
export interface Habits {
  /** How far each finer level pushes the land about, as a share of the usual. */
  readonly warp: number;
  /** How far patches of hard and soft rock sway a hillside's run. */
  readonly rockSway: number;
  /** A `Steepness`, in metres at the default scale, at which hillsides are half as steep as in the mountains. */
  readonly lowlandSteepness: number;
  /** The share of the sketch's height that the plains keep. */
  readonly plainsHeight: number;
  /** How far the fall from the ranges to the plains reaches toward each, in the score that ranks the lowlands. */
  readonly rangeFoot: number;
  readonly plainsEdge: number;
  /** In cells of the rivers' grid: the length of a stream's swing between spurs, and how far it may swing. */
  readonly spurSpacing: number;
  readonly spurSwing: number;
  /** From 0 to 1: how far a river without a floor is kept from meandering. */
  readonly confinement: number;
  /** One over the square of the river slope that halves a floor. */
  readonly slopeNarrowing: number;
  /** The foot of the valley side curves up over this many floor reaches from the middle. */
  readonly apron: number;
}

export const USUAL_HABITS: Habits = {
  warp: 1,
  rockSway: 0.7,
  lowlandSteepness: 45,
  plainsHeight: 0.07,
  rangeFoot: 0.2,
  plainsEdge: 0.16,
  spurSpacing: 2.6,
  spurSwing: 1.85,
  confinement: 0,
  slopeNarrowing: 330,
  apron: 2.4,
};

/** The `wanted` habits of a landform, at a strength from 0 to 1. */
export function habitsAt(strength: number, wanted: Partial<Habits>): Partial<Habits> {
  const keys = Object.keys(wanted) as (keyof Habits)[];
  return Object.fromEntries(keys.map((key) => [key, lerp(USUAL_HABITS[key], wanted[key]!, strength)]));
}
