// Przemyslaw Prusinkiewicz and Mark Hammel, "A Fractal Model of Mountains with Rivers", 1993.
import type { AlgorithmContext } from "../../core/algorithm.js";
import { clamp } from "../../core/math.js";
import type { Ridge, River } from "../../core/terrain.js";
import { Lattice } from "./lattice.js";
import { constructSquigCurve } from "./squigCurve.js";
import { traceRidges, traceRivers } from "./squigLines.js";
import type { SquigOptions } from "./options.js";
import { subdivide } from "./subdivide.js";

/** The summit is always measured at this level, so that a further level leaves the earlier vertices in place. */
const SUMMIT_LEVEL = 6;

export interface SquigLandscape {
  /** Metres by vertex of the lattice. */
  readonly heights: Float32Array;
  /** The altitude of the river's mouth. */
  readonly mouth: number;
  /** By vertex, the metres that the nearby river stands above its mouth. Null if it is level. */
  readonly rises: Float32Array | null;
  readonly riverVertices: readonly number[];
  readonly rivers: River[];
  readonly ridges: Ridge[];
}

/** The share of the height that one unit of altitude takes when the summit just reaches the whole. */
function fitSummit({ shape, levels }: Lattice, seed: number, options: SquigOptions): number {
  // Symmetric valleys follow the river as it is at the last level, and a very coarse one leaves them far higher.
  const lattice = new Lattice(shape, options.symmetry > 0 ? clamp(levels, 1, SUMMIT_LEVEL) : SUMMIT_LEVEL);
  const { altitudes, rises } = subdivide(lattice, constructSquigCurve(lattice, seed, options), seed, 1, options);
  let scale = Infinity;
  for (let row = 0; row <= lattice.cells; row++) {
    const first = row * lattice.resolution;
    for (let vertex = first; vertex <= first + lattice.lastColumn(row); vertex++) {
      scale = Math.min(scale, (1 - (rises ? rises[vertex] : 0)) / altitudes[vertex]);
    }
  }
  return scale;
}

function toMetres(altitudes: Float32Array, scale: number, rises: Float32Array | null, seaLevel: number): void {
  for (let vertex = 0; vertex < altitudes.length; vertex++) {
    altitudes[vertex] = seaLevel + scale * altitudes[vertex] + (rises ? rises[vertex] : 0);
  }
}

export function generateSquigLandscape(
  lattice: Lattice,
  { seed, size, height, seaLevel }: Pick<AlgorithmContext, "seed" | "size" | "height" | "seaLevel">,
  options: SquigOptions,
): SquigLandscape {
  const curve = constructSquigCurve(lattice, seed, options);
  const { altitudes: heights, rises, riverAltitude } = subdivide(lattice, curve, seed, height, options);
  const scale = height * fitSummit(lattice, seed, options);
  toMetres(heights, scale, rises, seaLevel);
  return {
    heights,
    mouth: seaLevel + scale * riverAltitude,
    rises,
    riverVertices: curve.vertexByNode,
    rivers: traceRivers(lattice, curve, heights, size),
    ridges: traceRidges(lattice, curve, heights, size),
  };
}
