// Folded beds of hard and soft rock. Hard ones stand out as ribs, benches and caprock, and a slope that runs with
// the dip is gentler than one that cuts across it.
import { fillGrid, frameOf, reframe, resample, type Frame } from "../core/heightGrid.js";
import { clamp, cos, hypot, sin, smoothstep, TAU } from "../core/math.js";
import { noise } from "../core/noise.js";
import { share } from "../core/options/shorthands.js";
import { deriveSeed, hashToUnit } from "../core/random.js";
import { knotOf, levelOf, type ErodedLevel, type Landform } from "../erosion/landform.js";
import type { Rock } from "../erosion/rock.js";

const options = {
  beds: share(
    0,
    "Adds tilted layers of hard and soft rock. They make ribs and steps, and one side of a valley gets steeper than the other.",
  ),
};

/** Metres at the default scale: a fold across and along its axis and from trough to crest, and a bedded district. */
const FOLD = { width: 6500, length: 16000, height: 2600 };
const DISTRICT_WIDTH = 7000;
/** The rise per metre of the beds, before they are folded. */
const TILT = 0.45;
/** Metres at the default scale from one hard bed to the next, and from one hard group of beds to the next. */
const BED_SPACING = 150;
const GROUP_SPACING = 620;
/** The share of their run that hillsides and streams lose in a hard group, and that a slope gains along the dip. */
const HARD_GROUP = { hills: 0.28, streams: 0.5 };
const DIP_SLOPE_EASING = 0.4;
/** Metres at the default scale by which a hard bed stands out of a slope of 45°. */
const RIB_HEIGHT = 13;

interface Bedding {
  readonly seed: number;
  readonly scale: number;
  readonly strength: number;
  readonly dipX: number;
  readonly dipZ: number;
}

/** By cell, the metres by which the beds have sunk. Adding it to a height tells which bed is there. */
function mapSinking({ seed, scale, dipX, dipZ }: Bedding, frame: Frame): Float32Array {
  return fillGrid(frame, (x, z) => {
    const [down, along] = [(x * dipX + z * dipZ) / scale, (z * dipX - x * dipZ) / scale];
    return scale * (TILT * down + FOLD.height * noise(seed, down / FOLD.width, along / FOLD.length));
  });
}

/** By cell, from 0 where the rock is massive to the full strength where it is bedded. */
function mapPresence({ seed, scale, strength }: Bedding, frame: Frame): Float32Array {
  const frequency = 1 / (DISTRICT_WIDTH * scale);
  return fillGrid(frame, (x, z) => strength * smoothstep(-0.25, 0.15, noise(seed + 1, x * frequency, z * frequency)));
}

/** From -1 in a soft bed to 1 in a hard one. `depth` counts beds. */
function hardness(seed: number, depth: number): number {
  return clamp(3 * noise(seed, depth, 0.4), -1, 1);
}

function shapeRock(bedding: Bedding, { ground, softnesses, erodibilities }: Rock): void {
  const { seed, scale } = bedding;
  const { heights, resolution: n, cellSize } = ground;
  const sinking = mapSinking(bedding, ground);
  const presence = mapPresence(bedding, ground);
  const groupsShow = smoothstep(GROUP_SPACING * scale, 0.3 * GROUP_SPACING * scale, 0.5 * cellSize);
  for (let cell = n + 1; cell < heights.length - n - 1; cell++) {
    if (heights[cell] <= 0 || presence[cell] === 0) continue;
    const hard = groupsShow * hardness(seed + 2, (heights[cell] + sinking[cell]) / (GROUP_SPACING * scale));
    const [fallX, fallZ] = [heights[cell - 1] - heights[cell + 1], heights[cell - n] - heights[cell + n]];
    const [dipX, dipZ] = [sinking[cell + 1] - sinking[cell - 1], sinking[cell + n] - sinking[cell - n]];
    const withDip =
      (fallX * dipX + fallZ * dipZ) / ((hypot(fallX, fallZ) + 0.1 * cellSize) * (hypot(dipX, dipZ) + 0.1 * cellSize));
    softnesses[cell] *=
      (1 - HARD_GROUP.hills * presence[cell] * hard) * (1 + DIP_SLOPE_EASING * presence[cell] * withDip);
    erodibilities[cell] *= 1 - HARD_GROUP.streams * presence[cell] * hard;
  }
}

function raiseHardBeds(bedding: Bedding, { grid, law, freedoms }: ErodedLevel): void {
  const { seed, scale } = bedding;
  const { heights, resolution: n } = grid;
  if (levelOf(grid, scale) !== "middle") return;
  const knots = reframe(grid, (n - 1) / 4 + 1);
  const sinking = resample(knots, mapSinking(bedding, knots), frameOf(grid));
  const presence = resample(knots, mapPresence(bedding, knots), frameOf(grid));
  for (let row = 1; row < n - 1; row++) {
    for (let column = 1, cell = row * n + 1; column < n - 1; column++, cell++) {
      if (heights[cell] <= 0 || presence[cell] === 0) continue;
      const knot = knotOf(n, column, row);
      const hard = hardness(seed + 3, (heights[cell] + sinking[cell]) / (BED_SPACING * scale));
      const rise = Math.min((RIB_HEIGHT * scale) / law.hillRuns[knot], heights[cell] / 2);
      heights[cell] += rise * presence[cell] * freedoms[knot] * hard;
    }
  }
}

export const beds: Landform<typeof options> = {
  options,
  begin({ seed: landSeed, scale }, { beds: strength }) {
    if (strength === 0) return null;
    const seed = deriveSeed(landSeed, "beds");
    const angle = TAU * hashToUnit(seed, 0);
    const bedding = { seed, scale, strength, dipX: cos(angle), dipZ: sin(angle) };
    return { shapeRock: (rock) => shapeRock(bedding, rock), wear: (level) => raiseHardBeds(bedding, level) };
  },
};
