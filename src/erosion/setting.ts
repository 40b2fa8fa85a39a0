import type { ClimateMap } from "../core/climate.js";
import type { LandOptions } from "../core/options/landOptions.js";
import type { Habits } from "./habits.js";
import type { LandformProcess } from "./landform.js";

/** The measures of a whole land, which hold at every level of detail. */
export interface LandMeasures {
  /** 32 bits. */
  readonly seed: number;
  readonly options: LandOptions;
  /** The size of landforms against those of the default map. */
  readonly scale: number;
  /** About how far the summits stand above the sea, in metres. */
  readonly peak: number;
  /** Null where the land has no regions, and every landform has its full strength everywhere. */
  readonly climateAt: ClimateMap | null;
  /** The fall per metre that even the largest river has. */
  readonly leastSlope: number;
  /** The square root of the catchment, in metres, at which a stream becomes a lowland river. */
  readonly trunkLength: number;
}

/** A land's measures, with the landforms that its options turn on. */
export interface Setting extends LandMeasures {
  readonly landforms: readonly LandformProcess[];
  readonly habits: Habits;
}
