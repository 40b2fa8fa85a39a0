import { landOptions } from "../core/options/landOptions.js";
import type { Resolved } from "../core/options/schema.js";
import { USUAL_HABITS } from "../erosion/habits.js";
import type { Landform } from "../erosion/landform.js";
import type { LandMeasures, Setting } from "../erosion/setting.js";
import { beds } from "./beds.js";
import { districts } from "./districts.js";
import { dunes } from "./dunes.js";
import { fans } from "./fans.js";
import { faults } from "./faults.js";
import { foothills } from "./foothills.js";
import { glaciers } from "./glaciers.js";
import { hollows } from "./hollows.js";
import { karstTowers } from "./karstTowers.js";
import { knickpoints } from "./knickpoints.js";
import { mesas } from "./mesas.js";
import { mouths } from "./mouths.js";
import { seaCliffs } from "./seaCliffs.js";
import { shoulders } from "./shoulders.js";
import { terraces } from "./terraces.js";
import { uplands } from "./uplands.js";
import { washes } from "./washes.js";

/** In the order in which they act at each stage. A new landform is a file in this folder and an entry here. */
const landforms = [
  districts,
  faults,
  foothills,
  uplands,
  glaciers,
  shoulders,
  beds,
  fans,
  mesas,
  terraces,
  seaCliffs,
  mouths,
  hollows,
  knickpoints,
  karstTowers,
  washes,
  dunes,
] as const satisfies readonly Landform[];

type OptionsOf<List> = List extends readonly [{ options: infer First }, ...infer Rest]
  ? First & OptionsOf<Rest>
  : unknown;

const landformOptions = Object.assign({}, ...landforms.map(({ options }) => options)) as OptionsOf<typeof landforms>;

/** All that shapes the land, whatever the algorithm: `landOptions`, with each landform's own in the `landform` group. */
export const shapingOptions = {
  ...landOptions,
  landform: { ...landOptions.landform, options: { ...landOptions.landform.options, ...landformOptions } },
} as const;

export function createSetting(land: LandMeasures & { readonly options: Resolved<typeof shapingOptions> }): Setting {
  const { seed, options, scale, peak, climateAt, leastSlope, trunkLength } = land;
  const processes = landforms.flatMap((landform) => landform.begin(land, options.landform) ?? []);
  const habits = processes.reduce((sum, process) => ({ ...sum, ...process.habits }), USUAL_HABITS);
  return { seed, options, scale, peak, climateAt, leastSlope, trunkLength, landforms: processes, habits };
}
