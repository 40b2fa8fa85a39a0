// A river that has lately cut down. It runs in a ravine or on a floor of its own, below the steps of its older floors.
import { frameBounds, frameOf, lowerToCone, cellsNear, type Frame, type HeightGrid } from "../core/heightGrid.js";
import { clamp, smoothstep } from "../core/math.js";
import { noise } from "../core/noise.js";
import { share } from "../core/options/shorthands.js";
import { deriveSeed } from "../core/random.js";
import { habitsAt } from "../erosion/habits.js";
import { knotOf, levelOf, type ErodedLevel, type Landform } from "../erosion/landform.js";
import type { Landscape } from "../erosion/landscape.js";
import { walkRivers } from "../rivers/walkRivers.js";

const options = {
  terraces: share(0, "Sinks rivers below the valley floor, into ravines or between terraces."),
};

/** It swings in long bends between spurs, and its floor reaches far upstream and ends at a clear edge. */
const INCISED = { spurSpacing: 4.5, spurSwing: 1.8, confinement: 0.8, slopeNarrowing: 120, apron: 1.9 };
/** In cells: how far from a river low ground is filled to its level, and how far it is filled fully. Levels blend over √bluntness. */
const FILL = { reach: 5, fullReach: 1.5, bluntness: 0.3 };
/** The side of a slot is opened to this many times the slope of the hillsides, but to no longer a run per metre of rise. */
const SIDE_SLOPE = 1.05;
const FLATTEST_SIDE = 4;
/** Metres at the default scale over which that side curves up from the stream, which leaves it a floor. */
const TOE = 45;
/** Distances from a bank are counted in spans: the river's width plus `extra`, and at most `widest`, in metres. */
const SPAN = { extra: 7, widest: 45 };
/** Metres from the water up to its own floor. */
const FREEBOARD = 1.5;
/** Each step rises by `height` metres, between two distances in spans. */
const STEPS = [
  { from: 0.4, to: 1.3, height: 2.5 },
  { from: 3.2, to: 4.2, height: 3.5 },
  { from: 6, to: 7, height: 3 },
];
const FULL_HEIGHT = STEPS.reduce((sum, { height }) => sum + height, FREEBOARD);
/** Spans beyond which no step lies, however it wanders. */
const FARTHEST_STEP = 8;
/** Steps wander over `length` metres. Where they close in on the river they merge into one cut bank. */
const WANDER = { length: 260, sway: 1.9, least: 0.88, most: 2.6 };
/** The steps take at most this share of the ground's height, so that they die out at the shore. */
const SHORE_SHARE = 0.5;

/** By cell: the levels of the rivers nearby, summed with weights that favour the nearest; and its distance in cells². */
interface NearLevels {
  readonly sums: Float32Array;
  readonly weights: Float32Array;
  readonly squaredCells: Float32Array;
}

function addLevel(
  frame: Frame,
  { sums, weights, squaredCells }: NearLevels,
  x: number,
  z: number,
  level: number,
): void {
  const { minX, minZ, cellSize, resolution } = frame;
  const { firstColumn, lastColumn, firstRow, lastRow } = cellsNear(frame, x, z, FILL.reach * cellSize);
  const [u, v] = [(x - minX) / cellSize, (z - minZ) / cellSize];
  for (let row = firstRow; row <= lastRow; row++) {
    for (let column = firstColumn, cell = row * resolution + column; column <= lastColumn; column++, cell++) {
      const squared = (column - u) * (column - u) + (row - v) * (row - v);
      const blunted = squared + FILL.bluntness;
      const weight = 1 / (blunted * blunted * blunted);
      weights[cell] += weight;
      sums[cell] += weight * level;
      if (squared < squaredCells[cell]) squaredCells[cell] = squared;
    }
  }
}

/**
 * A river that crosses a floor or a slope would stand on a dyke, so its silt fills the ground beside it. One that swings
 * into a spur would run in a slot, which `opens` widens to a valley.
 */
function gradeBanks({ grid, law, rivers, isRiver }: ErodedLevel, toe: number, opens: boolean): void {
  const { heights, cellSize, resolution: n } = grid;
  const frame = frameOf(grid);
  const zeros = (): Float32Array => new Float32Array(heights.length);
  const near = { sums: zeros(), weights: zeros(), squaredCells: zeros().fill(FILL.reach * FILL.reach) };
  let [lastColumn, lastRow] = [Infinity, Infinity];
  walkRivers(
    rivers,
    frameBounds(frame, FILL.reach * cellSize),
    () => cellSize,
    (x, level, z) => {
      const [column, row] = [Math.floor(x / cellSize), Math.floor(z / cellSize)];
      if (column !== lastColumn || row !== lastRow) addLevel(frame, near, x, z, level);
      lastColumn = column;
      lastRow = row;
    },
  );
  const fillRow = (row: number): void => {
    for (let cell = row * n; cell < (row + 1) * n; cell++) {
      if (near.weights[cell] === 0 || isRiver[cell] || heights[cell] <= 0) continue;
      const lack = near.sums[cell] / near.weights[cell] - heights[cell];
      const cells = Math.sqrt(near.squaredCells[cell]);
      if (cells >= FILL.reach) continue;
      const metres = cells * cellSize;
      const side =
        (SIDE_SLOPE * metres * metres) /
        (metres + toe) /
        Math.min(law.hillRuns[knotOf(n, cell - row * n, row)], FLATTEST_SIDE);
      const change = lack > 0 ? lack : opens ? Math.min(lack + side, 0) : 0;
      heights[cell] += change * smoothstep(FILL.reach, FILL.fullReach, cells);
    }
  };
  for (let row = 0; row < n; row++) fillRow(row);
}

/** By cell, the spans to the nearest bank or shore of a lake. */
function mapSpans(grid: HeightGrid, { network, basins }: Landscape): Float32Array {
  const frame = frameOf(grid);
  const spans = new Float32Array(grid.heights.length).fill(FARTHEST_STEP);
  // No step is narrower than the grid can draw.
  const spanOf = (width: number): number => Math.min(Math.max(width + SPAN.extra, 0.8 * grid.cellSize), SPAN.widest);
  const stamp = (x: number, z: number, radius: number, span: number): void =>
    lowerToCone(frame, spans, x, z, radius + FARTHEST_STEP * span, -radius / span, 1 / span);
  const area = frameBounds(frame, stepReach(grid.cellSize));
  walkRivers(network.rivers, area, spanOf, (x, _level, z, width) => stamp(x, z, width / 2, spanOf(width)));
  for (const { scoop } of basins) {
    const { x, z, halfX, halfZ, radius } = scoop;
    for (const along of [-1, 0, 1]) stamp(x + along * halfX, z + along * halfZ, radius, spanOf(radius));
  }
  return spans;
}

function stepReach(cellSize: number): number {
  return (FARTHEST_STEP + 4) * SPAN.widest + cellSize;
}

/** Raises all the land but that by the water, which is the same as sinking the water and leaves its levels alone. */
function raiseSteps(grid: HeightGrid, landscape: Landscape, seed: number, strength: number): void {
  const { heights, resolution, minX, minZ, cellSize } = grid;
  // A grid too coarse for any step has only the height that they add up to.
  const spans = cellSize < 2 * SPAN.widest ? mapSpans(grid, landscape) : null;
  const riseAt = (cell: number, cellSpans: number): number => {
    const x = (minX + (cell % resolution) * cellSize) / WANDER.length;
    const z = (minZ + Math.floor(cell / resolution) * cellSize) / WANDER.length;
    const out = cellSpans * clamp(1.35 + WANDER.sway * noise(seed, x, z), WANDER.least, WANDER.most);
    let rise = FREEBOARD;
    for (let k = 0; k < STEPS.length; k++) rise += STEPS[k].height * smoothstep(STEPS[k].from, STEPS[k].to, out);
    return rise;
  };
  const raiseRow = (row: number): void => {
    for (let cell = row * resolution; cell < (row + 1) * resolution; cell++) {
      if (heights[cell] <= 0) continue;
      const rise = spans && spans[cell] < FARTHEST_STEP ? riseAt(cell, spans[cell]) : FULL_HEIGHT;
      heights[cell] += rise * Math.min(strength, (SHORE_SHARE * heights[cell]) / FULL_HEIGHT);
    }
  };
  for (let row = 0; row < resolution; row++) raiseRow(row);
}

export const terraces: Landform<typeof options> = {
  options,
  begin({ seed: landSeed, scale, options: { erosion } }, { terraces: strength }) {
    if (strength === 0) return null;
    const seed = deriveSeed(landSeed, "terraces");
    const depth = strength * erosion * Math.min(scale, 1);
    return {
      habits: habitsAt(Math.min(2.5 * strength, 1), INCISED),
      wear: (level) => gradeBanks(level, TOE * scale, true),
      place: () => ({
        // A trough may have been cut from under a river since.
        carve(level) {
          if (levelOf(level.grid, scale) !== "fine") gradeBanks(level, TOE * scale, false);
        },
        finish: (grid, landscape) => raiseSteps(grid, landscape, seed, depth),
        freeboard: FREEBOARD * depth,
        riverReach: (_peak, cellSize) => stepReach(cellSize),
      }),
    };
  },
};
