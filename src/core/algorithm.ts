import type { InlandDistance } from "./coast.js";
import type { Bounds } from "./grid.js";
import type { Resolved, Schema } from "./options/schema.js";
import type { Ridge, River } from "./terrain.js";

/** An intermediate state of an algorithm, for display. Its arrays are its own. */
export interface Stage {
  readonly name: string;
  /** Square and laid out like a terrain's, but maybe coarser. NaN where there is no height yet. */
  readonly heights: Float32Array;
  readonly rivers: readonly River[];
  readonly ridges: readonly Ridge[];
}

/** What an algorithm is asked for: a square of `size` metres, centred on the origin. */
export interface AlgorithmContext {
  /** 32 bits. */
  readonly seed: number;
  readonly size: number;
  /** Samples a side, 2ⁿ+1. Every resolution must show the same landscape. */
  readonly resolution: number;
  readonly cellSize: number;
  readonly seaLevel: number;
  /** About how far the highest summit should stand above the sea, in metres. */
  readonly height: number;
  /** The map's natural shore, for an algorithm that starts from one. */
  readonly inlandDistance: InlandDistance;
  /** Present only when someone is watching. */
  readonly onStage?: (stage: Stage) => void;
}

export interface AlgorithmResult {
  /** Finite metres, `resolution` × `resolution`, indexed `row * resolution + column`. */
  readonly heights: Float32Array;
  /** Left out, the rivers come from the drainage of the surface. */
  readonly rivers?: readonly River[];
  readonly ridges: readonly Ridge[];
  /** @internal The crests that the user drew. Erosion keeps them in place and at their height, even at sea. */
  readonly userRidges?: readonly Ridge[];
  /** @internal True when the land was hung from the ridges, and they are not merely the divides that it has. */
  readonly startsFromRidges?: boolean;
  /** @internal True when the land is built along rivers that cross the whole map, so that its coast must follow them. */
  readonly followsRivers?: boolean;
  /** @internal Small forms that the user placed, as metres to add to the eroded land at any resolution. */
  readonly userRelief?: (resolution: number) => Float32Array;
  /** @internal True when the user drew the shore, so that erosion must not give the land another. */
  readonly hasUserCoast?: boolean;
  /** @internal The part of the square that is land, when not all of it is. */
  readonly bounds?: Bounds;
  /** @internal True when the heights are true metres that erosion must carve as they are, not forms that it may rescale. */
  readonly surveyed?: boolean;
}

/** The lines that a user drew, with heights above the sea. A ridge may have a width from foot to foot at each point. */
export interface DrawnLines {
  readonly ridges: readonly { readonly points: Float64Array; readonly widths?: readonly number[] }[];
  readonly rivers: readonly { readonly points: Float64Array }[];
}

/** A way to make land. Its options stand under a key of its name. */
export interface Algorithm<Options extends Schema = Schema> {
  readonly name: string;
  readonly help: string;
  readonly options: Options;
  generate(context: AlgorithmContext, options: Resolved<Options>): AlgorithmResult;
  /** @internal Parts the options into the lines drawn in them and the rest, so that erosion can lay those in afterwards. */
  takeDrawnLines?(
    options: Resolved<Options>,
    map: Pick<AlgorithmContext, "seed" | "size">,
  ): DrawnLines & { readonly rest: Resolved<Options> };
}

/** Ends the help of an option that shapes only what erosion replaces. */
export const UNERODED_ONLY = "It shows only with little or no erosion.";
