// Where a landform may take part in erosion. Members stand in the order in which erosion comes to them.
// Whatever shapes a grid must give a place the same result on any grid that holds it, as endless land comes in patches.
import type { Frame, HeightGrid } from "../core/heightGrid.js";
import type { Resolved, Schema } from "../core/options/schema.js";
import type { River } from "../core/terrain.js";
import type { Flow } from "../flow/flow.js";
import type { Course } from "../rivers/course.js";
import type { LakeSite } from "../rivers/lakeBasins.js";
import type { Habits } from "./habits.js";
import type { Landscape } from "./landscape.js";
import type { Rock } from "./rock.js";
import type { LandMeasures } from "./setting.js";
import type { SlopeLaw } from "./streamPower.js";
import type { Valley } from "./valleys.js";

export interface Landform<Options extends Schema = Schema> {
  /** They stand in the `landform` group. Their defaults must skip the landform, so that old options keep their land. */
  readonly options: Options;
  /** Null when the options skip it. */
  begin(land: LandMeasures, options: Resolved<Options>): LandformProcess | null;
}

/** A landform at work on one land. */
export interface LandformProcess {
  /** Scales the height of the rock that erosion starts from. */
  readonly bedrockFactor?: number;
  /** From 0 to 1: how far the summits are drawn to one height. */
  readonly evenness?: number;
  /** Scales `LandMeasures.trunkLength`. */
  readonly trunkFactor?: number;
  /** Limits the `Steepness` to this share of the summits' height, so that streams cut deep even if summits fall short. */
  readonly steepestShare?: number;
  /** No two landforms set the same one. */
  readonly habits?: Partial<Habits>;
  /** Lines that valleys must follow, as x, y, z by point, on the coarse ground from which erosion starts. */
  valleyLines?(grid: HeightGrid): Float64Array[];
  /** Changes how the rock yields, before each level is eroded. */
  shapeRock?(rock: Rock): void;
  /** Finds its places, once for the whole land. */
  place?(drainage: Drainage): PlacedLandform;
  /** Works on each level that has been eroded around the fixed rivers. Hollows that it leaves are silted up. */
  wear?(level: ErodedLevel): void;
  /** Whether a river's bed is left without water. One that takes the water of another never is. */
  isDry?(river: River): boolean;
  /** Gives a rising function from eroded heights to finished ones, for the ground and the rivers alike. */
  remapHeights?(peak: number): (height: number) => number;
}

/** A land's valleys, just before its rivers are fixed in them. Heights are metres above the base level. */
export interface Drainage {
  readonly ground: HeightGrid;
  readonly flow: Flow;
  /** The line of each valley's bottom. Each comes after the one that it joins. A landform may lower their levels. */
  readonly axes: readonly Course[];
  readonly valleys: readonly Valley[];
  /** Metres between the points of axes and valleys. */
  readonly spacing: number;
  /** The catchment, in cells of the flow, that makes a river. */
  readonly riverCells: number;
}

/** One level of detail. The rock, the law and the freedoms have a value for every other cell of every other row. */
export interface ErodedLevel {
  readonly grid: HeightGrid;
  readonly rivers: readonly River[];
  readonly rock: Rock;
  readonly law: SlopeLaw;
  /** As in `ValleyMap`: how free the ground is to move without leaving its river. */
  readonly freedoms: Float32Array;
  /** By cell, in cells. */
  readonly catchments: Float32Array;
  /** By cell. These must keep their heights. */
  readonly isRiver: Uint8Array;
}

export interface PlacedLandform extends Pick<LandformProcess, "shapeRock"> {
  /** Works on each eroded level, after every `wear`. Unlike that, it may change where water runs. */
  carve?(level: ErodedLevel): void;
  /** Lakes to be tried before those that are left to chance. */
  readonly lakeSites?: readonly LakeSite[];
  /** Shapes the eroded grid, whose heights are above the base level. */
  deposit?(grid: HeightGrid, landscape: Landscape): void;
  /** Shapes the grid once the sea is in, and before lakes are dug. Heights are above the sea. */
  finish?(grid: HeightGrid, landscape: Landscape): void;
  /** Lays loose ground over the finished land. The hollows that it makes are not drained. */
  cover?(grid: HeightGrid, landscape: Landscape, lakeIds: Uint16Array): void;
  /** Metres by which the ground on a river's line stands above its water, for the bed to be cut into. */
  readonly freeboard?: number;
  /** Metres around a grid within which `finish` and `cover` must be shown the rivers. */
  riverReach?(peak: number, cellSize: number): number;
}

/** The index of a cell's values in the rock, the law and the freedoms of its level. */
export function knotOf(resolution: number, column: number, row: number): number {
  return (row >> 1) * ((resolution + 1) >> 1) + (column >> 1);
}

/** At the default scale: cells of 64 m and more, those of 32 m, and those of 16 m and less. */
export function levelOf({ cellSize }: Frame, scale: number): "coarse" | "middle" | "fine" {
  return cellSize > 48 * scale ? "coarse" : cellSize > 24 * scale ? "middle" : "fine";
}
