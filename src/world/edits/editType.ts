// What it takes to define a type of edit. A new one is a file in ./types and a line in registry.ts.
import type { Bounds } from "../../core/grid.js";
import type { CustomOption, Resolved, Schema } from "../../core/options/schema.js";
import type { Channel } from "../water/channelAt.js";
import type { Brush, Probe } from "./brush.js";
import type { DrawnRiver, Waters } from "./drawnRiver.js";
import type { Line } from "./lines.js";
import type { PaintMix } from "./paintMix.js";

/** The options of the whole terrain that bear on each edit. */
export interface EditSettings {
  readonly steepestCut: number;
}

/** The land as the earlier edits left it. */
export interface GroundBefore {
  /** Throws for a place outside what the edit says that it `reads`. */
  readonly heightAt: Probe;
  waters(): Waters;
}

interface Reaching {
  /** Metres from the edit's line at which the effect ends. */
  readonly reach: number;
}

export type DrawingBrush = Brush & { readonly drawn?: DrawnRiver };

/** Only a brush that says where it reads is given the ground, so a change there always redoes it. */
export type Sculpting = Reaching & {
  /** Metres from the line within which the brush gives `lerp(height, brush.level, 1)`, and so buries earlier edits. */
  readonly core?: number;
} & (
    | { readonly reads: null; readonly brush: () => Brush }
    | { readonly reads: Bounds; readonly brush: (before: GroundBefore) => DrawingBrush }
  );

export interface Coat extends Reaching {
  /** `distance` is negative inside a filled shape. `spacing` is that of the samples, which blurs the edge. */
  lay(mix: PaintMix, distance: number, x: number, z: number, spacing: number): void;
}

export interface Drape extends Reaching {
  /** Metres between its pixels. */
  readonly cellSize: number;
  /** Lays its colour under `color`, which is premultiplied RGBA from 0 to 1. `spacing` is that of the samples. */
  layUnder(color: Float64Array, x: number, z: number, spacing: number): void;
}

export interface Clearing extends Reaching {
  /** The only mesh that goes, or null for all. */
  readonly mesh: string | null;
  /** Whether areas that are planted later keep off it too. */
  readonly isLasting: boolean;
}

/** A place for one plant. Its `bits` decide all that is left to chance. */
export interface Spot {
  readonly x: number;
  readonly z: number;
  readonly bits: number;
}

export interface Planting extends Reaching {
  readonly mesh: string;
  /** Whether each spot was chosen, as opposed to filling an area. */
  readonly isExact: boolean;
  /** Null leaves it to the scatter rule. */
  readonly scale: number | null;
  /** Degrees, or null for any. */
  readonly rotation: number | null;
  /** The spots in an area, and perhaps some around it. Spots whose bits are not wanted may be left out. */
  spotsIn(area: Bounds, isWanted: (bits: number) => boolean): Spot[];
}

export interface Riverside extends Reaching {
  /** The last word on the height in a river and on its banks. `ground` is the height before the bed was cut. */
  shape(height: number, ground: number, channel: Channel, distance: number): number;
}

/** The ways in which an edit can change the land. */
export interface EffectKinds {
  readonly ground: Sculpting;
  readonly riverside: Riverside;
  readonly paint: Coat;
  readonly drape: Drape;
  readonly hole: Reaching;
  readonly clearing: Clearing;
  readonly planting: Planting;
}

export type EffectKind = keyof EffectKinds;

/** All that one edit does, and where. Nothing changes beyond the reach of its effects. */
export interface Effects extends Partial<EffectKinds> {
  readonly line: Line;
  /** The line is closed, and the effects hold all over its inside. */
  readonly filled?: boolean;
  /** More points at the end of the line would leave alone what the others did. */
  readonly growsAtEnd?: boolean;
  /** Set by an edit whose brush has `drawn` a river: the reach of its banks, and an area that holds them. */
  readonly river?: Reaching & { readonly area: Bounds };
}

export interface EditType<Options extends Schema> {
  readonly help: string;
  readonly options: Options;
  /** For the editor: an SVG path in a box of 20 × 20. */
  readonly icon: string;
  /**
   * For the editor: the settings that its brush shows, the size first, or null if a drag is not enough to make one.
   * A number is the share of the view's distance at which a setting starts; null starts it at its default.
   */
  readonly brush: { readonly [Key in keyof Options]?: number | null } | null;
  /** Throws if options that are each allowed do not go together. */
  check?(edit: Resolved<Options>, path: string): void;
  /** Must be cheap, as it runs for every edit: costly work belongs in the functions that it returns. */
  effects(edit: Resolved<Options>, settings: EditSettings): Effects;
}

export function defineEdit<const Options extends Schema & { readonly points: CustomOption<Line> }>(
  type: EditType<Options>,
): EditType<Options> {
  return type;
}
