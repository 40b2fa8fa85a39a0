import type { Algorithm } from "../../core/algorithm.js";
import { checkPaintLayers, groundOptions } from "../../core/options/groundOptions.js";
import { seedOption, TALLEST_SHARE } from "../../core/options/landOptions.js";
import { hasBorder, shorterSide } from "../../core/options/mapOptions.js";
import { invalidOption } from "../../core/options/optionErrors.js";
import { isRecord, mergeOptions, readOption, readOptions, type OptionRecord } from "../../core/options/readOptions.js";
import { scatterOptions } from "../../core/options/scatterOptions.js";
import type { Given, GroupOption, Resolved, Schema } from "../../core/options/schema.js";
import { streamingOptions } from "../../core/options/streamingOptions.js";
import { waterOptions } from "../../core/options/waterOptions.js";
import { forgetOldMap, needsSize, optionsForHeightmap } from "../../generators/heightmap/optionsForHeightmap.js";
import { algorithms, type builtInAlgorithms } from "../../generators/registry.js";
import { shapingOptions } from "../../landforms/registry.js";
import { checkLayerNames } from "../edits/layersInUse.js";
import { editOptions } from "../edits/registry.js";
import { checkEndlessOptions } from "../endless/checkEndlessOptions.js";
import { editionOption, presetLayers } from "./editions.js";
import { presets, type PresetName } from "./presets.js";

const presetOption = {
  kind: "choice",
  values: Object.keys(presets) as PresetName[],
  default: "alpine",
  help: "The kind of country. It gives defaults for the other options.",
} as const;

const viewOptions = { ...groundOptions, ...waterOptions, ...scatterOptions, ...streamingOptions };
const commonOptions = {
  seed: seedOption,
  edition: editionOption,
  preset: presetOption,
  ...shapingOptions,
  ...editOptions,
  ...viewOptions,
};

type BuiltIn = typeof builtInAlgorithms;
type AlgorithmName = keyof BuiltIn | (string & {});

/** Everything that describes a terrain, as plain data. `./core` accepts and ignores what concerns only the view. */
export type TerrainOptions = Given<typeof commonOptions> & { readonly algorithm?: AlgorithmName } & {
  readonly [Name in keyof BuiltIn]?: Given<BuiltIn[Name]["options"]>;
};

/** Options with the preset and every default filled in. */
export type ResolvedTerrainOptions = Resolved<typeof commonOptions> & { readonly algorithm: AlgorithmName } & {
  readonly [Name in keyof BuiltIn]: Resolved<BuiltIn[Name]["options"]>;
};

/** The one declaration of all options, with a group for each algorithm known to this thread. */
export function terrainSchema(): Schema {
  const groups: Record<string, GroupOption> = {};
  for (const { name, help, options } of algorithms.values()) groups[name] = { kind: "group", help, options };
  const { seed, edition, preset, ...others } = commonOptions;
  const help = "The method that lays out the main ridges and rivers.";
  return {
    seed,
    edition,
    preset,
    algorithm: { kind: "choice", values: [...algorithms.keys()], default: "riverLand", help },
    ...others,
    ...groups,
  };
}

/** Makes `algorithm.name` a value of the `algorithm` option, in this thread. */
export function registerAlgorithm<Options extends Schema>(algorithm: Algorithm<Options>): void {
  const { name } = algorithm;
  if (algorithms.get(name) === algorithm) return;
  if (typeof name !== "string" || !name || name in terrainSchema()) {
    throw new RangeError(`An algorithm needs a name that no algorithm or option has, but got ${JSON.stringify(name)}.`);
  }
  if (typeof algorithm.generate !== "function" || !isRecord(algorithm.options)) {
    throw new TypeError(`The algorithm "${name}" needs a "generate" function, and an "options" object, even if empty.`);
  }
  // Every terrain resolves the options of every algorithm, so one bad default would break them all.
  readOptions(algorithm.options, {}, name);
  algorithms.set(name, algorithm as Algorithm);
}

/** Checks the options and fills in the rest from the preset, then the edition. Resolving twice changes nothing. */
export function resolveOptions(given: TerrainOptions = {}): ResolvedTerrainOptions {
  if (!isRecord(given)) throw invalidOption("", given, "an object");
  const schema = terrainSchema();
  const edition = readOption(editionOption, given.edition, "edition");
  const preset = readOption(presetOption, given.preset, "preset");
  const layers: OptionRecord[] = [...presetLayers(edition, preset), optionsForHeightmap(given), given];
  const merged = layers.reduce((lower, upper) => mergeOptions(schema, lower, upper));
  const options = readOptions(schema, merged) as ResolvedTerrainOptions;
  checkPaintLayers(options.paintLayers);
  checkLayerNames(options);
  if (!hasBorder(options)) checkEndlessOptions(options);
  return given.height === undefined ? fitHeightToMap(options) : options;
}

/** Colours and plants follow `height`, so by default it is no more than erosion can raise on a map of this size. */
function fitHeightToMap(options: ResolvedTerrainOptions): ResolvedTerrainOptions {
  const { height, erosion, algorithm } = options;
  if (!hasBorder(options) || erosion === 0 || algorithm === "heightmap") return options;
  return Object.freeze({ ...options, height: Math.min(height, Math.ceil(TALLEST_SHARE * shorterSide(options))) });
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || ArrayBuffer.isView(a)) return false;
  if (Array.isArray(a) && a.length !== (b as unknown[]).length) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => sameValue((a as OptionRecord)[key], (b as OptionRecord)[key]))
  );
}

function departures(schema: Schema, options: OptionRecord, base: OptionRecord): OptionRecord {
  const changed = Object.entries(options).filter(([key, value]) => !sameValue(value, base[key]));
  return Object.fromEntries(
    changed.map(([key, value]) => {
      const option = schema[key];
      return [
        key,
        option.kind === "group" ? departures(option.options, value as OptionRecord, base[key] as OptionRecord) : value,
      ];
    }),
  );
}

/** The fewest options that resolve to `options`. */
export function minimalOptions(options: ResolvedTerrainOptions): TerrainOptions {
  const { edition, preset, algorithm, heightmap, seaLevel, size } = options;
  const roots: TerrainOptions = {
    ...(edition === editionOption.default ? {} : { edition }),
    ...(preset === presetOption.default ? {} : { preset }),
    ...(seaLevel === 0 ? {} : { seaLevel }),
    // A heightmap implies other options, but only while it is the algorithm.
    ...(heightmap.heights ? { heightmap, ...(algorithm === "heightmap" ? {} : { algorithm }) } : {}),
    ...(algorithm === "heightmap" && needsSize(heightmap) ? { size } : {}),
  };
  const base = resolveOptions(roots);
  const others = departures(terrainSchema(), { ...options, height: base.height }, base);
  const fewest = { ...others, ...roots };
  // The default height depends on the rest.
  return resolveOptions(fewest).height === options.height ? fewest : { ...fewest, height: options.height };
}

/** `options` with the `given` changes made. A new edition, preset or heightmap replaces the old one's values, not the user's. */
export function changeOptions(options: ResolvedTerrainOptions, given: TerrainOptions): ResolvedTerrainOptions {
  if (!isRecord(given)) throw invalidOption("", given, "an object");
  const changes = forgetOldMap(given) as TerrainOptions;
  const schema = terrainSchema();
  const { heightmap, seaLevel } = options;
  const hasNewHeights = isRecord(changes.heightmap) && changes.heightmap.heights;
  const implied = hasNewHeights ? optionsForHeightmap(mergeOptions(schema, { heightmap, seaLevel }, changes)) : {};
  return resolveOptions(mergeOptions(schema, mergeOptions(schema, minimalOptions(options), implied), changes));
}

/** Whether both give the same base land, so that only edits or the view can differ. */
export function sameBaseLand(a: ResolvedTerrainOptions, b: ResolvedTerrainOptions): boolean {
  const keys = ["seed", "algorithm", a.algorithm, ...Object.keys(shapingOptions)];
  return keys.every((key) => sameValue((a as OptionRecord)[key], (b as OptionRecord)[key]));
}
