import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { optionTables } from "../../scripts/optionTables.js";

const withoutPadding = (markdown) => markdown.replace(/ +/g, " ").replace(/-{3,}/g, "---").replaceAll("\r", "");

test("docs/options.md shows the options as they are declared; scripts/writeOptionTables.js rewrites it", () => {
  const page = readFileSync(new URL("../../docs/options.md", import.meta.url), "utf8");
  expect(withoutPadding(page)).toContain(withoutPadding(optionTables()));
});
