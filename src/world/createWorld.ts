import { COORDINATE_LIMIT, type Bounds } from "../core/grid.js";
import type { GroundPoint } from "../core/options/editOptions.js";
import { hasBorder, mapBounds } from "../core/options/mapOptions.js";
import type { River, Water } from "../core/terrain.js";
import { createSurface } from "./surface/createSurface.js";
import { groundKindAt, type GroundKind } from "./cover/groundCover.js";
import { checkArgument, checkMaxDistance } from "./queries/checkArgument.js";
import { degreesOf, gradientAt, normalOf } from "./queries/gradient.js";
import { layerAt } from "./queries/layerAt.js";
import type { GroundHit, Point3 } from "./queries/raycast.js";
import { nearestRiver, riversIn } from "./queries/rivers.js";
import { findSpawnPoint } from "./queries/spawnPoint.js";
import { findCrossings, type Crossing } from "./roads/crossings.js";
import { findRoad, type FoundRoad } from "./roads/findRoad.js";
import type { RoadOptions } from "./roads/roadOptions.js";
import { checkScatterArea, listScatter, type ScatterInstance } from "./scatter/placeScatter.js";
import type { Surface } from "./surface/surface.js";
import { changeOptions, resolveOptions, sameBaseLand } from "./options/terrainOptions.js";
import type { ResolvedTerrainOptions, TerrainOptions } from "./options/terrainOptions.js";
import type { NearestRiver } from "./water/nearestRiver.js";

const LARGEST_GRID = 8193;

/**
 * The finished surface, computed on demand and synchronously. Beyond the border of a bounded world, and of the ground
 * in a hole, a number is NaN and anything else null. An endless world refuses coordinates beyond ±10,000 km.
 */
export interface World {
  readonly options: ResolvedTerrainOptions;
  /** Null for an endless world. With land all around the map, the queries answer beyond it too. */
  readonly bounds: Bounds | null;
  /** The altitude of the ground, on the triangles of the finest mesh. */
  getHeightAt(x: number, z: number): number;
  /** The unit normal of the finest triangle. */
  getNormalAt(x: number, z: number): Point3 | null;
  /** Degrees from level. */
  getSlopeAt(x: number, z: number): number;
  /** Null on dry ground. */
  getWaterAt(x: number, z: number): Water | null;
  getGroundKindAt(x: number, z: number): GroundKind | null;
  /** The name of the topmost ground layer, painted or natural. */
  getLayerAt(x: number, z: number): string | null;
  /** In an endless world `maxDistance` is 2 km by default, and at most 10 km are searched. */
  getNearestRiver(x: number, z: number, maxDistance?: number): NearestRiver | null;
  /** The first crossing of the finest mesh within `maxDistance` metres. Water does not stop a ray. */
  raycast(origin: Point3, direction: Point3, maxDistance?: number): GroundHit | null;
  /** Dry, gentle ground by a river, close to `near` or the origin. Null when there is no dry land. */
  findSpawnPoint(near?: GroundPoint): Point3 | null;
  /**
   * `getHeightAt` over `count` × `count` points, indexed `row * count + column` with rows along +Z.
   *
   * `count` can be up to 8193.
   */
  sampleGrid(minX: number, minZ: number, spacing: number, count: number): Float32Array;
  /**
   * The rivers that touch an area and all that they flow into, whole. `into` is an index into the result.
   *
   * In an endless world the area can be up to 200 km a side.
   */
  getRivers(minX: number, minZ: number, maxX: number, maxZ: number): River[];
  /** The plants and rocks in an area, without those exactly at `maxX` or `maxZ`. */
  getScatter(minX: number, minZ: number, maxX: number, maxZ: number): ScatterInstance[];
  /** A `path` edit between two places, within a greatest gradient. Throws if it finds no way. */
  findRoad(from: GroundPoint, to: GroundPoint, options?: RoadOptions): FoundRoad;
  /** Every place where a `path` edit meets water: its fords, and where it needs a bridge. */
  getCrossings(): Crossing[];
  /** Another world with these options changed. With new edits alone, it shares the land already computed. */
  withOptions(changes: TerrainOptions): World;
}

function groundHeight(surface: Surface, x: number, z: number): number {
  return surface.isHole(x, z) ? NaN : surface.heightAt(x, z);
}

/** Fills the grid tile by tile, so that an endless world computes each tile once however few it keeps. */
function sampleGrid(surface: Surface, minX: number, minZ: number, spacing: number, count: number): Float32Array {
  const heights = new Float32Array(count * count);
  const block = surface.bounds ? count : Math.ceil(2048 / spacing);
  for (let near = 0; near < count; near += block) {
    for (let left = 0; left < count; left += block) {
      for (let row = near; row < Math.min(near + block, count); row++) {
        for (let column = left; column < Math.min(left + block, count); column++) {
          heights[row * count + column] = groundHeight(surface, minX + column * spacing, minZ + row * spacing);
        }
      }
    }
  }
  return heights;
}

function worldOver(surface: Surface): World {
  const { options } = surface;
  const limit = hasBorder(options) ? Infinity : COORDINATE_LIMIT;
  const allowed = hasBorder(options) ? "a number" : `a number within the endless world's limit of ±${limit} m`;
  const checkCoordinate = (name: string, value: number): void =>
    checkArgument(typeof value === "number" && Math.abs(value) <= limit, name, value, allowed);
  const checked = (x: number, z: number): Surface => {
    checkCoordinate("x", x);
    checkCoordinate("z", z);
    return surface;
  };
  const hasGround = (x: number, z: number): boolean => checked(x, z).contains(x, z) && !surface.isHole(x, z);

  return {
    options,
    get bounds() {
      return options.endless || hasBorder(options) ? surface.bounds : mapBounds(options);
    },
    // Rounded as a grid's heights are, so that both give the same bits.
    getHeightAt: (x, z) => Math.fround(groundHeight(checked(x, z), x, z)),
    getNormalAt: (x, z) => (hasGround(x, z) ? normalOf(gradientAt(surface, x, z)) : null),
    getSlopeAt: (x, z) => (hasGround(x, z) ? degreesOf(gradientAt(surface, x, z)) : NaN),
    getWaterAt: (x, z) => checked(x, z).waterAt(x, z),
    getGroundKindAt: (x, z) => (hasGround(x, z) ? groundKindAt(surface, x, z) : null),
    getLayerAt: (x, z) => (hasGround(x, z) ? layerAt(surface, x, z) : null),
    getNearestRiver: (x, z, maxDistance) => nearestRiver(checked(x, z), x, z, checkMaxDistance(maxDistance)),
    raycast(origin, direction, maxDistance) {
      checkCoordinate("origin.x", origin?.x);
      checkCoordinate("origin.z", origin.z);
      checkArgument(Number.isFinite(origin.y), "origin.y", origin.y, "a finite number");
      const { x, y, z } = direction ?? {};
      const length = Math.sqrt(x * x + y * y + z * z);
      checkArgument(length > 0 && length < Infinity, "the length of direction", length, "finite and above 0");
      const unit = { x: x / length, y: y / length, z: z / length };
      return surface.raycast({ origin, direction: unit, length: checkMaxDistance(maxDistance) ?? Infinity });
    },
    findSpawnPoint: (near = { x: 0, z: 0 }) => findSpawnPoint(checked(near?.x, near?.z), near),
    sampleGrid(minX, minZ, spacing, count) {
      const isCount = Number.isInteger(count) && count >= 1 && count <= LARGEST_GRID;
      checkArgument(isCount, "count", count, `a whole number from 1 to ${LARGEST_GRID}`);
      checkArgument(Number.isFinite(spacing) && spacing > 0, "spacing", spacing, "a finite number above 0");
      const side = (count - 1) * spacing;
      checkArea(minX, minZ, minX + side, minZ + side);
      return sampleGrid(surface, minX, minZ, spacing, count);
    },
    getRivers(minX, minZ, maxX, maxZ) {
      checkArea(minX, minZ, maxX, maxZ);
      return riversIn(surface, { minX, minZ, maxX, maxZ });
    },
    getScatter(minX, minZ, maxX, maxZ) {
      checkArea(minX, minZ, maxX, maxZ);
      checkScatterArea(surface, { minX, minZ, maxX, maxZ });
      return listScatter(surface, { minX, minZ, maxX, maxZ });
    },
    findRoad: (from, to, options) => findRoad(surface, { from, to, options }),
    getCrossings: () => findCrossings(surface),
    withOptions(changes) {
      const changed = changeOptions(options, changes);
      return worldOver(sameBaseLand(options, changed) ? surface.revise(changed) : createSurface(changed));
    },
  };

  function checkArea(minX: number, minZ: number, maxX: number, maxZ: number): void {
    for (const [name, value] of Object.entries({ minX, minZ, maxX, maxZ })) checkCoordinate(name, value);
    checkArgument(maxX >= minX, "maxX", maxX, "at least minX");
    checkArgument(maxZ >= minZ, "maxZ", maxZ, "at least minZ");
  }
}

/** The land that a TerrainGenerator with the same options shows, for servers, tools and tests. */
export function createWorld(options?: TerrainOptions): World {
  return worldOver(createSurface(resolveOptions(options)));
}
