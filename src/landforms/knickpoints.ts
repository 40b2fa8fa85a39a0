// A steep stream hangs on each band of hard rock, plunges off it, and runs gently through the ravine that it has cut below.
import { smoothstep } from "../core/math.js";
import { share } from "../core/options/shorthands.js";
import { deriveSeed, hash, Random } from "../core/random.js";
import type { Landform } from "../erosion/landform.js";
import type { Course } from "../rivers/course.js";

const options = { knickpoints: share(0, "Gives steep streams waterfalls, with ravines below them.") };

/** The points of a line from one hard band to the next. */
const BAND_POINTS = { least: 3, most: 9 };
/** The fall per metre at which a stream begins to hang on its bands, and at which it does so fully. */
const [FIRST_FALL, FULL_FALL] = [0.03, 0.12];
/** Metres at the default scale by which a ravine's floor is lowered, at most. */
const DEEPEST_RAVINE = 11;

function gatherFalls({ levels }: Course, random: Random, spacing: number, strength: number, deepest: number): void {
  // The first band lies well below the spring.
  for (let lip = BAND_POINTS.most, next; lip < levels.length - 2; lip = next) {
    next = Math.min(
      lip + BAND_POINTS.least + random.below(BAND_POINTS.most - BAND_POINTS.least + 1),
      levels.length - 1,
    );
    const slope = (levels[lip] - levels[next]) / ((next - lip) * spacing);
    const hardness = strength * smoothstep(FIRST_FALL, FULL_FALL, slope) * Math.min(1.4 * random.unit(), 0.95);
    // The ravine's floor is nearly level up to where it is deepest, and climbs from there to the fall.
    for (let i = lip + 1; i < next; i++) levels[i] -= hardness * Math.min(levels[i] - levels[next], deepest);
  }
}

export const knickpoints: Landform<typeof options> = {
  options,
  begin({ seed, scale, options: { erosion } }, { knickpoints: strength }) {
    if (strength === 0) return null;
    const bandSeed = deriveSeed(seed, "knickpoints");
    return {
      place({ axes, spacing }) {
        for (const axis of axes) {
          const random = new Random(hash(bandSeed, Math.round(axis.xs[0]), Math.round(axis.zs[0])));
          gatherFalls(axis, random, spacing, strength * erosion, DEEPEST_RAVINE * scale);
        }
        return {};
      },
    };
  },
};
