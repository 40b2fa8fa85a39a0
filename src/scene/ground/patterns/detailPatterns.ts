// The pictures that give the ground its grain. They are drawn at start-up, so that no file is needed.
import { smoothstep, TAU } from "../../../core/math.js";
import { hashToUnit } from "../../../core/random.js";
import { fractalField, slopesOf, writeChannel } from "../../../core/tilingFields.js";
import { darkenHollows } from "./bakedLight.js";
import { blade, bush, clod, cobble, crown, heap, litter } from "./heaps.js";
import { drawPaving, drawRock } from "./masonry.js";
import { drawEach, type Drawing, type Stock } from "./pattern.js";
import { drawBoulders, drawCrust, drawLedges, drawStones, stone, strew } from "./shards.js";

interface PatternDefinition {
  draw(stock: Stock): Drawing;
  /** The contrast of its slopes and of its tint, beside that of its tone. */
  readonly relief: number;
  readonly tint: number;
  /** Any greater slope is a step between two faces and is left out, as it would catch the sun like a vein in marble. */
  readonly steepest?: number;
}

function drawMottle({ size, smooth, rough }: Stock): Drawing {
  return drawEach(size, ({ height, tone, tint }, at) => {
    height[at] = smooth[at];
    tone[at] = rough[at];
    tint[at] = smooth[size * size - 1 - at];
  });
}

function drawGrit({ size, rough }: Stock): Drawing {
  return drawEach(size, ({ height, tone, tint }, at) => {
    height[at] = rough[at] + 0.25 * hashToUnit(1, at);
    tone[at] = 0.5 * rough[at] + hashToUnit(2, at) ** 2;
    tint[at] = hashToUnit(3, at);
  });
}

const RIPPLES_A_TILE = 17;

function drawRipples({ size, smooth, rough }: Stock): Drawing {
  return drawEach(size, ({ height, tone, tint }, at, u) => {
    const phase = TAU * (RIPPLES_A_TILE * u + 1.5 * smooth[at]);
    const depth = smoothstep(-0.5, 0.4, smooth[size * size - 1 - at]);
    height[at] = depth * Math.sin(phase + 0.5 * Math.sin(phase)) + 0.6 * rough[at];
    tone[at] = 0.25 * height[at] + rough[at] + hashToUnit(1, at);
    tint[at] = smooth[at];
  });
}

/** Stones half sunk in it, in drifts. */
function* drawEarth(stock: Stock): Drawing {
  const { size, smooth, rough } = stock;
  const pattern = yield* drawEach(size, ({ height, tone, tint }, at) => {
    height[at] = 0.002 + 0.002 * rough[at] + 0.009 * smooth[at];
    tone[at] = 0.8 + 0.1 * rough[at] + 0.18 * hashToUnit(1, at);
    tint[at] = 0.25 * rough[rough.length - 1 - at];
  });
  yield* strew(pattern, stock, 1500, 1, (random, index) => {
    const pebble = stone(random, 0.11 / Math.sqrt(index + 6) + 0.004);
    return { ...pebble, tone: 1.1 * pebble.tone, tint: pebble.tint + 0.3 };
  });
  yield* darkenHollows(pattern, size, 0.008, 260);
  return pattern;
}

/** Tufts or bushes in loose groups, with stones between them. */
function* drawScrub(stock: Stock): Drawing {
  const { size, smooth, rough } = stock;
  const pattern = yield* heap(rough, 1, 520, bush);
  for (let at = 0; at < rough.length; at++) {
    // The noise eats into their outlines.
    const bushy = smoothstep(0.002, 0.004, pattern.height[at] + 0.006 * (smooth[at] + rough[at] - hashToUnit(1, at)));
    const share = pattern.height[at] > 0 ? bushy : 0;
    pattern.height[at] = 0.6 * share * pattern.height[at] + 0.0015 * rough[at];
    pattern.tone[at] = 1 + 0.08 * rough[at] + 0.1 * hashToUnit(2, at) - share * (0.1 + 0.4 * hashToUnit(3, at));
    pattern.tint[at] = 0.45 * smooth[rough.length - 1 - at] - share;
  }
  yield* strew(pattern, stock, 400, 1, (random, index) => {
    const block = stone(random, 0.06 / Math.sqrt(index + 6) + 0.003);
    return { ...block, tone: 1.15 * block.tone, tint: 0.7 };
  });
  yield* darkenHollows(pattern, size, 0.008, 160);
  return pattern;
}

/** Rounded by a river. */
function* drawCobbles({ size, rough }: Stock): Drawing {
  const pattern = yield* heap(rough, 0.5, 3000, cobble);
  yield* darkenHollows(pattern, size, 0.012, 70);
  return pattern;
}

/** Lumps between level, darker puddles. */
function drawMud({ size, smooth, rough }: Stock): Drawing {
  return drawEach(size, ({ height, tone, tint }, at) => {
    const lump = smooth[at] + 0.3 * rough[at] + 0.15;
    height[at] = Math.max(lump, 0);
    tone[at] = smoothstep(-0.05, 0.08, lump) * (0.6 + 0.45 * rough[at] + 0.3 * hashToUnit(1, at));
    tint[at] = smoothstep(-0.05, 0.08, lump);
  });
}

/** With moss in patches. */
function* drawLitter({ smooth, rough }: Stock): Drawing {
  const pattern = yield* heap(rough, 0.25, 5200, litter);
  for (let at = 0; at < rough.length; at++) {
    const moss = smoothstep(0.15, 0.4, smooth[at] + 0.4 * rough[at] - 0.3 * pattern.height[at] + 0.15);
    pattern.tone[at] += moss * (0.5 + 0.3 * hashToUnit(1, at) - pattern.tone[at]);
    pattern.tint[at] -= 1.3 * moss;
  }
  return pattern;
}

const PATTERNS = {
  mottle: { draw: drawMottle, relief: 0.6, tint: 0.8 },
  grit: { draw: drawGrit, relief: 0.7, tint: 0.25 },
  rock: { draw: drawRock, relief: 1.1, tint: 0.35, steepest: 2.4 },
  ledges: { draw: drawLedges, relief: 1, tint: 0.5, steepest: 4 },
  crust: { draw: drawCrust, relief: 0.7, tint: 1.05 },
  stones: { draw: drawStones, relief: 0.85, tint: 0.45 },
  boulders: { draw: drawBoulders, relief: 0.85, tint: 0.7 },
  cobbles: { draw: drawCobbles, relief: 0.8, tint: 0.3 },
  scrub: { draw: drawScrub, relief: 0.6, tint: 1 },
  blades: { draw: ({ rough }) => heap(rough, 0.25, 8000, blade), relief: 0.3, tint: 0.6 },
  crowns: { draw: ({ rough }) => heap(rough, 0.25, 4600, crown), relief: 0.7, tint: 1.1 },
  litter: { draw: drawLitter, relief: 0.4, tint: 0.9 },
  ripples: { draw: drawRipples, relief: 1.25, tint: 0.2 },
  earth: { draw: drawEarth, relief: 0.75, tint: 0.55 },
  mud: { draw: drawMud, relief: 0.9, tint: 0.4 },
  paving: { draw: drawPaving, relief: 0.6, tint: 0.25 },
  clods: { draw: ({ rough }) => heap(rough, 0.5, 3000, clod), relief: 0.8, tint: 0.15 },
} satisfies Record<string, PatternDefinition>;

export type PatternName = keyof typeof PATTERNS;

export const PATTERN_NAMES = Object.keys(PATTERNS) as PatternName[];

/**
 * Draws an RGBA square for each of `PATTERN_NAMES`, one after another: the slope along each side, tone and tint, each
 * with its mean at 127.5. It yields where the caller may pause.
 */
export function* drawDetailPatterns(size: number): Generator<void, Uint8Array> {
  const smooth = fractalField(size, 3, 4, 0.58);
  yield;
  const stock = { size, smooth, rough: fractalField(size, 4, 5, 0.85) };
  const bytes = 4 * size * size;
  const squares = new Uint8ClampedArray(bytes * PATTERN_NAMES.length);
  for (const [slice, name] of PATTERN_NAMES.entries()) {
    const { draw, relief, tint, steepest = Infinity }: PatternDefinition = PATTERNS[name];
    const pattern = yield* draw(stock);
    const texels = squares.subarray(slice * bytes, (slice + 1) * bytes);
    const mostRise = (2 * steepest) / size;
    for (const axis of [0, 1]) {
      const rises = slopesOf(pattern.height, size, 1 - axis, axis);
      for (let at = 0; at < rises.length; at++) if (Math.abs(rises[at]) > mostRise) rises[at] = 0;
      writeChannel(texels, axis, rises, relief);
      yield;
    }
    writeChannel(texels, 2, pattern.tone);
    writeChannel(texels, 3, pattern.tint, tint);
    yield;
  }
  return new Uint8Array(squares.buffer);
}
