import type { DrawnLines } from "../core/algorithm.js";
import type { InlandDistance } from "../core/coast.js";
import { clamp, cos, hypot, lerp, sin, smoothstep, TAU } from "../core/math.js";
import { fractalNoise } from "../core/noise.js";
import { deriveSeed, hashToUnit } from "../core/random.js";
import { TALLEST_SHARE } from "../core/options/landOptions.js";
import type { Ridge, River } from "../core/terrain.js";
import type { Setting } from "./setting.js";
import {
  blur,
  fillGrid,
  frameOf,
  heightGrid,
  highest,
  reframe,
  resample,
  lowerToCone,
  valueAt,
  type Frame,
  type HeightGrid,
} from "../core/heightGrid.js";
import type { Guide } from "./solveRelief.js";

/** What an algorithm made, with heights in metres above the sea. */
export interface Sketch {
  readonly grid: HeightGrid;
  readonly rivers: readonly River[];
  /** Only those that the algorithm starts from. */
  readonly ridges: readonly Ridge[];
  readonly userRidges: readonly Ridge[];
  /** Lines that the sketch was made without, to be laid into the eroded land. */
  readonly drawn: DrawnLines | null;
  /** Infinite where the sketch keeps its own shore, or has none. */
  readonly inlandDistance: InlandDistance;
}

/** By cell, the distance to the nearest of the lines as a share of `reach`, and at most 1. */
export function distanceShares(frame: Frame, lines: readonly Float64Array[], reach: number): Float32Array {
  const shares = new Float32Array(frame.resolution * frame.resolution).fill(1);
  for (const points of lines) {
    let sinceStamp = frame.cellSize;
    for (let i = 0; i + 3 < points.length; i += 3) {
      const length = hypot(points[i + 3] - points[i], points[i + 5] - points[i + 2]);
      for (sinceStamp += length; sinceStamp >= frame.cellSize; sinceStamp -= frame.cellSize) {
        const back = (sinceStamp - frame.cellSize) / (length || 1);
        lowerToCone(
          frame,
          shares,
          lerp(points[i + 3], points[i], back),
          lerp(points[i + 5], points[i + 2], back),
          reach,
          0,
          1 / reach,
        );
      }
    }
  }
  return shares;
}

function holdUserRidges(sketch: Sketch): Float32Array | null {
  if (sketch.userRidges.length === 0) return null;
  const lines = sketch.userRidges.map(({ points }) => points);
  return distanceShares(frameOf(sketch.grid), lines, 0.1 * sketch.grid.cellSize * sketch.grid.resolution).map((share) =>
    smoothstep(1, 0.3, share),
  );
}

/** A river in a narrow cleft would be lost on the coarse grids, so the main ones get a valley. */
function openMainValleys(sketch: Sketch, heights: Float32Array, erosion: number): void {
  const largest = sketch.rivers.reduce((max, { discharges }) => Math.max(max, discharges[discharges.length - 1]), 0);
  const mainReaches = sketch.rivers.flatMap(({ points, discharges }) => {
    const first = discharges.findIndex((discharge) => discharge >= 0.08 * largest);
    return first < 0 ? [] : [points.subarray(3 * first)];
  });
  const shares = distanceShares(frameOf(sketch.grid), mainReaches, 5 * sketch.grid.cellSize);
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] > 0) heights[cell] *= lerp(1 - 0.55 * erosion, 1, shares[cell]);
  }
}

/** The sea floor falls over a shelf for this many metres at the default scale, and is level beyond. */
export const SHELF_WIDTH = 2400;
export const SEA_DEPTH = 90;

function seaFloor(offshore: number, scale: number): number {
  const share = Math.min(offshore / (SHELF_WIDTH * scale), 1);
  return -SEA_DEPTH * clamp(scale, 0.5, 1) * lerp(share, smoothstep(0, 1, share), 0.6);
}

/** By cell, 1 where the land becomes plains: the lower parts of the sketch, and most of all toward one side of the map. */
function chooseLowlands({ seed, options, habits }: Setting, sketch: Sketch): Float32Array {
  const sketchPeak = Math.max(highest(sketch.grid.heights), 1e-3);
  const size = (sketch.grid.resolution - 1) * sketch.grid.cellSize;
  const plainsSeed = deriveSeed(seed, "plains");
  const side = TAU * hashToUnit(plainsSeed, 0);
  const coarse = reframe(sketch.grid, 33);
  const masses = blur(
    resample(sketch.grid, sketch.grid.heights, coarse).map((height) => Math.max(height / sketchPeak, 0)),
    coarse.resolution,
    4,
  );
  const scores = fillGrid(
    coarse,
    (x, z, cell) =>
      (0.8 * (x * cos(side) + z * sin(side))) / size +
      0.5 * fractalNoise(plainsSeed, (3 * x) / size, (3 * z) / size, 2) -
      masses[cell],
  );
  const landward = fillGrid(coarse, (x, z) =>
    Math.min(sketch.inlandDistance(x, z), valueAt(sketch.grid, sketch.grid.heights, x, z)),
  );
  const ranked = scores.filter((_, cell) => landward[cell] >= 0).sort();
  const { plains } = options.landform;
  const edge = ranked[Math.floor((1 - plains) * (ranked.length - 1))] ?? 0;
  return resample(
    coarse,
    scores.map(
      (score) => smoothstep(0, 0.1, plains) * smoothstep(edge - habits.rangeFoot, edge + habits.plainsEdge, score),
    ),
    sketch.grid,
  );
}

/** Where a land is kept low, and how high it may rise. */
export interface Layout {
  /** By cell of the sketch, from 0 in the ranges to 1 on the plains. */
  readonly lowlands: Float32Array;
  /** Metres from the shore over which the land gains its full height. */
  readonly shoreWidth: number;
  readonly peak: number;
}

/** One massif, with plains to one side of it. */
export function boundedLayout(setting: Setting, sketch: Sketch): Layout {
  const size = (sketch.grid.resolution - 1) * sketch.grid.cellSize;
  return {
    lowlands: chooseLowlands(setting, sketch),
    shoreWidth: 0.16 * size,
    peak: Math.min(setting.options.height, TALLEST_SHARE * size),
  };
}

function layoutOf({ rivers, ridges }: Sketch): Guide["layout"] {
  return { rivers: rivers.map(({ points }) => points), ridges: ridges.map(({ points }) => points) };
}

/** The sketch with a natural coast, and with its lower ground laid down into foothills and plains. */
export function shapeGuide(setting: Setting, sketch: Sketch, { lowlands, shoreWidth, peak }: Layout): Guide {
  const { scale, options, landforms, habits } = setting;
  const sketchPeak = Math.max(highest(sketch.grid.heights), 1e-3);
  const holds = holdUserRidges(sketch);
  // Plateaus and old hills stand at one height from end to end, where young ranges rise to a crest.
  const { rounding } = options.landform;
  const evenness = 0.1 + Math.max(0.3 * rounding * rounding, ...landforms.map((landform) => landform.evenness ?? 0));
  const heights = fillGrid(sketch.grid, (x, z, cell) => {
    const inland = sketch.inlandDistance(x, z);
    if (inland <= 0) return seaFloor(-inland, scale);
    const share = Math.max(sketch.grid.heights[cell] / sketchPeak, 0);
    if (sketch.grid.heights[cell] < -0.002 * sketchPeak) return sketch.grid.heights[cell];
    const shore = lerp(0.08, 1, smoothstep(0, (1.1 - evenness) * shoreWidth, inland));
    const eroded = lerp(share, 1, evenness) * lerp(1, habits.plainsHeight, lowlands[cell]);
    return sketchPeak * (shore * lerp(share, eroded, options.erosion) + 0.008);
  });

  const bedrockHeight = landforms.reduce((height, { bedrockFactor = 1 }) => height * bedrockFactor, peak);
  const gain = bedrockHeight / Math.max(highest(heights), 1e-3);
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] > 0) heights[cell] *= gain;
    if (holds && sketch.grid.heights[cell] > 0)
      heights[cell] = lerp(heights[cell], sketch.grid.heights[cell], holds[cell]);
  }
  openMainValleys(sketch, heights, options.erosion);
  return { grid: heightGrid(sketch.grid, heights), holds, layout: options.keepLayout ? layoutOf(sketch) : null };
}
