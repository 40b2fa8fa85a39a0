import { smoothstep } from "../../../core/math.js";
import { colorRamp, colorStopsOption, paint, scaledRamp } from "../../../core/colorRamp.js";
import { computeNormals, type LandGeometry } from "../../../core/meshGeometry.js";
import { seedOption } from "../../../core/options/landOptions.js";
import { readOptions } from "../../../core/options/readOptions.js";
import type { Given, Schema } from "../../../core/options/schema.js";
import { deriveSeed, seedBits } from "../../../core/random.js";
import type { Ridge } from "../../../core/terrain.js";
import { ridgeNetworkOptions } from "../options.js";
import { createIcosphere } from "./icosphere.js";
import { PlanetSurface } from "./planetSurface.js";
import { solidNoise } from "./solidNoise.js";

/** Seen from orbit, a range needs sharper crests than it does from a valley. */
const rangeOptions = {
  ...ridgeNetworkOptions,
  falloff: { ...ridgeNetworkOptions.falloff, default: "linear" },
  influence: { ...ridgeNetworkOptions.influence, default: 0.075 },
  ridgedDetail: { ...ridgeNetworkOptions.ridgedDetail, default: 0.16 },
} as const;

export const planetGeometryOptions = {
  seed: seedOption,
  levels: { kind: "number", integer: true, min: 0, max: 8, default: 7, help: "Gives 20 × 4^levels triangles." },
  radius: { kind: "number", min: 0.01, max: 1e7, default: 1000, unit: "m", help: "From the centre to the sea." },
  relief: {
    kind: "number",
    min: 0.001,
    max: 0.3,
    default: 0.06,
    help: "The summits' height as a share of the radius.",
  },
  sea: { kind: "number", min: 0, max: 0.95, default: 0.5, help: "About the share of the planet that is under water." },
  ranges: { kind: "number", integer: true, min: 0, max: 32, default: 8, help: "How many ridge networks it has." },
  rangeSize: {
    kind: "number",
    min: 0.2,
    max: 3,
    default: 1.4,
    help: "The side of the largest network's map, in radii.",
  },
  colorMap: colorStopsOption,
  ridgeNetwork: { kind: "group", options: rangeOptions, help: "How each network grows." },
} as const satisfies Schema;

export type PlanetGeometryOptions = Given<typeof planetGeometryOptions>;

export interface PlanetGeometry extends LandGeometry {
  /** The crest lines, in the planet's own coordinates. */
  readonly ridges: readonly Ridge[];
}

const SEA_LEVELS = 6;

const TEMPERATE_COLORS = [
  [-0.08, "#0b2450"],
  [-0.03, "#16508a"],
  [-0.008, "#3fa0b0"],
  [0, "#cdc394"],
  [0.025, "#62883e"],
  [0.12, "#3d6a33"],
  [0.26, "#4d6638"],
  [0.42, "#7b6e52"],
  [0.6, "#847c74"],
] as const;

const DRY_COLORS = [
  [0, "#c9b583"],
  [0.14, "#bd9c62"],
  [0.35, "#9a6e48"],
  [0.6, "#847468"],
] as const;

const ICE_COLORS = [
  [0, "#d5e4ee"],
  [0.1, "#f4f7fa"],
] as const;

/** Colours by altitude, with deserts in two belts and a snow line that sinks to the sea at the poles. */
function paintClimates(directions: Float64Array, altitudes: Float64Array, seed: number): Float32Array {
  const [temperate, dry, ice] = [TEMPERATE_COLORS, DRY_COLORS, ICE_COLORS].map((stops) => scaledRamp(stops, 1));
  const climateSeed = deriveSeed(seed, "climate");
  const colors = new Float32Array(4 * altitudes.length);
  altitudes.forEach((altitude, vertex) => {
    paint(temperate, colors, vertex, altitude);
    if (altitude < 0) return;
    const y = directions[3 * vertex + 1];
    const weather = solidNoise(climateSeed, directions[3 * vertex], y, directions[3 * vertex + 2], 2.3, 5);
    const latitude = Math.abs(y);
    const dryness = weather + 0.13 - 0.8 * Math.abs(latitude - 0.38);
    paint(dry, colors, vertex, altitude, smoothstep(-0.08, 0.2, dryness));
    const snowLine = 0.6 - 0.74 * smoothstep(0.55, 1, latitude + 0.15 * weather);
    paint(ice, colors, vertex, altitude, smoothstep(-0.06, 0.06, altitude - snowLine));
  });
  return colors;
}

/** A closed sphere around the origin, with continents, and mountain ranges that are ridge networks. */
export function createPlanetGeometry(given: PlanetGeometryOptions = {}): PlanetGeometry {
  const options = readOptions(planetGeometryOptions, given);
  const { radius, relief, levels, colorMap } = options;
  const seed = seedBits(options.seed);
  const surface = new PlanetSurface(seed, options);
  const { directions, indices } = createIcosphere(levels);
  const altitudes = new Float64Array(directions.length / 3).map((_, vertex) =>
    surface.altitudeAt(directions[3 * vertex], directions[3 * vertex + 1], directions[3 * vertex + 2]),
  );
  const distanceAt = (altitude: number): number => radius * (1 + relief * altitude);
  const positions = new Float32Array(directions.length).map(
    (_, i) => directions[i] * distanceAt(altitudes[(i / 3) | 0]),
  );

  const colors = colorMap.length ? new Float32Array(4 * altitudes.length) : paintClimates(directions, altitudes, seed);
  if (colorMap.length) {
    const ramp = colorRamp(colorMap);
    altitudes.forEach((altitude, vertex) => paint(ramp, colors, vertex, radius * relief * altitude));
  }

  const sea = options.sea > 0 ? createIcosphere(Math.min(levels, SEA_LEVELS)) : null;
  const seaNormals = new Float32Array(sea?.directions ?? []);
  return {
    positions,
    indices,
    normals: computeNormals(positions, indices),
    colors,
    water: {
      positions: seaNormals.map((part) => radius * part),
      indices: sea?.indices ?? new Uint32Array(),
      normals: seaNormals,
    },
    ridges: surface.crests.map((crest) => ({
      points: Float64Array.from(
        crest.flatMap((direction) => {
          const distance = distanceAt(surface.altitudeAt(...direction));
          return direction.map((part) => part * distance);
        }),
      ),
    })),
  };
}
