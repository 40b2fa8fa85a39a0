/** The [x, y, z] of each point in a flat array. */
export function triples(flat) {
  return Array.from({ length: flat.length / 3 }, (_, i) => [flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]]);
}

export const pointsOf = ({ points }) => triples(points).map(([x, y, z]) => ({ x, y, z }));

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
    const junction = courses[into]?.findIndex((p) => p.x === x && p.y === y && p.z === z);
    if (junction === -1) faults.add("a tributary misses its river");
    if (junction >= 0 && rivers[into].discharges[junction] < discharges.at(-1))
      faults.add("a river carries less than its tributary");
    let steps = 0;
    for (let next = into; next >= 0 && steps <= rivers.length; next = rivers[next].into) steps++;
    if (steps > rivers.length) faults.add("rivers form a cycle");
  });
  if (countCrossings(rivers, rivers, size)) faults.add("rivers cross");
  return [...faults];
}
