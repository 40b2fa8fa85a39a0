const LONGEST_QUOTE = 80;

/** Reads JSON that the user wrote. The error names it as `subject`, and shows an `example` of what is wanted. */
export function parseObject(text: string, subject: string, example: string): object {
  try {
    const parsed: unknown = JSON.parse(text);
    if (parsed && typeof parsed === "object" && !Array.isArray(parsed)) return parsed;
  } catch {
    // It gets the same message as any other text that is no object.
  }
  throw new Error(`${subject} must be a JSON object such as ${example}, not ${text.slice(0, LONGEST_QUOTE)}`);
}
