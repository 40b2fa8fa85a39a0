// A small land whose water is known: a lake, its winding river, two tributaries and the sea, over ground that fits them badly.
import { noise } from "../../../src/core/noise.js";
import { widthOfDischarge } from "../../../src/core/riverGeometry.js";
import { createSurface } from "../../../src/world/surface/createSurface.js";
import { resolveOptions } from "../../../src/world/options/terrainOptions.js";
import { indexChannels } from "../../../src/world/water/channelIndex.js";

export const SIZE = 1024;
export const LAKE = { x: -380, z: 0, radius: 70, level: 20 };
export const SHORE_X = 340;
const RESOLUTION = 65;
const CELL = SIZE / (RESOLUTION - 1);
const OUTLET_X = LAKE.x + LAKE.radius + 2 * CELL;

const levelAt = (x) => LAKE.level * Math.min(Math.max((SHORE_X - x) / (SHORE_X - OUTLET_X), 0), 1);
const middleAt = (seed, x) => 130 * noise(seed, x / 110, 0.5) * Math.min(Math.max((x - OUTLET_X) / 100, 0), 1);

function riverThrough(places, discharge, into) {
  const discharges = new Float32Array(places.length).fill(discharge);
  return { points: Float64Array.from(places.flat()), widths: discharges.map(widthOfDischarge), discharges, into };
}

function layRivers(seed) {
  const main = [];
  for (let x = LAKE.x; x < SHORE_X + 40; x += 14) main.push([x, levelAt(x), middleAt(seed, x)]);
  const tributary = ([x, level, z], side, slope) =>
    Array.from({ length: 16 }, (_, i) => {
      const away = 16 * (15 - i);
      return [x + 0.1 * away * noise(seed, away / 40, side), level + slope * Math.max(away - 32, 0), z + side * away];
    });
  return [
    riverThrough(main, 12, -1),
    riverThrough(tributary(main[22], 1, 0.2), 0.2, 0),
    riverThrough(tributary(main[34], -1, 0.05), 2, 0),
  ];
}

function groundAt(seed, x, z) {
  const fromLake = Math.hypot(x - LAKE.x, z - LAKE.z) - LAKE.radius;
  if (fromLake < 2.5 * CELL) return LAKE.level + 0.12 * fromLake;
  const land = levelAt(x) + 1 + 0.1 * Math.abs(z - middleAt(seed, x)) + 6 * noise(seed + 1, x / 60, z / 60);
  return x < SHORE_X ? Math.max(land, 0.5) : Math.max(land, 0.5) - 0.6 * (x - SHORE_X);
}

/** The valley's surface, with its middle at `centre` on both axes. */
export function testValley(seed, { centre = 0, ...options } = {}) {
  const heights = new Float32Array(RESOLUTION ** 2);
  const lakeIds = new Uint16Array(heights.length);
  for (let cell = 0; cell < heights.length; cell++) {
    const [x, z] = [(cell % RESOLUTION) * CELL - SIZE / 2, Math.floor(cell / RESOLUTION) * CELL - SIZE / 2];
    heights[cell] = groundAt(seed, x, z);
    lakeIds[cell] = Math.hypot(x - LAKE.x, z - LAKE.z) < LAKE.radius + 2.5 * CELL ? 1 : 0;
  }
  const [min, max] = [centre - SIZE / 2, centre + SIZE / 2];
  const bare = {
    bounds: { minX: min, minZ: min, maxX: max, maxZ: max },
    minX: min,
    minZ: min,
    cellSize: CELL,
    resolution: RESOLUTION,
    seaLevel: options.seaLevel ?? 0,
    heights,
    catchments: new Uint8Array(heights.length),
    lakeIds,
    lakes: [{ level: LAKE.level, area: Math.PI * LAKE.radius ** 2, outlet: { x: centre + OUTLET_X, z: centre } }],
    rivers: layRivers(seed).map((river) => ({
      ...river,
      points: river.points.map((value, i) => (i % 3 === 1 ? value : value + centre)),
    })),
  };
  const resolved = resolveOptions({ seed, size: SIZE, resolution: RESOLUTION, ...options });
  const tile = { ...bare, channels: indexChannels(bare, resolved) };
  const land = { bounds: tile.bounds, tileAt: () => tile, holds: () => true, adopt() {}, riversIn: () => tile.rivers };
  const surface = createSurface(resolved, land);
  return { tile, surface };
}

/** Each point of a river, with the unit vector to the next. */
export function* pointsOf({ points, widths }) {
  for (let i = 0; i + 1 < widths.length; i++) {
    const [x, y, z, nextX, , nextZ] = points.subarray(3 * i, 3 * i + 6);
    const length = Math.hypot(nextX - x, nextZ - z);
    if (length > 0)
      yield { x, y, z, width: widths[i], length, alongX: (nextX - x) / length, alongZ: (nextZ - z) / length };
  }
}
