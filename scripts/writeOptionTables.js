// Rewrites the tables at the end of docs/options.md from the options' declarations:
// node scripts/runWithSource.js scripts/writeOptionTables.js
import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { optionTables, TABLES_HEADING } from "./optionTables.js";

const file = "docs/options.md";
const prose = readFileSync(file, "utf8").split(TABLES_HEADING)[0];
writeFileSync(file, await format(prose + optionTables(), { ...(await resolveConfig(file)), parser: "markdown" }));
