import type { Bounds } from "../../core/grid.js";

/** The ground as it was before an edit. `key` names the place, so that its height is worked out only once. */
export type Probe = (key: number, x: number, z: number) => number;

/** Within some area, no ground is higher than the greater of `top` and the smooth base plus `lift`. */
export interface Ceiling {
  lift: number;
  top: number;
}

/** What one edit does to the ground. */
export interface Brush {
  /** A value for each point of the edit's line; NaN where the line has no effect. */
  readonly profile?: readonly number[];
  /** Needed by an edit that has a `core`. */
  readonly level?: number;
  /** The new height at `distance` from the line, which is 0 all over a filled shape. `level` is the profile's value. */
  apply(height: number, distance: number, level: number, x: number, z: number): number;
  /** Rays skip what lies above the ceiling, so only a brush that never raises the ground may give null. */
  readonly raiseCeiling: ((ceiling: Ceiling, area: Bounds) => void) | null;
}

export function liftCeiling(ceiling: Ceiling, metres: number): void {
  ceiling.lift += metres;
  ceiling.top += metres;
}
