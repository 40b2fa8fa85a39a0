import { sampleBilinear, type Patch } from "../../core/grid.js";
import type { Surface } from "../../world/surface.js";
import { stillLevelAt } from "../../world/water/waterAt.js";
import { nodeKey } from "./waterGrid.js";

/** From +X, turning toward +Z. */
export const SKYLINE_DIRECTIONS = 8;

const DISTANCES = [40, 100, 220, 450, 900, 1700, 3000];
const FINEST_LATTICE = 32;
/** An endless world answers this spacing from tiles that the far view needs anyway. */
const COARSE_SPACING = 128;

/** How high the land stands around the water, so that a valley's river mirrors its sides rather than a low sky. */
export class Skyline {
  private readonly step: number;
  private readonly lattice = new Map<number, number[]>();

  constructor(
    private readonly surface: Surface,
    private readonly chunk: Patch,
  ) {
    this.step = Math.max(FINEST_LATTICE, 8 * chunk.spacing);
  }

  /** Appends the sine of the skyline's elevation in each direction, times `scale`, for a place within the chunk. */
  append(out: number[], x: number, z: number, scale: number): void {
    const column = Math.floor(x / this.step);
    const row = Math.floor(z / this.step);
    const u = x / this.step - column;
    const v = z / this.step - row;
    const [a, b] = [this.around(column, row), this.around(column + 1, row)];
    const [c, d] = [this.around(column, row + 1), this.around(column + 1, row + 1)];
    for (let i = 0; i < SKYLINE_DIRECTIONS; i++) {
      out.push(scale * ((a[i] + u * (b[i] - a[i])) * (1 - v) + (c[i] + u * (d[i] - c[i])) * v));
    }
  }

  private around(column: number, row: number): number[] {
    let sines = this.lattice.get(nodeKey(column, row));
    if (sines) return sines;
    const x = this.chunk.minX + column * this.step;
    const z = this.chunk.minZ + row * this.step;
    const tile = this.surface.land.tileAt(x, z, Math.max(this.chunk.spacing, COARSE_SPACING));
    const eye = Math.max(this.heightAt(x, z), stillLevelAt(tile, this.surface.options.seaLevel, x, z));
    sines = [];
    for (let i = 0; i < SKYLINE_DIRECTIONS; i++) {
      const dx = Math.cos((2 * Math.PI * i) / SKYLINE_DIRECTIONS);
      const dz = Math.sin((2 * Math.PI * i) / SKYLINE_DIRECTIONS);
      let slope = 0;
      for (const far of DISTANCES) slope = Math.max(slope, (this.heightAt(x + far * dx, z + far * dz) - eye) / far);
      sines.push(slope / Math.sqrt(1 + slope * slope));
    }
    this.lattice.set(nodeKey(column, row), sines);
    return sines;
  }

  private heightAt(x: number, z: number): number {
    const tile = this.surface.land.tileAt(x, z, Math.max(this.chunk.spacing, COARSE_SPACING));
    return sampleBilinear(tile.heights, tile.resolution, (x - tile.minX) / tile.cellSize, (z - tile.minZ) / tile.cellSize);
  }
}
