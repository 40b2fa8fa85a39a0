import { editOptions, type Edit, type GroundPoint, type TerrainEdit } from "../../core/options/editOptions.js";
import type { NumberOption, Schema } from "../../core/options/schema.js";
import { sliderScale } from "../model/sliderScale.js";

export type BrushType = Edit["type"];
export type BrushSettings = Readonly<Record<string, number>>;

const { variants } = editOptions.edits.item;

/** The settings that each brush shows, its size first. A number is the share of the view's distance that one starts at. */
const SHOWN: Readonly<Record<BrushType, Readonly<Record<string, number | null>>>> = {
  raise: { radius: 0.08, amount: 0.03 },
  lower: { radius: 0.08, amount: 0.03 },
  smooth: { radius: 0.08, strength: null },
  flatten: { radius: 0.04, blend: 0.04 },
  ridge: { radius: 0.1, amount: 0.06 },
  path: { width: 0.004, blend: 0.006 },
  river: { width: 0.005, blend: 0.02 },
};

export const BRUSH_TYPES = Object.keys(SHOWN) as BrushType[];

export function brushHelp(type: BrushType): string {
  return variants[type].help;
}

export function brushOptions(type: BrushType): [string, NumberOption][] {
  const options: Schema = variants[type].options;
  return Object.keys(SHOWN[type]).map((key) => [key, options[key] as NumberOption]);
}

/** Settings whose effect can be seen from `distance` metres. */
export function settingsFor(type: BrushType, distance: number): BrushSettings {
  const entries = brushOptions(type).map(([key, option]) => {
    const share = SHOWN[type][key];
    const scale = sliderScale(option);
    const size = Math.max((share ?? 0) * distance, option.default! / 4);
    return [key, share === null ? option.default : scale.valueAt(scale.shareOf(size))];
  });
  return Object.fromEntries(entries) as BrushSettings;
}

/** How far from the pointer a brush has its full effect, and any. */
export function brushRadii({ radius, width, blend = 0 }: BrushSettings): [inner: number, outer: number] {
  const core = radius ?? width / 2;
  return [blend ? core : core * variants.raise.options.hardness.default, core + blend];
}

/** Null while a brush that needs a line has only a point. */
export function editOf(type: BrushType, settings: BrushSettings, points: readonly GroundPoint[]): TerrainEdit | null {
  const isAllowed = variants[type].options.points.read(points.slice(0, 1), "") || points.length > 1;
  // Ground that is levelled by hand is no building site, and keeps its plants.
  const plants = type === "flatten" && { clear: false };
  return isAllowed ? ({ type, ...settings, ...plants, points } as TerrainEdit) : null;
}
