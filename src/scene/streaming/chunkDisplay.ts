import type { ChunkData } from "../../meshing/chunkData.js";
import type { ChunkNode } from "../../meshing/lod/chunkNode.js";
import type { HeightPatch } from "../../meshing/lod/chunkShape.js";
import { planSwaps, type Swap } from "../../meshing/lod/planSwaps.js";
import type { ChunkMeshes, TerrainChunk } from "./chunkMeshes.js";
import { ChunkView } from "./chunkView.js";
import { prepareShaders } from "./shaderWait.js";

/** How much one update may do. Without a deadline it shows all that it can at once, and morphs nothing. */
export interface Pace {
  /** The time, by `performance.now`, after which no more work is begun. */
  readonly deadline: number;
  /** The share of a morph that has passed. */
  readonly morphStep: number;
}

/** Frames. A shader that never compiles must not stop the streaming. */
const LONGEST_SHADER_WAIT = 60;

/**
 * Brings what is on show toward the selection, a little in each frame.
 * Chunks are swapped only when all that replace them are built, so there is never a hole.
 */
export class ChunkDisplay {
  /** Set this when the selection or the data has changed. */
  isOutdated = false;
  private readonly shown = new Map<ChunkNode, ChunkView>();
  private readonly staged = new Map<ChunkNode, ChunkView>();
  private readonly morphing = new Set<ChunkView>();
  /** Those whose skirts have been fitted in this update. Each is uploaded once, however many neighbours have changed. */
  private readonly refitted = new Set<ChunkView>();
  private readonly discarded: TerrainChunk[] = [];
  private swaps: Swap[] = [];
  private roots: readonly ChunkNode[] = [];
  private hasWorked = false;

  constructor(private readonly meshes: ChunkMeshes) {}

  get views(): Iterable<ChunkView> {
    return this.shown.values();
  }

  /** How many splits wait for the main thread. */
  get backlog(): number {
    return this.swaps.reduce((count, { kind }) => count + (kind === "merge" ? 0 : 1), 0);
  }

  /** Whether a chunk is yet to be shown for the first time, or with an edit. */
  get isRenewing(): boolean {
    return this.swaps.some(({ kind }) => kind === "renew");
  }

  /** Whether there is nothing left to do with the data at hand. */
  get isSettled(): boolean {
    return !this.isOutdated && this.swaps.length + this.morphing.size + this.discarded.length === 0;
  }

  update(roots: readonly ChunkNode[], pace: Pace): void {
    this.hasWorked = false;
    if (this.isOutdated || pace.deadline === Infinity) this.plan(roots, pace);
    this.morph(pace);
    this.destroyDiscarded(pace);
    this.swaps = this.swaps.filter((swap) => !this.attempt(swap, pace));
    if (this.refitted.size > 0) this.uploadSkirts();
    if (pace.deadline !== Infinity) return;
    this.isOutdated = false;
    // Babylon.js frees a shader with the last mesh that has taken it, and no frame has drawn the new meshes yet.
    if (this.discarded.length > 0) prepareShaders(this.meshes.samples());
    this.destroyDiscarded(pace);
  }

  dispose(): void {
    for (const view of [...this.shown.values(), ...this.staged.values()]) this.discard(view);
    for (const chunk of this.discarded.splice(0)) this.meshes.destroy(chunk);
    this.roots = this.swaps = [];
  }

  private uploadSkirts(): void {
    for (const view of this.refitted) view.uploadSkirt();
    this.refitted.clear();
  }

  private destroyDiscarded(pace: Pace): void {
    while (this.discarded.length > 0 && this.mayWork(pace)) this.meshes.destroy(this.discarded.pop()!);
  }

  /** Each update does one piece of work, however late it is. */
  private mayWork({ deadline }: Pace): boolean {
    if (this.hasWorked && performance.now() > deadline) return false;
    return (this.hasWorked = true);
  }

  private plan(roots: readonly ChunkNode[], pace: Pace): void {
    this.isOutdated = false;
    for (const root of this.roots)
      if (!roots.includes(root)) for (const view of this.viewsUnder(root)) this.discard(view);
    this.roots = roots;
    const shownData = (node: ChunkNode): ChunkData | undefined => {
      const view = this.shown.get(node);
      return view?.isLost ? undefined : view?.shape.data;
    };
    this.swaps = planSwaps(roots, shownData, pace.deadline === Infinity);

    const coming = new Set(this.swaps.flatMap((swap) => swap.coming));
    for (const view of this.staged.values()) {
      if (!coming.has(view.node) || view.shape.data !== view.node.data || view.isLost) this.discard(view);
    }
    for (const view of this.morphing) if (view.mergeTarget && !coming.has(view.mergeTarget)) view.mergeInto(null);
  }

  /** The longest waiting goes first, as each that is served moves to the end. */
  private morph(pace: Pace): void {
    let uploads = 0;
    for (const view of [...this.morphing]) {
      view.advance(pace.morphStep);
      if (view.isUploadDue && (uploads < 2 || performance.now() < pace.deadline)) {
        uploads++;
        view.upload();
        // With the morph over, the skirts need no longer reach the coarser surface.
        if (view.shape.blend === 1) this.meetNeighbours(view);
        this.morphing.delete(view);
        this.morphing.add(view);
      }
      if (!view.isMorphing && !view.hasMerged) this.morphing.delete(view);
    }
  }

  /** Returns whether the swap is made. */
  private attempt({ kind, node, coming }: Swap, pace: Pace): boolean {
    const leaving = this.viewsUnder(node);
    const morphs = pace.morphStep < 1 && node.exposure > 0;
    if (kind === "merge" && morphs && !this.settleOn(node, leaving, pace)) return false;
    const origin = kind === "split" && morphs ? leaving[0].shape : null;
    if (!coming.every((next) => this.stage(next, origin, pace))) return false;
    const views = coming.map((next) => this.staged.get(next)!);
    if (pace.deadline !== Infinity && leaving.length > 0 && this.awaitShaders(views)) return false;

    for (const view of leaving) this.discard(view);
    node.visit((below) => void (below.isOpen = false));
    for (const view of views) this.show(view, pace);
    for (const view of views) this.meshes.show(view.chunk);
    if (kind !== "merge") this.isOutdated = true;
    return true;
  }

  /** A chunk may need a shader that none has had before, and would be a hole while that compiles. */
  private awaitShaders(views: readonly ChunkView[]): boolean {
    const isCompiling = (view: ChunkView): boolean =>
      prepareShaders([view.chunk.ground]).length > 0 && view.shaderWait++ < LONGEST_SHADER_WAIT;
    return views.filter(isCompiling).length > 0;
  }

  /** Builds a chunk if time allows, and returns whether it is built. */
  private stage(node: ChunkNode, origin: HeightPatch | null, pace: Pace): boolean {
    if (!this.staged.has(node) && this.mayWork(pace)) {
      this.staged.set(node, new ChunkView(node, node.data!, this.meshes, node.exposure > 0 ? origin : null));
    }
    return this.staged.has(node);
  }

  /** Morphs chunks onto the ancestor that is to replace them, and returns whether all have arrived. */
  private settleOn(ancestor: ChunkNode, views: readonly ChunkView[], pace: Pace): boolean {
    let haveArrived = true;
    for (const view of views) {
      if (view.mergeTarget !== ancestor && !this.mayWork(pace)) return false;
      if (view.mergeInto(ancestor)) this.meetNeighbours(view);
      this.morphing.add(view);
      haveArrived &&= view.hasMerged;
    }
    return haveArrived;
  }

  private show(view: ChunkView, pace: Pace): void {
    this.staged.delete(view.node);
    this.shown.set(view.node, view);
    for (const mesh of [view.chunk.ground, view.chunk.water]) {
      mesh?.onDisposeObservable.addOnce(() => (this.isOutdated ||= this.shown.get(view.node) === view));
    }
    for (let above = view.node.parent; above && !above.isOpen; above = above.parent) above.isOpen = true;
    if (view.isMorphing && pace.morphStep >= 1) {
      view.advance(1);
      view.upload();
    }
    if (view.isMorphing) this.morphing.add(view);
    this.meetNeighbours(view);
  }

  private discard(view: ChunkView): void {
    for (const views of [this.shown, this.staged]) if (views.get(view.node) === view) views.delete(view.node);
    this.morphing.delete(view);
    this.refitted.delete(view);
    this.meshes.hide(view.chunk);
    this.discarded.push(view.chunk);
  }

  private viewsUnder(top: ChunkNode): ChunkView[] {
    const view = this.shown.get(top);
    return view ? [view] : top.isOpen ? top.children.flatMap((child) => this.viewsUnder(child)) : [];
  }

  private meetNeighbours(view: ChunkView): void {
    const { minX, minZ, maxX, maxZ } = view.node.bounds;
    const slack = view.node.patch.spacing / 2;
    const visit = (node: ChunkNode): boolean => {
      const near = node.bounds;
      if (
        near.minX > maxX + slack ||
        near.maxX < minX - slack ||
        near.minZ > maxZ + slack ||
        near.maxZ < minZ - slack
      ) {
        return false;
      }
      const other = this.shown.get(node);
      if (other && other !== view) {
        view.shape.meet(other.shape);
        if (other.shape.skirt.isOutdated) this.refitted.add(other);
      }
      return node.isOpen;
    };
    for (const root of this.roots) root.visit(visit);
    if (view.shape.skirt.isOutdated) this.refitted.add(view);
  }
}
