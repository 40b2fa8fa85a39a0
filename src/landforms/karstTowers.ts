// Steep-sided limestone towers in clusters, at most one in each square of a lattice, and none on a river.
import { contains } from "../core/grid.js";
import { frameBounds, valueAt, visitCellsNear, type Frame, type HeightGrid } from "../core/heightGrid.js";
import { clamp, hypot, lerp, smoothstep } from "../core/math.js";
import { noise } from "../core/noise.js";
import { share } from "../core/options/shorthands.js";
import { deriveSeed, hashToUnit } from "../core/random.js";
import type { River } from "../core/terrain.js";
import type { DrainageNetwork } from "../erosion/drainageNetwork.js";
import type { Landform } from "../erosion/landform.js";

const options = { towers: share(0, "Raises steep limestone towers between the rivers.") };

/** As shares of the land's height at full strength: the tallest tower, and the ground that they stand on. */
const TALLEST_TOWER = 0.85;
const GROUND_HEIGHT = 0.3;
/** The side of a lattice square, per metre of the tallest tower. */
const PITCH_PER_HEIGHT = 0.85;
/** Metres of sea in which a tower still stands. */
const DEEPEST_FOOT = 22;
/** The chance that a square holds a tower, how far clusters sway it, and their width in pitches. */
const CROWDING = { mean: 0.55, sway: 1.6, clusterWidth: 7 };
/** In pitches. A tower that a river squeezes below `leastKept` is dropped. */
const RADIUS = { least: 0.32, spread: 0.4, largest: 0.72, leastKept: 0.2 };
/** As shares of the height that a tower's radius allows. */
const STATURE = { least: 0.65, spread: 0.35 };
/** In radii: how far a tower keeps from a river, how far its foot may reach, and how far its top may stand off centre. */
const RIVER_CLEARANCE = 1.25;
const FOOT_REACH = 1.3;
const LEAN = 0.25;
/** Buttresses are `width` pitches across, and scale the distance from the centre within these limits. */
const BUTTRESSES = { width: 0.5, sway: 0.7, least: 0.85, most: 1.5 };
/** A tower's parts. Each adds a share of its height, on the way in from `foot` to `top` radii. */
const SKIRT = { height: 0.36, foot: 1.08, top: 0.1 };
const WALL = { height: 0.42, foot: 0.78, top: 0.42, notchDepth: 0.8, notchesPerButtress: 1.6 };
const CAP = { height: 0.28, foot: 0.6 };
/** Where two towers overlap, the lower adds this share of itself. */
const SADDLE_FILL = 0.25;

interface Tower {
  readonly x: number;
  readonly z: number;
  radius: number;
}

/** `count` × `count` squares, each with a tower that has no radius where none stands. */
interface Lattice {
  readonly seed: number;
  readonly pitch: number;
  readonly firstColumn: number;
  readonly firstRow: number;
  readonly count: number;
  readonly towers: readonly Tower[];
}

function scatterTowers(frame: Frame, { setting, grid }: DrainageNetwork, tallest: number): Lattice {
  const seed = deriveSeed(setting.seed, "towers");
  // Half a cell at the least, or low towers on a vast map would number millions.
  const pitch = Math.max(PITCH_PER_HEIGHT * tallest, grid.cellSize * clamp(1 / setting.scale, 0.5, 2));
  const area = frameBounds(frame, 3 * pitch);
  const inland = frameBounds(grid, -pitch);
  const [firstColumn, firstRow] = [Math.floor(area.minX / pitch), Math.floor(area.minZ / pitch)];
  const count = Math.ceil((area.maxX - area.minX) / pitch) + 1;
  const clusterWidth = CROWDING.clusterWidth * pitch;
  const towers = Array.from({ length: count * count }, (_, index): Tower => {
    const [column, row] = [firstColumn + (index % count), firstRow + Math.floor(index / count)];
    const x = (column + hashToUnit(seed, column, row)) * pitch;
    const z = (row + hashToUnit(seed + 1, column, row)) * pitch;
    const crowding = CROWDING.mean + CROWDING.sway * noise(seed, x / clusterWidth, z / clusterWidth);
    const stands =
      contains(inland, x, z) &&
      hashToUnit(seed + 2, column, row) < crowding &&
      valueAt(grid, grid.heights, x, z) > -DEEPEST_FOOT;
    return { x, z, radius: stands ? pitch * (RADIUS.least + RADIUS.spread * hashToUnit(seed + 3, column, row)) : 0 };
  });
  return { seed, pitch, firstColumn, firstRow, count, towers };
}

function shrinkFromRivers(frame: Frame, lattice: Lattice, rivers: readonly River[]): void {
  const { pitch, firstColumn, firstRow, count, towers } = lattice;
  const area = frameBounds(frame, 2 * pitch);
  for (const { points, widths } of rivers) {
    for (let i = 0; i < widths.length; i++) {
      const [x, z] = [points[3 * i], points[3 * i + 2]];
      if (!contains(area, x, z)) continue;
      const square = (Math.floor(z / pitch) - firstRow) * count + Math.floor(x / pitch) - firstColumn;
      for (let k = 0; k < 9; k++) {
        const tower = towers[square + (k % 3) - 1 + (Math.floor(k / 3) - 1) * count];
        if (!tower) continue;
        tower.radius = Math.min(tower.radius, (hypot(tower.x - x, tower.z - z) - widths[i]) / RIVER_CLEARANCE);
      }
    }
  }
}

function liftTower(frame: Frame, lifts: Float32Array, { seed, pitch }: Lattice, tower: Tower, tallest: number): void {
  const { x, z, radius } = tower;
  const chance = (salt: number): number => hashToUnit(seed + salt, Math.round(x), Math.round(z));
  const height = tallest * (radius / (RADIUS.largest * pitch)) * (STATURE.least + STATURE.spread * chance(0));
  const leanX = 2 * LEAN * chance(5) - LEAN;
  const leanZ = 2 * LEAN * chance(6) - LEAN;
  visitCellsNear(frame, x, z, FOOT_REACH * radius, (cell, dx, dz) => {
    const u = (x + dx) / (BUTTRESSES.width * pitch);
    const v = (z + dz) / (BUTTRESSES.width * pitch);
    const buttresses = clamp(1 + BUTTRESSES.sway * noise(seed + 4, u, v), BUTTRESSES.least, BUTTRESSES.most);
    const out = (hypot(dx, dz) / radius) * buttresses;
    // The wall and the cap stand off centre, which gives each tower a cliff on one side and a shoulder on the other.
    const offCentre = hypot(dx / radius - leanX, dz / radius - leanZ) * buttresses;
    const notches = 1 + WALL.notchDepth * noise(seed + 7, WALL.notchesPerButtress * u, WALL.notchesPerButtress * v);
    const skirt = smoothstep(SKIRT.foot, SKIRT.top, out);
    const wall = smoothstep(WALL.foot, WALL.top, offCentre) * notches;
    const cap = Math.max(1 - offCentre / CAP.foot, 0);
    const lift = height * (SKIRT.height * skirt + WALL.height * wall + CAP.height * cap);
    lifts[cell] = Math.max(lifts[cell], lift) + SADDLE_FILL * Math.min(lifts[cell], lift);
  });
}

function raiseTowers(grid: HeightGrid, network: DrainageNetwork, tallest: number): void {
  const lattice = scatterTowers(grid, network, tallest);
  shrinkFromRivers(grid, lattice, network.rivers);
  const lifts = new Float32Array(grid.heights.length);
  for (const tower of lattice.towers) {
    if (tower.radius >= RADIUS.leastKept * lattice.pitch) liftTower(grid, lifts, lattice, tower, tallest);
  }
  for (let cell = 0; cell < lifts.length; cell++) grid.heights[cell] += lifts[cell];
}

export const karstTowers: Landform<typeof options> = {
  options,
  begin({ options: { erosion } }, { towers }) {
    if (towers === 0) return null;
    return {
      bedrockFactor: lerp(1, GROUND_HEIGHT, towers * erosion),
      place: () => ({
        finish: (grid, { network, peak }) => raiseTowers(grid, network, TALLEST_TOWER * peak * towers * erosion),
        riverReach: (peak) => 2 * peak * towers,
      }),
    };
  },
};
