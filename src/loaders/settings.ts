import { describeAllowed, readOption } from "../core/options/readOptions.js";
import type { CustomOption, Option, ResolvedValue } from "../core/options/schema.js";

/** An option whose default depends on the file or the land, so that it is null when left out. */
export function optional<const O extends Option>(option: O): CustomOption<ResolvedValue<O> | null> {
  return {
    kind: "custom",
    default: null,
    allowed: describeAllowed(option),
    help: option.help,
    read: (value, path) => (value === null ? null : readOption(option, value, path)),
  };
}

export const optionalAltitude = optional({ kind: "number", min: -50_000, max: 50_000, unit: "m", help: "" });
