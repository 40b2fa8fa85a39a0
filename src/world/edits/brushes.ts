import { clamp, hypot, lerp, smoothstep } from "../../core/math.js";
import { fractalNoise, ridgedNoise } from "../../core/noise.js";
import type { Edit } from "../../core/options/editOptions.js";
import { hash } from "../../core/random.js";
import { liftCeiling, type Brush, type Probe } from "./brush.js";
import { distancesAlong, encloses, type Line } from "./lines.js";
import { smoothBrush } from "./smoothBrush.js";

type EditOf<Type> = Extract<Edit, { type: Type }>;

function liftBrush({ type, radius, hardness, amount }: EditOf<"raise" | "lower">): Brush {
  const lift = type === "raise" ? amount : -amount;
  return {
    apply: (height, distance) => height + lift * smoothstep(radius, radius * hardness, distance),
    raiseCeiling: (ceiling) => liftCeiling(ceiling, Math.max(lift, 0)),
  };
}

function flattenBrush(edit: EditOf<"flatten">, line: Line, probe: Probe): Brush {
  const { radius, blend, filled, strength } = edit;
  const level = edit.height === "ground" ? probe(0, line[0].x, line[0].z) : edit.height;
  return {
    apply: (height, distance, _level, x, z) =>
      lerp(
        height,
        level,
        strength * (filled && encloses(line, x, z) ? 1 : smoothstep(radius + blend, radius, distance)),
      ),
    raiseCeiling: (ceiling) => (ceiling.top = Math.max(ceiling.top, level)),
  };
}

/**
 * The heights nearest to `ground` that bend little over `length` metres and keep both ends: a taut string,
 * solved as a tridiagonal system. A length far above the path's gives one even grade.
 */
function grade(ground: readonly number[], along: readonly number[], length: number): number[] {
  const heights = [...ground];
  const pulls = [0];
  const tension = (length * length) / 4;
  for (let i = 1; i < ground.length - 1; i++) {
    const back = tension / Math.max(along[i] - along[i - 1], 1e-3);
    const ahead = tension / Math.max(along[i + 1] - along[i], 1e-3);
    const weight = Math.max(along[i + 1] - along[i - 1], 1e-3) / 2;
    const pivot = weight + back + ahead - back * pulls[i - 1];
    pulls[i] = ahead / pivot;
    heights[i] = (weight * ground[i] + back * heights[i - 1]) / pivot;
  }
  for (let i = ground.length - 2; i > 0; i--) heights[i] += pulls[i] * heights[i + 1];
  return heights;
}

function pathBrush({ width, blend, smoothing }: EditOf<"path">, line: Line, probe: Probe): Brush {
  const ground = line.map(({ x, z }, i) => probe(i, x, z));
  const profile = grade(ground, distancesAlong(line), smoothing);
  return {
    profile,
    apply: (height, distance, level) => lerp(height, level, smoothstep(width / 2 + blend, width / 2, distance)),
    raiseCeiling(ceiling, { minX, minZ, maxX }) {
      const half = (maxX - minX) / 2;
      const near = 1.42 * half + 2 * (width + blend) + 30;
      line.forEach(({ x, z }, i) => {
        if (hypot(x - minX - half, z - minZ - half) < near) ceiling.top = Math.max(ceiling.top, profile[i]);
      });
    },
  };
}

function ridgeBrush({ radius, amount }: EditOf<"ridge">, line: Line): Brush {
  const seed = hash(0, Math.round(line[0].x), Math.round(line[0].z));
  const along = distancesAlong(line);
  const length = along[along.length - 1];
  const taper = Math.min(1.5 * radius, length / 2) || 1;
  const profile = along.map((metres) => {
    const summits = clamp(0.95 + 0.5 * fractalNoise(seed, metres / (1.3 * radius), 0.5, 3), 0.7, 1.2);
    return amount * summits * lerp(0.45, 1, smoothstep(0, taper, Math.min(metres, length - metres)));
  });
  return {
    profile,
    apply(height, distance, crest, x, z) {
      // Gullies eat into the flanks and leave spurs between them. The crest is rounded over a few metres.
      const gully = 1 - ridgedNoise(seed + 1, (1.7 * x) / radius, (1.7 * z) / radius, 4);
      const rounding = 0.03 * radius;
      const down = (hypot(distance, rounding) - rounding) / (0.97 * radius);
      const up = Math.max(0, 1 - down * (1 + 1.6 * gully * (1 - down)));
      return height + crest * up * Math.sqrt(up);
    },
    raiseCeiling: (ceiling) => liftCeiling(ceiling, 1.2 * amount),
  };
}

/** Opens a valley down to a drawn river. The bed itself is cut later, like that of any river. */
export function valleyBrush({ width, blend }: EditOf<"river">, levels: readonly number[]): Brush {
  return {
    profile: levels,
    apply: (height, distance, level) =>
      Math.min(height, lerp(height, level + 0.5, smoothstep(width / 2 + blend, width / 2, distance))),
  };
}

export function createBrush(edit: Exclude<Edit, { type: "river" }>, line: Line, probe: Probe): Brush {
  switch (edit.type) {
    case "smooth":
      return smoothBrush(edit, probe);
    case "flatten":
      return flattenBrush(edit, line, probe);
    case "path":
      return pathBrush(edit, line, probe);
    case "ridge":
      return ridgeBrush(edit, line);
    default:
      return liftBrush(edit);
  }
}
