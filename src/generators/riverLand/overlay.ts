// Section 7: the fractal overlay and the modifier patches. The user's ridges are merged here too, as it roughens them.
import { clamp, hypot, lerp, log, pow, smoothstep } from "../../core/math.js";
import { offsetAt, subdivide } from "../../core/midpointSubdivision.js";
import { noise } from "../../core/noise.js";
import { hash, Random } from "../../core/random.js";
import { CANVAS_RESOLUTION, paintShape, sampleCanvas, STEPS_A_SIDE } from "./canvas.js";
import { findNearestSources } from "./nearestSources.js";
import type { RiverLandOptions } from "./options.js";
import type { Ground } from "./refine.js";
import type { UserRidges } from "./userRidges.js";

/** Within this share of a side from the water, rocks fade out, and within the next, ridges. */
const BANK_WIDTH = 0.008;
const VALLEY_WIDTH = 0.045;
/** Bounds the work for one patch, whatever its rocks' spacing. */
const MOST_ROCKS_A_SIDE = 200;

/** Values of about -1 to 1. */
export function createFractalOverlay(
  seed: number,
  resolution: number,
  { overlayCells, overlayRoughness }: RiverLandOptions,
): Float32Array {
  const cells = resolution - 1;
  const overlay = new Float32Array(resolution * resolution).fill(NaN);
  for (let row = 0; row <= cells; row += cells / overlayCells) {
    for (let column = 0; column <= cells; column += cells / overlayCells)
      overlay[row * resolution + column] = offsetAt(seed, cells, column, row);
  }
  subdivide(overlay, resolution, "diamondSquare", seed, (reach) =>
    pow(overlayRoughness, -log(reach * overlayCells) / Math.LN2),
  );
  return overlay;
}

/** The paper's dh = f × d: nothing in a river, most on the divides. */
export function applyFractalOverlay(
  { heights, isLand, distances, minimumHeights }: Ground,
  overlay: Float32Array,
  factor: number,
): void {
  for (let cell = 0; cell < heights.length; cell++) {
    if (!isLand[cell]) continue;
    const deepest = 0.8 * (minimumHeights[cell] - heights[cell]);
    const change = factor * distances[cell] * overlay[cell];
    heights[cell] += change > deepest ? change : deepest;
  }
}

export function mergeUserRidges(
  { heights, resolution, isLand, distances }: Ground,
  overlay: Float32Array,
  { cones }: UserRidges,
  size: number,
  strength: number,
): void {
  if (!cones.offsets?.length) return;
  const { sourceOfCell, costOfCell } = findNearestSources(cones, size, resolution);
  for (let cell = 0; cell < heights.length; cell++) {
    if (!isLand[cell] || costOfCell[cell] >= 0) continue;
    const crest = -cones.offsets[sourceOfCell[cell]];
    const drop = crest + costOfCell[cell];
    // The crest is a row of cones; this fills the notches between them.
    const notch = (cones.slopes[sourceOfCell[cell]] * size) / STEPS_A_SIDE / 2;
    const share = 1 - Math.sqrt(Math.max(0, drop * drop - notch * notch)) / crest;
    // Roughest halfway down, so that the crest keeps its given height and the foot its width.
    const ridge = share * crest * (1 + strength * (1 - share) * overlay[cell]);
    if (ridge <= heights[cell]) continue;
    // Rivers cut wide valleys in the flanks, but not in the crest.
    const valleyWidth = size * lerp(VALLEY_WIDTH, BANK_WIDTH / 2, smoothstep(0.7, 0.97, share));
    const rest = Math.max(0, 1 - distances[cell] / valleyWidth);
    heights[cell] = lerp(ridge, heights[cell], rest * rest);
  }
}

/** The metres that the rocks of the patches add at each sample, wherever the water is. */
export function placeRocks(
  resolution: number,
  seed: number,
  size: number,
  patches: RiverLandOptions["outcrops"],
): Float32Array {
  const rocks = new Float32Array(resolution * resolution);
  const cellSize = size / (resolution - 1);
  const covered = new Float32Array(CANVAS_RESOLUTION * CANVAS_RESOLUTION).fill(-1);
  // A later patch paints over an earlier one.
  for (const patch of [...patches].reverse()) {
    const inside = paintShape(patch, size);
    // Rocks packed closer than their radius would only hide one another.
    const spacing = Math.max(patch.rockSpacing, patch.rockRadius, size / MOST_ROCKS_A_SIDE);
    const half = Math.ceil(size / spacing / 2);
    for (let row = -half; row <= half; row++) {
      for (let column = -half; column <= half; column++) {
        // Hashed from the place, so that strokes which overlap agree on their rocks.
        const random = new Random(hash(seed, column, row));
        const x = (column + random.between(-0.4, 0.4)) * spacing;
        const z = (row + random.between(-0.4, 0.4)) * spacing;
        if (sampleCanvas(inside, size, x, z) <= 0 || sampleCanvas(covered, size, x, z) > 0) continue;
        const radius = (patch.rockRadius * random.between(0.65, 1.35)) / cellSize;
        const rock = {
          x: (x + size / 2) / cellSize,
          z: (z + size / 2) / cellSize,
          radius,
          height: patch.rockHeight * random.between(0.6, 1.4),
        };
        raiseRock(rocks, resolution, rock, patch.steepness, hash(seed, row, column));
      }
    }
    for (let cell = 0; cell < covered.length; cell++) covered[cell] = Math.max(covered[cell], inside[cell]);
  }
  return rocks;
}

export function addRockyOutcrops({ heights, isLand, distances }: Ground, rocks: Float32Array, size: number): void {
  for (let cell = 0; cell < heights.length; cell++) {
    if (isLand[cell] && rocks[cell]) heights[cell] += rocks[cell] * smoothstep(0, BANK_WIDTH * size, distances[cell]);
  }
}

function raiseRock(
  rocks: Float32Array,
  resolution: number,
  { x, z, radius, height }: Record<"x" | "z" | "radius" | "height", number>,
  steepness: number,
  seed: number,
): void {
  const reach = 1.35 * radius;
  const first = (centre: number): number => Math.max(0, Math.ceil(centre - reach));
  const last = (centre: number): number => clamp(centre + reach, -1, resolution - 1);
  for (let row = first(z), lastRow = last(z); row <= lastRow; row++) {
    for (let column = first(x), lastColumn = last(x); column <= lastColumn; column++) {
      const cell = row * resolution + column;
      const u = (column - x) / radius;
      const v = (row - z) / radius;
      const round = hypot(u, v);
      if (round > 1.35 || rocks[cell] >= height) continue;
      const out = round * (1 + 0.35 * noise(seed, 1.3 * u + 0.5, 1.3 * v + 0.5));
      rocks[cell] = Math.max(rocks[cell], height * smoothstep(1, 0.85 * steepness, out) * (1 - 0.3 * out * out));
    }
  }
}
