import type { Bounds } from "../../core/grid.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { seedBits } from "../../core/random.js";
import { transformRiver } from "../../core/riverLines.js";
import type { Lake, River } from "../../core/terrain.js";
import { frameBounds } from "../../core/heightGrid.js";
import { DROWNED_SHARE } from "../../erosion/landscape.js";
import { SEA_DEPTH } from "../../erosion/shapeGuide.js";
import type { Land, LandTile } from "../land/land.js";
import { makeLandTile, raiseToSeaLevel } from "../land/makeLandTile.js";
import { chooseValley } from "../level/chooseValley.js";
import type { ResolvedTerrainOptions } from "../options/terrainOptions.js";
import { cellSizeAt, Continent, FINEST_LEVEL, type ContinentCaches } from "./continent.js";
import { sitesIn } from "./continentMap.js";
import { CORE, MARGIN } from "./patches.js";
import { RecentCache } from "./recentCache.js";

/** How much is kept. A patch takes about a megabyte, and a continent about twenty. */
export interface CacheSizes {
  readonly tileBytes: number;
  readonly patches: number;
  readonly continents: number;
}

const CACHE_SIZES: CacheSizes = { tileBytes: 48e6, patches: 44, continents: 3 };

/** By level, in cells. Coarse tiles are few cells wide, so that they draw in no continent that is out of sight. */
const TILE_CORES = [CORE / 8, CORE / 4, CORE / 2, CORE, CORE];
/** Enough for the banks of the widest river. */
const TILE_MARGINS = [4, 4, 8, 16, MARGIN];

const HOME = { column: 0, row: 0, x: 0, z: 0 };

function levelFor(spacing: number): number {
  return spacing < 32 ? FINEST_LEVEL : spacing < 64 ? 3 : spacing < 128 ? 2 : spacing < 256 ? 1 : 0;
}

/** The finest tiles run from the middle of one patch to the middle of the next, so that each needs only four. */
function tileIndex(level: number, metres: number): number {
  return Math.floor(metres / (TILE_CORES[level] * cellSizeAt(level)) + 0.5);
}

function bytesOf({ heights, catchments, lakeIds, channels }: LandTile): number {
  const arrays = [heights, catchments, lakeIds, ...Object.values(channels)];
  return arrays.reduce<number>((sum, array) => sum + (ArrayBuffer.isView(array) ? array.byteLength : 0), 0);
}

function tileKey(level: number, x: number, z: number): string {
  return `${level} ${tileIndex(level, x)},${tileIndex(level, z)}`;
}

function answersFor({ bounds }: LandTile, x: number, z: number): boolean {
  return x >= bounds.minX && x < bounds.maxX && z >= bounds.minZ && z < bounds.maxZ;
}

/** Land without a border. Every tile is a function of the options and its place alone. */
export class EndlessLand implements Land {
  readonly bounds = null;
  private readonly seed: number;
  private readonly tiles: RecentCache<LandTile>;
  private readonly caches: ContinentCaches;
  /** By level, the last two tiles asked for: samples come in rows, which may straddle a border. */
  private readonly latest: (LandTile | undefined)[] = Array.from({ length: 2 * FINEST_LEVEL + 2 });

  private readonly options: ResolvedTerrainOptions;
  /** The place among the continents that is the land's origin. A map's is chosen when it is first needed. */
  private origin: GroundPoint | null;

  constructor(options: ResolvedTerrainOptions, sizes = CACHE_SIZES) {
    this.options = { ...options, endless: true };
    this.origin = options.endless ? { x: 0, z: 0 } : null;
    this.seed = seedBits(options.seed);
    this.tiles = new RecentCache(sizes.tileBytes, bytesOf);
    this.caches = { solutions: new RecentCache(sizes.continents), patches: new RecentCache(sizes.patches) };
  }

  tileAt(x: number, z: number, spacing: number): LandTile {
    const level = levelFor(spacing);
    const { latest } = this;
    const last = latest[2 * level];
    if (last && answersFor(last, x, z)) return last;
    const earlier = latest[2 * level + 1];
    const tile =
      earlier && answersFor(earlier, x, z)
        ? earlier
        : this.tiles.get(tileKey(level, x, z), () => this.makeTile(level, x, z));
    latest[2 * level + 1] = last;
    return (latest[2 * level] = tile);
  }

  holds(x: number, z: number): boolean {
    const last = this.latest[2 * FINEST_LEVEL];
    return (last !== undefined && answersFor(last, x, z)) || this.tiles.has(tileKey(FINEST_LEVEL, x, z));
  }

  adopt(tile: LandTile): void {
    const { minX, minZ } = tile.bounds;
    this.tiles.get(tileKey(FINEST_LEVEL, minX + 1, minZ + 1), () => tile);
  }

  riversIn(area: Bounds): River[] {
    const rivers: River[] = [];
    for (const continent of this.continentsIn(area)) {
      const earlier = rivers.length;
      for (const river of continent.riversIn(area)) {
        rivers.push({
          ...transformRiver(river, 0, this.options.seaLevel, 0),
          into: river.into < 0 ? -1 : river.into + earlier,
        });
      }
    }
    return rivers;
  }

  private continentsIn(area: Bounds): Continent[] {
    const { options, seed, caches } = this;
    const origin = (this.origin ??= chooseValley(new Continent(options, seed, HOME, caches).country(), options));
    const { x, z } = origin;
    return sitesIn({ minX: area.minX + x, minZ: area.minZ + z, maxX: area.maxX + x, maxZ: area.maxZ + z })
      .map((site) => new Continent(options, seed, site, caches, origin))
      .filter((continent) => continent.reaches(area));
  }

  /** The highest of the continents nearby. Where their shelves overlap both are sea, so no river is disturbed. */
  private makeTile(level: number, x: number, z: number): LandTile {
    const cellSize = cellSizeAt(level);
    const [core, margin] = [TILE_CORES[level], TILE_MARGINS[level]];
    const firstSample = (metres: number): number => ((tileIndex(level, metres) - 0.5) * core - margin) * cellSize;
    const frame = { minX: firstSample(x), minZ: firstSample(z), cellSize, resolution: core + 2 * margin + 1 };
    // A centimetre above the continents' own deep sea, so that leaving one out changes no bit.
    const deepSea = 0.01 - SEA_DEPTH - DROWNED_SHARE * this.options.height;
    const heights = new Float32Array(frame.resolution * frame.resolution).fill(deepSea);
    const catchments = new Float32Array(heights.length).fill(1);
    const lakes: Lake[] = [];
    let lakeIds = new Uint16Array(0);
    let rivers: River[] = [];
    for (const continent of this.continentsIn(frameBounds(frame))) {
      const share = continent.shareOf(level, frame);
      for (let cell = 0; cell < heights.length; cell++) {
        if (share.heights[cell] <= heights[cell]) continue;
        heights[cell] = share.heights[cell];
        catchments[cell] = share.catchments[cell];
      }
      if (share.lakes.length)
        lakeIds = share.lakeIds.map((id, cell) => (id ? id + lakes.length : (lakeIds[cell] ?? 0)));
      lakes.push(...share.lakes);
      rivers = rivers.concat(share.rivers);
    }
    const bounds = frameBounds(frame, -margin * cellSize);
    const land = { ...frame, bounds, heights, catchments, lakes, lakeIds, rivers };
    return makeLandTile(raiseToSeaLevel(land, this.options.seaLevel), this.options, true);
  }
}
