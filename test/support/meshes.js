import { highest } from "./statistics.js";

/** How many directed edges occur twice, and how many have no opposite: a sound mesh has none, and only its border. */
export function countEdgeFaults(indices) {
  const count = highest(indices) + 1;
  const edges = new Set();
  indices.forEach((from, i) => edges.add(from * count + indices[i % 3 === 2 ? i - 2 : i + 1]));
  const open = [...edges].filter((edge) => !edges.has((edge % count) * count + Math.floor(edge / count))).length;
  return { doubled: indices.length - edges.size, open };
}
