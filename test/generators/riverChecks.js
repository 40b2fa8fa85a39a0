// What the tests of the two river algorithms share.
import fc from "fast-check";
import { outlineCoast } from "../../src/core/coast.js";
import { sampleBilinear } from "../../src/core/grid.js";
import { readOptions } from "../../src/core/options/readOptions.js";

/** Runs an algorithm by itself. The result also carries its context. */
export function run(algorithm, options = {}, { seed = 1, size = 16384, resolution = 65, coast = 0.2, ...rest } = {}) {
  const cellSize = size / (resolution - 1);
  const inlandDistance = outlineCoast(seed, size, coast);
  const context = { seed, size, resolution, cellSize, seaLevel: 0, height: 2000, inlandDistance, ...rest };
  return { ...context, ...algorithm.generate(context, readOptions(algorithm.options, options)) };
}

export function groundAt({ heights, resolution, size, cellSize }, x, z) {
  return sampleBilinear(heights, resolution, (x + size / 2) / cellSize, (z + size / 2) / cellSize);
}

export function pointsOf({ points }) {
  return Array.from({ length: points.length / 3 }, (_, i) => ({
    x: points[3 * i],
    y: points[3 * i + 1],
    z: points[3 * i + 2],
  }));
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const highest = (values) => values.reduce((a, b) => Math.max(a, b));
export const lowest = (values) => values.reduce((a, b) => Math.min(a, b));

/** The mean difference between two terrains, at the samples of the coarser. */
export function meanDifference(coarse, fine) {
  const step = (fine.resolution - 1) / (coarse.resolution - 1);
  const finer = (cell) => (Math.floor(cell / coarse.resolution) * fine.resolution + (cell % coarse.resolution)) * step;
  return mean(coarse.heights.map((height, cell) => Math.abs(height - fine.heights[finer(cell)])));
}

/** How often a segment of `lines` passes through one of `others`. Segments that only share an end do not count. */
export function countCrossings(lines, others, size) {
  const toBucket = (metres) => Math.floor((128 * metres) / size);
  const side = (a, b, p) => (b.x - a.x) * (p.z - a.z) - (b.z - a.z) * (p.x - a.x);
  const forEachBucket = (set, visit) => {
    for (const points of set.map(pointsOf)) {
      for (let i = 1; i < points.length; i++) {
        const [a, b] = [points[i - 1], points[i]];
        for (let x = toBucket(Math.min(a.x, b.x)); x <= toBucket(Math.max(a.x, b.x)); x++) {
          for (let z = toBucket(Math.min(a.z, b.z)); z <= toBucket(Math.max(a.z, b.z)); z++) visit(1000 * x + z, a, b);
        }
      }
    }
  };
  const buckets = new Map();
  forEachBucket(others, (key, a, b) => (buckets.get(key) ?? buckets.set(key, []).get(key)).push([a, b]));
  let crossings = 0;
  forEachBucket(lines, (key, a, b) => {
    for (const [c, d] of buckets.get(key) ?? []) {
      if (side(a, b, c) * side(a, b, d) < -1e-9 && side(c, d, a) * side(c, d, b) < -1e-9) crossings++;
    }
  });
  return crossings;
}

/** Everything that is wrong with a result, in words. */
export function findFaults({ heights, rivers, ridges, size }) {
  const faults = new Set();
  if (!heights.every(Number.isFinite)) faults.add("a height is not finite");
  for (const line of [...rivers, ...ridges]) {
    if (line.points.length < 6) faults.add("a line has under two points");
    if (!line.points.every((value, i) => (i % 3 === 1 ? Number.isFinite(value) : Math.abs(value) <= size / 2)))
      faults.add("a line leaves the map");
  }
  const courses = rivers.map(pointsOf);
  rivers.forEach(({ widths, discharges, into }, index) => {
    const points = courses[index];
    if (points.some(({ y }, i) => i > 0 && y > points[i - 1].y)) faults.add("a river rises");
    if (!discharges.every((flow, i) => flow > 0 && flow >= (discharges[i - 1] ?? 0) && widths[i] > 0))
      faults.add("a river loses water");
    const { x, y, z } = points.at(-1);
    if (into >= 0 && !courses[into].some((p) => p.x === x && p.y === y && p.z === z))
      faults.add("a tributary misses its river");
    let steps = 0;
    for (let next = into; next >= 0 && steps <= rivers.length; next = rivers[next].into) steps++;
    if (steps > rivers.length) faults.add("rivers form a cycle");
  });
  if (countCrossings(rivers, rivers, size)) faults.add("rivers cross");
  return [...faults];
}

/** Any value that an option accepts, with its limits favoured, lists kept short, and places mostly on the default map. */
export function anyValue(option, key) {
  if (option.kind === "number") {
    const { min, max } = option;
    const between = (low, high) =>
      fc.integer({ min: 0, max: 1000 }).map((share) => Math.min(high, low + ((high - low) * share) / 1000));
    const any = option.integer ? fc.integer({ min, max }) : between(min, max);
    if (key === "x" || key === "z") return fc.oneof({ weight: 6, arbitrary: between(-9000, 9000) }, any);
    return fc.oneof(any, fc.constantFrom(min, max), fc.constant(option.default ?? Math.min(max, 2000)));
  }
  if (option.kind === "boolean") return fc.boolean();
  if (option.kind === "choice") return fc.constantFrom(...option.values);
  if (option.kind === "list")
    return fc.array(anyValue(option.item), { minLength: option.minLength ?? 0, maxLength: 4 });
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

export const anyContext = fc.record({
  seed: fc.integer(),
  size: fc.constantFrom(16384, 16384, 256, 5000, 262144),
  resolution: fc.constantFrom(65, 17, 129),
  height: fc.constantFrom(2000, 1, 9000),
  seaLevel: fc.constantFrom(0, -300, 1000),
  coast: fc.constantFrom(0.2, 0, 1),
});
