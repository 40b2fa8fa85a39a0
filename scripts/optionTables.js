// The manual's tables of options, made from the options' declarations.
import { describeAllowed } from "../src/core/options/readOptions.js";
import { scatterOptions } from "../src/core/options/scatterOptions.js";
import { algorithms } from "../src/generators/registry.js";
import { planetGeometryOptions } from "../src/generators/ridgeNetwork/planet/createPlanetGeometry.js";
import { squigGeometryOptions } from "../src/generators/squig/createSquigGeometry.js";
import { natureOptions } from "../src/nature/natureOptions.js";
import { agentOptions } from "../src/navigation/navigationOptions.js";
import { physicsOptions } from "../src/physics/physicsOptions.js";
import { fitOptions } from "../src/scene/buildingSite.js";
import { EDIT_TYPES } from "../src/world/edits/registry.js";
import { laterPresets, presets } from "../src/world/options/presets.js";
import { secondEdition } from "../src/world/options/secondEdition.js";
import { terrainSchema } from "../src/world/options/terrainOptions.js";
import { roadOptions } from "../src/world/roads/roadOptions.js";

/** A page asks for a table with a line such as `<!-- options: squig -->` above it. */
const MARKED_TABLE = /^<!-- options: (\w+) -->\s*^(?:\|.*\r?\n?)*/gm;

const code = (text) => `\`${text}\``;
const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |\n`).join("");
const without = (schema, isLeftOut) => Object.fromEntries(Object.entries(schema).filter(([key]) => !isLeftOut(key)));

/** Groups flattened to pairs of a path and a leaf. */
function leaves(record, childrenOf, prefix = "") {
  return Object.entries(record).flatMap(([key, value]) =>
    childrenOf(value) ? leaves(childrenOf(value), childrenOf, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

function listSettings(values) {
  const settings = leaves(values, (value) => typeof value === "object" && value);
  return settings.map(([path, value]) => code(`${path}: ${JSON.stringify(value)}`)).join(", ");
}

function presetTable() {
  const rows = Object.entries(presets).map(([name, preset]) => [
    code(name),
    listSettings(preset) || "the defaults",
    laterPresets.includes(name) ? "the same in both editions" : listSettings(secondEdition.presets[name] ?? {}),
  ]);
  const everyPreset = ["every preset, unless it sets them", "", listSettings(secondEdition.defaults)];
  return table(["preset", "sets", "and in edition 2"], [everyPreset, ...rows]);
}

function defaultOf(option) {
  const initial = option.kind === "list" && !option.minLength ? [] : option.default;
  return initial === undefined ? "required" : code(JSON.stringify(initial));
}

/** As an error message says it, without the words that a table's column makes needless. */
function rangeOf(option) {
  if (option.kind === "boolean") return "";
  if (option.kind === "list" && !option.minLength) return `up to ${option.maxLength}`;
  return describeAllowed(option).replace(/a number from |^one of /, "");
}

function optionTable(schema) {
  const options = leaves(schema, (option) => option.options);
  const rows = options.map(([path, option]) => [code(path), defaultOf(option), rangeOf(option), option.help]);
  return table(["option", "default", "range", "meaning"], rows);
}

function editTypeTable() {
  const rows = Object.entries(EDIT_TYPES).map(([type, { help }]) => [code(type), help]);
  return table(["type", "what it does"], rows);
}

/** An option that several types of edit share has one row. */
function editTable() {
  const rows = new Map();
  for (const [type, { options }] of Object.entries(EDIT_TYPES)) {
    for (const [name, option] of Object.entries(without(options, (key) => key === "points"))) {
      const key = [name, rangeOf(option), option.help].join();
      if (!rows.has(key)) rows.set(key, { name, option, types: [], defaults: [] });
      rows.get(key).types.push(code(type));
      rows.get(key).defaults.push(defaultOf(option));
    }
  }
  const cells = [...rows.values()].map(({ name, option, types, defaults }) => [
    types.join(", "),
    code(name),
    new Set(defaults).size > 1 ? defaults.join(", ") : defaults[0],
    rangeOf(option),
    option.help,
  ]);
  return table(["edit", "option", "default", "range", "meaning"], cells);
}

function tableNamed(name) {
  if (name === "presets") return presetTable();
  if (name === "editTypes") return editTypeTable();
  if (name === "edits") return editTable();
  const schemas = {
    terrain: without(terrainSchema(), (key) => algorithms.has(key)),
    nature: natureOptions,
    scatter: scatterOptions.scatter.item.options,
    road: roadOptions,
    fit: fitOptions,
    physics: physicsOptions,
    navigation: agentOptions,
    squigMesh: without(squigGeometryOptions, (key) => key === "seed" || key in algorithms.get("squig").options),
    planet: without(planetGeometryOptions, (key) => key === "seed" || algorithms.has(key)),
  };
  return optionTable(schemas[name] ?? algorithms.get(name).options);
}

/** A page of Markdown with each of its marked tables written anew. */
export function withOptionTables(page) {
  return page.replace(MARKED_TABLE, (_, name) => `<!-- options: ${name} -->\n\n${tableNamed(name)}`);
}
