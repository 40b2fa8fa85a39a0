type Samples = Float32Array | Uint8Array;

/** The latest copy of each array that an edit was given. A copy is its own. */
const copies = new WeakMap<Samples, Samples>();

function sameSamples(a: Samples, b: Samples): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

/** Whether it is a plain or a clamped array of bytes, from any realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return /^\[object Uint8(Clamped)?Array]$/.test(Object.prototype.toString.call(value));
}

/** A copy that its giver cannot change. Edits that are given the same array with the same contents share one. */
export function ownSamples<Kind extends Samples>(given: Kind): Kind {
  const known = copies.get(given);
  if (known && (known === given || sameSamples(known, given))) return known as Kind;
  // The slice of a Node.js Buffer would be no copy.
  const copy = given.BYTES_PER_ELEMENT === 1 ? new Uint8Array(given) : new Float32Array(given);
  copies.set(given, copy).set(copy, copy);
  return copy as Kind;
}
