import { dischargeOfCatchment, widthOfDischarge } from "../../core/riverGeometry.js";
import type { Ridge, River } from "../../core/terrain.js";
import { DIRECTIONS, type Lattice } from "./lattice.js";
import { gatherCatchments } from "./riverProfile.js";
import type { SquigCurve } from "./squigCurve.js";

const RIDGE_LEVEL = 5;
/** The share of the land whose ways uphill must gather to make a ridge. */
const RIDGE_SHARE = 0.018;

function pointsOf(lattice: Lattice, heights: Float32Array, size: number, vertices: number[]): Float64Array {
  const points = new Float64Array(3 * vertices.length);
  vertices.forEach((vertex, i) => {
    points[3 * i] = size * lattice.x(vertex);
    points[3 * i + 1] = heights[vertex];
    points[3 * i + 2] = size * lattice.z(vertex);
  });
  return points;
}

/** The main river first. At a branching point the main river goes on, or else the larger stream. */
export function traceRivers(lattice: Lattice, curve: SquigCurve, heights: Float32Array, size: number): River[] {
  const { vertexByNode, downstreamByNode, inlet } = curve;
  if (inlet < 0) return [];
  const catchments = gatherCatchments(curve);
  const upstreamByNode = new Int32Array(vertexByNode.length).fill(-1);
  downstreamByNode.forEach((below, node) => {
    if (below < 0) return;
    if (upstreamByNode[below] < 0 || catchments[node] > catchments[upstreamByNode[below]]) upstreamByNode[below] = node;
  });
  for (let node = inlet; node > 0; node = downstreamByNode[node]) upstreamByNode[downstreamByNode[node]] = node;

  const rivers: River[] = [];
  const riverByNode = new Int32Array(vertexByNode.length);
  downstreamByNode.forEach((junction, last) => {
    if (junction >= 0 && upstreamByNode[junction] === last) return;
    const nodes = junction < 0 ? [] : [junction];
    for (let node = last; node >= 0; node = upstreamByNode[node]) {
      riverByNode[node] = rivers.length;
      nodes.push(node);
    }
    nodes.reverse();
    const discharges = new Float32Array(
      nodes.map((node) => dischargeOfCatchment(size * size * catchments[node === junction ? last : node])),
    );
    const vertices = nodes.map((node) => vertexByNode[node]);
    rivers.push({
      points: pointsOf(lattice, heights, size, vertices),
      widths: discharges.map(widthOfDischarge),
      discharges,
      into: junction < 0 ? -1 : riverByNode[junction],
    });
  });
  return rivers;
}

/**
 * The model has no ridges of its own. These are where the ways uphill gather, as rivers would on the land turned
 * over, on a coarse level of the mesh. Each runs from its foot up to a summit or another ridge.
 */
export function traceRidges(lattice: Lattice, curve: SquigCurve, heights: Float32Array, size: number): Ridge[] {
  const level = Math.min(RIDGE_LEVEL, lattice.levels - 1);
  if (level < 0) return [];
  const step = lattice.cells >> level;
  // The sum of its ends names an edge.
  const crossedEdges = new Set(curve.reachesByLevel[level].map(({ a, b }) => a + b));
  const vertices: number[] = [];
  for (let row = step; row < lattice.cells; row += step) {
    for (let column = step; column < lattice.lastColumn(row); column += step) {
      vertices.push(row * lattice.resolution + column);
    }
  }
  vertices.sort((a, b) => heights[a] - heights[b]);

  const uphill = new Map<number, number>();
  const gathered = new Map<number, number>();
  for (const vertex of vertices) {
    let highest = vertex;
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const next = lattice.neighbour(vertex, direction, step);
      if (next >= 0 && heights[next] > heights[highest] && !crossedEdges.has(vertex + next)) highest = next;
    }
    if (highest === vertex) continue;
    const climbers = (gathered.get(vertex) ?? 0) + 1;
    gathered.set(highest, (gathered.get(highest) ?? 0) + climbers);
    if (climbers >= RIDGE_SHARE * vertices.length) uphill.set(vertex, highest);
  }

  const ridges: Ridge[] = [];
  for (const foot of uphill.keys()) {
    const crest: number[] = [];
    for (let vertex: number | undefined = foot; vertex !== undefined;) {
      crest.push(vertex);
      const next = uphill.get(vertex);
      uphill.delete(vertex);
      vertex = next;
    }
    ridges.push({ points: pointsOf(lattice, heights, size, crest) });
  }
  return ridges;
}
