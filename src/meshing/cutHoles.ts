// Cuts holes out of a ground mesh along their exact outlines, whatever its spacing. The lines of the outlines divide
// each cell that they cross into convex pieces, and the pieces inside a hole are dropped.
import { contains, overlaps, sampleTriangles, type Bounds, type Patch } from "../core/grid.js";
import { clamp, hypot, lerp } from "../core/math.js";
import type { GroundPoint } from "../core/options/editOptions.js";
import type { HoleShapes, Outline } from "../world/edits/holes.js";
import { between, boundsOfLine, encloses } from "../world/edits/lines.js";
import { GrowingMesh, type MeshVertices } from "./growingMesh.js";
import type { Skirt } from "./lod/skirt.js";

/** Metres within which a vertex counts as lying on a line. */
const ON_LINE = 1e-4;

export interface HoleCut {
  /** All triangles of the mesh: the ground's, and from `skirtStart` on the skirt's. */
  readonly indices: Uint16Array | Uint32Array;
  readonly skirtStart: number;
  /** For each vertex that the cut has added, 1 if it is at the foot of the skirt. */
  readonly isBelow: Uint8Array;
}

interface UncutMesh extends MeshVertices {
  readonly columns: number;
  readonly rows: number;
}

/** An outline, from the corner of the patch. */
interface Hole extends Outline {
  readonly bounds: Bounds;
}

/** A straight piece of a rim, from the corner of the patch. */
interface Edge {
  readonly from: GroundPoint;
  readonly to: GroundPoint;
  readonly bounds: Bounds;
}

/** The numbers of the vertices of a convex polygon. */
type Piece = readonly number[];

export function indexArray(vertices: number, length: number): Uint16Array | Uint32Array {
  return vertices > 0xffff ? new Uint32Array(length) : new Uint16Array(length);
}

function isInHole(holes: readonly Hole[], { x, z }: GroundPoint): boolean {
  return holes.some(({ line, bounds }) => contains(bounds, x, z) && encloses(line, x, z));
}

/** Metres to the left of the line through two points, and along it from the first. */
function offsetFrom(from: GroundPoint, to: GroundPoint, { x, z }: GroundPoint): { left: number; along: number } {
  const length = hypot(to.x - from.x, to.z - from.z);
  const [east, north] = [(to.x - from.x) / length, (to.z - from.z) / length];
  return { left: (z - from.z) * east - (x - from.x) * north, along: (x - from.x) * east + (z - from.z) * north };
}

/** The two sides of a piece, if the edge runs through it; otherwise the piece itself. */
function divide(mesh: GrowingMesh, piece: Piece, { from, to }: Edge): Piece[] {
  const offsets = piece.map((vertex) => offsetFrom(from, to, mesh.placeOf(vertex)));
  const sides = offsets.map(({ left }) => (Math.abs(left) < ON_LINE ? 0 : Math.sign(left)));
  if (!sides.includes(1) || !sides.includes(-1)) return [piece];
  const shares = sides.map((side, i) => {
    const next = (i + 1) % piece.length;
    return side * sides[next] < 0 ? offsets[i].left / (offsets[i].left - offsets[next].left) : side ? NaN : 0;
  });
  const crossings = shares.flatMap((share, i) =>
    share >= 0 ? [lerp(offsets[i].along, offsets[(i + 1) % piece.length].along, share)] : [],
  );
  if (Math.max(...crossings) < ON_LINE || Math.min(...crossings) > offsetFrom(from, to, to).along - ON_LINE)
    return [piece];
  const halves: [number[], number[]] = [[], []];
  piece.forEach((vertex, i) => {
    if (sides[i] >= 0) halves[0].push(vertex);
    if (sides[i] <= 0) halves[1].push(vertex);
    if (!(shares[i] > 0)) return;
    const crossing = mesh.divideEdge(vertex, piece[(i + 1) % piece.length], shares[i]);
    for (const half of halves) half.push(crossing);
  });
  return halves;
}

/** The edges of the outlines in an area, but for those that lie wholly inside another, as most of a stroke's do. */
function rimEdges(holes: readonly Hole[], area: Bounds): Edge[] {
  return holes.flatMap(({ line }) =>
    line.slice(1).flatMap((to, i) => {
      const from = line[i];
      const bounds = boundsOfLine([from, to], ON_LINE);
      if (!overlaps(bounds, area) || hypot(to.x - from.x, to.z - from.z) < ON_LINE) return [];
      const isBuried = holes.some(
        (other) =>
          other.isConvex &&
          other.line !== line &&
          isInHole([other], from) &&
          isInHole([other], to) &&
          isDeepIn(other.line, between(from, to, 0.5)),
      );
      return isBuried ? [] : [{ from, to, bounds }];
    }),
  );
}

/** Whether a place is inside an outline by more than rounding, so that two equal outlines do not bury each other. */
function isDeepIn(line: readonly GroundPoint[], { x, z }: GroundPoint): boolean {
  return [-ON_LINE, ON_LINE].every((step) => encloses(line, x + step, z) && encloses(line, x, z + step));
}

/** `indices` are those of the whole mesh: two triangles for each cell, and then two for each stretch of its skirt. */
export function cutHoles<Mesh extends UncutMesh>(
  whole: Mesh,
  indices: ArrayLike<number>,
  { minX, minZ, spacing, count }: Patch,
  shapes: HoleShapes,
): Mesh & { cut: HoleCut | null } {
  const side = (count - 1) * spacing;
  const area = { minX: 0, minZ: 0, maxX: side, maxZ: side };
  const holes = shapes
    .map(({ line, isConvex }) => ({ line: line.map(({ x, z }) => ({ x: x - minX, z: z - minZ })), isConvex }))
    .map((hole) => ({ ...hole, bounds: boundsOfLine(hole.line, ON_LINE) }))
    .filter(({ bounds }) => overlaps(bounds, area));
  const mesh = new GrowingMesh(whole);
  const cellOf = (metres: number): number => clamp(Math.floor(metres / spacing), 0, count - 2);
  const edgesByCell = new Map<number, Edge[]>();
  for (const edge of rimEdges(holes, area)) {
    for (let row = cellOf(edge.bounds.minZ); row <= cellOf(edge.bounds.maxZ); row++) {
      for (let column = cellOf(edge.bounds.minX); column <= cellOf(edge.bounds.maxX); column++) {
        const middle = { x: (column + 0.5) * spacing, z: (row + 0.5) * spacing };
        if (Math.abs(offsetFrom(edge.from, edge.to, middle).left) > spacing) continue;
        const cell = row * count + column;
        edgesByCell.set(cell, [...(edgesByCell.get(cell) ?? []), edge]);
      }
    }
  }

  const groundLength = 6 * (whole.columns - 1) * (whole.rows - 1);
  const kept: Piece[] = [];
  let isCut = false;
  for (let at = 0; at < groundLength; at += 3) {
    const triangle = [indices[at], indices[at + 1], indices[at + 2]];
    const { x, z } = mesh.middleOf(triangle);
    const edges = edgesByCell.get(cellOf(z) * count + cellOf(x));
    if (!edges) {
      if (isInHole(holes, { x, z })) isCut = true;
      else kept.push(triangle);
      continue;
    }
    const pieces = edges.reduce<Piece[]>((all, edge) => all.flatMap((piece) => divide(mesh, piece, edge)), [triangle]);
    const solid = pieces.filter((piece) => !isInHole(holes, mesh.middleOf(piece)));
    isCut ||= solid.length < pieces.length;
    if (solid.length === pieces.length) kept.push(triangle);
    else for (const piece of solid) kept.push(piece);
  }
  if (!isCut) return { ...whole, cut: null };

  const triangles = kept.flatMap((piece) => mesh.triangulate(piece));
  const skirtStart = triangles.length;
  for (let at = groundLength; at < indices.length; at += 6) {
    const top = mesh.verticesAlong(indices[at + 1], indices[at]);
    const below = top.map((vertex, i) =>
      i === 0 ? indices[at + 4] : i === top.length - 1 ? indices[at + 2] : mesh.copyBelow(vertex),
    );
    for (let i = 1; i < top.length; i++) {
      if (isInHole(holes, mesh.middleOf([top[i - 1], top[i]]))) continue;
      triangles.push(top[i], top[i - 1], below[i], top[i - 1], below[i - 1], below[i]);
    }
  }
  const vertices = mesh.finish();
  const cutIndices = indexArray(vertices.positions.length / 3, triangles.length);
  cutIndices.set(triangles);
  return { ...whole, ...vertices, cut: { indices: cutIndices, skirtStart, isBelow: mesh.isBelow() } };
}

/** Puts the vertices that a cut has added on the triangles of `heights`, as a morph moves the others. */
export function settleCut(
  positions: Float32Array,
  { isBelow }: HoleCut,
  heights: Float32Array,
  { count, spacing }: Patch,
  skirt: Skirt,
): void {
  for (let i = 0, at = positions.length - 3 * isBelow.length; i < isBelow.length; i++, at += 3) {
    const height = sampleTriangles(heights, count, positions[at] / spacing, positions[at + 2] / spacing);
    positions[at + 1] = isBelow[i] ? height - skirt.depthAt(positions[at], positions[at + 2]) : height;
  }
}
