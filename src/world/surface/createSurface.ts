import { contains, ENDLESS_BOUNDS, type Bounds, type Patch } from "../../core/grid.js";
import { longerSide } from "../../core/options/mapOptions.js";
import type { ResolvedScatterRule } from "../../core/options/scatterOptions.js";
import { deriveSeed, seedBits } from "../../core/random.js";
import type { River, Water } from "../../core/terrain.js";
import { baseHeight } from "./baseHeight.js";
import { createLand } from "../land/createLand.js";
import { EditedGround } from "../edits/editedGround.js";
import { EditedHeights } from "../edits/editedHeights.js";
import { EditStack } from "../edits/editStack.js";
import { scatterRulesOf } from "../scatter/scatterRules.js";
import { channelAt } from "../water/channelAt.js";
import { groundDetail } from "./groundDetail.js";
import type { Land, LandTile } from "../land/land.js";
import { Raycaster, type GroundHit, type LocalRay } from "../queries/raycast.js";
import type { Surface } from "./surface.js";
import type { ResolvedTerrainOptions } from "../options/terrainOptions.js";
import { indexChannels } from "../water/channelIndex.js";
import { cutRiverBeds } from "../water/riverBeds.js";
import { findWater } from "../water/waterAt.js";

const REMEMBERED_VERTICES = 1 << 16;
/** Any number near the square root that is prime spreads both rows and columns over the slots. */
const ROW_STRIDE = 251;

function sameRivers(a: readonly River[], b: readonly River[]): boolean {
  const same = (one: Float64Array | Float32Array, other: Float64Array | Float32Array): boolean =>
    one === other || (one.length === other.length && one.every((value, i) => value === other[i]));
  return (
    a.length === b.length && a.every(({ points, widths }, i) => same(points, b[i].points) && same(widths, b[i].widths))
  );
}

/** `ground` is the height before the river's bed and banks made it `height`. */
function shapeRiverside(
  edits: EditedGround,
  tile: LandTile,
  x: number,
  z: number,
  height: number,
  ground: number,
): number {
  let shaped = height;
  edits.some("riverside", x, z, 0, (riverside, distance) => {
    const channel = channelAt(tile, x, z);
    if (channel) shaped = riverside.shape(shaped, ground, channel, distance);
    return !channel;
  });
  return shaped;
}

type BareSurface = Pick<FinishedSurface, "options" | "land" | "finestSpacing" | "detailSeed">;

function uneditedHeight({ options, land, finestSpacing, detailSeed }: BareSurface, x: number, z: number): number {
  const tile = land.tileAt(x, z, finestSpacing);
  return baseHeight(tile, options.faceted, x, z) + groundDetail(tile, detailSeed, options, x, z, 1);
}

class FinishedSurface implements Surface {
  readonly finestSpacing: number;
  readonly detailSeed: number;
  private readonly waterTiles = new WeakMap<LandTile, LandTile>();
  private editedGround: EditedGround | null = null;
  private rules: readonly ResolvedScatterRule[] | null = null;
  private raycaster: Raycaster | null = null;
  /** Column, row and height of each remembered vertex. */
  private vertices: Float32Array | null = null;

  constructor(
    readonly options: ResolvedTerrainOptions,
    readonly land: Land,
    /** The latest tiles with drawn rivers, of this surface or one that it revises. Indexing one takes milliseconds. */
    private readonly indexedTiles = new WeakMap<LandTile, LandTile>(),
    /** What an earlier surface has worked out for its edits, to go on from. */
    private editedHeights: EditedHeights | null = null,
  ) {
    this.finestSpacing = options.faceted ? longerSide(options) / (options.resolution - 1) : 1;
    this.detailSeed = deriveSeed(seedBits(options.seed), "detail");
  }

  get bounds(): Bounds | null {
    return this.land.bounds;
  }

  get edits(): EditedGround | null {
    if (this.editedGround?.isIntact) return this.editedGround;
    if (this.options.edits.length === 0) return null;
    // Taking the stack back from a later surface would undo that one's work each time that the two are asked in turn.
    if (this.editedGround || !this.editedHeights) this.editedHeights = this.startEdits();
    return (this.editedGround = new EditedGround(this.options.edits, this.editedHeights));
  }

  get scatterRules(): readonly ResolvedScatterRule[] {
    return (this.rules ??= scatterRulesOf(this));
  }

  revise(options: ResolvedTerrainOptions): Surface {
    const editedHeights = options.steepestCut === this.options.steepestCut ? this.editedHeights : null;
    return new FinishedSurface(options, this.land, this.indexedTiles, editedHeights);
  }

  contains(x: number, z: number): boolean {
    return contains(this.land.bounds ?? ENDLESS_BOUNDS, x, z);
  }

  waterTileAt(x: number, z: number, spacing: number): LandTile {
    const tile = this.land.tileAt(x, z, spacing);
    return this.edits?.hasRivers ? (this.waterTiles.get(tile) ?? this.addDrawnRivers(tile, this.edits)) : tile;
  }

  sampleHeight(x: number, z: number, spacing: number): number {
    const { faceted } = this.options;
    const tile = this.waterTileAt(x, z, spacing);
    let base = baseHeight(tile, faceted, x, z);
    const detail = groundDetail(tile, this.detailSeed, this.options, x, z, spacing);
    const { edits } = this;
    if (edits) {
      const unedited = base + detail;
      base += edits.apply(x, z, unedited) - unedited;
    }
    // The beds come last, so that no edit can bury a river, leave it hanging or drain a lake.
    if (faceted) return Math.fround(base);
    const height = cutRiverBeds(tile, x, z, base, detail, spacing, this.options.rivers.banks);
    return Math.fround(edits?.has("riverside") ? shapeRiverside(edits, tile, x, z, height, base + detail) : height);
  }

  gradedHeight(x: number, z: number): number {
    const unedited = uneditedHeight(this, x, z);
    return this.edits?.apply(x, z, unedited) ?? unedited;
  }

  sampleHeights({ minX, minZ, spacing, count }: Patch): Float32Array {
    const heights = new Float32Array(count * count);
    for (let row = 0, at = 0; row < count; row++) {
      for (let column = 0; column < count; column++) {
        heights[at++] = this.sampleHeight(minX + column * spacing, minZ + row * spacing, spacing);
      }
    }
    return heights;
  }

  vertexHeight(column: number, row: number): number {
    // Within the coordinate limit, columns and rows are exact in 32-bit floats.
    const vertices = (this.vertices ??= new Float32Array(3 * REMEMBERED_VERTICES).fill(NaN));
    const at = 3 * ((column + ROW_STRIDE * row) & (REMEMBERED_VERTICES - 1));
    if (vertices[at] === column && vertices[at + 1] === row) return vertices[at + 2];
    const spacing = this.finestSpacing;
    const height = this.sampleHeight(column * spacing, row * spacing, spacing);
    vertices[at] = column;
    vertices[at + 1] = row;
    return (vertices[at + 2] = height);
  }

  heightAt(x: number, z: number): number {
    if (!this.contains(x, z)) return NaN;
    const column = Math.floor(x / this.finestSpacing);
    const row = Math.floor(z / this.finestSpacing);
    const u = x / this.finestSpacing - column;
    const v = z / this.finestSpacing - row;
    if (u + v === 0) return this.vertexHeight(column, row);
    const right = this.vertexHeight(column + 1, row);
    const far = this.vertexHeight(column, row + 1);
    return u + v <= 1
      ? this.vertexHeight(column, row) * (1 - u - v) + right * u + far * v
      : this.vertexHeight(column + 1, row + 1) * (u + v - 1) + right * (1 - v) + far * (1 - u);
  }

  isHole(x: number, z: number): boolean {
    return this.edits?.some("hole", x, z, 0, () => true) ?? false;
  }

  waterAt(x: number, z: number): Water | null {
    const ground = this.heightAt(x, z);
    if (Number.isNaN(ground)) return null;
    const { seaLevel, faceted } = this.options;
    return findWater(this.waterTileAt(x, z, this.finestSpacing), seaLevel, x, z, ground, faceted);
  }

  raycast(ray: LocalRay): GroundHit | null {
    return (this.raycaster ??= new Raycaster(this)).cast(ray);
  }

  private startEdits(): EditedHeights {
    const { options, land, finestSpacing, detailSeed } = this;
    // The heights outlive this surface, and must not keep it alive.
    const bare = { options, land, finestSpacing, detailSeed };
    const heightAt = (x: number, z: number): number => uneditedHeight(bare, x, z);
    return new EditedHeights(new EditStack(options), { land, seaLevel: options.seaLevel, heightAt });
  }

  private addDrawnRivers(tile: LandTile, edits: EditedGround): LandTile {
    const drawn = edits.riversIn(tile.bounds).map(({ river }) => river!);
    const rivers = [...tile.rivers, ...drawn];
    let waterTile = drawn.length === 0 ? tile : this.indexedTiles.get(tile);
    if (!waterTile || !sameRivers(waterTile.rivers, rivers)) {
      const { hasSea, oxbows } = tile.channels;
      waterTile = { ...tile, rivers, channels: indexChannels({ ...tile, rivers }, this.options, hasSea, oxbows) };
      this.indexedTiles.set(tile, waterTile);
    }
    this.waterTiles.set(tile, waterTile);
    return waterTile;
  }
}

/** Computes nothing until it is asked. */
export function createSurface(options: ResolvedTerrainOptions, land: Land = createLand(options)): Surface {
  return new FinishedSurface(options, land);
}
