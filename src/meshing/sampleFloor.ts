import type { Patch } from "../core/grid.js";
import { hypot, smoothstep } from "../core/math.js";
import { coverScoresAt } from "../world/cover/groundCover.js";
import { paletteAt } from "../world/cover/groundPalette.js";
import { clearedAt, paintAt } from "../world/edits/paint.js";
import type { Surface } from "../world/surface/surface.js";
import { drawnColorAt } from "./drawnColor.js";

/** Metres of water in which reeds stand, and metres a second of current that they bear. */
const REED_DEPTH = 0.45;
const REED_CURRENT = 0.7;
/** Metres above the sea within which sand is washed clean. */
const SURF_HEIGHT = 1.5;
/** The colour changes slowly, so it is taken at every so many samples. */
export const FLOOR_COLOR_STEP = 2;
const BEYOND = [0, 0, 0];

/** What small plants need to know of a patch of ground. The shares run from 0 to 1, and are 0 beyond the border. */
export interface Floor {
  readonly heights: Float32Array;
  readonly meadow: Float32Array;
  readonly woods: Float32Array;
  /** Scree and gravel. */
  readonly stony: Float32Array;
  /** Bare rock, and sand beyond the reach of the waves. */
  readonly rocky: Float32Array;
  readonly sandy: Float32Array;
  /** From 0 in the valleys to 1 above the tree line, whatever the ground. */
  readonly upland: Float32Array;
  /** The quiet edges of lakes and rivers. */
  readonly shallows: Float32Array;
  /** The ground's red, green and blue in sRGB, on a grid with `FLOOR_COLOR_STEP` times the spacing. */
  readonly colors: readonly Float32Array[];
}

/** Shares blend between samples, so they must end a sample short of a hole. */
function isByHole(surface: Surface, x: number, z: number, spacing: number): boolean {
  if (!surface.edits) return false;
  for (let i = 0; i < 9; i++) {
    if (surface.isHole(x + spacing * ((i % 3) - 1), z + spacing * (Math.floor(i / 3) - 1))) return true;
  }
  return false;
}

export function sampleFloor(surface: Surface, { minX, minZ, spacing, count }: Patch): Floor {
  const [heights, meadow, woods, stony, rocky, sandy, upland, shallows] = Array.from(
    { length: 8 },
    () => new Float32Array(count * count),
  );
  for (let at = 0; at < heights.length; at++) {
    const x = minX + (at % count) * spacing;
    const z = minZ + Math.floor(at / count) * spacing;
    heights[at] = surface.contains(x, z) ? surface.heightAt(x, z) : NaN;
    if (Number.isNaN(heights[at]) || isByHole(surface, x, z, spacing)) continue;
    const water = surface.waterAt(x, z);
    if (water && (water.kind === "sea" || water.depth > REED_DEPTH)) continue;
    if (water) {
      shallows[at] = smoothstep(REED_CURRENT, REED_CURRENT / 2, hypot(water.flow.x, water.flow.z));
      continue;
    }
    const { forest, scree, gravel, ...others } = coverScoresAt(surface, x, z);
    const free = smoothstep(0.05, -0.3, Math.max(...Object.values(others)));
    const stones = smoothstep(-0.3, 0.05, Math.max(scree, gravel));
    const wooded = smoothstep(-0.15, 0.45, forest) * (1 - clearedAt(surface, x, z));
    const paint = paintAt(surface, x, z, spacing);
    let natural = 1;
    for (const share of paint.values()) natural -= share;
    const unpainted = free * natural;
    const { treeLine, band, seaLevel } = paletteAt(surface.options, x, z).scales;
    const bare = natural * smoothstep(0.05, -0.3, others.snow);
    const sand = smoothstep(-0.05, 0.3, others.sand);
    rocky[at] = bare * (1 - sand) * smoothstep(-0.3, 0.05, others.rock);
    sandy[at] = bare * sand * smoothstep(SURF_HEIGHT, 2 * SURF_HEIGHT, heights[at] - seaLevel);
    upland[at] = smoothstep(-0.8, 0.4, (heights[at] - treeLine) / band);
    stony[at] = unpainted * stones + (paint.get("scree") ?? 0);
    woods[at] = unpainted * (1 - stones) * wooded + (paint.get("forest") ?? 0);
    meadow[at] = unpainted * (1 - stones) * (1 - wooded) + (paint.get("grass") ?? 0);
  }
  const side = (count - 1) / FLOOR_COLOR_STEP + 1;
  const step = FLOOR_COLOR_STEP * spacing;
  const samples = Array.from({ length: side * side }, (_, at) =>
    Number.isNaN(heights[FLOOR_COLOR_STEP * (Math.floor(at / side) * count + (at % side))])
      ? BEYOND
      : drawnColorAt(surface, minX + (at % side) * step, minZ + Math.floor(at / side) * step),
  );
  const colors = [0, 1, 2].map((channel) => Float32Array.from(samples, (color) => color[channel]));
  return { heights, meadow, woods, stony, rocky, sandy, upland, shallows, colors };
}
