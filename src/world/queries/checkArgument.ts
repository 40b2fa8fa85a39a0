/** `allowed` ends the sentence "It must be …". */
export function checkArgument(isAllowed: boolean, name: string, value: unknown, allowed: string): void {
  if (isAllowed) return;
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : String(value);
  throw new RangeError(`In a terrain query, ${name} is ${shown}, but must be ${allowed}.`);
}

export function checkMaxDistance(value: number | undefined): number | undefined {
  checkArgument(value === undefined || (typeof value === "number" && value >= 0), "maxDistance", value, "0 or more");
  return value;
}
