import type { Point3 } from "../../world/queries/raycast.js";

/** A fade lasts so many seconds, or so many metres of the viewer's way, which bounds how many are drawn twice. */
const FADE_SECONDS = 0.7;
export const FADE_METRES = 20;

/**
 * The alpha of an instance's colour is `SETTLED`, or `FADE_OFFSET` plus the clock's reading when its fade began:
 * positive at the level that comes, and negative at the one that goes.
 */
export const SETTLED = 1;
export const FADE_OFFSET = 2;

/** Counts in lengths of a fade. */
export class FadeClock {
  now = 0;
  private readonly last = { x: NaN, y: NaN, z: NaN };

  advance(seconds: number, viewer: Point3 = this.last): void {
    const { last } = this;
    const metres = Math.hypot(viewer.x - last.x, viewer.y - last.y, viewer.z - last.z) || 0;
    this.now += Math.min(Math.max(seconds / FADE_SECONDS, metres / FADE_METRES), 1);
    last.x = viewer.x;
    last.y = viewer.y;
    last.z = viewer.z;
  }

  /** Ends every fade. */
  skip(): void {
    this.now++;
  }
}

/** The level of detail of each instance of a tile, the one that it had before, and when it changed. */
export class LevelHistory {
  readonly before: Uint8Array;
  readonly changedAt: Float64Array;
  private readonly levels: Int8Array;

  constructor(count: number) {
    this.levels = new Int8Array(count).fill(-1);
    this.before = new Uint8Array(count);
    this.changedAt = new Float64Array(count).fill(-Infinity);
  }

  /** Returns whether the instance is between two levels. Unless it `mayFade`, a change is made at once. */
  note(instance: number, level: number, now: number, mayFade: boolean): boolean {
    const old = this.levels[instance];
    if (old !== level) {
      this.levels[instance] = level;
      this.before[instance] = old;
      this.changedAt[instance] = mayFade && old >= 0 ? now : -Infinity;
    }
    return now < this.changedAt[instance] + 1;
  }
}
