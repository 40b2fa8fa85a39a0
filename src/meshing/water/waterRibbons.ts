// A river too narrow for the mesh's cells is a ribbon of its true width, laid on the ground's triangles.
import type { Bounds } from "../../core/grid.js";
import { clamp, hypot, lerp, smoothstep } from "../../core/math.js";
import type { LandTile } from "../../world/land.js";
import { DEPTH, FLOW_X, FLOW_Z, HALF_WIDTH, SLOPE, X, Z } from "../../world/water/channelPoints.js";
import { FILM_DEPTH } from "../../world/water/waterAt.js";
import { fieldOnCourse, findCourses, type Course } from "./ribbonCourses.js";
import { liftToClear, onTriangles, type GridPoint, type VertexValue } from "./ribbonDrape.js";
import type { WaterBuilder, WaterVertex } from "./waterBuilder.js";
import type { WaterGrid } from "./waterGrid.js";

/** Cells of clear margin on each side, in which the shader draws a river thinner than a pixel without gaps. */
const MARGIN = 0.2;
/** A river fewer cells wide than this is too faint to be worth its triangles. */
const FAINTEST = 1 / 32;
/** Cells beyond the chunk whose rivers may still shape a ribbon within it. */
const OVERSCAN = 7;

function mixVertices(a: WaterVertex, b: WaterVertex, share: number): WaterVertex {
  const mixed = { ...a };
  for (const key of Object.keys(a) as (keyof WaterVertex)[]) mixed[key] = lerp(a[key], b[key], share);
  return mixed;
}

function clipOutline(outline: WaterVertex[], inside: (vertex: WaterVertex) => number): WaterVertex[] {
  return outline.flatMap((from, i) => {
    const to = outline[(i + 1) % outline.length];
    const [here, there] = [inside(from), inside(to)];
    const kept = here >= 0 ? [from] : [];
    return here * there < 0 ? [...kept, mixVertices(from, to, here / (here - there))] : kept;
  });
}

/** Left and right edge by turns, in columns and rows. */
function edgesOf(grid: WaterGrid, points: Float64Array, course: Course): { x: number; z: number }[] {
  const { minX, minZ, spacing } = grid.chunk;
  const xs = course.map((place) => (fieldOnCourse(points, place, X) - minX) / spacing);
  const zs = course.map((place) => (fieldOnCourse(points, place, Z) - minZ) / spacing);
  return course.flatMap((place, i) => {
    const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, course.length - 1)];
    const [dx, dz] = [xs[after] - xs[before], zs[after] - zs[before]];
    const out = (fieldOnCourse(points, place, HALF_WIDTH) / spacing + MARGIN) / (hypot(dx, dz) || Infinity);
    return [
      { x: xs[i] - dz * out, z: zs[i] + dx * out },
      { x: xs[i] + dz * out, z: zs[i] - dx * out },
    ];
  });
}

/** The heights at which a strip of triangles just clears the ground. */
function drape(ground: VertexValue, edges: { x: number; z: number }[]): number[] {
  const laid: GridPoint[] = edges.map(({ x, z }) => ({ x, y: onTriangles(ground, x, z), z }));
  const lifts = laid.map(() => 0);
  for (let i = 2; i < laid.length; i++) {
    const lift = liftToClear(ground, laid[i - 2], laid[i - 1], laid[i]);
    for (let corner = i - 2; corner <= i; corner++) lifts[corner] = Math.max(lifts[corner], lift);
  }
  return laid.map(({ y }, i) => y + lifts[i] + FILM_DEPTH);
}

function ribbonVertices(grid: WaterGrid, points: Float64Array, course: Course): WaterVertex[] {
  const { spacing } = grid.chunk;
  const isWet: VertexValue = (column, row) => Number(grid.node(column, row).isWet);
  const top: VertexValue = (column, row) => {
    const node = grid.node(column, row);
    return Math.max(node.level, node.ground);
  };
  const coarserTop: VertexValue = (column, row) => {
    const node = grid.node(column, row);
    return Math.max(node.isWet ? node.level : -Infinity, grid.coarserGround(column, row));
  };
  const edges = edgesOf(grid, points, course);
  const heights = drape(top, edges);
  const coarserHeights = drape(coarserTop, edges);
  return edges.map(({ x, z }, i) => {
    const field = (offset: number): number => fieldOnCourse(points, course[i >> 1], offset);
    const halfWidth = field(HALF_WIDTH);
    const other = edges[i ^ 1];
    const covered = onTriangles(isWet, (x + other.x) / 2, (z + other.z) / 2);
    return {
      x: x * spacing,
      y: heights[i],
      z: z * spacing,
      coarserY: coarserHeights[i],
      depth: field(DEPTH),
      flowX: field(FLOW_X),
      flowZ: field(FLOW_Z),
      slope: field(SLOPE),
      across: (i & 1 ? 1 : -1) * (1 + (MARGIN * spacing) / halfWidth),
      presence: smoothstep(0.999, 0.6, covered) * clamp((2 * halfWidth) / spacing / FAINTEST - 1, 0, 1),
    };
  });
}

function addStrip(builder: WaterBuilder, area: Bounds, strip: WaterVertex[]): void {
  const sides: ((vertex: WaterVertex) => number)[] = [
    ({ x }) => x - area.minX,
    ({ x }) => area.maxX - x,
    ({ z }) => z - area.minZ,
    ({ z }) => area.maxZ - z,
  ];
  const indices = new Map<WaterVertex, number>();
  const indexOf = (vertex: WaterVertex): number =>
    indices.get(vertex) ?? indices.set(vertex, builder.add(vertex)).get(vertex)!;
  for (let i = 2; i < strip.length; i++) {
    let outline = i & 1 ? [strip[i - 1], strip[i - 2], strip[i]] : [strip[i - 2], strip[i - 1], strip[i]];
    if (outline.every(({ presence }) => presence === 0)) continue;
    for (const inside of sides) {
      if (outline.some((vertex) => inside(vertex) < 0)) outline = clipOutline(outline, inside);
    }
    for (let k = 2; k < outline.length; k++) {
      builder.indices.push(indexOf(outline[0]), indexOf(outline[k - 1]), indexOf(outline[k]));
    }
  }
}

/** The tiles under a chunk, sought at the middles of its sixteenths. */
function tilesUnder({ surface, chunk }: WaterGrid): Set<LandTile> {
  const { minX, minZ, spacing, count } = chunk;
  const tiles = new Set<LandTile>();
  const quarter = ((count - 1) * spacing) / 4;
  for (let part = 0; part < 16; part++) {
    tiles.add(surface.waterTileAt(minX + ((part & 3) + 0.5) * quarter, minZ + ((part >> 2) + 0.5) * quarter, spacing));
  }
  return tiles;
}

export function addWaterRibbons(grid: WaterGrid, builder: WaterBuilder): void {
  if (grid.leastBedHalfWidth === 0) return;
  const { minX, minZ, spacing } = grid.chunk;
  for (const { bounds, channels } of tilesUnder(grid)) {
    const area = {
      minX: Math.max(builder.area.minX, bounds.minX - minX),
      minZ: Math.max(builder.area.minZ, bounds.minZ - minZ),
      maxX: Math.min(builder.area.maxX, bounds.maxX - minX),
      maxZ: Math.min(builder.area.maxZ, bounds.maxZ - minZ),
    };
    // With faceted ground every river is a ribbon, however wide.
    const margin = OVERSCAN * spacing + (grid.surface.options.faceted ? channels.widestHalfWidth : 0);
    const courses = findCourses(channels, {
      area: {
        minX: minX + area.minX - margin,
        minZ: minZ + area.minZ - margin,
        maxX: minX + area.maxX + margin,
        maxZ: minZ + area.maxZ + margin,
      },
      step: spacing,
      leastHalfWidth: (FAINTEST * spacing) / 2,
      // The ribbon runs on a little, until the sheet has surely taken over.
      mostHalfWidth: 1.05 * grid.leastBedHalfWidth,
    });
    for (const course of courses) addStrip(builder, area, ribbonVertices(grid, channels.points, course));
  }
}
