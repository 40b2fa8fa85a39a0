import { deriveSeed } from "../core/random.js";
import { burnRivers } from "../rivers/burnRivers.js";
import type { River } from "../core/terrain.js";
import { slopeLaw, type Steepness } from "./geology.js";
import type { PlacedLandform } from "./landform.js";
import { mapRock, resampleRock } from "./rock.js";
import type { Setting } from "./setting.js";
import { halve, heightGrid, resample, type Frame, type HeightGrid } from "../core/heightGrid.js";
import { StreamPowerSolver, type SlopeLaw } from "./streamPower.js";
import { upsampleWarped } from "../core/upsample.js";
import { mapValleys, type Valley } from "./valleys.js";

/** An eroded grid, with the catchment of each cell in cells. */
export interface ErodedGrid extends HeightGrid {
  readonly catchments: Float32Array;
}

export function erodedGrid(frame: Frame, heights: Float32Array, catchments: Float32Array): ErodedGrid {
  const { minX, minZ, cellSize, resolution } = frame;
  return { minX, minZ, cellSize, resolution, heights, catchments };
}

/** The rivers that every finer level is built around. Heights are metres above the base level. */
export interface RiverFrame {
  readonly setting: Setting;
  /** The cell size of the grid on which the rivers were found. */
  readonly cellSize: number;
  readonly steepness: Steepness;
  readonly valleys: readonly Valley[];
  readonly rivers: readonly River[];
  readonly landforms: readonly PlacedLandform[];
  /** Metres between the points of valleys and rivers. */
  readonly spacing: number;
}

/** By the metres of a cell at the default scale: the rate of each pass, and the extra rounds of creep at full `rounding`. */
const LEVELS = [
  // Cells this small only carry rills, and one pass shapes those.
  { largestCell: 17, rates: [0.7], roundingCreep: 1 },
  { largestCell: 68, rates: [0.6, 0.6, 0.5], roundingCreep: 4 },
  { largestCell: Infinity, rates: [0.6, 0.6, 0.5], roundingCreep: 0 },
];
/** A channel this large was already shaped on the coarser grid. */
const INHERITED_CHANNEL_CELLS = 200;
/** Silt in a hollow lies at this share of the least slope of a river. */
const SILT_SLOPE_SHARE = 0.4;

/** Soil creep: evens out the ground, most where it is gentle, so that lowlands roll while peaks stay sharp. */
function creep(
  { heights, resolution: n }: HeightGrid,
  isFixed: Uint8Array,
  { hillRuns }: SlopeLaw,
  rounding: number,
): void {
  const creepRow = (row: number, before: Float32Array, here: Float32Array): void => {
    const lawRow = (row >> 1) * ((n + 1) >> 1);
    for (let column = 1, cell = row * n + 1; column < n - 1; column++, cell++) {
      if (isFixed[cell] || here[column] < 0) continue;
      const sides = here[column - 1] + here[column + 1] + before[column] + heights[cell + n];
      const corners = before[column - 1] + before[column + 1] + heights[cell + n - 1] + heights[cell + n + 1];
      const rate = rounding + 0.25 * hillRuns[lawRow + (column >> 1)];
      heights[cell] += (rate < 1 ? rate : 1) * (0.15 * sides + 0.1 * corners - here[column]);
    }
  };
  const oldRows = [heights.slice(0, n), new Float32Array(n)];
  for (let row = 1; row < n - 1; row++) {
    oldRows[row & 1].set(heights.subarray(row * n, (row + 1) * n));
    creepRow(row, oldRows[~row & 1], oldRows[row & 1]);
  }
}

/** Erodes `frame`, which lies inside `coarse` and has cells of half the size or the same, around the network's rivers. */
export function refine(network: RiverFrame, coarse: HeightGrid, frame: Frame): ErodedGrid {
  const { setting, steepness, spacing } = network;
  const { erosion, landform } = setting.options;
  const seed = deriveSeed(setting.seed, `refine ${Math.round(network.cellSize / frame.cellSize)}`);
  const level = LEVELS.find(({ largestCell }) => frame.cellSize <= largestCell * setting.scale)!;
  const { rates, roundingCreep } = level;
  const knots = halve(frame);
  // Rock and valleys vary slowly beside the finest cells, so there they are mapped more coarsely still.
  const isFine = level === LEVELS[0];
  const mapFrame = isFine ? halve(knots) : knots;
  const onKnots = (values: Float32Array): Float32Array => (isFine ? resample(mapFrame, values, knots) : values);
  const { sides, freedoms } = mapValleys(mapFrame, network.valleys, spacing);
  if (erosion < 1) for (let knot = 0; knot < freedoms.length; knot++) freedoms[knot] *= erosion;
  const knotFreedoms = onKnots(freedoms);
  const isFiner = frame.cellSize < coarse.cellSize;
  const grid = isFiner
    ? upsampleWarped(coarse, frame, seed, knotFreedoms, setting.habits.warp)
    : heightGrid(frame, resample(coarse, coarse.heights, frame));
  const riverCells = burnRivers(grid, network.rivers, { isSpared: null, hasBanks: false, freeboard: 0 });
  const mappedRock = mapRock(setting, grid, mapFrame, network.landforms);
  const rock = isFine ? resampleRock(mappedRock, knots) : mappedRock;
  const law = slopeLaw(setting, steepness, rock, onKnots(sides));
  const solver = new StreamPowerSolver(grid, riverCells.isRiver, seed);
  const { rounding } = landform;
  const vigour = erosion * erosion * (isFiner ? 1 - 0.85 * rounding * rounding : 1);
  const vigours = isFiner ? rock.dissections : rock.regradings;
  for (const rate of rates) {
    solver.route();
    solver.relax(law, rate * vigour, isFiner ? INHERITED_CHANNEL_CELLS : Infinity, vigours);
  }
  const creepRounds = 1 + Math.round(roundingCreep * rounding * rounding);
  for (let round = 0; round < creepRounds; round++) creep(grid, riverCells.isRiver, law, rounding);
  const { catchments } = solver.flow;
  const { isRiver } = riverCells;
  const eroded = { grid, rivers: network.rivers, rock, law, freedoms: knotFreedoms, catchments, isRiver };
  for (const landform of setting.landforms) landform.wear?.(eroded);
  if (setting.landforms.some((landform) => landform.wear)) solver.siltUp(SILT_SLOPE_SHARE * setting.leastSlope);
  for (const landform of network.landforms) landform.carve?.(eroded);
  riverCells.cells.forEach((cell, k) => (catchments[cell] = Math.max(catchments[cell], riverCells.catchments[k])));
  return erodedGrid(frame, grid.heights, catchments);
}
