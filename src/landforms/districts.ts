// Districts of different rock. Weak rock makes gentle, closely gullied hills, and hard rock broad, steep faces.
import { blur, visitCells } from "../core/heightGrid.js";
import { clamp, exp } from "../core/math.js";
import { fractalNoise, noise } from "../core/noise.js";
import { share } from "../core/options/shorthands.js";
import { deriveSeed } from "../core/random.js";
import { habitsAt } from "../erosion/habits.js";
import { knotOf, levelOf, type ErodedLevel, type Landform } from "../erosion/landform.js";
import type { Rock } from "../erosion/rock.js";

const options = {
  districts: share(0, "Varies the rock from district to district, so that smooth slopes stand beside gullied ones."),
};

/** Metres across at the default scale, and the gain that sharpens the noise into districts with borders. */
const DISTRICTS = { width: 3200, contrast: 2.9 };
/** Knots of harder rock, which are drawn where the rock's cells are small enough. Metres at the default scale. */
const KNOTS = { width: 190, largestCell: 100 };
/** The logarithms of the factors on `Rock` in the weakest district, and in the softest knot. */
const WEAK_SOFTENING = 0.1;
const GULLYING = { mean: -0.25, sway: 1.35 };
const KNOT_SOFTENING = 0.18;
/** The √catchment at which a channel begins, at the default scale, which sets the spacing of spurs; and its log sway. */
const CHANNEL_HEAD = { metres: 115, sway: 0.35 };
/** The logarithm of the factor that brings faces, which no gully flattens any more, back to the talus angle. */
const FACE_SOFTENING = 0.58;
/** `Rock.dissections` and `Rock.soils` fall and rise by these shares. The fine levels are held back, as real spurs are broad. */
const DISSECTION = { coarseMean: -0.2, fineMean: -0.48 };
const SOIL_SWAY = 0.1;
/** Streams cut deep and rivers stay steep, which leaves a few large valleys with long flanks between them. */
const STEEPEST_SHARE = 0.6;
const TRUNK_FACTOR = 2.1;
/** Metres at the default scale. Land that is taller than this needs steeper streams to reach its height. */
const MIDDLING_HEIGHT = 1150;
const TALLEST_RATIO = 2;
/** Deep valleys lower a range, so it is given a broader top. */
const EVENNESS = 0.2;
/** The knots of rock already bend the spurs. More would make them wriggle, and break them into lumps. */
const LONG_SPURS = { warp: 0.76, rockSway: 0.55 };
/** By `levelOf`, how deep a well fed gully is cut, in cells of a hillside's fall. */
const GULLY_DEPTHS = { coarse: 0.7, middle: 0.12, fine: 0 };
/** The catchment in cells at which a gully has half that depth. */
const HALF_FED_CELLS = 15;
/** Even a plain is cut as if it had this slope. */
const PLAIN_SLOPE = 0.08;

function varyRock(rock: Rock, seed: number, scale: number, strength: number, tallness: number): void {
  const { ground, softnesses, erodibilities, gullies, channelHeads, dissections, soils } = rock;
  const perDistrict = 1 / (DISTRICTS.width * scale);
  const isFine = ground.cellSize < KNOTS.largestCell * scale;
  const perKnot = isFine ? 1 / (KNOTS.width * scale) : 0;
  const dissection = isFine ? DISSECTION.fineMean : DISSECTION.coarseMean;
  visitCells(ground, (x, z, cell) => {
    if (ground.heights[cell] <= 0) return;
    const weak = clamp(DISTRICTS.contrast * fractalNoise(seed, x * perDistrict, z * perDistrict, 2), -1, 1);
    const knot = KNOT_SOFTENING * noise(seed + 2, (0.8 * x - 0.6 * z) * perKnot, (0.6 * x + 0.8 * z) * perKnot);
    gullies[cell] *= exp(strength * (GULLYING.mean + GULLYING.sway * weak)) / tallness;
    channelHeads[cell] += strength * scale * CHANNEL_HEAD.metres * exp(-CHANNEL_HEAD.sway * weak);
    softnesses[cell] *= exp(strength * (FACE_SOFTENING + WEAK_SOFTENING * weak + knot));
    erodibilities[cell] *= 1 + strength * knot;
    dissections[cell] *= 1 + strength * dissection;
    soils[cell] *= 1 - strength * SOIL_SWAY * weak;
  });
}

/** The steady state has no break of slope. A fresh cut gives each gully one. */
function cutGullies({ grid, rock, law, catchments, isRiver }: ErodedLevel, depth: number): void {
  if (depth === 0) return;
  const { heights, resolution: n } = grid;
  const feeds = new Float32Array(heights.length);
  for (let cell = 0; cell < feeds.length; cell++)
    feeds[cell] = (catchments[cell] - 1) / (catchments[cell] + HALF_FED_CELLS);
  const cuts = blur(feeds, n, 1);
  const cutRow = (row: number): void => {
    for (let column = 1, cell = row * n + 1; column < n - 1; column++, cell++) {
      if (heights[cell] <= 0 || isRiver[cell]) continue;
      const knot = knotOf(n, column, row);
      const cut = depth * cuts[cell] * rock.gullies[knot] * (PLAIN_SLOPE + 1 / law.hillRuns[knot]);
      heights[cell] -= Math.min(cut, heights[cell] / 4);
    }
  };
  for (let row = 1; row < n - 1; row++) cutRow(row);
}

export const districts: Landform<typeof options> = {
  options,
  begin({ seed: landSeed, scale, peak, options: { erosion } }, { districts: strength }) {
    if (strength === 0) return null;
    const seed = deriveSeed(landSeed, "districts");
    const ratio = clamp(peak / (MIDDLING_HEIGHT * scale), 1, TALLEST_RATIO);
    const tallness = ratio * ratio;
    return {
      habits: habitsAt(strength, LONG_SPURS),
      evenness: EVENNESS * strength,
      steepestShare: (STEEPEST_SHARE * tallness) / strength,
      trunkFactor: 1 + strength * (TRUNK_FACTOR - 1),
      shapeRock: (rock) => varyRock(rock, seed, scale, strength, 1 + strength * (tallness - 1)),
      wear: (level) =>
        cutGullies(level, strength * erosion * GULLY_DEPTHS[levelOf(level.grid, scale)] * level.grid.cellSize),
    };
  },
};
