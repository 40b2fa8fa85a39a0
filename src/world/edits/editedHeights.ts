import { contains, overlaps, type Bounds } from "../../core/grid.js";
import { lerp } from "../../core/math.js";
import type { Land } from "../land/land.js";
import type { Brush, Ceiling, Probe } from "./brush.js";
import type { DrawnRiver } from "./drawnRiver.js";
import type { EditStack, Entry } from "./editStack.js";
import type { DrawingBrush } from "./editType.js";
import { COUNT, HEIGHT, HeightMemo, SERIAL } from "./heightMemo.js";
import { encloses } from "./lines.js";
import { CORE, countBefore, EDIT, INSIDE, POINT, REACH, shareAlong, squaredDistance } from "./segmentIndex.js";

const DEEPEST_PROBE = 100;
/** Where fewer segments than this lie, applying them all is about as quick as remembering. */
const FEWEST_REMEMBERED = 24;
/** The latest edits are applied every time, so that a growing stroke or an undo leaves what is remembered true. */
const UNREMEMBERED_EDITS = 16;
/** Under more edits than this, it is cheaper to let a ray test every triangle than to work out a ceiling. */
const MOST_UNDER_A_CEILING = 200;

/** Metres from zero within which a level is too small to tell a height within a factor of two of it. */
const LEAST_EXACT_LEVEL = 0.01;

/** The land that edits are made on. */
export interface Unedited {
  readonly land: Land;
  readonly seaLevel: number;
  readonly heightAt: (x: number, z: number) => number;
}

/** Thrown in place of a probe so deep in a chain of edits that it might overflow the stack. */
class PostponedProbe {
  constructor(readonly run: () => number) {}
}

/**
 * Applies the first `end` edits of a stack at any place, in any order of places, with the same result.
 * What it has worked out for an edit holds for as long as that edit stays in the stack.
 */
export class EditedHeights {
  private memo: HeightMemo | null = null;
  private depth = 0;

  constructor(
    readonly stack: EditStack,
    private readonly unedited: Unedited,
  ) {}

  apply(end: number, x: number, z: number, unedited: number): number {
    const segments = this.stack.indexes.ground.near(x, z);
    if (segments.length === 0) return unedited;
    const isDeep = segments.length >= FEWEST_REMEMBERED && end > UNREMEMBERED_EDITS;
    return this.settle(() =>
      isDeep ? this.resume(segments, end, x, z, unedited) : this.applyBetween(segments, 0, end, x, z, unedited),
    );
  }

  /** Widens the ceiling of the unedited ground in a square. Says whether any edit is near. */
  raiseCeiling(end: number, ceiling: Ceiling, area: Bounds): boolean {
    const numbers = this.stack.indexes.ground.editsIn(area, end, MOST_UNDER_A_CEILING);
    if (numbers.length === MOST_UNDER_A_CEILING) ceiling.top = Infinity;
    else for (const number of numbers) this.settle(() => this.brush(number).raiseCeiling?.(ceiling, area));
    return numbers.length > 0;
  }

  riversIn(end: number, area: Bounds): DrawnRiver[] {
    return this.settle(() => this.riversBefore(end, area));
  }

  /** Runs a task, first doing the probes that it postpones. Each is remembered, so every attempt gets farther. */
  private settle<Result>(task: () => Result): Result {
    let waiting: PostponedProbe[] | undefined;
    for (;;) {
      try {
        this.depth = 0;
        if (!waiting?.length) return task();
        waiting[waiting.length - 1].run();
        waiting.pop();
      } catch (thrown) {
        if (!(thrown instanceof PostponedProbe)) throw thrown;
        (waiting ??= []).push(thrown);
      }
    }
  }

  /** Goes on from the height that is remembered for a place, which has the bits that starting over would give. */
  private resume(segments: readonly number[], end: number, x: number, z: number, unedited: number): number {
    const { entries } = this.stack;
    const memo = (this.memo ??= new HeightMemo());
    const at = memo.find(x, z, unedited);
    let done = memo.records[at + COUNT];
    if (done > end || (done > 0 && entries[done - 1].serial !== memo.records[at + SERIAL])) done = 0;
    let height = done > 0 ? memo.records[at + HEIGHT] : unedited;
    const settled = end - UNREMEMBERED_EDITS;
    if (done < settled) {
      height =
        done > 0
          ? this.applyBetween(segments, done, settled, x, z, height)
          : this.applyUnburied(segments, settled, x, z, () => unedited);
      memo.set(x, z, unedited, height, settled, entries[settled - 1].serial);
      done = settled;
    }
    return this.applyBetween(segments, done, end, x, z, height);
  }

  /**
   * Skips the edits that a later one has levelled away, with the same bits as applying them. Levelling rounds, except
   * from within a factor of two of the level (Sterbenz's lemma). Going on from the levelling before tells whether it is.
   */
  private applyUnburied(
    segments: readonly number[],
    end: number,
    x: number,
    z: number,
    uneditedAt: Unedited["heightAt"],
  ): number {
    const last = this.lastToLevel(segments, end, x, z);
    const earlier = last > 0 ? this.lastToLevel(segments, last, x, z) : -1;
    if (earlier >= 0) {
      const level = this.brush(last).level!;
      const ratio = this.applyBetween(segments, earlier + 1, last, x, z, this.brush(earlier).level!) / level;
      const isExact = Math.abs(level) > LEAST_EXACT_LEVEL && ratio > 0.55 && ratio < 1.9;
      if (isExact) return this.applyBetween(segments, last + 1, end, x, z, level);
    }
    return this.applyBetween(segments, 0, end, x, z, uneditedAt(x, z));
  }

  /** The number of the last edit before `end` whose core holds a place, or -1. */
  private lastToLevel(segments: readonly number[], end: number, x: number, z: number): number {
    const { values } = this.stack.indexes.ground;
    for (let i = countBefore(values, segments, end) - 1; i >= 0; i--) {
      const at = segments[i];
      const core = values[at + CORE];
      if (core > 0 && Math.sqrt(squaredDistance(values, at, shareAlong(values, at, x, z), x, z)) <= core)
        return values[at + EDIT] | 0;
    }
    return -1;
  }

  private applyBetween(
    segments: readonly number[],
    start: number,
    end: number,
    x: number,
    z: number,
    before: number,
  ): number {
    const { values } = this.stack.indexes.ground;
    let height = before;
    let i = start > 0 ? countBefore(values, segments, start) : 0;
    while (i < segments.length) {
      const edit = values[segments[i] + EDIT] | 0;
      if (edit >= end) break;
      let brush: Brush | undefined;
      let nearest = Infinity;
      let weights = 0;
      let levels = 0;
      for (; i < segments.length && values[segments[i] + EDIT] === edit; i++) {
        const at = segments[i];
        const share = shareAlong(values, at, x, z);
        const squared = squaredDistance(values, at, share, x, z);
        const reach = values[at + REACH];
        if (squared >= reach * reach) continue;
        const point = values[at + POINT];
        if (point === INSIDE && !encloses(this.stack.entries[edit].effects.line, x, z)) continue;
        const { profile } = (brush ??= this.brush(edit));
        if (profile && point !== INSIDE) {
          const level = lerp(profile[point], profile[point + 1] ?? profile[point], share);
          if (Number.isNaN(level)) continue;
          // The nearest segment alone would leave a step wherever two are equally near, as inside a bend.
          let weight = 1 / (squared + 0.01) - 1 / (reach * reach + 0.01);
          weight *= weight * weight;
          weights += weight;
          levels += weight * level;
        }
        nearest = point === INSIDE ? 0 : Math.min(nearest, squared);
      }
      if (nearest < Infinity) height = brush!.apply(height, Math.sqrt(nearest), weights && levels / weights, x, z);
    }
    return height;
  }

  private brush(number: number): DrawingBrush {
    const entry = this.stack.entries[number];
    return (entry.brush ??= this.makeBrush(entry, number));
  }

  private makeBrush(entry: Entry, number: number): DrawingBrush {
    const { ground: sculpting, river } = entry.effects;
    if (!sculpting!.reads) return sculpting!.brush();
    const { reads } = sculpting!;
    const { land, seaLevel } = this.unedited;
    return sculpting!.brush({
      heightAt: this.probeBefore(number, reads, (entry.probed ??= new Map())),
      waters: () => ({
        land,
        seaLevel,
        drawn: this.riversBefore(number, river?.area ?? reads).map(({ river }) => river!),
      }),
    });
  }

  private riversBefore(end: number, area: Bounds): DrawnRiver[] {
    const { rivers, entries } = this.stack;
    const numbers = rivers.filter((number) => number < end && overlaps(entries[number].effects.river!.area, area));
    return numbers.map((number) => this.brush(number).drawn!).filter(({ river }) => river);
  }

  private probeBefore(number: number, reads: Bounds, known: Map<number, number>): Probe {
    const probe: Probe = (key, x, z) => {
      let height = known.get(key);
      if (height !== undefined) return height;
      if (!contains(reads, x, z)) {
        const { type } = this.stack.entries[number].edit;
        throw new Error(
          `An edit of type "${type}" reads the ground at ${x}, ${z}, outside what it says that it reads.`,
        );
      }
      if (++this.depth > DEEPEST_PROBE) throw new PostponedProbe(() => probe(key, x, z));
      height = this.applyUnburied(this.stack.indexes.ground.near(x, z), number, x, z, this.unedited.heightAt);
      this.depth--;
      known.set(key, height);
      return height;
    };
    return probe;
  }
}
