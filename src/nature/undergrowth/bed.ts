import { sampleBilinear, sampleTriangles, type Bounds } from "../../core/grid.js";
import { smoothstep, TAU } from "../../core/math.js";
import { deriveSeed, hash, hashToUnit } from "../../core/random.js";
import { FLOOR_COLOR_STEP, type Floor } from "../../meshing/sampleFloor.js";
import { evenlySpread } from "../evenlySpread.js";
import type { Species, Spot } from "./species.js";

/** Metres a side of a bed, and of the tile of `Floor` that beds lie on, which has a sample to the metre. */
export const BED_METRES = 4;
export const FLOOR_METRES = 32;

const SAMPLES = FLOOR_METRES + 1;
const COLOR_SAMPLES = FLOOR_METRES / FLOOR_COLOR_STEP + 1;
const GAMMA = 2.2;
/** Nothing grows where the ground rises more than the first in a metre, and nothing loose lies on more than the second. */
const STEEPEST = 1.6;
const STEEPEST_LOOSE = 0.9;

export interface FloorTile {
  readonly area: Bounds;
  readonly floor: Floor;
}

const spot: Spot = {
  x: 0,
  z: 0,
  meadow: 0,
  woods: 0,
  stony: 0,
  rocky: 0,
  sandy: 0,
  upland: 0,
  shallows: 0,
  lush: 0,
  color: [0, 0, 0],
};

function readSpot({ area, floor }: FloorTile, column: number, row: number): void {
  spot.x = area.minX + column;
  spot.z = area.minZ + row;
  spot.meadow = sampleBilinear(floor.meadow, SAMPLES, column, row);
  spot.woods = sampleBilinear(floor.woods, SAMPLES, column, row);
  spot.stony = sampleBilinear(floor.stony, SAMPLES, column, row);
  spot.rocky = sampleBilinear(floor.rocky, SAMPLES, column, row);
  spot.sandy = sampleBilinear(floor.sandy, SAMPLES, column, row);
  spot.upland = sampleBilinear(floor.upland, SAMPLES, column, row);
  spot.shallows = sampleBilinear(floor.shallows, SAMPLES, column, row);
  const { color } = spot;
  for (let i = 0; i < 3; i++) {
    color[i] = sampleBilinear(floor.colors[i], COLOR_SAMPLES, column / FLOOR_COLOR_STEP, row / FLOOR_COLOR_STEP);
  }
  // The floor of a wood is brown with litter, though things grow well there.
  spot.lush = smoothstep(-0.09, 0.01, color[1] - color[0] + 0.05 * spot.woods);
  for (let i = 0; i < 3; i++) color[i] **= GAMMA;
}

/**
 * The plants of one species on a small square, in the order in which they vanish with distance: the last first.
 * They are sown only as a viewer comes near enough to see them. A colour's alpha holds where its plant vanishes.
 */
export class Bed {
  matrices = new Float32Array(0);
  colors = new Float32Array(0);
  private count = 0;
  private tried = 0;
  private readonly seed: number;

  /** `column` and `row` are its corner's metres in the tile. Matrices are relative to `origin`. */
  constructor(
    private readonly species: Species,
    private readonly tile: FloorTile,
    private readonly column: number,
    private readonly row: number,
    private readonly origin: { readonly x: number; readonly z: number },
  ) {
    this.seed = hash(deriveSeed(0, species.name), tile.area.minX + column, tile.area.minZ + row);
  }

  /** How many of the first plants can be seen from a distance, in metres as at medium quality. */
  countWithin(distance: number): number {
    const { density, distances } = this.species;
    const places = density * BED_METRES * BED_METRES;
    const wanted = Math.ceil(places * Math.min((distances[0] / distance) ** 2, 1));
    for (; this.tried < wanted; this.tried++) {
      const thinned = distances[0] * Math.sqrt(places / (this.tried + hashToUnit(this.seed, this.tried, 9)));
      this.sow(this.tried, Math.min(thinned, distances[2] * (1 - 0.3 * hashToUnit(this.seed, this.tried, 8))));
    }
    let { count } = this;
    while (count > 0 && this.colors[4 * count - 1] < distance) count--;
    return count;
  }

  private sow(index: number, vanishesAt: number): void {
    const { species, tile, seed } = this;
    const chance = (purpose: number): number => hashToUnit(seed, index, purpose);
    const jitter = 0.6 / Math.sqrt(species.density) / BED_METRES;
    const column = this.column + BED_METRES * evenlySpread(index, 0, hashToUnit(seed, -1) + jitter * chance(1));
    const row = this.row + BED_METRES * evenlySpread(index, 1, hashToUnit(seed, -2) + jitter * chance(2));
    readSpot(tile, column, row);
    const thrives = species.thrives(spot);
    if (!(thrives > chance(3))) return;
    const { heights } = tile.floor;
    const corner = Math.floor(row) * SAMPLES + Math.floor(column);
    const [east, north] = [heights[corner + 1] - heights[corner], heights[corner + SAMPLES] - heights[corner]];
    const y = sampleTriangles(heights, SAMPLES, column, row);
    if (!(Math.hypot(east, north) < (species.sway > 0 ? STEEPEST : STEEPEST_LOOSE)) || Number.isNaN(y)) return;

    if (4 * this.count === this.colors.length) this.grow();
    const height = species.height(spot) * (0.8 + 0.4 * chance(4));
    const width = species.sway > 0 ? Math.sqrt(height) : height;
    const [cos, sin] = [width * Math.cos(TAU * chance(5)), width * Math.sin(TAU * chance(5))];
    // The plant stands upright, sheared so that its foot lies along the slope.
    const [x, z] = [spot.x - this.origin.x, spot.z - this.origin.z];
    // prettier-ignore
    this.matrices.set([
      cos, east * cos + north * sin, sin, 0,
      0, height, 0, 0,
      -sin, north * cos - east * sin, cos, 0,
      x, y, z, 1,
    ], 16 * this.count);
    const shade = 0.88 + 0.24 * chance(6);
    const [red, green, blue] = species.color(spot, chance(7));
    this.colors.set([shade * red, shade * green, shade * blue, vanishesAt], 4 * this.count++);
  }

  private grow(): void {
    const { matrices, colors } = this;
    (this.matrices = new Float32Array(2 * matrices.length + 16 * 4)).set(matrices);
    (this.colors = new Float32Array(2 * colors.length + 4 * 4)).set(colors);
  }
}
