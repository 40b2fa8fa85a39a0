import { hashToUnit } from "../../core/random.js";

/** Irregular cells that tile a unit square: the plates of bark, or the facets of stone. */
export class Cells {
  // Of the place that was last visited, in cells: how far it is from an edge, and from the middle of its cell.
  edge = 0;
  offsetU = 0;
  offsetV = 0;
  /** From 0 to 1, the same all over that cell. */
  chance = 0;
  private readonly middles: Float32Array;

  constructor(
    seed: number,
    private readonly across: number,
    private readonly along: number,
  ) {
    this.middles = Float32Array.from({ length: 3 * across * along }, (_, i) => hashToUnit(seed, i));
  }

  visit(u: number, v: number): this {
    const { across, along, middles } = this;
    const x = (u + 1) * across;
    const y = (v + 1) * along;
    let nearest = Infinity;
    let second = Infinity;
    for (let row = (y | 0) - 1; row <= (y | 0) + 1; row++) {
      const first = ((row + along) % along) * across;
      for (let column = (x | 0) - 1; column <= (x | 0) + 1; column++) {
        const at = 3 * (first + ((column + across) % across));
        const dx = x - column - middles[at];
        const dy = y - row - middles[at + 1];
        const squared = dx * dx + dy * dy;
        if (squared < second) second = Math.max(squared, nearest);
        if (squared >= nearest) continue;
        nearest = squared;
        this.offsetU = dx;
        this.offsetV = dy;
        this.chance = middles[at + 2];
      }
    }
    this.edge = Math.sqrt(second) - Math.sqrt(nearest);
    return this;
  }
}
