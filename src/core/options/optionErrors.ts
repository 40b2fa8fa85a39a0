const LONGEST_QUOTE = 60;

function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

function describeValue(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = current;
  }
  return previous[b.length];
}

function suggestion(word: unknown, known: readonly (string | number)[]): string {
  if (typeof word !== "string" || word.length > LONGEST_QUOTE) return "";
  let best = "";
  let bestDistance = Math.max(2, word.length / 3) + 0.5;
  for (const candidate of known) {
    if (typeof candidate !== "string") continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best && ` Did you mean "${best}"?`;
}

/** `allowed` ends the sentence "It must be …"; `known` lists words to suggest for a misspelt one. */
export function invalidOption(
  path: string,
  value: unknown,
  allowed: string,
  known: readonly (string | number)[] = [],
): Error {
  const subject = path ? `Terrain option "${path}" is` : "The terrain options are";
  return new RangeError(`${subject} ${describeValue(value)}, but must be ${allowed}.${suggestion(value, known)}`);
}

export function unknownOption(path: string, key: string, known: readonly string[]): Error {
  const hint = suggestion(key, known) || ` The options here are ${known.join(", ")}.`;
  return new RangeError(`There is no terrain option ${quote(path)}.${hint}`);
}
