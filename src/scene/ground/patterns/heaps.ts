// Patterns of things that lie on each other.
import { hypot, TAU } from "../../../core/math.js";
import { Random } from "../../../core/random.js";
import { blankPattern, type Drawing, type Pattern } from "./pattern.js";

/** A stone, a blade, a leaf or a crown. Its lengths are shares of the pattern's side, from its middle to its edge. */
export interface Thing {
  readonly length: number;
  readonly width: number;
  /** The height of its rim, and how far its top stands above that. */
  readonly base: number;
  readonly rise: number;
  /** From 0 for a dome to 1 for a block with flat faces. */
  readonly chipped: number;
  readonly tone: number;
  readonly tint: number;
}

/** Drops a thing at a random place and angle. It shows where it is higher than what lies there. */
function drop({ height, tone, tint }: Pattern, size: number, random: Random, thing: Thing): void {
  const x = size * random.unit();
  const y = size * random.unit();
  const angle = TAU * random.unit();
  const skew = random.between(-0.7, 0.7);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const length = thing.length * size;
  const width = thing.width * size;
  const reachX = hypot(length * cos, width * sin);
  const reachY = hypot(length * sin, width * cos);
  const { base, rise, chipped } = thing;
  for (let row = Math.ceil(y - reachY); row <= y + reachY; row++) {
    for (let column = Math.ceil(x - reachX); column <= x + reachX; column++) {
      const u = ((column - x) * cos + (row - y) * sin) / length;
      const v = ((row - y) * cos - (column - x) * sin) / width;
      const dome = 1 - u * u - v * v;
      const at = (row & (size - 1)) * size + (column & (size - 1));
      if (dome <= 0 || base + rise <= height[at]) continue;
      const faces = Math.min(
        1.3 - 1.5 * Math.abs(u + skew * v),
        1.1 - 1.3 * Math.abs(v - 0.3 * u),
        0.7 + 0.4 * skew * u,
      );
      const share = dome + chipped * (faces - dome);
      if (share <= 0 || base + rise * share <= height[at]) continue;
      height[at] = base + rise * share;
      tone[at] = thing.tone * (share < 0.5 ? 0.45 + 1.1 * share : 1);
      tint[at] = thing.tint;
    }
  }
}

/** Drops `count` things on ground of the tone `gaps`, and roughens their tone with `grain`. */
export function* heap(
  grain: Float32Array,
  gaps: number,
  count: number,
  thingOf: (random: Random, index: number) => Thing,
): Drawing {
  const pattern = blankPattern(grain.length);
  pattern.tone.fill(gaps);
  const random = new Random(count);
  for (let i = 0; i < count; i++) {
    drop(pattern, Math.sqrt(grain.length), random, thingOf(random, i));
    if (i % 32 === 0) yield;
  }
  for (let i = 0; i < grain.length; i++) pattern.tone[i] *= 1 + 0.25 * grain[i];
  return pattern;
}

export function cobble(random: Random, index: number): Thing {
  const length = 0.24 / Math.sqrt(index + 20) + 0.009;
  const width = length * random.between(0.6, 0.9);
  const [tone, tint] = [random.between(0.7, 1.25), random.gaussian()];
  return { length, width, base: 0.3 * length, rise: 0.6 * length, chipped: 0.15, tone, tint };
}

export function bush(random: Random): Thing {
  const length = 0.007 + 0.017 * random.unit() ** 3;
  return { length, width: length, base: 0, rise: length, chipped: 0, tone: 1, tint: 0 };
}

export function clod(random: Random): Thing {
  const length = 0.008 + 0.03 * random.unit() ** 3;
  const [base, tone] = [0.01 * random.unit(), random.between(0.85, 1.15)];
  return { length, width: 0.8 * length, base, rise: length, chipped: 0.3, tone, tint: random.unit() };
}

/** The tint marks dead blades. */
export function blade(random: Random): Thing {
  const length = random.between(0.012, 0.035);
  const base = random.unit();
  const tint = random.unit() ** 3;
  return { length, width: 0.003, base, rise: 0.3, chipped: 0, tone: 0.4 + 0.6 * base + 0.3 * tint, tint };
}

/** A fallen leaf, or now and then a twig. */
export function litter(random: Random, index: number): Thing {
  const base = random.unit();
  if (index % 130 === 0) {
    const [length, tone] = [random.between(0.04, 0.13), random.between(0.35, 1.5)];
    return { length, width: 0.004, base: 0.7 + 0.4 * base, rise: 0.6, chipped: 0, tone, tint: 0.3 };
  }
  const length = random.between(0.009, 0.02);
  const tone = (0.45 + 0.55 * base) * random.between(0.75, 1.35);
  return { length, width: 0.55 * length, base, rise: 0.25, chipped: 0.8, tone, tint: random.unit() };
}

/** Of a tree, or of a tussock. */
export function crown(random: Random): Thing {
  const length = random.between(0.007, 0.016);
  const tone = random.between(0.6, 1.2);
  return { length, width: length, base: 0, rise: length, chipped: 0.3, tone, tint: random.unit() ** 3 };
}
