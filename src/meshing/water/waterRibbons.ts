// A river too narrow for the mesh's cells is a ribbon of its true width, laid on the ground's triangles.
import type { Bounds } from "../../core/grid.js";
import { clamp, hypot, lerp, smoothstep } from "../../core/math.js";
import {
  CHURN,
  DEPTH,
  FLOW_X,
  FLOW_Z,
  HALF_WIDTH,
  LEVEL,
  STEEPEST,
  TORRENT,
  X,
  Z,
} from "../../world/water/channelPoints.js";
import { FILM_DEPTH } from "../../world/water/waterAt.js";
import { clipPolygon } from "../clipPolygon.js";
import { changeAround, fieldOnRun, findRuns, type RibbonRun } from "./ribbonRuns.js";
import { drape, drapeOnFloor, onTriangles } from "./ribbonDrape.js";
import type { WaterBuilder, WaterVertex } from "./waterBuilder.js";
import type { WaterGrid } from "./waterGrid.js";

/** Cells of clear margin on each side, in which the shader draws a river thinner than a pixel without gaps. */
const MARGIN = 0.2;
/** A river fewer cells wide than this is too faint to be worth its triangles. */
const FAINTEST = 1 / 32;
/** Cells beyond the chunk whose rivers may still shape a ribbon within it. */
const OVERSCAN = 6;

function mixVertices(a: WaterVertex, b: WaterVertex, share: number): WaterVertex {
  return {
    x: lerp(a.x, b.x, share),
    y: lerp(a.y, b.y, share),
    z: lerp(a.z, b.z, share),
    coarserY: lerp(a.coarserY, b.coarserY, share),
    depth: lerp(a.depth, b.depth, share),
    flowX: lerp(a.flowX, b.flowX, share),
    flowZ: lerp(a.flowZ, b.flowZ, share),
    slope: lerp(a.slope, b.slope, share),
    across: lerp(a.across, b.across, share),
    presence: lerp(a.presence, b.presence, share),
    churn: lerp(a.churn, b.churn, share),
    aside: lerp(a.aside, b.aside, share),
    torrent: lerp(a.torrent, b.torrent, share),
  };
}

/** Left and right edge by turns, as x and z in columns and rows. */
function edgesOf(grid: WaterGrid, points: Float64Array, run: RibbonRun): Float64Array {
  const { minX, minZ, spacing } = grid.chunk;
  const edges = new Float64Array(4 * run.length);
  for (let i = 0; i < run.length; i++) {
    const x = (fieldOnRun(points, run[i], X) - minX) / spacing;
    const z = (fieldOnRun(points, run[i], Z) - minZ) / spacing;
    const dx = changeAround(points, run, i, X);
    const dz = changeAround(points, run, i, Z);
    const out = (fieldOnRun(points, run[i], HALF_WIDTH) / spacing + MARGIN) / (hypot(dx, dz) || Infinity);
    edges[4 * i] = x - dz * out;
    edges[4 * i + 1] = z + dx * out;
    edges[4 * i + 2] = x + dz * out;
    edges[4 * i + 3] = z - dx * out;
  }
  return edges;
}

function ribbonVertices(grid: WaterGrid, points: Float64Array, run: RibbonRun): WaterVertex[] {
  const { spacing } = grid.chunk;
  const edges = edgesOf(grid, points, run);
  const lay = grid.surface.options.faceted ? drapeOnFloor : drape;
  const heights = lay(grid, "top", edges);
  const coarserHeights = lay(grid, "coarserTop", edges);
  const vertices: WaterVertex[] = [];
  run.forEach((place, i) => {
    const halfWidth = fieldOnRun(points, place, HALF_WIDTH);
    const middleX = (edges[4 * i] + edges[4 * i + 2]) / 2;
    const covered = onTriangles(grid, "wetness", middleX, (edges[4 * i + 1] + edges[4 * i + 3]) / 2);
    // The slope at single points would turn falls into dashes.
    const distance = hypot(changeAround(points, run, i, X), changeAround(points, run, i, Z)) || Infinity;
    const slope = clamp(-changeAround(points, run, i, LEVEL) / distance, 0, STEEPEST);
    for (let edge = 2 * i; edge < 2 * i + 2; edge++) {
      vertices.push({
        x: edges[2 * edge] * spacing,
        y: heights[edge] + FILM_DEPTH,
        z: edges[2 * edge + 1] * spacing,
        coarserY: coarserHeights[edge] + FILM_DEPTH,
        depth: fieldOnRun(points, place, DEPTH),
        flowX: fieldOnRun(points, place, FLOW_X),
        flowZ: fieldOnRun(points, place, FLOW_Z),
        slope,
        across: (edge & 1 ? 1 : -1) * (1 + (MARGIN * spacing) / halfWidth),
        presence: smoothstep(0.999, 0.6, covered) * clamp((2 * halfWidth) / spacing / FAINTEST - 1, 0, 1),
        churn: fieldOnRun(points, place, CHURN),
        aside: (edge & 1 ? -1 : 1) * (halfWidth + MARGIN * spacing),
        torrent: fieldOnRun(points, place, TORRENT),
      });
    }
  });
  return vertices;
}

function addClipped(builder: WaterBuilder, area: Bounds, triangle: WaterVertex[]): void {
  const outline = clipPolygon(triangle, area, (vertex) => vertex, mixVertices);
  const indices = outline.map((vertex) => builder.add(vertex));
  for (let i = 2; i < indices.length; i++) builder.indices.push(indices[0], indices[i - 1], indices[i]);
}

function addStrip(builder: WaterBuilder, area: Bounds, strip: WaterVertex[]): void {
  const outside = strip.map(
    ({ x, z }) => +(x < area.minX) + 2 * +(x > area.maxX) + 4 * +(z < area.minZ) + 8 * +(z > area.maxZ),
  );
  const indices = new Int32Array(strip.length).fill(-1);
  const indexOf = (i: number): number => (indices[i] < 0 ? (indices[i] = builder.add(strip[i])) : indices[i]);
  for (let c = 2; c < strip.length; c++) {
    const a = c - 2 + (c & 1);
    const b = c - 1 - (c & 1);
    if (outside[a] & outside[b] & outside[c] || strip[a].presence + strip[b].presence + strip[c].presence === 0)
      continue;
    if (outside[a] | outside[b] | outside[c]) addClipped(builder, area, [strip[a], strip[b], strip[c]]);
    else builder.indices.push(indexOf(a), indexOf(b), indexOf(c));
  }
}

export function addWaterRibbons(grid: WaterGrid, builder: WaterBuilder): void {
  if (grid.leastBedHalfWidth === 0) return;
  const { minX, minZ, spacing } = grid.chunk;
  for (const { bounds, channels } of grid.tiles) {
    const area = {
      minX: Math.max(builder.area.minX, bounds.minX - minX),
      minZ: Math.max(builder.area.minZ, bounds.minZ - minZ),
      maxX: Math.min(builder.area.maxX, bounds.maxX - minX),
      maxZ: Math.min(builder.area.maxZ, bounds.maxZ - minZ),
    };
    // With faceted ground every river is a ribbon, however wide.
    const margin = OVERSCAN * spacing + (grid.surface.options.faceted ? channels.widestHalfWidth : 0);
    const runs = findRuns(channels, {
      area: {
        minX: minX + area.minX - margin,
        minZ: minZ + area.minZ - margin,
        maxX: minX + area.maxX + margin,
        maxZ: minZ + area.maxZ + margin,
      },
      step: spacing,
      leastHalfWidth: (FAINTEST * spacing) / 2,
      // The ribbon runs on a little, until the sheet has surely taken over.
      mostHalfWidth: 1.3 * grid.leastBedHalfWidth,
    });
    for (const run of runs) addStrip(builder, area, ribbonVertices(grid, channels.points, run));
  }
}
