import { contains, type Bounds } from "../../core/grid.js";
import { cos, hypot, lerp, sin } from "../../core/math.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { hasBorder, mapBounds } from "../../core/options/mapOptions.js";
import { baseHeight } from "../surface/baseHeight.js";
import type { LandTile } from "../land/land.js";
import type { Surface } from "../surface/surface.js";
import { degreesOf, gradientAt } from "./gradient.js";
import type { Point3 } from "./raycast.js";

const GENTLE_DEGREES = 10;
/** The ground must be dry and gentle this far around. */
const ELBOW_ROOM = 3;
const FROM_THE_BANK = [7, 14, 28];
const MOST_CANDIDATES = 3000;
/** A brook must be this much nearer than a broad river to be preferred. */
const BROOK_PENALTY = 800;
const BROAD_RIVER = 12;
/** A place on a slope of 1 in 10 must be a tenth of this nearer than one on an open valley floor. */
const SLOPE_PENALTY = 6000;
const SURROUNDINGS = 60;
const GOLDEN_ANGLE = 2.399963229728653;
const MOST_TILES = 8;
const COARSE_SPACING = 1024;

interface Candidate extends GroundPoint {
  readonly cost: number;
}

/** The mean rise or fall per metre to four places some way off, which in a ravine is large. */
function slopeAround(tile: LandTile, x: number, z: number): number {
  const here = baseHeight(tile, false, x, z);
  const rise = (dx: number, dz: number): number => Math.abs(baseHeight(tile, false, x + dx, z + dz) - here);
  return (
    (rise(SURROUNDINGS, 0) + rise(-SURROUNDINGS, 0) + rise(0, SURROUNDINGS) + rise(0, -SURROUNDINGS)) /
    (4 * SURROUNDINGS)
  );
}

function besideRivers(tile: LandTile, near: GroundPoint, seaLevel: number): Candidate[] {
  const candidates: Candidate[] = [];
  for (const { points, widths } of tile.rivers) {
    // A river's line runs on through its drowned mouth, where there is only sea.
    for (let i = 1; i < widths.length && points[3 * i + 1] > seaLevel; i += 2) {
      const x = points[3 * i];
      const z = points[3 * i + 2];
      const dx = x - points[3 * i - 3];
      const dz = z - points[3 * i - 1];
      const narrowness = Math.max(0, 1 - widths[i] / BROAD_RIVER);
      const cost = hypot(x - near.x, z - near.z) + BROOK_PENALTY * narrowness + SLOPE_PENALTY * slopeAround(tile, x, z);
      const fromBank = FROM_THE_BANK[(i >> 1) % FROM_THE_BANK.length];
      const aside = (widths[i] / 2 + fromBank) / hypot(dx, dz);
      for (const side of [aside, -aside])
        candidates.push({ x: x - dz * side, z: z + dx * side, cost: cost + 10 * fromBank });
    }
  }
  return candidates;
}

function allOver(bounds: Bounds, near: GroundPoint): Candidate[] {
  const side = 48;
  return Array.from({ length: side * side }, (_, i) => {
    const x = lerp(bounds.minX, bounds.maxX, ((i % side) + 0.5) / side);
    const z = lerp(bounds.minZ, bounds.maxZ, (Math.floor(i / side) + 0.5) / side);
    return { x, z, cost: hypot(x - near.x, z - near.z) };
  });
}

/** The steepest slope around a place in degrees, or Infinity where any of it is wet, a hole or beyond the border. */
function worstSlope(surface: Surface, x: number, z: number): number {
  let worst = 0;
  for (let i = 0; i < 9; i++) {
    const aroundX = x + ELBOW_ROOM * ((i % 3) - 1);
    const aroundZ = z + ELBOW_ROOM * (Math.floor(i / 3) - 1);
    if (!surface.contains(aroundX, aroundZ) || surface.waterAt(aroundX, aroundZ) || surface.isHole(aroundX, aroundZ))
      return Infinity;
    worst = Math.max(worst, degreesOf(gradientAt(surface, aroundX, aroundZ)));
  }
  return worst;
}

/** The tiles to try, outward on a widening spiral. In an endless world, coarse tiles rule out the open sea. */
function* tilesAround(surface: Surface, near: GroundPoint, within: Bounds | null): Generator<LandTile> {
  const tried: LandTile[] = [];
  for (let step = 0, radius = 0; step < 120 && tried.length < MOST_TILES; step++, radius = 1.04 * radius + 1000) {
    const x = near.x + radius * cos(step * GOLDEN_ANGLE);
    const z = near.z + radius * sin(step * GOLDEN_ANGLE);
    if (surface.bounds) return yield surface.waterTileAt(x, z, surface.finestSpacing);
    if (within && !contains(within, x, z)) continue;
    if (!surface.contains(x, z) || tried.some(({ bounds }) => contains(bounds, x, z))) continue;
    if (baseHeight(surface.land.tileAt(x, z, COARSE_SPACING), false, x, z) <= surface.options.seaLevel) continue;
    tried.push(surface.waterTileAt(x, z, surface.finestSpacing));
    yield tried[tried.length - 1];
  }
}

function searchWithin(surface: Surface, near: GroundPoint, within: Bounds | null): Point3 | null {
  let best: Point3 | null = null;
  let bestSlope = Infinity;
  const isFoundAmong = (tile: LandTile, candidates: Candidate[]): boolean => {
    const sorted = candidates
      .filter(({ x, z }) => contains(tile.bounds, x, z) && (!within || contains(within, x, z)))
      .sort((a, b) => a.cost - b.cost);
    // Every one of the nearest is tried, and ever fewer of the others, so that a whole map takes little time.
    for (let i = 0; i < sorted.length && bestSlope > GENTLE_DEGREES; i += 1 + Math.floor((5 * i) / MOST_CANDIDATES)) {
      const { x, z } = sorted[i];
      const slope = worstSlope(surface, x, z);
      if (slope < bestSlope) [best, bestSlope] = [{ x, y: surface.heightAt(x, z), z }, slope];
    }
    return bestSlope <= GENTLE_DEGREES;
  };
  const tiles: LandTile[] = [];
  for (const tile of tilesAround(surface, near, within)) {
    if (isFoundAmong(tile, besideRivers(tile, near, surface.options.seaLevel))) return best;
    tiles.push(tile);
  }
  // A fairly gentle bank still beats a flat place with no river.
  if (bestSlope > 2 * GENTLE_DEGREES) tiles.some((tile) => isFoundAmong(tile, allOver(within ?? tile.bounds, near)));
  return best;
}

/** Dry, gentle ground by a river, close to `near`; else the gentlest dry ground found; null when all is water. */
export function findSpawnPoint(surface: Surface, near: GroundPoint): Point3 | null {
  const { options } = surface;
  // Where land surrounds the map, a game still starts on the map.
  const map = options.endless || hasBorder(options) ? null : mapBounds(options);
  return (
    (map && contains(map, near.x, near.z) && searchWithin(surface, near, map)) || searchWithin(surface, near, null)
  );
}
