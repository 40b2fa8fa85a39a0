// Tries many places on a coarse map, judging what each would see, and then the best of them on the real ground.
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Bounds } from "../../core/grid.js";
import { clamp, lerp, TAU } from "../../core/math.js";
import { mapBounds } from "../../core/options/mapOptions.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import { resolveColorMap } from "../../world/cover/colorMaps.js";
import { coverAt } from "../../world/cover/groundCover.js";
import { degreesOf, gradientAt } from "../../world/queries/gradient.js";
import type { Point3 } from "../../world/queries/raycast.js";
import { listScatter } from "../../world/scatter/placeScatter.js";
import type { Surface } from "../../world/surface/surface.js";
import { evenlySpread } from "../evenlySpread.js";
import { mapSceneryAsync, square, type SceneryMap } from "./sceneryMap.js";
import { judgeColumn, type Scenery } from "./sight.js";

export const EYE_HEIGHT = 1.7;

/** Metres a side of the part of an endless world that is tried. */
const ENDLESS_SEARCH = 3000;
const PLACES = 900;
const HEADINGS = 18;
/** A picture is this many headings to each side of its own. */
const COLUMNS = [-2, -1, 0, 1, 2];
const FINALISTS = 90;
const PLACES_PER_PAUSE = 100;
/** On the coarse map, as a tangent, and on the real ground. */
const STEEPEST_ON_MAP = 0.55;
const STEEPEST_DEGREES = 22;
/** Within this many metres the real ground and its forest are looked at. */
const CLOSE = 250;
const CANOPY_HEIGHT = 18;
/** Of a score of about 5: a meadow is preferred to rock, sand, snow and the heights unless it has no view at all. */
const BARE_PENALTY = 2;
/** No plant or boulder may stand within the first, nor a tree ahead within the second. */
const ELBOW_ROOM = 4;
const CLEAR_AHEAD = 45;
/** The share of `CLEAR_AHEAD` within which these would be in the way. */
const LOW_MESHES: Readonly<Record<string, number>> = { rock: 0, log: 0, shrub: 0, bush: 0.3, outcrop: 0.4 };
const FOOTING = [[0, 0], [2, 2], [-2, 2], [2, -2], [-2, -2]]; // prettier-ignore

/** In the terrain's own coordinates. `heading` is 0 toward +Z and a quarter turn toward +X. */
export interface Stand extends Point3 {
  readonly heading: number;
  readonly score: number;
}

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Most for a sun to one side and a little behind, which models the land. */
function judgeLight(heading: number, towardSun: Vector3): number {
  return 1.2 * Math.max(0, 1 - ((Math.cos(heading - Math.atan2(towardSun.x, towardSun.z)) + 0.25) / 0.9) ** 2);
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

async function tryPlacesAsync(
  scenery: SceneryMap,
  area: Bounds,
  treeLine: number,
  towardSun: Vector3,
): Promise<Stand[]> {
  const stands: Stand[] = [];
  const nearest = scenery.reach / 150;
  for (let i = 0; i < PLACES; i++) {
    if (i % PLACES_PER_PAUSE === 0) await pause();
    const x = lerp(area.minX, area.maxX, 0.08 + 0.84 * evenlySpread(i, 0, 0.5));
    const z = lerp(area.minZ, area.maxZ, 0.08 + 0.84 * evenlySpread(i, 1, 0.5));
    const y = scenery.topAt(x, z, 0);
    const slope = Math.hypot(scenery.topAt(x + nearest, z, 0) - y, scenery.topAt(x, z + nearest, 0) - y) / nearest;
    if (!(scenery.mainlandAt(x, z) > 0.99 && slope < STEEPEST_ON_MAP)) continue;
    const bleakness = y > treeLine ? BARE_PENALTY : 0;
    const columns = Array.from({ length: HEADINGS }, (_, turn) =>
      judgeColumn(scenery, x, y + 0.05 * nearest, z, (TAU * turn) / HEADINGS, nearest),
    );
    const views = columns.map((_, turn) => {
      const heading = (TAU * turn) / HEADINGS;
      const view = mean(COLUMNS.map((aside) => columns[(turn + aside + HEADINGS) % HEADINGS]));
      return { x, y, z, heading, score: view + judgeLight(heading, towardSun) - bleakness };
    });
    stands.push(views.reduce((best, view) => (view.score > best.score ? view : best)));
  }
  return stands.sort((a, b) => b.score - a.score);
}

/** Whether the ground is dry and gentle for a step or two around. */
export function isFirm(surface: Surface, x: number, z: number): boolean {
  return FOOTING.every(
    ([east, north]) =>
      surface.contains(x + east, z + north) &&
      !surface.isHole(x + east, z + north) &&
      !surface.waterAt(x + east, z + north) &&
      degreesOf(gradientAt(surface, x + east, z + north)) < STEEPEST_DEGREES,
  );
}

/** Looks again from firm, open ground at or close to a place. */
function lookClosely(surface: Surface, scenery: Scenery, stand: Stand, area: Bounds, towardSun: Vector3): Stand[] {
  const topAt = (x: number, z: number, distance: number): number => {
    if (distance > CLOSE || !surface.contains(x, z)) return scenery.topAt(x, z, distance);
    const ground = surface.waterAt(x, z)?.level ?? surface.heightAt(x, z);
    return ground + (coverAt(surface, x, z) === "forest" ? CANOPY_HEIGHT : 0);
  };
  const freshWaterAt = (x: number, z: number, distance: number): number =>
    distance > CLOSE ? scenery.freshWaterAt(x, z, distance) : Number((surface.waterAt(x, z)?.kind ?? "sea") !== "sea");
  const close = { ...scenery, topAt, freshWaterAt };
  for (let i = 0; i < 10; i++) {
    const away = (scenery.reach / 400) * Math.sqrt(i);
    const x = clamp(stand.x + away * Math.cos(2.4 * i), area.minX, area.maxX);
    const z = clamp(stand.z + away * Math.sin(2.4 * i), area.minZ, area.maxZ);
    if (!isFirm(surface, x, z)) continue;
    const cover = coverAt(surface, x, z);
    if (cover === "forest") continue;
    const y = surface.heightAt(x, z);
    const { heading } = stand;
    const view = mean(COLUMNS.map((aside) => judgeColumn(close, x, y + EYE_HEIGHT, z, heading + 0.3 * aside, 4)));
    const sunward = Math.atan2(towardSun.x, towardSun.z);
    const isShaded = [30, 80, 200, 450, 900, 1800].some((far) => {
      const top = topAt(x + far * Math.sin(sunward), z + far * Math.cos(sunward), far);
      return (top - y) / far > 0.9 * towardSun.y;
    });
    return [
      {
        x,
        y,
        z,
        heading,
        score: view + judgeLight(heading, towardSun) + (cover ? 0 : BARE_PENALTY) - (isShaded ? 1 : 0),
      },
    ];
  }
  return [];
}

function isInTheOpen(surface: Surface, { x, z, heading }: Stand, clearAhead: number): boolean {
  return listScatter(surface, square(x, z, Math.max(clearAhead, 2 * ELBOW_ROOM))).every((plant) => {
    const distance = Math.hypot(plant.x - x, plant.z - z);
    const isAhead = Math.cos(Math.atan2(plant.x - x, plant.z - z) - heading) > 0.88;
    return distance > Math.max(ELBOW_ROOM + plant.scale, isAhead ? (LOW_MESHES[plant.mesh] ?? 1) * clearAhead : 0);
  });
}

/** Dry, gentle ground in the open, with the best view that was found. Where there is none, any dry ground. */
export async function findSpawnAsync(terrain: TerrainGenerator, towardSun: Vector3): Promise<Stand> {
  const { options, _queries: queries } = terrain;
  const byRiver = (): Promise<Point3 | null> => terrain._runJob("spawnPoint", { x: 0, z: 0 });
  const centre = options.endless ? await byRiver() : null;
  const area = options.endless ? square(centre?.x ?? 0, centre?.z ?? 0, ENDLESS_SEARCH / 2) : mapBounds(options);
  const scenery = await mapSceneryAsync(terrain, area);
  const finalists: Stand[] = [];
  for (const [rank, stand] of (await tryPlacesAsync(scenery, area, resolveColorMap(options).treeLine, towardSun))
    .slice(0, FINALISTS)
    .entries()) {
    if (rank % 10 === 0) await pause();
    await terrain._holdAsync(square(stand.x, stand.z, 2 * CLOSE));
    finalists.push(...queries.withSurface((surface) => lookClosely(surface, scenery, stand, area, towardSun), []));
  }
  finalists.sort((a, b) => b.score - a.score);
  for (const clearAhead of [CLEAR_AHEAD, 0]) {
    for (const stand of finalists) {
      await terrain._holdAsync(square(stand.x, stand.z, CLEAR_AHEAD));
      if (queries.withSurface((surface) => isInTheOpen(surface, stand, clearAhead), false)) return stand;
    }
  }
  return { ...(centre ?? (await byRiver()) ?? { x: 0, y: options.seaLevel, z: 0 }), heading: 0, score: 0 };
}
