import type { ChunkNode } from "../../meshing/lod/chunkNode.js";
import type { ChunkMeshes } from "./chunkMeshes.js";
import { ChunkView } from "./chunkView.js";

/** How much one update may do. Without a deadline it shows all that it can at once, and morphs nothing. */
export interface Pace {
  /** The time, by `performance.now`, after which no more meshes are begun. */
  deadline: number;
  /** The share of a morph that has passed. */
  morphStep: number;
}

/** A change of the chunks that cover one node. */
interface Swap {
  readonly node: ChunkNode;
  readonly leaving: ChunkView[];
  readonly coming: ChunkNode[];
  readonly kind: "split" | "merge" | "renew";
}

function isRefinable(node: ChunkNode): boolean {
  return node.isSplit && node.children.every((child) => child.isFresh);
}

/** The finest wanted chunks under a node that can all be shown now. */
function frontier(node: ChunkNode): ChunkNode[] {
  return isRefinable(node) ? node.children.flatMap(frontier) : [node];
}

/** Brings what is on show toward the selection. Chunks are swapped only when all that replace them are built, so there is never a hole. */
export class ChunkDisplay {
  /** Whether the latest update left nothing to do with the data at hand. */
  isSettled = true;
  private readonly shown = new Map<ChunkNode, ChunkView>();
  private readonly staged = new Map<ChunkNode, ChunkView>();
  private roots: readonly ChunkNode[] = [];
  private pass = 0;
  private builtInPass = 0;

  constructor(private readonly meshes: ChunkMeshes) {}

  get views(): Iterable<ChunkView> {
    return this.shown.values();
  }

  update(roots: readonly ChunkNode[], pace: Pace): void {
    this.pass++;
    this.builtInPass = 0;
    this.isSettled = true;
    const swaps: Swap[] = [];
    for (const root of roots) this.plan(root, swaps, pace);
    swaps.sort((a, b) => b.node.priority - a.node.priority);
    for (const swap of swaps) this.attempt(swap, pace);
    // Old roots go last, so that their shaders pass to the new ones without being released.
    for (const root of this.roots) if (!roots.includes(root)) this.hide(this.viewsUnder(root));
    this.roots = roots;

    for (const view of this.staged.values()) if (view.usedIn !== this.pass) this.unstage(view);
    for (const view of this.shown.values()) {
      if (view.isMorphing && view.usedIn !== this.pass) view.advance(view.node.exposure > 0 ? pace.morphStep : 1);
      view.flush();
      if (view.isMorphing) this.isSettled = false;
    }
  }

  dispose(): void {
    this.hide([...this.shown.values()]);
    for (const view of this.staged.values()) this.unstage(view);
    this.roots = [];
  }

  private viewsUnder(top: ChunkNode): ChunkView[] {
    const view = this.shown.get(top);
    return view ? [view] : top.isOpen ? top.children.flatMap((child) => this.viewsUnder(child)) : [];
  }

  private plan(node: ChunkNode, swaps: Swap[], pace: Pace): void {
    if (node.isOpen && node.isSplit) {
      for (const child of node.children) this.plan(child, swaps, pace);
    } else if (node.isOpen) {
      const leaving = this.viewsUnder(node);
      if (node.isFresh) swaps.push({ node, leaving, coming: [node], kind: "merge" });
      else for (const view of leaving) view.mergeInto(null);
    } else if (node.data) {
      const view = this.shown.get(node);
      view?.mergeInto(null);
      const isImmediate = pace.deadline === Infinity;
      if (isRefinable(node) && (view || isImmediate)) {
        const coming = isImmediate ? frontier(node) : [...node.children];
        swaps.push({ node, leaving: view ? [view] : [], coming, kind: "split" });
      } else if (view?.shape.data !== node.data) {
        swaps.push({ node, leaving: view ? [view] : [], coming: [node], kind: "renew" });
      }
    }
  }

  private attempt({ node, leaving, coming, kind }: Swap, pace: Pace): void {
    const morphs = pace.morphStep < 1 && node.exposure > 0;
    let isReady = true;
    if (kind === "merge" && morphs) {
      for (const view of leaving) {
        if (view.mergeInto(node)) this.meetNeighbours(view);
        isReady &&= view.hasMerged;
      }
    }
    for (const next of coming) {
      const origin = kind === "split" && morphs && next.exposure > 0 ? leaving[0] : null;
      if (isReady) isReady = this.stage(next, origin, pace);
      else if (this.staged.has(next)) this.staged.get(next)!.usedIn = this.pass;
    }
    if (!isReady || pace.deadline !== Infinity) this.isSettled = false;
    if (!isReady) return;

    const views = coming.map((next) => this.staged.get(next)!);
    this.hide(leaving);
    node.visit((below) => void (below.isOpen = false));
    for (const view of views) {
      this.staged.delete(view.node);
      this.shown.set(view.node, view);
      for (let above = view.node.parent; above && !above.isOpen; above = above.parent) above.isOpen = true;
      this.meetNeighbours(view);
    }
    for (const view of views) this.meshes.show(view.chunk);
  }

  /** Returns whether the node has meshes that are ready to show. Each update builds at least one, however late it is. */
  private stage(node: ChunkNode, origin: ChunkView | null, pace: Pace): boolean {
    let view = this.staged.get(node);
    if (view?.shape.data !== node.data) {
      if (view) this.unstage(view);
      if (this.builtInPass > 0 && performance.now() > pace.deadline) return false;
      this.builtInPass++;
      view = new ChunkView(node, node.data!, this.meshes, origin?.shape ?? null);
      this.staged.set(node, view);
    }
    view.usedIn = this.pass;
    return true;
  }

  private unstage(view: ChunkView): void {
    this.staged.delete(view.node);
    this.meshes.remove(view.chunk);
  }

  private hide(views: readonly ChunkView[]): void {
    for (const view of views) {
      this.shown.delete(view.node);
      this.meshes.remove(view.chunk);
    }
  }

  private meetNeighbours(view: ChunkView): void {
    const { minX, minZ, maxX, maxZ } = view.node.bounds;
    const slack = view.node.patch.spacing / 2;
    for (const other of this.shown.values()) {
      const near = other.node.bounds;
      if (near.minX > maxX + slack || near.maxX < minX - slack || near.minZ > maxZ + slack || near.maxZ < minZ - slack)
        continue;
      view.shape.meet(other.shape);
    }
  }
}
