// "Integration of a river and a mountain". Altitudes are in units of the first displacement limit.
import { lerp, log, pow } from "../../core/math.js";
import { deriveSeed } from "../../core/random.js";
import { DIRECTIONS, hashEdge, type Lattice } from "./lattice.js";
import { descendRiver } from "./riverProfile.js";
import type { Reach, SquigCurve } from "./squigCurve.js";
import type { SquigOptions } from "./options.js";

/** How high a symmetric valley's side stands one whole side of the map from its river, in corner altitudes. */
const VALLEY_RISE = 2;
/** Below 1, the sides shrink more slowly than the displacements as they near the river, so the valley stays distinct. */
const VALLEY_SHAPE = 0.8;
/** About half the width of its flat floor, in sides. */
const VALLEY_FLOOR = 0.007;

export interface Subdivision {
  /** By vertex, the paper's altitude less the limit of alt(n), so that all are positive. */
  readonly altitudes: Float32Array;
  /** By vertex, the rise of the nearby river above its mouth, in the unit of `height`. Null if the river is level. */
  readonly rises: Float32Array | null;
  /** alt(n) at the last level. */
  readonly riverAltitude: number;
}

/** The sum of the negative displacement limits so far, counted from its limit. */
function alt(level: number, roughness: number): number {
  return Math.fround(pow(roughness, level) / (1 - roughness));
}

/** Sets each new vertex of a level to the mean of its edge, moved by up to `limit` but never below `floor`. */
function displaceMidpoints(
  levels: number,
  isSquare: boolean,
  values: Float32Array,
  level: number,
  seed: number,
  limit: number,
  floor: number,
): void {
  const cells = 1 << levels;
  const resolution = cells + 1;
  const step = cells >> level;
  for (let row = 0; row <= cells; row += step) {
    const isNewRow = (row & step) !== 0;
    const lastColumn = isSquare ? cells : cells - row;
    for (let column = isNewRow ? 0 : step; column <= lastColumn; column += isNewRow ? step : 2 * step) {
      const vertex = row * resolution + column;
      const toEnd = isNewRow ? step * resolution - (column & step) : step;
      const mean = (values[vertex - toEnd] + values[vertex + toEnd]) / 2;
      // The published model has room for the whole limit, but for rounding. A symmetric valley's low banks may not.
      const room = Math.min(limit, 1.001 * (mean - floor));
      values[vertex] =
        limit === 0 ? mean : Math.max(mean + room * (2 * hashEdge(seed, levels, column, row) - 1), floor);
    }
  }
}

function lowerCrossedEdges(altitudes: Float32Array, curve: SquigCurve, level: number, altitude: number): void {
  for (const { a, b, apex, entersByA, entersByB } of curve.reachesByLevel[level - 1]) {
    altitudes[(a + b) / 2] = altitude;
    if (entersByA) altitudes[(a + apex) / 2] = altitude;
    if (entersByB) altitudes[(b + apex) / 2] = altitude;
  }
}

interface Bank {
  /** Where the finished river comes nearest, and how near, in sides squared. */
  node: number;
  squaredDistance: number;
}

/** The vertices that are new at a level and belong to a triangle of the river. */
function findBanks(
  lattice: Lattice,
  curve: SquigCurve,
  level: number,
  xs: Float64Array,
  zs: Float64Array,
): Map<number, Bank> {
  const banks = new Map<number, Bank>();
  const step = lattice.cells >> level;
  function approach(vertex: number, { firstNode, endNode }: Reach): void {
    if (level > 0 && !(((vertex % lattice.resolution) | (vertex / lattice.resolution)) & step)) return;
    let bank = banks.get(vertex);
    if (!bank) banks.set(vertex, (bank = { node: 0, squaredDistance: Infinity }));
    const x = lattice.x(vertex);
    const z = lattice.z(vertex);
    for (let node = firstNode; node < endNode; node++) {
      const squaredDistance = (xs[node] - x) * (xs[node] - x) + (zs[node] - z) * (zs[node] - z);
      if (squaredDistance >= bank.squaredDistance) continue;
      bank.node = node;
      bank.squaredDistance = squaredDistance;
    }
  }
  for (const triangle of curve.reachesByLevel[level]) {
    approach(triangle.a, triangle);
    approach(triangle.b, triangle);
    approach(triangle.apex, triangle);
  }
  return banks;
}

/**
 * The second open problem. In figure 10 a vertex is raised before anyone knows that the river will come to its foot.
 * The course is known in advance, so a bank can take its height from its distance to the finished river.
 */
function symmetricValleySide({ squaredDistance }: Bank, roughness: number): number {
  const levelsAway = -log(squaredDistance) / (2 * Math.LN2);
  const offFloor = squaredDistance / (squaredDistance + VALLEY_FLOOR * VALLEY_FLOOR);
  return offFloor * VALLEY_RISE * alt(VALLEY_SHAPE * levelsAway, roughness);
}

export function subdivide(
  lattice: Lattice,
  curve: SquigCurve,
  seed: number,
  height: number,
  options: SquigOptions,
): Subdivision {
  const { roughness, symmetry } = options;
  const { levels, cells, resolution } = lattice;
  const isSquare = lattice.shape === "square";
  const displacementSeed = deriveSeed(seed, "displacements");
  const riverAltitude = alt(levels, roughness);
  const altitudes = new Float32Array(resolution * resolution);
  for (const corner of [0, cells, cells * resolution, altitudes.length - 1]) altitudes[corner] = alt(0, roughness);
  const rises = options.descent > 0 ? new Float32Array(altitudes.length) : null;
  const riseByNode = rises && descendRiver(curve, seed, options).map((rise) => rise * height);
  const xs = new Float64Array(curve.vertexByNode).map((vertex) => lattice.x(vertex));
  const zs = new Float64Array(curve.vertexByNode).map((vertex) => lattice.z(vertex));

  for (let level = 0; level <= levels; level++) {
    if (level > 0) {
      displaceMidpoints(levels, isSquare, altitudes, level, displacementSeed, pow(roughness, level - 1), riverAltitude);
      lowerCrossedEdges(altitudes, curve, level, alt(level, roughness));
      if (rises) displaceMidpoints(levels, isSquare, rises, level, 0, 0, 0);
    }
    if (level === levels || !(rises || symmetry > 0)) continue;
    for (const [vertex, bank] of findBanks(lattice, curve, level, xs, zs)) {
      altitudes[vertex] = lerp(altitudes[vertex], riverAltitude + symmetricValleySide(bank, roughness), symmetry);
      if (riseByNode) rises[vertex] = riseByNode[bank.node];
    }
  }
  if (riseByNode) holdRiverInBanks(lattice, curve, riseByNode, rises);
  return { altitudes, rises, riverAltitude };
}

/** Where a high reach passes a low one, the ground between them takes the higher's level, so that none spills. */
function holdRiverInBanks(lattice: Lattice, curve: SquigCurve, riseByNode: Float64Array, rises: Float32Array): void {
  curve.vertexByNode.forEach((vertex, node) => {
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const bank = lattice.neighbour(vertex, direction);
      if (bank >= 0) rises[bank] = Math.max(rises[bank], riseByNode[node]);
    }
  });
  curve.vertexByNode.forEach((vertex, node) => (rises[vertex] = riseByNode[node]));
}
