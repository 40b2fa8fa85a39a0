import fc from "fast-check";

/** Any values that the numbers, switches and choices of a schema allow, with their limits often among them. */
export function arbitraryOptions(schema) {
  const arbitraryOf = (option) => {
    if (option.kind === "boolean") return fc.boolean();
    if (option.kind === "choice") return fc.constantFrom(...option.values);
    if (option.kind === "list") return fc.array(arbitraryOf(option.item), { maxLength: option.maxLength });
    if (option.kind === "group") return arbitraryOptions(option.options);
    const { min, max } = option;
    if (option.integer) return fc.integer({ min, max });
    const inside = fc.integer({ min: 1, max: 999 }).map((step) => min + ((max - min) * step) / 1000);
    return fc.oneof(fc.constantFrom(min, max), inside, inside);
  };
  return fc.record(Object.fromEntries(Object.entries(schema).map(([key, option]) => [key, arbitraryOf(option)])));
}

/** The [x, y, z] of each point in a flat array. */
export function triples(flat) {
  return Array.from({ length: flat.length / 3 }, (_, i) => [flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]]);
}

export const lowest = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
export const highest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;

/** How many directed edges occur twice, and how many have no opposite: a sound mesh has none, and only its border. */
export function countEdgeFaults(indices) {
  const count = highest(indices) + 1;
  const edges = new Set();
  indices.forEach((from, i) => edges.add(from * count + indices[i % 3 === 2 ? i - 2 : i + 1]));
  const open = [...edges].filter((edge) => !edges.has((edge % count) * count + Math.floor(edge / count))).length;
  return { doubled: indices.length - edges.size, open };
}

/** The root of the mean square by which a grid differs from a finer one at its own samples. */
export function differenceFromFiner(coarse, fine) {
  const ratio = (fine.resolution - 1) / (coarse.resolution - 1);
  const squares = coarse.heights.map((height, cell) => {
    const [column, row] = [cell % coarse.resolution, Math.floor(cell / coarse.resolution)];
    return (height - fine.heights[ratio * (row * fine.resolution + column)]) ** 2;
  });
  return Math.sqrt(mean(squares));
}
