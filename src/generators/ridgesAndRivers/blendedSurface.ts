// Section 2.1, continued: the surface that the ridges' second Gaussian makes, for river particles to roll on.
import { sampleBilinear } from "../../core/grid.js";
import { clamp, exp, hypot } from "../../core/math.js";
import { noise } from "../../core/noise.js";
import type { Ridge } from "../../core/terrain.js";
import type { RidgesAndRiversOptions } from "./options.js";
import { createSkeleton, MAP_CELLS } from "./skeleton.js";

const BLEND_RESOLUTION = 129;
/** A crest is buried where the blended surface is this many times as high. */
const BURIED = 1.2;
/** Filled hollows slope to their outlets by about this share of the summit over one side. */
const FILL_SLOPE = 0.3;
/** Higher than any ground, in summits: no outlet leads over a crest. */
const WALL = 4;
const STEEPEST_PULL = 0.1;
const MOST_SWEEPS = 64;

/** The height at a place given in cells of the particles' map. */
export function surfaceAt(surface: Float32Array, x: number, z: number): number {
  const scale = (BLEND_RESOLUTION - 1) / MAP_CELLS;
  return sampleBilinear(surface, BLEND_RESOLUTION, x * scale, z * scale);
}

/** For each sample, the greatest of the Gaussians that stand on the samples of its row. The result is transposed. */
function spreadGaussians(heights: Float32Array, gaussian: Float32Array): Float32Array {
  const spread = new Float32Array(heights.length);
  for (let cell = 0; cell < heights.length; cell++) {
    const height = heights[cell];
    if (!(height > 0)) continue;
    const row = (cell / BLEND_RESOLUTION) | 0;
    const column = cell - row * BLEND_RESOLUTION;
    const end = Math.min(column + gaussian.length, BLEND_RESOLUTION);
    for (let to = Math.max(column - gaussian.length + 1, 0); to < end; to++) {
      const value = height * gaussian[Math.abs(to - column)];
      if (value > spread[to * BLEND_RESOLUTION + row]) spread[to * BLEND_RESOLUTION + row] = value;
    }
  }
  return spread;
}

/** The second Gaussian on every point of a ridge. */
export function blendRidges(ridges: readonly Ridge[], size: number, options: RidgesAndRiversOptions): Float32Array {
  const last = BLEND_RESOLUTION - 1;
  const deviation = options.ridgeLength * options.ridgeWidth * last;
  const gaussian = new Float32Array(Math.min(Math.ceil(3.5 * deviation), last) + 1).map((_, cells) =>
    exp((-0.5 * cells * cells) / (deviation * deviation)),
  );
  const crests = createSkeleton(BLEND_RESOLUTION, size, ridges, []).heights;
  return spreadGaussians(spreadGaussians(crests, gaussian), gaussian);
}

/** Gaussians alone leave a level plain, on which no particle would reach the border. `u` and `v` are shares of a side. */
function liftOntoDome(height: number, u: number, v: number, summit: number): number {
  return height + (0.24 - 0.3 * hypot(u, v)) * (summit - height);
}

/** Particles' ridges as they stand on the surface: on the dome, and without the ends that a higher ridge has buried. */
export function standingRidges(ridges: readonly Ridge[], blended: Float32Array, size: number, summit: number): Ridge[] {
  return ridges.flatMap(({ points }) => {
    const groundAt = (i: number): number =>
      surfaceAt(blended, (points[i] / size + 0.5) * MAP_CELLS, (points[i + 2] / size + 0.5) * MAP_CELLS);
    let [first, last] = [0, points.length - 3];
    while (first < last && groundAt(first) > BURIED * points[first + 1]) first += 3;
    while (first < last && groundAt(last) > BURIED * points[last + 1]) last -= 3;
    for (let i = first; i <= last; i += 3) {
      points[i + 1] = liftOntoDome(
        Math.max(points[i + 1], groundAt(i)),
        points[i] / size,
        points[i + 2] / size,
        summit,
      );
    }
    return first < last ? [{ points: points.slice(first, last + 3) }] : [];
  });
}

/** Particles on a smooth flank would run side by side and never meet: faint furrows draw them together. */
export function addDomeAndFurrows(seed: number, blended: Float32Array, summit: number): Float32Array {
  const surface = new Float32Array(blended.length);
  for (let cell = 0; cell < blended.length; cell++) {
    const u = (cell % BLEND_RESOLUTION) / (BLEND_RESOLUTION - 1) - 0.5;
    const v = Math.floor(cell / BLEND_RESOLUTION) / (BLEND_RESOLUTION - 1) - 0.5;
    const furrows =
      0.2 * Math.abs(noise(seed, 8 * u + 5 * v, 8 * v - 5 * u)) +
      0.06 * noise(seed + 1, 25 * u - 11 * v, 25 * v + 11 * u);
    const height = liftOntoDome(blended[cell], u, v, summit);
    surface[cell] = height * (0.92 + furrows * (1.4 - (1.2 * height) / summit));
  }
  return surface;
}

/**
 * The downhill pull at each sample, as x and z in shares of the summit a cell, with every hollow tilted toward its outlet.
 * One hollow would stop a river, and the whole of its basin would be discarded.
 */
export function findPulls(
  seed: number,
  surface: Float32Array,
  ridges: readonly Ridge[],
  size: number,
  summit: number,
): Float32Array {
  const side = BLEND_RESOLUTION;
  const crests = createSkeleton(side, size, ridges, []).states;
  const floors = surface.map((height, cell) => (crests[cell] ? WALL : height / summit));
  const filled = floors.slice();
  const rises = new Float32Array(surface.length);
  for (let row = 1; row < side - 1; row++) {
    for (let column = 1; column < side - 1; column++) {
      filled[row * side + column] = WALL;
      // An uneven rise bends the way out.
      rises[row * side + column] =
        (FILL_SLOPE / side) * (0.15 + 3 * Math.abs(noise(seed, (2 * column + row) / 24, (2 * row - column) / 24)));
    }
  }
  for (let sweep = 0; sweep < MOST_SWEEPS && lowerTowardOutlets(filled, floors, rises, sweep);) sweep++;
  // Only the lower neighbour counts: a difference across a narrow outlet would point back into the hollow.
  const pulls = new Float32Array(2 * surface.length);
  for (let i = 0; i < pulls.length; i++) {
    const cell = i >> 1;
    const step = i & 1 ? side : 1;
    const along = i & 1 ? Math.floor(cell / side) : cell % side;
    if (along % (side - 1) === 0) pulls[i] = (along ? FILL_SLOPE : -FILL_SLOPE) / side;
    else {
      const drop = clamp(filled[cell] - Math.min(filled[cell - step], filled[cell + step]), 0, STEEPEST_PULL);
      pulls[i] = filled[cell + step] < filled[cell - step] ? drop : -drop;
    }
  }
  return pulls;
}

/** The index in `findPulls`' result for a place given in cells of the particles' map. */
export function pullIndex(x: number, z: number): number {
  const scale = (BLEND_RESOLUTION - 1) / MAP_CELLS;
  return 2 * (Math.round(z * scale) * BLEND_RESOLUTION + Math.round(x * scale));
}

/** One of the four sweeps of the fast sweeping method. False when it changed next to nothing. */
function lowerTowardOutlets(filled: Float32Array, floors: Float32Array, rises: Float32Array, sweep: number): boolean {
  const side = BLEND_RESOLUTION;
  let isChanged = false;
  for (let i = 1; i < side - 1; i++) {
    for (let j = 1; j < side - 1; j++) {
      const cell = (sweep & 1 ? side - 1 - i : i) * side + ((sweep + 1) & 2 ? side - 1 - j : j);
      if (filled[cell] === floors[cell]) continue;
      const x = Math.min(filled[cell - 1], filled[cell + 1]);
      const z = Math.min(filled[cell - side], filled[cell + side]);
      const rise = rises[cell];
      const spill =
        Math.abs(x - z) < rise ? (x + z + Math.sqrt(2 * rise * rise - (x - z) * (x - z))) / 2 : Math.min(x, z) + rise;
      const height = Math.max(floors[cell], spill);
      if (height < filled[cell] - 0.05 * rise) isChanged = true;
      if (height < filled[cell]) filled[cell] = height;
    }
  }
  return isChanged;
}
