// Section 2.2, continued: from paths on the map to rivers with heights and widths.
import { clamp, hypot, lerp } from "../../core/math.js";
import { dischargeOfCatchment, widthOfDischarge } from "../../core/riverGeometry.js";
import type { Ridge, River } from "../../core/terrain.js";
import { surfaceAt } from "./blendedSurface.js";
import { RiverMap, type RiverPath } from "./riverMap.js";
import { MAP_CELLS, MAP_RESOLUTION } from "./skeleton.js";

export interface RiverPaths {
  readonly map: RiverMap<RiverPath>;
  readonly kept: readonly RiverPath[];
  /** Above the sea, for each cell of a path. */
  readonly heights: Float32Array;
}

/** A particle of mass 1 carries the rain of this share of the map. */
const CATCHMENT_OF_A_PARTICLE = 1 / 200;
/** What a river keeps, at each cell upstream, of the depth that it has below a confluence. */
const DEPTH_KEPT = 0.97;
/** A river reaches its depth over this many cells from its source. */
const HEAD_CELLS = 14;

/** Evens out the steps of the grid. Points stay in their cells, and a mouth goes onto the border. */
export function smoothPaths({ xs, zs, nextOfCell }: RiverMap<RiverPath>, kept: readonly RiverPath[]): void {
  for (const { cells } of kept) {
    for (const values of [xs, zs]) {
      for (let pass = 0; pass < 4; pass++) {
        for (let i = 1; i < cells.length; i++) {
          const centre = Math.round(values[cells[i]]);
          const next = nextOfCell[cells[i]];
          if (next >= 0)
            values[cells[i]] = clamp(
              (values[cells[i - 1]] + values[cells[i]] + values[next]) / 3,
              centre - 0.49,
              centre + 0.49,
            );
          else if (centre % MAP_CELLS === 0) values[cells[i]] = centre;
        }
      }
    }
  }
}

/** The altitude of the surface along each path, less a depth that grows with its mass. */
export function sinkByMass(
  map: RiverMap<RiverPath>,
  kept: readonly RiverPath[],
  surface: Float32Array,
  riverDepth: number,
): Float32Array {
  const heights = new Float32Array(map.xs.length);
  const depths = new Float32Array(map.xs.length);
  const trunksFirst = kept
    .map((path) => ({ path, order: map.downstream(path).length }))
    .sort((a, b) => a.order - b.order);
  for (const {
    path: { cells, junction },
  } of trunksFirst) {
    for (let i = cells.length - 1, depth = junction < 0 ? 0 : depths[junction]; i >= 0; i--) {
      const cell = cells[i];
      const weight = Math.sqrt(map.masses[cell]);
      depth = Math.max(DEPTH_KEPT * depth, (riverDepth * weight) / (weight + 1.5));
      depths[cell] = depth * Math.min(1, (i + 3) / HEAD_CELLS);
      heights[cell] = surfaceAt(surface, map.xs[cell], map.zs[cell]) * (1 - depths[cell]);
    }
  }
  return heights;
}

/** Lays the user's rivers on the map, each from its higher end, until it meets an earlier one. */
export function followDrawnRivers(lines: readonly Ridge[], size: number, mass: number): RiverPaths {
  const map = new RiverMap<RiverPath>();
  const heights = new Float32Array(map.xs.length);
  // How far each cell's point is from the middle of the cell. The user's own points count as nearest of all.
  const misses = new Float32Array(map.xs.length);
  for (const { points } of lines) {
    const path: RiverPath = { cells: [], mass, junction: -1 };
    const visit = (x: number, z: number, height: number, miss: number): void => {
      const cell = Math.round(z) * MAP_RESOLUTION + Math.round(x);
      const other = map.pathAt(cell);
      if (path.junction >= 0) return;
      if (other && other !== path) {
        if (path.cells.length) map.join(path, cell);
        return;
      }
      if (!other) map.extend(path, cell, x, z);
      else if (cell !== map.head(path)) map.backtrack(path, cell);
      if (!other || miss < misses[cell])
        [map.xs[cell], map.zs[cell], heights[cell], misses[cell]] = [x, z, height, miss];
    };
    const last = points.length - 3;
    const at = (i: number): number[] => {
      const point = points[1] >= points[last + 1] ? i : last - i;
      return [
        (points[point] / size + 0.5) * MAP_CELLS,
        (points[point + 2] / size + 0.5) * MAP_CELLS,
        points[point + 1],
      ];
    };
    for (let i = 0, z = at(0)[1]; i < last && path.junction < 0; i += 3) {
      const [[fromX, fromZ, fromHeight], [toX, toZ, toHeight]] = [at(i), at(i + 3)];
      const steps = Math.ceil(3 * hypot(toX - fromX, toZ - fromZ)) || 1;
      for (let step = 0; step <= steps; step++) {
        const share = step / steps;
        const [x, height] = [lerp(fromX, toX, share), lerp(fromHeight, toHeight, share)];
        visit(x, z, height, 1);
        z = lerp(fromZ, toZ, share);
        visit(x, z, height, step % steps ? hypot(x - Math.round(x), z - Math.round(z)) : -1);
      }
    }
  }
  // With no particles to count, a drawn river gains mass as it goes.
  for (const { cells } of map.paths) {
    let gained = 0;
    for (let cell = cells[0], i = 0; cell >= 0; cell = map.nextOfCell[cell], i++) {
      if (i < cells.length) gained += mass / 16;
      map.masses[cell] += gained;
    }
  }
  return {
    map,
    kept: map.paths.filter(
      ({ cells, junction }) =>
        cells.length > 1 || junction >= 0 || map.paths.some((other) => other.junction === cells[0]),
    ),
    heights,
  };
}

/** Where a path runs uphill, as a particle with momentum may, its river cuts through. */
export function collectRivers({ map, kept, heights }: RiverPaths, size: number): River[] {
  for (const { cells } of kept) {
    for (let cell = cells[0], next = map.nextOfCell[cell]; next >= 0; cell = next, next = map.nextOfCell[cell]) {
      if (heights[next] > heights[cell]) heights[next] = heights[cell];
    }
  }
  return kept.map(({ cells, mass, junction }) => {
    const route = junction < 0 ? cells : [...cells, junction];
    const points = new Float64Array(3 * route.length);
    const discharges = new Float32Array(route.length);
    route.forEach((cell, i) => {
      points[3 * i] = (map.xs[cell] / MAP_CELLS - 0.5) * size;
      points[3 * i + 1] = heights[cell];
      points[3 * i + 2] = (map.zs[cell] / MAP_CELLS - 0.5) * size;
      // A river gathers its own mass over its head, but carries a tributary's whole from the junction on.
      const ungathered = mass * Math.max(0, 1 - (i + 1) / HEAD_CELLS);
      const carried = map.masses[cells[Math.min(i, cells.length - 1)]] - ungathered;
      const discharge = dischargeOfCatchment(carried * CATCHMENT_OF_A_PARTICLE * size * size);
      discharges[i] = Math.max(discharge, i ? discharges[i - 1] : 0);
    });
    const into = map.pathAt(junction);
    return { points, discharges, widths: discharges.map(widthOfDischarge), into: into ? kept.indexOf(into) : -1 };
  });
}
