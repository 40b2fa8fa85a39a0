// Przemyslaw Prusinkiewicz and Mark Hammel, "A Fractal Model of Mountains with Rivers", 1993.
import type { AlgorithmContext } from "../../core/algorithm.js";
import type { Ridge, River } from "../../core/terrain.js";
import { Lattice } from "./lattice.js";
import { constructSquigCurve } from "./squigCurve.js";
import { traceRidges, traceRivers } from "./squigLines.js";
import type { SquigOptions } from "./squigOptions.js";
import { subdivide, type Subdivision } from "./subdivide.js";

/** The summit is always measured at this level, so that a further level leaves the earlier vertices in place. */
const SUMMIT_LEVEL = 6;

export interface SquigLandscape extends Omit<Subdivision, "altitudes"> {
  /** Metres by vertex of the lattice. */
  readonly heights: Float32Array;
  readonly riverVertices: readonly number[];
  readonly rivers: River[];
  readonly ridges: Ridge[];
}

/** The share of the height that one unit of altitude takes when the summit just reaches the whole. */
function fitSummit(shape: Lattice["shape"], seed: number, options: SquigOptions): number {
  const lattice = new Lattice(shape, SUMMIT_LEVEL);
  const { altitudes, rises } = subdivide(lattice, constructSquigCurve(lattice, seed, options), seed, options);
  let scale = Infinity;
  for (let row = 0; row <= lattice.cells; row++) {
    const first = row * lattice.resolution;
    for (let vertex = first; vertex <= first + lattice.lastColumn(row); vertex++) {
      scale = Math.min(scale, (1 - (rises ? rises[vertex] : 0)) / altitudes[vertex]);
    }
  }
  return scale;
}

/** In the result, `riverAltitude` is in metres, and `rises` are shares of the height. */
export function generateSquigLandscape(
  lattice: Lattice,
  { seed, size, height, seaLevel }: Pick<AlgorithmContext, "seed" | "size" | "height" | "seaLevel">,
  options: SquigOptions,
): SquigLandscape {
  const curve = constructSquigCurve(lattice, seed, options);
  const { altitudes: heights, rises, riverAltitude } = subdivide(lattice, curve, seed, options);
  const scale = height * fitSummit(lattice.shape, seed, options);
  for (let vertex = 0; vertex < heights.length; vertex++) {
    heights[vertex] = seaLevel + scale * heights[vertex] + (rises ? height * rises[vertex] : 0);
  }
  return {
    heights,
    rises,
    riverAltitude: seaLevel + scale * riverAltitude,
    riverVertices: curve.vertexByNode,
    rivers: traceRivers(lattice, curve, heights, size),
    ridges: traceRidges(lattice, curve, heights, size),
  };
}
