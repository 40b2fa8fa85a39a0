import type { ChunkData } from "../chunkData.js";
import type { ChunkNode } from "./chunkNode.js";

/** A change of the chunks that cover one node. */
export interface Swap {
  readonly kind: "split" | "merge" | "renew";
  readonly node: ChunkNode;
  readonly coming: readonly ChunkNode[];
}

function isRefinable(node: ChunkNode): boolean {
  return node.isSplit && node.children.every((child) => child.isFresh);
}

/** The finest wanted chunks under a node that can all be shown now. */
function frontier(node: ChunkNode): ChunkNode[] {
  return isRefinable(node) ? node.children.flatMap(frontier) : [node];
}

/**
 * The swaps that bring what is on show toward the selection with the data at hand, the most urgent first.
 * `shownData` gives the data with which a node is on show. A split goes down one level, unless `skipsLevels`.
 */
export function planSwaps(
  roots: readonly ChunkNode[],
  shownData: (node: ChunkNode) => ChunkData | undefined,
  skipsLevels: boolean,
): Swap[] {
  const swaps: Swap[] = [];
  const plan = (node: ChunkNode): void => {
    if (node.isOpen) {
      if (node.isSplit) node.children.forEach(plan);
      else if (node.isFresh) swaps.push({ kind: "merge", node, coming: [node] });
    } else if (isRefinable(node) && (skipsLevels || shownData(node))) {
      swaps.push({ kind: "split", node, coming: skipsLevels ? frontier(node) : node.children });
    } else if (node.data && shownData(node) !== node.data) {
      swaps.push({ kind: "renew", node, coming: [node] });
    }
  };
  roots.forEach(plan);
  // Merges come first, or a busy flight would never free what it leaves behind. Those in view make room for triangles.
  const urgency = ({ kind, node }: Swap): number =>
    node.priority + (kind === "split" ? 0 : 1e7 * (node.exposure + (kind === "merge" ? 1 : 0)));
  return swaps.sort((a, b) => urgency(b) - urgency(a));
}
