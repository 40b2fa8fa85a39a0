// An edition is a table of values, read only while options are resolved. A released table never changes,
// so the same options give the same land for ever.
import type { OptionRecord } from "../../core/options/readOptions.js";
import type { Given } from "../../core/options/schema.js";
import type { shapingOptions } from "../../landforms/registry.js";
import { laterPresets, presets, type PresetName } from "./presets.js";
import { secondEdition } from "./secondEdition.js";

/** The compiler checks the options that shape the land. Resolving checks the others. */
type Table = Given<typeof shapingOptions> & OptionRecord;

export interface Edition {
  /** Where the edition departs from the options' declared defaults. */
  readonly defaults: Table;
  /** Where its presets depart from those in `presets`. */
  readonly presets: Readonly<Partial<Record<PresetName, Table>>>;
}

/** Edition 1 is the declared defaults, so a later option must declare as its default the value that skips it. */
const editions: Readonly<Record<number, Edition>> = { 1: { defaults: {}, presets: {} }, 2: secondEdition };

export const editionOption = {
  kind: "choice",
  values: Object.keys(editions).map(Number),
  default: 1,
  help: "The version of the defaults and presets. Edition 2 has richer land, and each edition's land never changes.",
} as const;

/** What an edition and a preset set, as layers of options from the lowest. */
export function presetLayers(edition: number, preset: PresetName): OptionRecord[] {
  // A preset that is younger than the edition asked for is the same as in the edition that brought it.
  const table = editions[laterPresets.includes(preset) ? Math.max(edition, 2) : edition];
  return [table.defaults, presets[preset], table.presets[preset] ?? {}];
}
