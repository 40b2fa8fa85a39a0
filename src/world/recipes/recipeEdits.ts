// Edits in a recipe. The samples of stamps and pictures are packed, and a map that several edits share is saved once.
import { isRecord, type OptionRecord } from "../../core/options/readOptions.js";
import { packHeights, unpackHeights } from "./recipeHeights.js";

/** In a recipe, what stands in the place of an array of samples. */
interface SavedSamples {
  readonly kind: "floats" | "bytes";
  /** Tells the arrays of one recipe apart. Only the first use of each holds its `words`. */
  readonly id: number;
  readonly length: number;
  readonly words?: unknown;
}

/** A copy of each edit in which `replace` has changed the members of its maps; the edit itself if it has none. */
function mapMembers(edits: readonly unknown[], replace: (member: unknown, path: string) => unknown): unknown[] {
  const mapValues = (record: OptionRecord, each: (value: unknown, key: string) => unknown): OptionRecord =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, each(value, key)]));
  return edits.map((edit, number) =>
    isRecord(edit) && Object.values(edit).some(isRecord)
      ? mapValues(edit, (map, key) =>
          isRecord(map) ? mapValues(map, (member, name) => replace(member, `edits[${number}].${key}.${name}`)) : map,
        )
      : edit,
  );
}

export function packEdits(edits: readonly unknown[]): unknown[] {
  const ids = new Map<unknown, number>();
  return mapMembers(edits, (member) => {
    if (!ArrayBuffer.isView(member)) return member;
    const { buffer, byteOffset, byteLength, length } = member as Float32Array | Uint8Array;
    const saved = { kind: length === byteLength ? "bytes" : "floats", id: ids.get(member) ?? ids.size, length };
    if (ids.has(member)) return saved;
    ids.set(member, saved.id);
    // Four bytes pack as one height does, bit for bit.
    const words = new Float32Array(Math.ceil(byteLength / 4));
    new Uint8Array(words.buffer).set(new Uint8Array(buffer, byteOffset, byteLength));
    return { ...saved, words: packHeights(words) };
  });
}

export function unpackEdits(edits: readonly unknown[]): unknown[] {
  const arrays = new Map<unknown, Float32Array | Uint8Array>();
  return mapMembers(edits, (member, path) => {
    if (!isRecord(member) || member.kind === undefined) return member;
    const { kind, id, length, words } = member as Partial<SavedSamples>;
    if (words === undefined && arrays.has(id)) return arrays.get(id);
    const count = Number(length);
    const floats = unpackHeights(words, kind === "bytes" ? Math.ceil(count / 4) : count, path);
    arrays.set(id, kind === "bytes" ? new Uint8Array(floats.buffer, 0, count) : floats);
    return arrays.get(id);
  });
}

const ADDED_IN_VERSION_2: ReadonlyMap<unknown, OptionRecord> = new Map([
  ["flatten", { bank: 90 }],
  ["path", { layer: null, wear: 0.5, curved: false, bank: 90, maxGradient: null, crossing: "gap" }],
]);

/** The edits and scatter rules of a version 1 recipe, with the values that keep their land. */
export function editsToVersion2({ edits, scatter }: OptionRecord): OptionRecord {
  const withAdded = (list: unknown, added: (item: OptionRecord) => OptionRecord): unknown =>
    Array.isArray(list) ? list.map((item) => (isRecord(item) ? { ...added(item), ...item } : item)) : list;
  return {
    steepestCut: 90,
    edits: withAdded(edits, ({ type }) => ({ hidden: false, ...ADDED_IN_VERSION_2.get(type) })),
    scatter: withAdded(scatter, () => ({ layers: [], climate: [], rapids: 0, collider: { radius: 0, height: 2 } })),
  };
}
