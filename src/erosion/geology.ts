import { lerp, RADIANS_PER_DEGREE, tan } from "../core/math.js";
import { frameOf, resample, type Frame } from "../core/heightGrid.js";
import type { Rock } from "./rock.js";
import type { Setting } from "./setting.js";
import type { SlopeLaw } from "./streamPower.js";

/** How hard the land resists its rivers: roughly the metres that a stream falls while its catchment grows sevenfold. */
export interface Steepness {
  readonly frame: Frame;
  readonly values: Float32Array;
  /** Factors that steepen hillsides and streams alike, where summits need it. Null if no landform limits `values`. */
  readonly hardnesses: Float32Array | null;
}

/** At the default scale. Land steeper than this, which only a user's ridge asks for, stands above the talus slope too. */
export const STEEPEST = 2200;

/** The run for each metre of fall on a flood plain. */
const FLOOR_RUN = 60;
/** The run of a bare face as a share of that at the talus angle. Gullies flatten the mean slope back to that angle. */
const FACE_RUN_SHARE = 0.56;
/** Hillsides begin to stand above the talus angle just past `STEEPEST`, by this factor. */
const OVERSTEEP_MARGIN = 1.02;
/** Metres at the default scale; see `SlopeLaw.gullyLength`. */
const GULLY_LENGTH = 260;
/** For a gullied face, and for one whose channels begin `planeHead` metres down or more, at the default scale. */
const LEAST_SOFTNESS = { gullied: 0.8, plane: 1.15, planeHead: 90 };

/** The rise per metre at the talus angle. */
export function talusSlope({ options }: Setting): number {
  return tan(options.landform.talus * RADIANS_PER_DEGREE);
}

/** Where several landforms harden the same rock, it would stand in needles. */
function easeToLeast(softness: number, channelHead: number): number {
  const least = lerp(LEAST_SOFTNESS.gullied, LEAST_SOFTNESS.plane, Math.min(channelHead / LEAST_SOFTNESS.planeHead, 1));
  const [squared, leastSquared] = [softness * softness, least * least];
  return Math.sqrt(Math.sqrt(squared * squared + leastSquared * leastSquared));
}

/** The slope law at the cells of the rock, which are the knots of the grid to be eroded. `sides` is a `ValleyMap`'s. */
export function slopeLaw(setting: Setting, steepness: Steepness, rock: Rock, sides?: Float32Array): SlopeLaw {
  const { softnesses, erodibilities, gullies, channelHeads } = rock;
  const knots = frameOf(rock.ground);
  const steepnesses = resample(steepness.frame, steepness.values, knots);
  const hardnesses = steepness.hardnesses && resample(steepness.frame, steepness.hardnesses, knots);
  const { scale, leastSlope } = setting;
  const { lowlandSteepness } = setting.habits;
  const talusRun = FACE_RUN_SHARE / talusSlope(setting);
  const hillRuns = new Float32Array(softnesses.length);
  const channelRuns = steepnesses;
  const fillRow = (first: number): void => {
    for (let knot = first; knot < first + knots.resolution; knot++) {
      const floor = sides ? Math.min(1 - sides[knot], 1) : 0;
      channelRuns[knot] = 1 / steepnesses[knot];
      const weakness = Math.min(
        1 + lowlandSteepness * scale * channelRuns[knot],
        OVERSTEEP_MARGIN * STEEPEST * scale * channelRuns[knot],
      );
      const hardness = hardnesses ? hardnesses[knot] : 1;
      const softness = hardnesses
        ? easeToLeast(softnesses[knot] / hardness, channelHeads[knot] / scale)
        : softnesses[knot];
      hillRuns[knot] = talusRun * softness * weakness + FLOOR_RUN * floor * floor * floor * floor;
      channelRuns[knot] *= erodibilities[knot] / hardness;
    }
  };
  for (let row = 0; row < knots.resolution; row++) fillRow(row * knots.resolution);
  return {
    hillRuns,
    channelRuns,
    gullies,
    channelHeads,
    leastSlope,
    trunkLength: setting.landforms.reduce((length, { trunkFactor = 1 }) => length * trunkFactor, setting.trunkLength),
    gullyLength: GULLY_LENGTH * scale,
  };
}
