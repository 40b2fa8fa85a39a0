// A spring saps the hillside above it, so a stream starts on the floor of a bowl.
import { frameOf, visitCellsNear, type HeightGrid } from "../core/heightGrid.js";
import { hypot, lerp, smoothstep } from "../core/math.js";
import { noise } from "../core/noise.js";
import { share } from "../core/options/shorthands.js";
import { deriveSeed, hashToUnit } from "../core/random.js";
import type { Landform } from "../erosion/landform.js";
import { nearestPoint, type Course } from "../rivers/course.js";

const options = { hollows: share(0, "The depth of the hollows in which streams start.") };

/** Metres at the default scale. */
const RADIUS = { least: 55, most: 100 };
/** In radii, how far a bowl runs up and down its stream and may reach in all. Its floor rises by `floorSlope` per metre. */
const BOWL = { behind: 1.2, ahead: 2.6, floorSlope: 0.05, sway: 0.45, reach: 3.5 };
/** In radii: how deep a bowl may be dug, and by how much the stream's head is sunk into the ground for it. */
const DEEPEST = 0.22;
const SUNK = 0.08;
/** In radii, the stretch over which a stream gathers its water; and the share of it that the spring gives. */
const GATHERING = 3;
const SPRING = 0.04;

interface Hollow {
  readonly x: number;
  readonly z: number;
  /** The eroded level of the spring, and the unit vector along which its water leaves. */
  readonly level: number;
  readonly downX: number;
  readonly downZ: number;
  readonly radius: number;
}

/** Narrows and sinks the head of a stream, above `free`, the first point that another stream ends on. */
function shapeHead(
  { xs, zs, levels, catchments }: Course,
  free: number,
  radius: number,
  strength: number,
  spacing: number,
): Hollow | null {
  const end = Math.min(Math.ceil((GATHERING * radius) / spacing), free);
  const chord = hypot(xs[end] - xs[0], zs[end] - zs[0]);
  if (chord < radius || levels[end] <= 0) return null;
  const sunk = strength * Math.min(SUNK * radius, 0.6 * (levels[0] - levels[end]));
  for (let i = end - 1; i >= 0; i--) {
    levels[i] = Math.max(levels[i] - sunk * (1 - i / end), levels[i + 1]);
    catchments[i] *= lerp(1, lerp(SPRING, 1, (i / end) * (i / end)), strength);
  }
  return {
    x: xs[0],
    z: zs[0],
    level: levels[0],
    downX: (xs[end] - xs[0]) / chord,
    downZ: (zs[end] - zs[0]) / chord,
    radius,
  };
}

function digHollow(
  grid: HeightGrid,
  { x, z, downX, downZ, radius }: Hollow,
  level: number,
  seed: number,
  strength: number,
): void {
  const { heights } = grid;
  visitCellsNear(frameOf(grid), x, z, BOWL.reach * radius, (cell, dx, dz) => {
    const behind = -(dx * downX + dz * downZ) / radius;
    const round = hypot(
      (behind - 0.15) / (behind > 0.15 ? BOWL.behind : BOWL.ahead),
      (dx * downZ - dz * downX) / radius,
    );
    if (round * (1 - BOWL.sway) >= 1) return;
    const out = round * (1 + BOWL.sway * noise(seed, (1.3 * (x + dx)) / radius, (1.3 * (z + dz)) / radius));
    // The floor drains to the spring.
    const above = heights[cell] - level - BOWL.floorSlope * hypot(dx, dz);
    if (out >= 1 || above <= 0) return;
    const deepest = DEEPEST * radius;
    heights[cell] -= strength * ((above * deepest) / hypot(above, deepest)) * smoothstep(1, 0.3, out * out);
  });
}

export const hollows: Landform<typeof options> = {
  options,
  begin(land, { hollows: depth }) {
    const strength = depth * land.options.erosion;
    if (strength === 0) return null;
    const seed = deriveSeed(land.seed, "hollows");
    return {
      place({ axes, spacing }) {
        const frees = axes.map(({ xs }) => xs.length - 1);
        for (const { xs, zs, into } of axes) {
          if (into >= 0)
            frees[into] = Math.min(frees[into], nearestPoint(axes[into], xs[xs.length - 1], zs[zs.length - 1]));
        }
        const found = axes.flatMap((axis, index) => {
          const size = hashToUnit(seed, Math.round(axis.xs[0]), Math.round(axis.zs[0]));
          return (
            shapeHead(axis, frees[index], lerp(RADIUS.least, RADIUS.most, size) * land.scale, strength, spacing) ?? []
          );
        });
        return {
          finish(grid, { finishedHeight }) {
            for (const hollow of found)
              digHollow(grid, hollow, Math.max(finishedHeight(hollow.level), 0), seed, strength);
          },
        };
      },
    };
  },
};
