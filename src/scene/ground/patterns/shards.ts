// Patterns of broken rock: flat-faced shards that lie on each other, as loose stones or as the ledges of a cliff.
import { clamp, smoothstep, TAU } from "../../../core/math.js";
import { hashToUnit, Random } from "../../../core/random.js";
import { castShadows, darkenHollows } from "./bakedLight.js";
import { blankPattern, type Drawing, type Pattern, type Stock } from "./pattern.js";

/** Its lengths are shares of the pattern's side, from its middle to its edge. */
interface Shard {
  readonly length: number;
  readonly width: number;
  readonly angle: number;
  /** How far its top stands above what lay at its middle, and the steepest that the faces of its top may be. */
  readonly rise: number;
  readonly tilt: number;
  readonly tone: number;
  readonly tint: number;
}

const SIDES = 6;
const TOPS = 3;
/** Texels by which an outline is chipped. */
const CHIPPING = 1.1;
/** For each face of the shard being dropped, its height at the middle, its slope each way, and its tone. */
const faces = new Float64Array(4 * (SIDES + TOPS));

function cutFaces(random: Random, { length, width, angle, rise, tilt }: Shard): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let face = 0; face < SIDES + TOPS; face++) {
    const turn = (TAU * (face + random.between(-0.35, 0.35))) / (face < SIDES ? SIDES : TOPS);
    const [along, across] = [Math.cos(turn) / length, Math.sin(turn) / width];
    const steepness = face < SIDES ? random.between(1.3, 4) : tilt * random.unit();
    const scale = steepness / Math.hypot(along, across);
    faces[4 * face] = face < SIDES ? scale * random.between(0.6, 0.95) : rise * random.between(0.85, 1.15);
    faces[4 * face + 1] = -scale * (along * cos - across * sin);
    faces[4 * face + 2] = -scale * (along * sin + across * cos);
    faces[4 * face + 3] = face < SIDES ? random.between(0.66, 1) : random.between(0.85, 1.15);
  }
}

/** `sinking` is the share of what lies at its middle that it pushes aside. */
function drop(pattern: Pattern, { size, rough }: Stock, random: Random, shard: Shard, sinking: number): void {
  const { height, tone, tint } = pattern;
  const [x, y] = [Math.floor(size * random.unit()), Math.floor(size * random.unit())];
  const base = height[y * size + x] * (1 - sinking);
  const [cos, sin] = [Math.cos(shard.angle), Math.sin(shard.angle)];
  const reachX = Math.ceil(1.35 * size * Math.hypot(shard.length * cos, shard.width * sin));
  const reachY = Math.ceil(1.35 * size * Math.hypot(shard.length * sin, shard.width * cos));
  cutFaces(random, shard);
  for (let row = -reachY; row <= reachY; row++) {
    for (let column = -reachX; column <= reachX; column++) {
      const at = ((y + row) & (size - 1)) * size + ((x + column) & (size - 1));
      const u = (column + CHIPPING * rough[at]) / size;
      const v = (row + CHIPPING * rough[rough.length - 1 - at]) / size;
      const floor = Math.max(height[at] - base, 0);
      let lowest = Infinity;
      let shown = 0;
      for (let face = 0; face < faces.length && lowest > floor; face += 4) {
        const level = faces[face] + faces[face + 1] * u + faces[face + 2] * v;
        if (level >= lowest) continue;
        lowest = level;
        shown = face;
      }
      if (lowest <= floor) continue;
      height[at] = base + lowest;
      tone[at] = shard.tone * faces[shown + 3];
      tint[at] = shard.tint;
    }
  }
}

/** Drops `count` shards on a pattern. */
export function* strew(
  pattern: Pattern,
  stock: Stock,
  count: number,
  sinking: number,
  shardOf: (random: Random, index: number) => Shard,
): Generator<void> {
  const random = new Random(count);
  for (let i = 0; i < count; i++) {
    drop(pattern, stock, random, shardOf(random, i), sinking);
    if (i < 64 || i % 16 === 0) yield;
  }
}

/** A loose stone of about this length. */
export function stone(random: Random, length: number): Shard {
  const width = length * random.between(0.55, 0.9);
  const [angle, tone, tint] = [TAU * random.unit(), random.between(0.72, 1.3), random.between(-0.3, 1)];
  return { length, width, angle, rise: 0.9 * width, tilt: 1, tone, tint };
}

function* drawRubble(stock: Stock, count: number, gaps: number, lengthOf: (index: number) => number): Drawing {
  const { size, smooth, rough } = stock;
  const pattern = blankPattern(size * size);
  pattern.tone.fill(gaps);
  for (let at = 0; at < smooth.length; at++) pattern.tint[at] = 1.2 * smooth[at] + 0.4 * rough[at] - 0.3;
  yield* strew(pattern, stock, count, 1, (random, index) => stone(random, lengthOf(index)));
  for (let at = 0; at < rough.length; at++) pattern.tone[at] *= 1 + 0.16 * rough[at] + 0.16 * hashToUnit(1, at);
  yield* darkenHollows(pattern, size, 0.02, 85);
  return pattern;
}

/** Stones of all sizes that cover the ground. */
export const drawStones = (stock: Stock): Drawing =>
  drawRubble(stock, 3000, 0.72, (index) => 0.3 / Math.sqrt(index + 14) + 0.01);

/** Blocks that lie apart, with room for smaller stones between them. */
export const drawBoulders = (stock: Stock): Drawing =>
  drawRubble(stock, 900, 0.8, (index) => 0.17 / Math.sqrt(index + 8) + 0.005);

/** A crack that runs mostly up the face, and jogs where it meets another ledge. */
function crack({ height, tone, tint }: Pattern, size: number, random: Random): void {
  let x = size * random.unit();
  let lean = random.between(-0.1, 0.55);
  const first = Math.floor(size * random.unit());
  const length = size * random.between(0.08, 0.45);
  for (let step = 0; step < length; step++) {
    if (random.unit() < 12 / size) lean = random.between(-0.5, 0.9);
    x += lean + random.between(-0.4, 0.4);
    const depth = Math.sqrt(Math.sin((Math.PI * step) / length));
    for (let side = 0; side < 2; side++) {
      const at = ((first + step) & (size - 1)) * size + ((Math.floor(x) + side) & (size - 1));
      const share = depth * (1 - Math.abs(side - x + Math.floor(x)));
      height[at] -= 0.006 * share;
      tone[at] *= 1 - 0.6 * share;
      tint[at] -= 0.6 * share;
    }
  }
}

/** A bedded and jointed face, with its top toward +V: slabs on slabs, each shading what is under it. */
export function* drawLedges(stock: Stock): Drawing {
  const { size, smooth, rough } = stock;
  const pattern = blankPattern(size * size);
  const { height, tone, tint } = pattern;
  tone.fill(0.9);
  yield* strew(pattern, stock, 330, 0.3, (random, index) => {
    const length = 1.25 / Math.sqrt(index + 12) - 0.04;
    const isUpright = random.unit() < 0.22;
    const width = length * random.between(0.25, 0.7);
    const angle = (isUpright ? 1.3 : 0) + 0.1 * random.gaussian();
    const [shade, rust] = [random.between(0.9, 1.1), 0.3 * random.gaussian()];
    return { length, width, angle, rise: 0.3 * width + 0.006, tilt: 0.5, tone: shade, tint: rust };
  });
  const random = new Random(size);
  for (let i = 0; i < 16; i++) crack(pattern, size, random);
  for (let at = 0; at < height.length; at++) {
    const [column, row] = [at % size, Math.floor(at / size)];
    // Noise squeezed into thin beds, which steps with the ledges.
    const bed = rough[((5 * row + Math.round(size * height[at] * 9)) & (size - 1)) * size + column];
    height[at] += 0.0016 * rough[at] + 0.0007 * bed;
    tone[at] *= 1 + 0.07 * bed + 0.07 * rough[at] + 0.1 * hashToUnit(1, at);
    tint[at] += 0.5 * smooth[at] + 0.45 * rough[rough.length - 1 - at];
  }
  yield* darkenHollows(pattern, size, 0.016, 60);
  castShadows(pattern, size, 1.1, 0.4);
  return pattern;
}

/** The skin of a rock: crystals, pits and rosettes of lichen. */
export function* drawCrust(stock: Stock): Drawing {
  const { size, smooth, rough } = stock;
  const pattern = blankPattern(size * size);
  const { height, tone, tint } = pattern;
  tone.fill(1);
  yield* strew(pattern, stock, 150, 0.3, (random, index) => {
    const flake = stone(random, 0.7 / Math.sqrt(index + 10));
    return { ...flake, rise: 0.1 * flake.width, tilt: 0.25, tone: 1, tint: 0 };
  });
  for (let at = 0; at < height.length; at++) {
    const growth = smooth[at] + 0.55 * rough[rough.length - 1 - at];
    const lichen = smoothstep(0.42, 0.5, growth);
    height[at] += 0.004 * rough[at];
    tone[at] += 0.14 * rough[at] + 0.4 * hashToUnit(1, at) + 0.12 * lichen - 0.25 * smoothstep(-0.6, -0.7, growth);
    tint[at] = lichen + 0.2 * clamp(rough[at], -1, 1);
  }
  return pattern;
}
