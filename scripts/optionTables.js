import { describeAllowed } from "../src/core/options/readOptions.js";
import { algorithms } from "../src/generators/registry.js";
import { presets } from "../src/world/presets.js";
import { terrainSchema } from "../src/world/terrainOptions.js";

export const TABLES_HEADING = "## Presets";

const code = (value) => `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;
const table = (...rows) =>
  rows
    .toSpliced(
      1,
      0,
      rows[0].map(() => "---"),
    )
    .map((row) => `| ${row.join(" | ")} |\n`)
    .join("");

/** Groups flattened to pairs of a path and a leaf. */
function leaves(record, childrenOf, prefix = "") {
  return Object.entries(record).flatMap(([key, value]) =>
    childrenOf(value) ? leaves(childrenOf(value), childrenOf, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

/** The presets, and every option that is not an algorithm's own, as Markdown. */
export function optionTables() {
  const presetRows = Object.entries(presets).map(([name, preset]) => {
    const settings = leaves(preset, (value) => typeof value === "object" && value);
    return [
      code(name),
      settings.map(([path, value]) => code(`${path}: ${JSON.stringify(value)}`)).join(", ") || "the defaults",
    ];
  });
  const common = Object.fromEntries(Object.entries(terrainSchema()).filter(([key]) => !algorithms.has(key)));
  const optionRows = leaves(common, (option) => option.options).map(([path, option]) => [
    code(path),
    code(JSON.stringify(option.default ?? [])),
    describeAllowed(option),
    option.help,
  ]);
  const presetTable = table(["preset", "sets"], ...presetRows);
  return `${TABLES_HEADING}\n\n${presetTable}\n## All options\n\n${table(["option", "default", "takes", "meaning"], ...optionRows)}`;
}
