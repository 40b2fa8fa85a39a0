// The pictures that give the ground its grain. They are drawn at start-up, so that no file is needed.
import { hypot, TAU } from "../../core/math.js";
import { hashToUnit, Random } from "../../core/random.js";
import { fractalField, slopesOf, writeChannel } from "./tilingFields.js";

export const PATTERN_NAMES = ["noise", "rock", "stones", "grass", "canopy"] as const;

export type PatternName = (typeof PATTERN_NAMES)[number];

interface Pattern {
  readonly height: Float32Array;
  /** Light and dark. */
  readonly tone: Float32Array;
  /** A second variation, which the shader turns into colour. */
  readonly tint: Float32Array;
}

/** Work on a pattern that pauses often. */
type Drawing = Generator<void, Pattern>;

/** A stone, a blade, a crown or a slab. Its lengths are shares of the pattern's side, from its middle to its edge. */
interface Thing {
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
function* heap(
  grain: Float32Array,
  gaps: number,
  count: number,
  thingOf: (random: Random, index: number) => Thing,
): Drawing {
  const field = (): Float32Array => new Float32Array(grain.length);
  const pattern = { height: field(), tone: field().fill(gaps), tint: field() };
  const random = new Random(count);
  for (let i = 0; i < count; i++) {
    drop(pattern, Math.sqrt(grain.length), random, thingOf(random, i));
    if (i % 32 === 0) yield;
  }
  for (let i = 0; i < grain.length; i++) pattern.tone[i] *= 1 + 0.25 * grain[i];
  return pattern;
}

/** The tint marks the few stones that also lie alone in the grass. */
function stone(random: Random, index: number): Thing {
  const length = 0.26 / Math.sqrt(index + 20) + 0.009;
  const width = length * random.between(0.6, 0.95);
  const tint = index < 150 && index % 8 === 0 ? 1 : 0;
  return { length, width, base: 0, rise: length, chipped: 0.75, tone: random.between(0.7, 1.2), tint };
}

/** The tint marks dead blades. */
function blade(random: Random): Thing {
  const length = random.between(0.012, 0.035);
  const base = random.unit();
  const tint = random.unit() ** 3;
  return { length, width: 0.003, base, rise: 0.3, chipped: 0, tone: 0.4 + 0.6 * base + 0.3 * tint, tint };
}

function crown(random: Random): Thing {
  const length = random.between(0.009, 0.021);
  const tone = random.between(0.6, 1.2);
  return { length, width: length, base: 0, rise: length, chipped: 0.3, tone, tint: random.unit() ** 3 };
}

function slab(random: Random, length: number): Thing {
  const width = length * random.between(0.4, 0.8);
  const base = length * random.between(0, 0.25);
  return { length, width, base, rise: 0.5 * length, chipped: 1, tone: random.between(0.8, 1.2), tint: 0 };
}

/** Small slabs on large ones, crossed by cracks. */
function* drawRock(size: number, rough: Float32Array, grain: Float32Array): Drawing {
  const even = grain.map((value) => 0.4 * value);
  const { height, tone } = yield* heap(even, 0.5, 70, (random) => slab(random, random.between(0.12, 0.24)));
  const small = yield* heap(even, 0.5, 900, (random) => slab(random, random.between(0.025, 0.065)));
  for (let i = 0; i < height.length; i++) {
    height[i] += 0.8 * small.height[i] + 0.035 * rough[i];
    tone[i] = 0.7 * tone[i] + small.tone[i] + 0.45 * hashToUnit(1, i);
  }
  const random = new Random(1);
  for (let crack = 0; crack < 40; crack++) {
    let [x, y] = [size * random.unit(), size * random.unit()];
    const heading = 0.4 + (Math.PI / 2) * random.below(2) + 0.2 * random.gaussian();
    for (let step = 0, steps = size * random.between(0.05, 0.3); step < steps; step++) {
      const at = (y & (size - 1)) * size + (x & (size - 1));
      tone[at] *= 1 - 0.5 * Math.sin((Math.PI * step) / steps);
      x += Math.cos(heading + grain[at]);
      y += Math.sin(heading + grain[at]);
    }
  }
  return { height, tone, tint: grain };
}

function toTexels({ height, tone, tint }: Pattern, size: number): Uint8Array {
  const texels = new Uint8ClampedArray(4 * size * size);
  const channels = [slopesOf(height, size, 1, 0), slopesOf(height, size, 0, 1), tone, tint];
  channels.forEach((field, channel) => writeChannel(texels, channel, field));
  return new Uint8Array(texels.buffer);
}

/**
 * Yields RGBA squares that tile: the slope along each side, tone and tint, each with its mean at 127.5.
 * In between it yields nothing, where the caller may pause.
 */
export function* drawDetailPatterns(size: number): Generator<{ name: PatternName; texels: Uint8Array } | void, void> {
  const rough = fractalField(size, 1, 4, 0.58);
  yield;
  const grain = fractalField(size, 2, 5, 0.85);
  yield;
  yield { name: "noise", texels: toTexels({ height: rough, tone: grain, tint: rough }, size) };
  yield { name: "rock", texels: toTexels(yield* drawRock(size, rough, grain), size) };
  yield { name: "stones", texels: toTexels(yield* heap(grain, 0.45, 3400, stone), size) };
  yield { name: "grass", texels: toTexels(yield* heap(grain, 0.25, 8000, blade), size) };
  yield { name: "canopy", texels: toTexels(yield* heap(grain, 0.25, 2800, crown), size) };
}
