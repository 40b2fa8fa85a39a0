import { readRecipe, saveRecipe } from "../world/recipes/recipe.js";
import type { ResolvedTerrainOptions } from "../world/options/terrainOptions.js";
import { textEncodingOf, viewBytes, type Bytes } from "./bytes.js";
import { optionsOf, type TerrainSource } from "./terrainSource.js";

const MEGABYTE = 1_000_000;
/** Room for the largest heightmap. */
const LARGEST_FILE = 400 * MEGABYTE;
/** Parsed, a value takes far more memory than its text, so their number has a limit of its own. */
const MOST_VALUES = 4_000_000;
const DEEPEST_NESTING = 32;

function checkLength(length: number): void {
  if (length <= LARGEST_FILE) return;
  const megabytes = Math.ceil(length / MEGABYTE);
  throw new RangeError(`The terrain recipe is ${megabytes} MB, past the limit of ${LARGEST_FILE / MEGABYTE} MB.`);
}

function decodeText(bytes: Uint8Array): string {
  checkLength(bytes.length);
  try {
    return new TextDecoder(textEncodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    // Guessing a code page could change a seed, and with it the land.
    throw new Error("The terrain recipe is not UTF-8 or UTF-16 text. Save it again as UTF-8.", { cause });
  }
}

function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/** Refuses what would cost `JSON.parse` much time or memory, and tells a file that was cut short from a mistyped one. */
function checkStructure(text: string): void {
  let [depth, values] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = closingQuote(text, at);
    else if (character === "}" || character === "]") depth--;
    else if ((character === "{" || character === "[") && ++depth > DEEPEST_NESTING) {
      throw new RangeError(`The terrain recipe is nested deeper than the limit of ${DEEPEST_NESTING} levels.`);
    } else if ((character === "," || character === "{" || character === "[") && ++values > MOST_VALUES) {
      throw new RangeError(`The terrain recipe holds more than the limit of ${MOST_VALUES} values.`);
    }
  }
  if (depth > 0)
    throw new Error("The terrain recipe is damaged: it is cut short, or lacks a closing quote or bracket.");
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as Error;
    const position = /position (\d+)$/.exec(message);
    const line = position ? ` (line ${text.slice(0, Number(position[1])).split("\n").length})` : "";
    throw new Error(`The terrain recipe is damaged: it is not JSON. ${message.replace(/\s+/g, " ")}${line}`, { cause });
  }
}

/**
 * The options in a `.terrain` file, given its text or its bytes in UTF-8 or UTF-16.
 *
 * Other encodings are refused, because a wrong guess could change a seed. An option that is missing from the file
 * takes its default. A recipe has at most 400 MB, 4,000,000 values and 32 levels of nesting. One that uses your own
 * algorithm opens only where that is registered.
 */
export function decodeRecipe(data: string | Bytes): ResolvedTerrainOptions {
  const whole = typeof data === "string" ? data : decodeText(viewBytes(data, "A terrain recipe that is not text"));
  checkLength(whole.length);
  const text = whole.replace(/^\uFEFF+/, "");
  if (!text.trim()) throw new Error("The terrain recipe is empty.");
  checkStructure(text);
  return readRecipe(parseJson(text));
}

/** The text of a `.terrain` file: the format's version, with every resolved option and edit. */
export function encodeRecipe(source: TerrainSource): string {
  const text = `${JSON.stringify(saveRecipe(optionsOf(source)), null, 2)}\n`;
  // Better to fail now than to write a file that will not open.
  checkStructure(text);
  return text;
}
