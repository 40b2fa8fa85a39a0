// Hillsides that steepen toward their streams, under crests that soil has rounded and that rise and fall in knobs
// and saddles.
import { blur } from "../core/heightGrid.js";
import { clamp } from "../core/math.js";
import { noise } from "../core/noise.js";
import { share } from "../core/options/shorthands.js";
import { deriveSeed } from "../core/random.js";
import { knotOf, levelOf, type ErodedLevel, type Landform } from "../erosion/landform.js";
import type { Rock } from "../erosion/rock.js";

const options = {
  shoulders: share(0, "Broadens sharp crests and gives them knobs and saddles. The valleys stay sharp."),
};

/**
 * By `levelOf`: how far a cell may stand above those around it before it creeps, and the height of knobs.
 * Both are in cells of a hillside's fall.
 */
const LEVELS = {
  coarse: { keptBulge: 0.1, knobHeight: 0.3 },
  middle: { keptBulge: 0.03, knobHeight: 0.38 },
  fine: { keptBulge: 0.005, knobHeight: 0.42 },
};
/** Cells across a knob. */
const KNOB_WIDTH = 3.5;
/** The catchment in cells at which running water has worn half of a knob away. */
const HALF_WORN_CELLS = 30;
/** Even a plain has the knobs of this slope. */
const PLAIN_SLOPE = 0.14;
/** The share of its knobs that rock without soil has. */
const BARE_KNOBS = 0.25;
/**
 * Ground that stands `fullRise` cells above its surroundings, which are found by `rounds` of blurring, is softer by
 * `sway`, and ground as far below them is harder. Cells of more metres than `largestCell` span whole valleys.
 */
const PROFILE = { rounds: 8, fullRise: 0.25, sway: 0.06, largestCell: 200 };

function softenHeights({ ground, softnesses, soils }: Rock, strength: number): void {
  const around = blur(ground.heights, ground.resolution, PROFILE.rounds);
  for (let cell = 0; cell < around.length; cell++) {
    const rise = clamp((ground.heights[cell] - around[cell]) / (PROFILE.fullRise * ground.cellSize), -1, 1);
    softnesses[cell] *= 1 + strength * PROFILE.sway * rise * (rise > 0 ? Math.min(1.5 * soils[cell], 1) : 1);
  }
}

/** Creep that only lowers, as streams carry off whatever reaches them. */
function roundCrests({ grid, rock, law, isRiver }: ErodedLevel, keptBulge: number, strength: number): void {
  const { heights, resolution: n, cellSize } = grid;
  const old = heights.slice();
  const roundRow = (row: number): void => {
    for (let column = 1, cell = row * n + 1; column < n - 1; column++, cell++) {
      if (old[cell] <= 0 || isRiver[cell]) continue;
      const sides = old[cell - 1] + old[cell + 1] + old[cell - n] + old[cell + n];
      const corners = old[cell - n - 1] + old[cell - n + 1] + old[cell + n - 1] + old[cell + n + 1];
      const bulge = old[cell] - 0.15 * sides - 0.1 * corners;
      if (bulge <= 0) continue;
      const knot = knotOf(n, column, row);
      const soil = rock.soils[knot];
      const excess = bulge - (keptBulge * cellSize) / (law.hillRuns[knot] * soil);
      if (excess > 0) heights[cell] -= Math.min(Math.min(strength * soil, 1) * excess, old[cell] / 4);
    }
  };
  for (let row = 1; row < n - 1; row++) roundRow(row);
}

function raiseKnobs({ grid, rock, law, catchments, isRiver }: ErodedLevel, seed: number, height: number): void {
  const { heights, resolution: n, cellSize, minX, minZ } = grid;
  const raiseRow = (row: number): void => {
    const v = (minZ / cellSize + row) / KNOB_WIDTH;
    for (let column = 1, cell = row * n + 1; column < n - 1; column++, cell++) {
      if (heights[cell] <= 0 || isRiver[cell]) continue;
      const knot = knotOf(n, column, row);
      const u = (minX / cellSize + column) / KNOB_WIDTH;
      const unworn = HALF_WORN_CELLS / (HALF_WORN_CELLS - 1 + catchments[cell]);
      const most =
        height * cellSize * (PLAIN_SLOPE + 1 / law.hillRuns[knot]) * Math.min(BARE_KNOBS + rock.soils[knot], 1);
      heights[cell] += Math.min(most * unworn, heights[cell] / 2) * noise(seed, 0.8 * u - 0.6 * v, 0.6 * u + 0.8 * v);
    }
  };
  for (let row = 1; row < n - 1; row++) raiseRow(row);
}

export const shoulders: Landform<typeof options> = {
  options,
  begin({ seed, scale, options: { erosion } }, { shoulders: given }) {
    if (given === 0) return null;
    const strength = given * erosion;
    return {
      shapeRock(rock) {
        if (rock.ground.cellSize <= PROFILE.largestCell * scale) softenHeights(rock, strength);
      },
      wear(level) {
        const { keptBulge, knobHeight } = LEVELS[levelOf(level.grid, scale)];
        roundCrests(level, keptBulge, strength);
        raiseKnobs(level, deriveSeed(seed, `knobs ${Math.round(level.grid.cellSize / scale)}`), strength * knobHeight);
      },
    };
  },
};
