// The pictures that give the ground its grain. They are drawn at start-up, so that no file is needed.
import { smoothstep, TAU } from "../../core/math.js";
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

/** The height of a thing, up to 1, in its own frame, where it spans -1 to 1. Below 0 is outside it. */
type Form = (along: number, across: number) => number;

interface Thing {
  /** Half its length and width, as shares of the pattern's side. */
  readonly length: number;
  readonly width: number;
  readonly base: number;
  readonly rise: number;
  readonly tone: number;
  readonly tint: number;
  readonly form: Form;
}

function blankPattern(size: number): Pattern {
  const field = (): Float32Array => new Float32Array(size * size);
  return { height: field(), tone: field(), tint: field() };
}

/** Drops a thing at a random place and angle. It shows where it is higher than what lies there. */
function drop({ height, tone, tint }: Pattern, size: number, random: Random, thing: Thing): void {
  const [x, y, angle] = [size * random.unit(), size * random.unit(), TAU * random.unit()];
  const [cos, sin, length, width] = [Math.cos(angle), Math.sin(angle), thing.length * size, thing.width * size];
  const [reachX, reachY] = [Math.hypot(length * cos, width * sin), Math.hypot(length * sin, width * cos)];
  for (let row = Math.ceil(y - reachY); row <= y + reachY; row++) {
    for (let column = Math.ceil(x - reachX); column <= x + reachX; column++) {
      const along = ((column - x) * cos + (row - y) * sin) / length;
      const across = ((row - y) * cos - (column - x) * sin) / width;
      if (along * along + across * across >= 1) continue;
      const share = thing.form(along, across);
      const at = (row & (size - 1)) * size + (column & (size - 1));
      if (share <= 0 || thing.base + thing.rise * share <= height[at]) continue;
      height[at] = thing.base + thing.rise * share;
      tone[at] = thing.tone * (0.45 + 0.55 * Math.min(1, 2 * share));
      tint[at] = thing.tint;
    }
  }
}

function drawStones(size: number, grain: Float32Array): Pattern {
  const pattern = blankPattern(size);
  const random = new Random(1);
  pattern.tone.fill(0.4);
  for (let i = 0; i < 3600; i++) {
    const length = 0.2 / Math.sqrt(i + 9) + 0.005;
    const [a, b, c] = [random.between(0.7, 1.3), random.between(-1, 1), random.between(-0.3, 0.3)];
    // A dome with chips knocked off it.
    const form: Form = (u, v) =>
      Math.min(1.6 * (1 - u * u - v * v), 1.2 - a * u + b * v, 1.1 + a * v + b * u, 1.3 + 1.3 * u - v, 0.75 + c * u);
    const width = length * random.between(0.6, 0.95);
    const tone = random.between(0.65, 1.25);
    // The tint marks the few stones that also lie alone in the grass.
    drop(pattern, size, random, { length, width, base: 0, rise: length, tone, tint: i % 9 || i > 200 ? 0 : 1, form });
  }
  for (let i = 0; i < grain.length; i++) pattern.tone[i] *= 1 + 0.2 * grain[i];
  return pattern;
}

function drawGrass(size: number, grain: Float32Array): Pattern {
  const pattern = blankPattern(size);
  const random = new Random(2);
  const form: Form = (along) => 0.5 + 0.5 * along;
  pattern.tone.fill(0.25);
  for (let i = 0; i < 9000; i++) {
    const base = random.unit();
    const tint = random.unit() ** 3;
    const [length, width] = [random.between(0.015, 0.04), 0.6 / size + 0.001];
    drop(pattern, size, random, { length, width, base, rise: 0.6, tone: 0.4 + 0.6 * base + 0.3 * tint, tint, form });
  }
  for (let i = 0; i < grain.length; i++) pattern.tone[i] *= 1 + 0.3 * grain[i];
  return pattern;
}

function drawCanopy(size: number, grain: Float32Array): Pattern {
  const pattern = blankPattern(size);
  const random = new Random(3);
  const form: Form = (u, v) => 1 - Math.sqrt(u * u + v * v);
  pattern.tone.fill(0.2);
  for (let i = 0; i < 2600; i++) {
    const length = random.between(0.009, 0.02);
    const tone = random.between(0.6, 1.2);
    drop(pattern, size, random, { length, width: length, base: 0, rise: length, tone, tint: random.unit() ** 3, form });
  }
  for (let i = 0; i < grain.length; i++) pattern.tone[i] *= 1 + 0.3 * grain[i];
  return pattern;
}

/** Breaks the rock into `blocks` a side, each a tilted plane of its own tone, with cracks between some. */
function fracture({ height, tone }: Pattern, size: number, blocks: number, warp: Float32Array, strength: number): void {
  const traits = Float32Array.from({ length: 5 * blocks * blocks }, (_, i) => hashToUnit(blocks, i) - 0.5);
  for (let at = 0; at < height.length; at++) {
    const other = warp[(at + (size * size + size) / 2) % warp.length];
    const x = blocks * (1 + (at % size) / size) + 0.4 * warp[at];
    const y = blocks * (1 + Math.floor(at / size) / size) + 0.4 * other;
    let nearest = 9;
    let second = 9;
    let block = 0;
    let plane = 0;
    for (let row = (y | 0) - 1; row <= y + 1; row++) {
      for (let column = (x | 0) - 1; column <= x + 1; column++) {
        const trait = 5 * ((row % blocks) * blocks + (column % blocks));
        const dx = x - column - 0.5 - traits[trait];
        const dy = y - row - 0.5 - traits[trait + 1];
        // Between round and square cells, as joints meet at near right angles.
        const distance = Math.max(Math.abs(dx + 0.25 * dy), Math.abs(dy - 0.15 * dx)) + 0.3 * (dx * dx + dy * dy);
        second = Math.min(second, Math.max(nearest, distance));
        if (distance >= nearest) continue;
        nearest = distance;
        block = trait;
        plane = dx * traits[trait + 2] + dy * traits[trait + 3];
      }
    }
    const edge = second - nearest;
    const crack = smoothstep(0.09, 0, edge) * smoothstep(-0.1, 0.35, other);
    height[at] += (2 * plane * Math.min(1, 0.4 + 8 * edge) - 0.1 * crack) / blocks;
    tone[at] += strength * (0.55 * traits[block + 4] - 0.9 * crack);
  }
}

function drawRock(size: number, rough: Float32Array, grain: Float32Array): Pattern {
  const pattern = { height: rough.map((value) => 0.07 * value), tone: grain.map((value) => 0.45 * value), tint: grain };
  fracture(pattern, size, 5, rough, 1);
  fracture(pattern, size, 13, rough, 0.6);
  return pattern;
}

function toTexels({ height, tone, tint }: Pattern, size: number): Uint8Array {
  const texels = new Uint8ClampedArray(4 * size * size);
  const channels = [slopesOf(height, size, 1, 0), slopesOf(height, size, 0, 1), tone, tint];
  channels.forEach((field, channel) => writeChannel(texels, channel, field));
  return new Uint8Array(texels.buffer);
}

/** RGBA squares that tile: the slope along each side, tone and tint, each with its mean at 127.5. */
export function drawDetailPatterns(size: number): Record<PatternName, Uint8Array> {
  const rough = fractalField(size, 1, 4, 0.58);
  const grain = fractalField(size, 2, 5, 0.85);
  return {
    noise: toTexels({ height: rough, tone: grain, tint: rough }, size),
    rock: toTexels(drawRock(size, rough, grain), size),
    stones: toTexels(drawStones(size, grain), size),
    grass: toTexels(drawGrass(size, grain), size),
    canopy: toTexels(drawCanopy(size, grain), size),
  };
}
