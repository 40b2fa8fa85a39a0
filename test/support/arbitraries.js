import fc from "fast-check";

/** Any value that an option accepts, with its limits favoured, long lists cut short, and places mostly on the default map. */
export function anyValue(option, key) {
  if (option.kind === "number") {
    const { min, max } = option;
    const between = (low, high) =>
      fc.integer({ min: 0, max: 1000 }).map((share) => Math.min(high, low + ((high - low) * share) / 1000));
    const any = option.integer ? fc.integer({ min, max }) : between(min, max);
    if ((key === "x" || key === "z") && max > 9000)
      return fc.oneof({ weight: 6, arbitrary: between(-9000, 9000) }, any);
    return fc.oneof(any, fc.constantFrom(min, max), fc.constant(option.default ?? Math.min(max, 2000)));
  }
  if (option.kind === "boolean") return fc.boolean();
  if (option.kind === "choice") return fc.constantFrom(...option.values);
  if (option.kind === "list")
    return fc.array(anyValue(option.item), {
      minLength: option.minLength ?? 0,
      maxLength: option.maxLength <= 12 ? option.maxLength : 4,
    });
  if (option.kind === "variant") {
    return fc.oneof(
      ...Object.entries(option.variants).map(([type, group]) => anyValue(group).map((value) => ({ type, ...value }))),
    );
  }
  const entries = Object.entries(option.options);
  const requiredKeys = entries
    .filter(([, item]) => item.minLength || (item.kind === "number" && item.default === undefined))
    .map(([name]) => name);
  return fc.record(Object.fromEntries(entries.map(([name, item]) => [name, anyValue(item, name)])), { requiredKeys });
}

/** Any values for a schema. */
export const anyOptions = (options) => anyValue({ kind: "group", options });

export const anyContext = fc.record({
  seed: fc.integer(),
  size: fc.constantFrom(16384, 16384, 256, 5000, 262144),
  resolution: fc.constantFrom(65, 17, 129),
  height: fc.constantFrom(2000, 1, 9000),
  seaLevel: fc.constantFrom(0, -300, 1000),
  coast: fc.constantFrom(0.2, 0, 1),
});
