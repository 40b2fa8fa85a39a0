import { lerp, smoothstep } from "../core/math.js";
import { fractalNoise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import type { Flow } from "../flow/flow.js";
import { HeldLines, type Lines } from "../flow/heldLines.js";
import { slopeLaw, talusSlope, type Steepness } from "./geology.js";
import { slump } from "./slump.js";
import { SummitTuner } from "./summitTuner.js";
import { mapRock } from "./rock.js";
import type { Setting } from "./setting.js";
import {
  fillGrid,
  halve,
  heightGrid,
  reframe,
  resample,
  valueAt,
  type Frame,
  type HeightGrid,
} from "../core/heightGrid.js";
import { StreamPowerSolver, type SlopeLaw } from "./streamPower.js";
import { upsampleWarped } from "../core/upsample.js";

/** The large forms that erosion must keep, in metres above the base level. */
export interface Guide {
  readonly grid: HeightGrid;
  /** By cell, 1 where a form must stay exactly in place, falling to 0 away from it. */
  readonly holds: Float32Array | null;
  /** The algorithm's own lines, if they are to be kept. */
  readonly layout: Pick<Lines, "rivers" | "ridges"> | null;
}

/** A land's main valleys and divides, with the drainage that made them. */
export interface Relief {
  readonly grid: HeightGrid;
  readonly steepness: Steepness;
  readonly flow: Flow;
  /** The lines that the flow was kept to. */
  readonly held: readonly HeldLines[];
  /** The solver's, so that routing the grid again gives the same flow. */
  readonly seed: number;
}

/** Passes at each level, from the coarsest. Divides move far only on coarse grids, where passes are cheap. */
const PASSES = [16, 7, 3];
/** Held lines take longer to settle. Every so many passes, it is decided again which of them can be held. */
const HELD_PASSES = [12, 8, 5];
const HOLD_AFRESH_EVERY = 3;
/** The steepest that the land between held lines may stand, as a multiple of the talus slope. */
const SLUMP_SLOPE = 1.55;

/** Erodes from a quarter of `resolution` up to all of it, tuning the steepness until the summits are the guide's. */
export function solveRelief(setting: Setting, guide: Guide, resolution: number, sourceCells: number): Relief {
  const { erosion } = setting.options;
  const coarsest = reframe(guide.grid, (resolution - 1) / 4 + 1);
  const tuner = new SummitTuner(setting, guide, coarsest);
  const { steepness } = tuner;
  const freedoms = (guide.holds ?? new Float32Array(guide.grid.heights.length)).map((hold) => 1 - hold);

  let grid = roughen(setting, guide, heightGrid(coarsest, resample(guide.grid, guide.grid.heights, coarsest)));
  const finestCell = reframe(coarsest, resolution).cellSize;
  const lines = linesToHold(setting, guide, grid, sourceCells * finestCell * finestCell);
  for (let level = 0; ; level++) {
    const seed = deriveSeed(setting.seed, `relief ${level}`);
    if (level > 0) {
      const finer = reframe(grid, 2 * grid.resolution - 1);
      grid = upsampleWarped(grid, finer, seed, resample(guide.grid, freedoms, grid), setting.habits.warp);
    }
    const solver = new StreamPowerSolver(grid, new Uint8Array(grid.heights.length), seed);
    let held = lines && new HeldLines(grid, lines, level > 0);
    const knots = halve(grid);
    const presentLaw = (): SlopeLaw => slopeLaw(setting, steepness, mapRock(setting, grid, knots));
    let law = presentLaw();
    const crests = userCrests(guide, grid);
    for (let pass = 1; pass <= (lines ? HELD_PASSES : PASSES)[level]; pass++) {
      if (lines && level > 0 && pass % HOLD_AFRESH_EVERY === 0) held = new HeldLines(grid, lines, true);
      if (crests)
        grid.heights.set(
          crests.map((crest, cell) => (crest > 0 ? Math.max(crest, grid.heights[cell]) : grid.heights[cell])),
        );
      solver.route(held);
      solver.relax(law, 0.5);
      // A held river may stand far above its neighbour, and their divide would only creep a cell a pass.
      if (lines && !crests) slump(grid, SLUMP_SLOPE * talusSlope(setting));
      if (pass % 4 === 0) {
        tuner.tune(grid);
        law = presentLaw();
      }
    }
    if (level < PASSES.length - 1) continue;
    if (erosion < 1) {
      const uneroded = resample(guide.grid, guide.grid.heights, grid);
      grid.heights.set(uneroded.map((height, cell) => lerp(height, grid.heights[cell], erosion)));
      solver.route(held);
    }
    const allHeld = held ? [held] : [];
    // Drawn lines route the grid again, which must change nothing far from them.
    if (held || setting.options.drawnLines === "local") solver.follow(allHeld);
    return { grid, steepness, flow: solver.flow, held: allHeld, seed };
  }
}

function linesToHold({ landforms }: Setting, { layout }: Guide, start: HeightGrid, riverArea: number): Lines | null {
  const valleys = landforms.flatMap((landform) => landform.valleyLines?.(start) ?? []);
  if (!layout && valleys.length === 0) return null;
  return { rivers: [...(layout?.rivers ?? []), ...valleys], ridges: layout?.ridges ?? [], riverArea };
}

/** The guide's heights along the user's ridges, and 0 elsewhere. Restored before each pass, they keep the divide there. */
function userCrests({ grid, holds }: Guide, frame: Frame): Float32Array | null {
  const crests = holds && grid.heights.map((height, cell) => height * smoothstep(0.8, 1, holds[cell]));
  return crests && resample(grid, crests, frame);
}

/** Water on a smooth slope runs in parallel lines; bumps gather it into branching streams. */
function roughen(setting: Setting, guide: Guide, grid: HeightGrid): HeightGrid {
  const seed = deriveSeed(setting.seed, "bumps");
  const frequency = 1 / (7 * grid.cellSize);
  const heights = fillGrid(grid, (x, z, cell) => {
    const freedom = guide.holds ? 1 - valueAt(guide.grid, guide.holds, x, z) : 1;
    const height = grid.heights[cell];
    return height > 0 ? height * (1 + 0.7 * freedom * fractalNoise(seed, x * frequency, z * frequency, 2)) : height;
  });
  return heightGrid(grid, heights);
}
