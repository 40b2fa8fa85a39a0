import { lerp } from "../../../core/math.js";
import { number } from "../../../core/options/shorthands.js";
import { Sides } from "../banks.js";
import type { Brush, Ceiling, Probe } from "../brush.js";
import { altitude, areaOf, bank, clear, flag, numberOr, points, strength } from "../editFields.js";
import { defineEdit, type Sculpting } from "../editType.js";
import { boundsOfLine, signedDistance, type Line } from "../lines.js";

/** Samples along each side of a site's bounds, for its mean height. */
const MEAN_SAMPLES = 16;

/** The level at which about as much is dug away as is filled in. */
function meanHeight(line: Line, isFilled: boolean, radius: number, probe: Probe): number {
  const { minX, minZ, maxX, maxZ } = boundsOfLine(line, radius);
  const lattice = Array.from({ length: MEAN_SAMPLES * MEAN_SAMPLES }, (_, i) => ({
    x: lerp(minX, maxX, ((i % MEAN_SAMPLES) + 0.5) / MEAN_SAMPLES),
    z: lerp(minZ, maxZ, (Math.floor(i / MEAN_SAMPLES) + 0.5) / MEAN_SAMPLES),
  }));
  const within = lattice.filter(({ x, z }) => signedDistance(line, isFilled, x, z) <= radius);
  const places = within.length > 0 ? within : line;
  return places.reduce((sum, { x, z }, i) => sum + probe(i, x, z), 0) / places.length;
}

/** A class, as one place may lie under hundreds of these, and closures would scatter their numbers over the memory. */
class LevelBrush implements Brush {
  constructor(
    private readonly sides: Sides,
    readonly level: number,
    private readonly strength: number,
  ) {}

  apply(height: number, distance: number): number {
    return this.sides.shape(height, this.level, distance, this.strength);
  }

  raiseCeiling(ceiling: Ceiling): void {
    ceiling.top = Math.max(ceiling.top, this.level);
  }
}

export const flatten = defineEdit({
  help: "Makes level ground, as for a building.",
  options: {
    points: points(1, "One point for a round site, the line of a stroke, or the corners of a filled site."),
    radius: number(0, 5000, 10, "m", "How far from the line the ground is level."),
    blend: number(0.5, 5000, 10, "m", "The width of the slope around the level ground."),
    height: numberOr(
      ["ground", "mean"],
      altitude(
        'The altitude of the level ground. "ground" takes that of the first point, and "mean" that of the whole site.',
      ),
    ),
    filled: flag(false, "Closes the line, and levels everything inside it too."),
    strength,
    clear,
    bank,
  },
  icon: "M2 17l3-7h10l3 7M10 2v5M8 5l2 2 2-2",
  brush: { radius: 0.04, blend: 0.04, filled: null, clear: null },
  effects(edit, { steepestCut }) {
    const { radius, height: wanted } = edit;
    const { line, filled, growsAtEnd } = areaOf(edit);
    const sides = new Sides(radius, edit.blend, Math.min(edit.bank, steepestCut));
    const { reach, cleared } = sides;
    const levelAt = (level: number): Brush => new LevelBrush(sides, level, edit.strength);
    const sculpting = (): Sculpting => {
      if (typeof wanted === "number") return { reach, reads: null, brush: () => levelAt(wanted) };
      const [{ x, z }] = line;
      return wanted === "ground"
        ? { reach, reads: boundsOfLine([line[0]], 0), brush: ({ heightAt }) => levelAt(heightAt(0, x, z)) }
        : {
            reach,
            reads: boundsOfLine(line, radius),
            brush: ({ heightAt }) => levelAt(meanHeight(line, filled, radius, heightAt)),
          };
    };
    return {
      line,
      filled,
      growsAtEnd: growsAtEnd && wanted !== "mean",
      ground: { ...sculpting(), core: edit.strength === 1 ? radius : 0 },
      clearing: edit.clear ? { reach: cleared, mesh: null, isLasting: false } : undefined,
    };
  },
});
