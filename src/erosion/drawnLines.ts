// Lays the user's ridges and rivers into land that was eroded without them, and erodes only what they changed.
import type { DrawnLines } from "../core/algorithm.js";
import {
  blur,
  dilate,
  frameOf,
  halve,
  lowerToCone,
  resample,
  type Frame,
  type HeightGrid,
} from "../core/heightGrid.js";
import { hypot, lerp, smoothstep } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { cellsUnder, HeldLines } from "../flow/heldLines.js";
import { slopeLaw, talusSlope } from "./geology.js";
import { levelOf, type ErodedLevel, type LandformProcess } from "./landform.js";
import { mapRock } from "./rock.js";
import type { Setting } from "./setting.js";
import type { Relief } from "./solveRelief.js";
import { StreamPowerSolver } from "./streamPower.js";

/** The flanks of a ridge without a width, and the sides of a drawn river's valley, as a share of the talus slope. */
const FLANK_SHARE = 0.7;
/** Spurs on a new flank: their width in cells, and how far they sway its slope. */
const SPURS = { width: 5, sway: 0.9 };
/** Erosion gullies the new ground, but takes no more of it than this share. */
const MOST_ERODED = 0.45;
const PASSES = 6;
/** In cells: how far from a crest nothing is taken, and how far from it all may be. */
const CREST = { held: 0.8, free: 3.5 };
/** The fall per metre of a drawn river, at the least, and the share of the land's height below which it cannot cut. */
const LEAST_FALL = 0.002;
const LOWEST_BED = 0.006;
/** In cells: how far a drawn river's valley may reach. */
const WIDEST_VALLEY = 30;
/** Cones that reach farther than `cells` stand at least this share of their reach apart. */
const VAST_CONE = { cells: 96, gap: 0.02 };
/** Nothing cuts into a core with this share of a drawn ridge's height, and sides of this slope. */
const GUARD = { height: 0.96, slope: 1.25 };

/** Visits places along a line, at most `stride` apart, with the index of the point before and the share of the way on. */
export function walkLine(
  points: Float64Array,
  stride: number,
  visit: (x: number, y: number, z: number, point: number, share: number) => void,
): void {
  const last = points.length / 3 - 1;
  for (let point = 0, i = 0; point < last; point++, i += 3) {
    const stops = Math.ceil(hypot(points[i + 3] - points[i], points[i + 5] - points[i + 2]) / stride);
    for (let stop = 0; stop < stops; stop++) {
      const at = (axis: number): number => lerp(points[i + axis], points[i + 3 + axis], stop / stops);
      visit(at(0), at(1), at(2), point, stop / stops);
    }
  }
  visit(points[3 * last], points[3 * last + 1], points[3 * last + 2], last, 0);
}

/** Stamps the cones of one ridge upside down, passing over those that add nothing to a vast one just before. */
function coneStamper(
  frame: Frame,
  depths: Float32Array,
): (x: number, z: number, reach: number, height: number, slope: number) => void {
  let [lastX, lastZ] = [Infinity, Infinity];
  return (x, z, reach, height, slope) => {
    if (reach > VAST_CONE.cells * frame.cellSize && hypot(x - lastX, z - lastZ) < VAST_CONE.gap * reach) return;
    [lastX, lastZ] = [x, z];
    lowerToCone(frame, depths, x, z, reach, -height, slope);
  };
}

/** Raises the ridges, and gives each cell's distance from a crest in cells, up to `CREST.free`. */
function raiseRidges(grid: HeightGrid, ridges: DrawnLines["ridges"], slope: number, seed: number): Float32Array {
  const { heights, cellSize, resolution } = grid;
  const frame = frameOf(grid);
  const depths = new Float32Array(heights.length);
  const offCrest = new Float32Array(heights.length).fill(CREST.free);
  for (const { points, widths } of ridges) {
    const stamp = coneStamper(frame, depths);
    walkLine(points, cellSize / 2, (x, height, z, point, share) => {
      const width = widths ? lerp(widths[point], widths[point + 1] ?? 0, share) : (2 * height) / slope;
      const reach = Math.max(width / 2, cellSize);
      stamp(x, z, reach, height, height / reach);
      lowerToCone(frame, offCrest, x, z, CREST.free * cellSize, 0, 1 / cellSize);
    });
  }
  depths.forEach((depth, cell) => {
    const lift = -depth - heights[cell];
    if (depth === 0 || lift <= 0) return;
    const spur = noise(seed, (cell % resolution) / SPURS.width, Math.floor(cell / resolution) / SPURS.width);
    heights[cell] += lift + SPURS.sway * spur * Math.min(lift / 2, (slope * cellSize * offCrest[cell]) / 2);
  });
  return offCrest;
}

/** A river keeps to its drawn heights where they are below the ground, and cuts through whatever is in its way. */
function cutRivers(grid: HeightGrid, rivers: DrawnLines["rivers"], slope: number, lowestBed: number): void {
  const { heights, cellSize } = grid;
  const frame = frameOf(grid);
  for (const { points } of rivers) {
    const ceilings = heights.slice();
    let bed = Infinity;
    walkLine(points, cellSize / 2, (x, height, z) => {
      const ground = heights[cellsUnder(grid, Float64Array.of(x, height, z))[0]];
      if (ground <= 0) return;
      bed = Math.max(Math.min(bed - (LEAST_FALL * cellSize) / 2, height, ground), Math.min(lowestBed, bed));
      lowerToCone(frame, ceilings, x, z, WIDEST_VALLEY * cellSize, bed, slope);
    });
    heights.set(ceilings);
  }
}

/** Keeps later erosion off the crests. `offCrest` is by cell of `frame`. */
function sparingCrests(frame: Frame, offCrest: Float32Array, isChanged: Float32Array): LandformProcess {
  const kept = offCrest.map((cells) => smoothstep(CREST.free, CREST.held, cells));
  const changed = blur(isChanged, frame.resolution, 2);
  return {
    shapeRock({ ground, dissections, regradings, soils }) {
      resample(frame, changed, frameOf(ground)).forEach((share, cell) => (regradings[cell] *= 1 - share));
      resample(frame, kept, frameOf(ground)).forEach((share, cell) => {
        dissections[cell] *= 1 - 0.8 * share;
        soils[cell] *= 1 - 0.8 * share;
      });
    },
  };
}

/** A relief, and the setting in which to go on eroding it. */
export interface LaidLand {
  readonly setting: Setting;
  readonly relief: Relief;
}

/** Changes the relief's grid in place. */
export function layDrawnLines({ setting, relief }: LaidLand, drawn: DrawnLines): LaidLand {
  const { grid, steepness, held } = relief;
  const { heights, resolution } = grid;
  const slope = FLANK_SHARE * talusSlope(setting);
  const before = heights.slice();
  const offCrest = raiseRidges(grid, drawn.ridges, slope, deriveSeed(setting.seed, "drawn spurs"));
  cutRivers(grid, drawn.rivers, slope, LOWEST_BED * setting.peak);

  const laid = heights.slice();
  const isChanged = dilate(
    laid.map((height, cell) => +(height !== before[cell])),
    resolution,
    1,
  );
  const rivers = new HeldLines(
    grid,
    { rivers: drawn.rivers.map(({ points }) => points), ridges: [], riverArea: 0 },
    false,
  );
  const knots = halve(grid);
  const law = slopeLaw(setting, steepness, mapRock(setting, grid, knots));
  const local = new StreamPowerSolver(
    grid,
    Uint8Array.from(isChanged, (changed) => 1 - changed),
    relief.seed,
  );
  for (let pass = 0; pass < PASSES; pass++) {
    local.route();
    local.relax(law, 0.5 * setting.options.erosion);
    heights.forEach((height, cell) => {
      const room =
        MOST_ERODED * Math.abs(laid[cell] - before[cell]) * smoothstep(CREST.held, CREST.free, offCrest[cell]);
      heights[cell] = Math.min(Math.max(height, laid[cell] - (laid[cell] > before[cell] ? room : 0)), laid[cell]);
    });
  }

  const allHeld = [...held, rivers];
  const solver = new StreamPowerSolver(grid, new Uint8Array(heights.length), relief.seed);
  rivers.cutRivers();
  solver.follow(allHeld);
  return {
    setting: { ...setting, landforms: [...setting.landforms, sparingCrests(frameOf(grid), offCrest, isChanged)] },
    relief: { ...relief, flow: solver.flow, held: allHeld },
  };
}

/** Builds the crests up again after each level, wherever ice or creep has cut into them. */
export function guardCrests(ridges: DrawnLines["ridges"], scale: number): LandformProcess {
  const carve = ({ grid, isRiver }: ErodedLevel): void => {
    if (levelOf(grid, scale) === "fine") return;
    const { heights, cellSize } = grid;
    const frame = frameOf(grid);
    const depths = new Float32Array(heights.length);
    for (const { points } of ridges) {
      const stamp = coneStamper(frame, depths);
      walkLine(points, cellSize / 2, (x, height, z) =>
        stamp(x, z, height / GUARD.slope, GUARD.height * height, GUARD.slope),
      );
    }
    depths.forEach((depth, cell) => {
      if (depth < 0 && !isRiver[cell]) heights[cell] = Math.max(heights[cell], -depth);
    });
  };
  return { place: () => ({ carve }) };
}
