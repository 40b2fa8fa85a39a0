import { contains } from "../core/grid.js";
import { clamp, hypot, smoothstep } from "../core/math.js";
import { noise } from "../core/noise.js";
import { deriveSeed, hashToUnit } from "../core/random.js";
import type { DrainageNetwork } from "./drainageNetwork.js";
import { frameBounds, valueAt, visitCellsNear, type HeightGrid } from "./heightGrid.js";

interface Tower {
  readonly x: number;
  readonly z: number;
  radius: number;
}

/** Towers still stand in a sea this deep. */
const DEEPEST_FOOT = 22;

/** Raises steep-sided towers in clusters, at most one in each square of a lattice, and none on a river. */
export function raiseKarstTowers(grid: HeightGrid, network: DrainageNetwork, tallest: number): void {
  const { setting } = network;
  const seed = deriveSeed(setting.seed, "towers");
  const pitch = Math.max(0.7 * tallest, 2 * network.grid.cellSize * Math.min(1, 1 / setting.scale / 2));
  const area = frameBounds(grid, 3 * pitch);
  const inland = frameBounds(network.grid, -pitch);
  const [firstColumn, firstRow] = [Math.floor(area.minX / pitch), Math.floor(area.minZ / pitch)];
  const count = Math.ceil((area.maxX - area.minX) / pitch) + 1;
  const towers = Array.from({ length: count * count }, (_, index): Tower => {
    const [column, row] = [firstColumn + (index % count), firstRow + Math.floor(index / count)];
    const x = (column + hashToUnit(seed, column, row)) * pitch;
    const z = (row + hashToUnit(seed + 1, column, row)) * pitch;
    const crowding = 0.55 + 1.6 * noise(seed, x / (7 * pitch), z / (7 * pitch));
    const stands =
      contains(inland, x, z) &&
      hashToUnit(seed + 2, column, row) < crowding &&
      valueAt(network.grid, network.grid.heights, x, z) > -DEEPEST_FOOT;
    return { x, z, radius: stands ? pitch * (0.32 + 0.4 * hashToUnit(seed + 3, column, row)) : 0 };
  });

  const riverArea = frameBounds(grid, 2 * pitch);
  for (const { points, widths } of network.rivers) {
    for (let i = 0; i < widths.length; i++) {
      const [x, z] = [points[3 * i], points[3 * i + 2]];
      if (!contains(riverArea, x, z)) continue;
      const square = (Math.floor(z / pitch) - firstRow) * count + Math.floor(x / pitch) - firstColumn;
      for (let k = 0; k < 9; k++) {
        const tower = towers[square + (k % 3) - 1 + (Math.floor(k / 3) - 1) * count];
        if (tower) tower.radius = Math.min(tower.radius, (hypot(tower.x - x, tower.z - z) - widths[i]) / 1.25);
      }
    }
  }

  const lifts = new Float32Array(grid.heights.length);
  for (const { x, z, radius } of towers) {
    if (radius < 0.2 * pitch) continue;
    const height = tallest * (radius / (0.72 * pitch)) * (0.65 + 0.35 * hashToUnit(seed, Math.round(x), Math.round(z)));
    visitCellsNear(grid, x, z, 1.3 * radius, (cell, dx, dz) => {
      const lobes = noise(seed + 4, (x + dx) / (0.45 * pitch), (z + dz) / (0.45 * pitch));
      const out = (hypot(dx, dz) / radius) * clamp(1 + 0.5 * lobes, 0.8, 1.4);
      const dome = 0.62 * smoothstep(0.95, 0.35, out) + 0.38 * smoothstep(1.04, -0.1, out);
      lifts[cell] = Math.max(lifts[cell], height * dome) + 0.25 * Math.min(lifts[cell], height * dome);
    });
  }
  for (let cell = 0; cell < lifts.length; cell++) grid.heights[cell] += lifts[cell];
}
