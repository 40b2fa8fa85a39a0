import type { landOptions } from "../core/options/landOptions.js";
import type { Resolved } from "../core/options/schema.js";
import { RADIANS_PER_DEGREE, tan } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { fillGrid, resample, type Frame } from "./heightGrid.js";
import type { SlopeLaw } from "./streamPower.js";

export type LandOptions = Resolved<typeof landOptions>;

/** What holds for a whole land at every level of detail. */
export interface Setting {
  /** 32 bits. */
  readonly seed: number;
  readonly options: LandOptions;
  /** The size of landforms against those of the default map. */
  readonly scale: number;
  /** The fall per metre that even the largest river has. */
  readonly leastSlope: number;
}

/** How hard the land resists its rivers: roughly the metres that a stream falls while its catchment grows sevenfold. */
export interface Steepness extends Frame {
  readonly values: Float32Array;
}

/** The run for each metre of fall on a flood plain. */
const FLOOR_RUN = 60;

/** What a share of flood plain adds to the run of the ground. */
export function floorRun(floor: number): number {
  return FLOOR_RUN * floor * floor * floor * floor;
}

/**
 * The slope law on `frame`. It is worked out on the coarser `knots`, where `floors` gives the share of flood plain.
 */
export function slopeLaw(
  setting: Setting,
  steepness: Steepness,
  knots: Frame,
  frame: Frame,
  floors?: Float32Array,
): SlopeLaw {
  const { scale, options } = setting;
  const steepnesses = resample(steepness, steepness.values, knots);
  const talusRun = 0.62 / tan(options.landform.talus * RADIANS_PER_DEGREE);
  const rockSeed = deriveSeed(setting.seed, "rock");
  const rockFrequency = 1 / (520 * scale);
  const hillRuns = fillGrid(knots, (x, z, knot) => {
    const softness =
      1 + 0.7 * noise(rockSeed, (0.6 * x - 0.8 * z) * rockFrequency, (0.8 * x + 0.6 * z) * rockFrequency);
    const floor = floors ? floors[knot] : 0;
    return talusRun * softness * (1 + (45 * scale) / steepnesses[knot]) + floorRun(floor);
  });
  for (let knot = 0; knot < steepnesses.length; knot++) steepnesses[knot] = 1 / steepnesses[knot];
  return {
    hillRuns: resample(knots, hillRuns, frame),
    channelRuns: resample(knots, steepnesses, frame),
    leastSlope: setting.leastSlope,
 trunkLength: 1500 * scale,
    gullyLength: 500 * scale,
  };
}
