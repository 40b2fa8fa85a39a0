import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { root } from "../../scripts/build/entries.js";
import { withOptionTables } from "../../scripts/optionTables.js";
import { GENERATED } from "../support/algorithms.js";

const pages = readdirSync(join(root, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => [name, readFileSync(join(root, "docs", name), "utf8")]);
const withoutPadding = (markdown) => markdown.replace(/ +/g, " ").replace(/-{3,}/g, "---").replaceAll("\r", "");

test.each(pages)("docs/%s shows the options as they are declared; `npm run docs` rewrites it", (_, page) => {
  expect(withoutPadding(page)).toBe(withoutPadding(withOptionTables(page)));
});

test.each(["terrain", "presets", "editTypes", "edits", ...GENERATED])("a page has the table of %s", (name) => {
  expect(pages.filter(([, page]) => page.includes(`\n<!-- options: ${name} -->`))).toHaveLength(1);
});
