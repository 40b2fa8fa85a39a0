// The river seen from above: "Squig curves revisited", with the branching productions of figure 11.
import { deriveSeed, hashToUnit } from "../../core/random.js";
import type { Lattice } from "./lattice.js";
import type { SquigOptions } from "./options.js";

/**
 * A triangle that the river crosses. Its exit edge is a–b; a–apex and b–apex are each an entry or neutral.
 * With two entries it holds a branching point, and with none a source.
 */
export interface Reach {
  readonly a: number;
  readonly b: number;
  readonly apex: number;
  entersByA: boolean;
  entersByB: boolean;
  /** The river's nodes inside it are `firstNode` to `endNode` - 1. */
  firstNode: number;
  endNode: number;
}

/** The river as a tree of nodes. Node 0 is the mouth, and every other comes after the node that it flows to. */
export interface SquigCurve {
  readonly reachesByLevel: readonly Reach[][];
  readonly vertexByNode: readonly number[];
  readonly downstreamByNode: readonly number[];
  /** The node at which the main river enters. */
  readonly inlet: number;
}

function reach(a: number, b: number, apex: number, entersByA = false, entersByB = false): Reach {
  return { a, b, apex, entersByA, entersByB, firstNode: 0, endNode: 0 };
}

/** The triangles of level 0, from the mouth up. */
function initialReaches({ shape, cells, resolution }: Lattice, seed: number): Reach[] {
  const [origin, right, far, opposite] = [0, cells, cells * resolution, cells * resolution + cells];
  if (shape === "triangle") return [reach(origin, right, far, false, true)];
  const [first, last] = hashToUnit(seed, 0) < 0.5 ? [origin, opposite] : [opposite, origin];
  const [near, away] = hashToUnit(seed, 1) < 0.5 ? [right, far] : [far, right];
  return [reach(last, near, away, false, true), reach(near, away, first, false, true)];
}

/**
 * Left to chance, the river of a lone triangle often clips a corner or hugs the neutral edge. These first two choices
 * on its entry and exit edges, by midpoint, send it across the middle.
 */
function aimAcrossMiddle({ shape, cells, resolution }: Lattice): Map<number, number> {
  const choices = new Map<number, number>();
  for (const end of shape === "triangle" ? [0, cells * resolution] : []) {
    const middle = (cells + end) / 2;
    choices.set(middle, end).set((middle + end) / 2, middle);
  }
  return choices;
}

export function constructSquigCurve(lattice: Lattice, seed: number, options: SquigOptions): SquigCurve {
  const crossingSeed = deriveSeed(seed, "crossings");
  const sourceSeed = deriveSeed(seed, "sources");
  const reachesByLevel = Array.from({ length: lattice.levels }, (): Reach[] => []);
  const vertexByNode: number[] = [];
  const downstreamByNode: number[] = [];
  const fixedCrossings = aimAcrossMiddle(lattice);
  const nodeBelowEntry = new Map<number, number>();

  /** The end of an edge whose half the river crosses next. The triangles on both sides get the same answer. */
  function chooseCrossing(from: number, to: number): number {
    const middle = (from + to) / 2;
    return (
      fixedCrossings.get(middle) ??
      (lattice.hashMidpoint(crossingSeed, middle) < 0.5 ? Math.min(from, to) : Math.max(from, to))
    );
  }

  /**
   * The successors that carry water, from the exit up. The choices of the entry's half and the exit's half give the
   * four productions of figure 6; with two entries this is production (b) of figure 11.
   */
  function applyProduction(parent: Reach, level: number): Reach[] {
    const { apex } = parent;
    const leavesByA = chooseCrossing(parent.a, parent.b) === parent.a;
    const near = leavesByA ? parent.a : parent.b;
    const far = leavesByA ? parent.b : parent.a;
    const entersNear = leavesByA ? parent.entersByA : parent.entersByB;
    const entersFar = leavesByA ? parent.entersByB : parent.entersByA;
    const exitMiddle = (near + far) >> 1;
    const nearMiddle = (near + apex) >> 1;
    const farMiddle = (far + apex) >> 1;
    const atExit = reach(near, exitMiddle, nearMiddle, entersNear && chooseCrossing(near, apex) === near);
    const atApex = reach(nearMiddle, farMiddle, apex, entersNear && !atExit.entersByA);
    const atFar = reach(exitMiddle, farMiddle, far, false, entersFar && chooseCrossing(far, apex) === far);
    atApex.entersByB = entersFar && !atFar.entersByB;

    // A source withdraws to one of the two corners away from its exit, so that its stream grows headward.
    const draw = (purpose: number): number =>
      lattice.hashMidpoint(sourceSeed + purpose + (apex > exitMiddle ? 3 : 0), exitMiddle);
    const source = entersNear || entersFar ? null : draw(0) < 0.6 ? atApex : atFar;
    const createsTributary = (purpose: number): boolean =>
      level < options.tributaryLevels && draw(purpose) < options.tributaries;
    const apexFlows = atApex.entersByA || atApex.entersByB || source === atApex || createsTributary(1);
    const farFlows = atFar.entersByB || source === atFar || createsTributary(2);
    if (!apexFlows && !farFlows) return [atExit];
    atExit.entersByB = true;
    const successors = [atExit, reach(nearMiddle, exitMiddle, farMiddle, apexFlows, farFlows)];
    if (apexFlows) successors.push(atApex);
    if (farFlows) successors.push(atFar);
    return successors;
  }

  function addNode(vertex: number): number {
    downstreamByNode.push(nodeBelowEntry.get(vertex) ?? -1);
    nodeBelowEntry.delete(vertex);
    return vertexByNode.push(vertex) - 1;
  }

  function rewrite(triangle: Reach, level: number): void {
    reachesByLevel[level].push(triangle);
    triangle.firstNode = vertexByNode.length;
    if (level < lattice.levels - 1) {
      for (const successor of applyProduction(triangle, level)) rewrite(successor, level + 1);
    } else {
      // Figure 9: the last subdivision makes the midpoints of the crossed edges a chain of mesh edges.
      const node = addNode((triangle.a + triangle.b) / 2);
      if (triangle.entersByA) nodeBelowEntry.set((triangle.a + triangle.apex) / 2, node);
      if (triangle.entersByB) nodeBelowEntry.set((triangle.b + triangle.apex) / 2, node);
    }
    triangle.endNode = vertexByNode.length;
  }

  if (lattice.levels > 0) for (const triangle of initialReaches(lattice, crossingSeed)) rewrite(triangle, 0);
  // The one entry that is no triangle's exit lies on the border.
  const [inletVertex] = nodeBelowEntry.keys();
  const inlet = inletVertex === undefined ? -1 : addNode(inletVertex);
  return { reachesByLevel, vertexByNode, downstreamByNode, inlet };
}
