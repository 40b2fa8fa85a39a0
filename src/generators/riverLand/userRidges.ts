// Section 6: the user's ridges.
import { clamp, hypot } from "../../core/math.js";
import { deriveSeed, Random } from "../../core/random.js";
import { CANVAS_CELLS, CANVAS_RESOLUTION, cellAt, STEPS_A_SIDE, type Point } from "./canvas.js";
import { findNearestSources, type Sources } from "./nearestSources.js";
import type { RiverLandOptions } from "./options.js";

export interface CrestPoint extends Point {
  readonly height: number;
  readonly width: number;
}

/** What a ridge means for a place within its influence. */
export interface Flank {
  readonly crest: CrestPoint;
  readonly height: number;
}

export interface UserRidges {
  readonly lines: readonly (readonly CrestPoint[])[];
  /** Every crest point as a cone, upside down: the least cost is minus the height of the ridges. */
  readonly cones: Sources;
  flankAt(x: number, z: number): Flank | undefined;
  isOnCrest(x: number, z: number): boolean;
}

/** Appends the points after `from` up to `to`, with heights and widths by the random midpoint offset method. */
function offsetMidpoints(
  line: CrestPoint[],
  from: CrestPoint,
  to: CrestPoint,
  size: number,
  roughness: number,
  random: Random,
): void {
  const length = hypot(to.x - from.x, to.z - from.z);
  const [x, z] = [(from.x + to.x) / 2, (from.z + to.z) / 2];
  const beyondBorder = Math.max(Math.abs(x), Math.abs(z)) - size / 2;
  if (length <= Math.max(size / STEPS_A_SIDE, beyondBorder / 4)) {
    line.push(to);
    return;
  }
  // On a long, low ridge the paper's offset could outgrow what it offsets.
  const offset = (mean: number): number => mean + clamp(roughness * length, 0, mean / 6) * random.gaussian();
  const middle = { x, z, height: offset((from.height + to.height) / 2), width: offset((from.width + to.width) / 2) };
  offsetMidpoints(line, from, middle, size, roughness, random);
  offsetMidpoints(line, middle, to, size, roughness, random);
}

export function scanConvertRidges(
  seed: number,
  size: number,
  { ridges, ridgeRoughness }: RiverLandOptions,
): UserRidges {
  const lines = ridges.map(({ points }, ridge) => {
    const line = [points[0]];
    for (let i = 1; i < points.length; i++) {
      // A sequence for each span, so that moving one control point leaves the other spans as they were.
      offsetMidpoints(
        line,
        points[i - 1],
        points[i],
        size,
        ridgeRoughness,
        new Random(deriveSeed(seed, `ridge ${ridge} ${i}`)),
      );
    }
    return line;
  });
  const crests = lines.flat();
  const cones = {
    xs: crests.map(({ x }) => x),
    zs: crests.map(({ z }) => z),
    slopes: crests.map(({ height, width }) => (2 * height) / width),
    offsets: crests.map(({ height }) => -height),
  };
  if (!crests.length) return { lines, cones, flankAt: () => undefined, isOnCrest: () => false };

  const { sourceOfCell } = findNearestSources(cones, size, CANVAS_RESOLUTION);
  const stride = STEPS_A_SIDE + 1;
  const wall = new Uint8Array(stride * stride);
  for (const { x, z } of crests) {
    if (Math.max(Math.abs(x), Math.abs(z)) > size * (0.5 + 1 / STEPS_A_SIDE)) continue;
    const cell = cellAt(STEPS_A_SIDE, size, x, z);
    for (let row = -2; row <= 2; row++)
      wall.fill(1, Math.max(0, cell + row * stride - 2), Math.max(0, cell + row * stride + 3));
  }
  return {
    lines,
    cones,
    flankAt(x, z) {
      const crest = crests[sourceOfCell[cellAt(CANVAS_CELLS, size, x, z)]];
      const height = crest.height * (1 - (2 * hypot(x - crest.x, z - crest.z)) / crest.width);
      return height > 0 ? { crest, height } : undefined;
    },
    isOnCrest: (x, z) => wall[cellAt(STEPS_A_SIDE, size, x, z)] === 1,
  };
}
