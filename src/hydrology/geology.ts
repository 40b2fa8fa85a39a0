import type { landOptions } from "../core/options/landOptions.js";
import type { Resolved } from "../core/options/schema.js";
import { RADIANS_PER_DEGREE, tan } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import { fillGrid, type Frame } from "./heightGrid.js";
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
  /** The square root of the catchment, in metres, at which a stream becomes a lowland river. */
  readonly trunkLength: number;
}

/** How hard the land resists its rivers: roughly the metres that a stream falls while its catchment grows sevenfold. */
export interface Steepness extends Frame {
  readonly values: Float32Array;
}

/** The run for each metre of fall on a flood plain. */
const FLOOR_RUN = 60;

/** By cell, how much less steep than usual the rock lets a hillside stand: hard bands make crags, soft ones bowls. */
export function rockSoftness({ seed, scale }: Setting, frame: Frame): Float32Array {
  const rockSeed = deriveSeed(seed, "rock");
  const frequency = 1 / (520 * scale);
  return fillGrid(
    frame,
    (x, z) => 1 + 0.7 * noise(rockSeed, (0.6 * x - 0.8 * z) * frequency, (0.8 * x + 0.6 * z) * frequency),
  );
}

/** The slope law from values by knot, which it takes over. `sides` is a `ValleyMap`'s. */
export function slopeLaw(
  setting: Setting,
  steepnesses: Float32Array,
  softnesses: Float32Array,
  sides?: Float32Array,
): SlopeLaw {
  const { scale, options, leastSlope, trunkLength } = setting;
  const talusRun = 0.56 / tan(options.landform.talus * RADIANS_PER_DEGREE);
  const hillRuns = softnesses;
  const channelRuns = steepnesses;
  for (let knot = 0; knot < hillRuns.length; knot++) {
    const floor = sides ? Math.min(1 - sides[knot], 1) : 0;
    channelRuns[knot] = 1 / steepnesses[knot];
    hillRuns[knot] =
      talusRun * softnesses[knot] * (1 + 45 * scale * channelRuns[knot]) + FLOOR_RUN * floor * floor * floor * floor;
  }
  return { hillRuns, channelRuns, leastSlope, trunkLength, gullyLength: 260 * scale };
}
