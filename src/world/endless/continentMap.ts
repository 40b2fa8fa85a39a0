// Continents are the warped cells of a jittered honeycomb, with sea along the cell walls.
// No river can cross the sea, so each continent drains by itself and is solved without its neighbours.
import type { InlandDistance } from "../../core/coast.js";
import type { Bounds } from "../../core/grid.js";
import { hypot, lerp, smoothstep } from "../../core/math.js";
import { fractalNoise } from "../../core/noise.js";
import { deriveSeed, hash, hashToUnit } from "../../core/random.js";

/** The side of the square that holds a continent and its shelf. */
export const CONTINENT_SIDE = 196608;
/** Half of this is a whole number of tiles at every level, so all continents share one lattice of samples. */
const PITCH = 147456;
const JITTER = 0.42 * PITCH;
const WARP = 60000;
const FARTHEST_SHORE = 0.43 * CONTINENT_SIDE;

/** A continent's place in the honeycomb. Its own coordinates start at `x`, `z`. */
export interface ContinentSite {
  readonly column: number;
  readonly row: number;
  readonly x: number;
  readonly z: number;
}

function siteAt(column: number, row: number): ContinentSite {
  return { column, row, x: (column + (row & 1) / 2) * PITCH, z: row * PITCH };
}

/** The continents whose squares touch an area. */
export function sitesIn({ minX, minZ, maxX, maxZ }: Bounds): ContinentSite[] {
  const sites: ContinentSite[] = [];
  const half = CONTINENT_SIDE / 2;
  for (let row = Math.ceil((minZ - half) / PITCH); row * PITCH <= maxZ + half; row++) {
    for (
      let column = Math.ceil((minX - half) / PITCH - (row & 1) / 2);
      siteAt(column, row).x <= maxX + half;
      column++
    ) {
      sites.push(siteAt(column, row));
    }
  }
  return sites;
}

export function continentSeed(worldSeed: number, { column, row }: ContinentSite): number {
  return hash(deriveSeed(worldSeed, "continent"), column, row);
}

/** The shore of one continent, in its own coordinates. `coast` from 0 to 1 widens the seas. */
export function outlineContinent(worldSeed: number, site: ContinentSite, coast: number): InlandDistance {
  const seed = deriveSeed(worldSeed, "continents");
  const heartOf = ({ column, row, x, z }: ContinentSite): number[] => [
    x - site.x + JITTER * (hashToUnit(seed, column, row) - 0.5),
    z - site.z + JITTER * (hashToUnit(seed + 1, column, row) - 0.5),
  ];
  const [heartX, heartZ] = heartOf(site);
  const walls = sitesIn({
    minX: site.x - PITCH / 2,
    minZ: site.z - PITCH / 2,
    maxX: site.x + PITCH / 2,
    maxZ: site.z + PITCH / 2,
  })
    .filter(({ column, row }) => column !== site.column || row !== site.row)
    .map((other) => {
      const [x, z] = heartOf(other);
      const gap = hypot(x - heartX, z - heartZ);
      return { outX: (x - heartX) / gap, outZ: (z - heartZ) / gap, distance: gap / 2 };
    });
  const widestSea = lerp(16000, 60000, coast);
  return (x, z) => {
    const u = (x + site.x) / 90000;
    const v = (z + site.z) / 90000;
    const fromHeartX = x - heartX + WARP * fractalNoise(seed + 2, u, v, 3);
    const fromHeartZ = z - heartZ + WARP * fractalNoise(seed + 3, u, v, 3);
    let toWall = Infinity;
    for (const { outX, outZ, distance } of walls)
      toWall = Math.min(toWall, distance - outX * fromHeartX - outZ * fromHeartZ);
    const fromCentre = hypot(x, z);
    // Gulfs stay away from the centre, so that a game which starts at the origin starts on land.
    const gulfs =
      smoothstep(-0.3, 0.45, fractalNoise(seed + 4, 2.2 * u, 2.2 * v, 4, 0.6)) * smoothstep(5000, 45000, fromCentre);
    return Math.min(toWall - 4500, FARTHEST_SHORE - fromCentre) - widestSea * gulfs;
  };
}
