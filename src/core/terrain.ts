/** A line of running water, from its source to its mouth. Its surface never rises along it. */
export interface River {
  /** x, y, z of the water surface at each point, in metres. */
  readonly points: Float64Array;
  /** Metres from bank to bank at each point. */
  readonly widths: Float32Array;
  /** Cubic metres a second at each point. */
  readonly discharges: Float32Array;
  /** The index of the river on which this one ends, or -1. */
  readonly into: number;
}

/** Level water above the sea. */
export interface Lake {
  /** The altitude of its surface, in metres. */
  readonly level: number;
  /** Square metres. */
  readonly area: number;
  /** Where its water leaves. */
  readonly outlet: { readonly x: number; readonly z: number };
}

/** A crest line. */
export interface Ridge {
  /** x, y, z of the crest at each point, in metres. */
  readonly points: Float64Array;
}

/** A bounded landscape, centred on the origin. */
export interface Terrain {
  /** Metres, indexed `row * resolution + column`, with columns along +X and rows along +Z. */
  readonly heights: Float32Array;
  readonly resolution: number;
  /** Metres between samples. */
  readonly cellSize: number;
  readonly seaLevel: number;
  readonly rivers: readonly River[];
  readonly lakes: readonly Lake[];
  readonly ridges: readonly Ridge[];
}

/** The water over a place. */
export interface Water {
  readonly kind: "sea" | "lake" | "river";
  /** The altitude of its surface, in metres. */
  readonly level: number;
  /** Metres from the surface down to the ground. */
  readonly depth: number;
  /** Metres a second. */
  readonly flow: { readonly x: number; readonly z: number };
}
