import { clamp, hypot, lerp, smoothstep } from "../../../core/math.js";
import { fractalNoise, ridgedNoise } from "../../../core/noise.js";
import { number } from "../../../core/options/shorthands.js";
import { hash } from "../../../core/random.js";
import { liftCeiling, type Brush } from "../brush.js";
import { points } from "../editFields.js";
import { defineEdit } from "../editType.js";
import { distancesAlong, roundCorners, type Line } from "../lines.js";

function ridgeBrush(line: Line, radius: number, amount: number): Brush {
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

export const ridge = defineEdit({
  help: "Raises a ridge with side spurs. It gets lower toward both ends.",
  options: {
    points: points(2, "The line of the crest."),
    radius: number(2, 5000, 120, "m", "The distance from the crest to the foot of the ridge."),
    amount: number(0, 5000, 60, "m", "Roughly how far the crest stands above the old ground."),
  },
  icon: "M1 16 7 5l3.5 6L13 8l6 8zM7 5l-.5 5 2 3",
  brush: { radius: 0.1, amount: 0.06 },
  effects({ points, radius, amount }) {
    const line = roundCorners(points, radius / 6);
    return { line, ground: { reach: radius, reads: null, brush: () => ridgeBrush(line, radius, amount) } };
  },
});
