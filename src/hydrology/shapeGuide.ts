import type { InlandDistance } from "../core/coast.js";
import { cos, hypot, lerp, sin, smoothstep, TAU } from "../core/math.js";
import { fractalNoise } from "../core/noise.js";
import { deriveSeed, hashToUnit } from "../core/random.js";
import type { Ridge, River } from "../core/terrain.js";
import type { LandOptions, Setting } from "./geology.js";
import { blur, fillGrid, highest, reframe, resample, visitCellsNear, type Frame, type HeightGrid } from "./heightGrid.js";
import type { Guide } from "./solveRelief.js";

/** What an algorithm made, with heights in metres above the sea. */
export interface Sketch extends HeightGrid {
  readonly rivers: readonly River[];
  readonly userRidges: readonly Ridge[];
  readonly inlandDistance: InlandDistance;
}

/** A summit cannot stand higher than this share of the map's side without the map becoming one bare pyramid. */
const TALLEST_SHARE = 0.14;

function visitCellsAlong(
  frame: Frame,
  points: Float64Array,
  reach: number,
  visit: (cell: number, distance: number, y: number) => void,
): void {
  for (let i = 0; i + 3 < points.length; i += 3) {
    const stops = Math.ceil(hypot(points[i + 3] - points[i], points[i + 5] - points[i + 2]) / frame.cellSize) || 1;
    for (let stop = 0; stop <= stops; stop++) {
      const [x, y, z] = [0, 1, 2].map((axis) => lerp(points[i + axis], points[i + 3 + axis], stop / stops));
      visitCellsNear(frame, x, z, reach, (cell, dx, dz) => visit(cell, hypot(dx, dz), y));
    }
  }
}

function holdUserRidges(sketch: Sketch): Float32Array | undefined {
  if (sketch.userRidges.length === 0) return undefined;
  const holds = new Float32Array(sketch.heights.length);
  const reach = 0.1 * sketch.cellSize * sketch.resolution;
  for (const { points } of sketch.userRidges) {
    visitCellsAlong(sketch, points, reach, (cell, distance) => {
      holds[cell] = Math.max(holds[cell], smoothstep(reach, 0.3 * reach, distance));
    });
  }
  return holds;
}

/** A river in a narrow cleft would be lost on the coarse grids, so the main ones get a valley. */
function openMainValleys(sketch: Sketch, heights: Float32Array, erosion: number): void {
  const largest = sketch.rivers.reduce((max, { discharges }) => Math.max(max, discharges[discharges.length - 1]), 0);
  const shares = new Float32Array(heights.length).fill(1);
  const reach = 5 * sketch.cellSize;
  for (const { points, discharges } of sketch.rivers) {
    const first = discharges.findIndex((discharge) => discharge >= 0.08 * largest);
    if (first < 0) continue;
    visitCellsAlong(sketch, points.subarray(3 * first), reach, (cell, distance) => {
      shares[cell] = Math.min(shares[cell], lerp(1 - 0.55 * erosion, 1, distance / reach));
    });
  }
  for (let cell = 0; cell < heights.length; cell++) if (heights[cell] > 0) heights[cell] *= shares[cell];
}

/** How high to build the land for summits at `peak`, since mesas are cut from its top and towers stand on it. */
export function bedrockHeight({ landform, erosion }: LandOptions, peak: number): number {
  return peak * lerp(1, 2.2, landform.mesas * erosion) * lerp(1, 0.3, landform.towers * erosion);
}

/** The sea floor at a distance from the shore: a shelf, then deep water. */
export function seaFloor(offshore: number, scale: number): number {
  const reach = offshore / (1500 * scale);
  return (-110 * Math.min(scale, 1) * reach * (0.35 + reach)) / (1 + reach * reach) - 1e-3;
}

/** By cell, 1 where the land becomes plains: the lower parts of the sketch, and most of all toward one side of the map. */
function chooseLowlands({ seed, options }: Setting, sketch: Sketch, sketchPeak: number): Float32Array {
  const size = (sketch.resolution - 1) * sketch.cellSize;
  const plainsSeed = deriveSeed(seed, "plains");
  const side = TAU * hashToUnit(plainsSeed, 0);
  const coarse = reframe(sketch, 33);
  const masses = blur(resample(sketch, sketch.heights, coarse).map((height) => Math.max(height / sketchPeak, 0)), coarse.resolution, 4);
  const scores = fillGrid(coarse, (x, z, cell) =>
    (0.8 * (x * cos(side) + z * sin(side))) / size + 0.5 * fractalNoise(plainsSeed, (3 * x) / size, (3 * z) / size, 2) - masses[cell]);
  const inlandDistances = fillGrid(coarse, sketch.inlandDistance);
  const ranked = scores.filter((_, cell) => inlandDistances[cell] > 0).sort();
  const { plains } = options.landform;
  const edge = ranked[Math.floor((1 - plains) * (ranked.length - 1))] ?? 0;
  return resample(coarse, scores.map((score) => smoothstep(0, 0.1, plains) * smoothstep(edge - 0.2, edge + 0.16, score)), sketch);
}

/** The sketch with a natural coast, and with its lower ground laid down into foothills and plains. */
export function shapeGuide(setting: Setting, sketch: Sketch): Guide & { peak: number } {
  const { scale, options } = setting;
  const size = (sketch.resolution - 1) * sketch.cellSize;
  const sketchPeak = Math.max(highest(sketch.heights), 1e-3);
  const lowlands = chooseLowlands(setting, sketch, sketchPeak);
  const holds = holdUserRidges(sketch);
  const heights = fillGrid(sketch, (x, z, cell) => {
    const inland = options.coast > 0 ? sketch.inlandDistance(x, z) : size;
    if (inland <= 0) return seaFloor(-inland, scale);
    const share = Math.max(sketch.heights[cell] / sketchPeak, 0);
    if (sketch.heights[cell] < -0.002 * sketchPeak) return sketch.heights[cell];
    const shore = lerp(0.08, 1, smoothstep(0, 0.16 * size, inland));
    const eroded = (0.9 * share + 0.1) * lerp(1, 0.07, lowlands[cell]);
    return sketchPeak * (shore * lerp(share, eroded, options.erosion) + 0.008);
  });
  const peak = Math.min(options.height, TALLEST_SHARE * size);
  const gain = bedrockHeight(options, peak) / Math.max(highest(heights), 1e-3);
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] > 0) heights[cell] *= gain;
    if (holds && sketch.heights[cell] > 0) heights[cell] = lerp(heights[cell], sketch.heights[cell], holds[cell]);
  }
  openMainValleys(sketch, heights, options.erosion);
  const { minX, minZ, cellSize, resolution } = sketch;
  return { minX, minZ, cellSize, resolution, heights, holds, peak };
}
