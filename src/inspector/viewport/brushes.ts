import type { GroundPoint } from "../../core/options/editOptions.js";
import type { Option, Schema } from "../../core/options/schema.js";
import { EDIT_TYPES, type EditTypeName, type TerrainEdit } from "../../world/edits/registry.js";
import type { ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";
import { namesFor } from "../model/names.js";
import { sliderScale } from "../model/sliderScale.js";

export type BrushType = EditTypeName;
export type BrushSettings = Readonly<Record<string, number | string | boolean | null>>;

/** The types of edit that a drag is enough to make. */
export const BRUSH_TYPES = (Object.keys(EDIT_TYPES) as BrushType[]).filter((type) => EDIT_TYPES[type].brush);

function shownBy(type: BrushType): Readonly<Record<string, number | null>> {
  return EDIT_TYPES[type].brush ?? {};
}

export function brushHelp(type: BrushType): string {
  return EDIT_TYPES[type].help;
}

export function brushOptions(type: BrushType): [string, Option][] {
  const options: Schema = EDIT_TYPES[type].options;
  return Object.keys(shownBy(type)).map((key) => [key, options[key]]);
}

/** Settings whose effect can be seen from `distance` metres. */
export function settingsFor(type: BrushType, distance: number, options: ResolvedTerrainOptions): BrushSettings {
  const entries = brushOptions(type).map(([key, option]) => {
    const share = shownBy(type)[key];
    const initial = "default" in option ? option.default : undefined;
    if (option.kind !== "number" || share === null)
      return [key, initial === undefined ? (namesFor(option, options)?.[0] ?? null) : initial];
    const scale = sliderScale(option);
    return [key, scale.valueAt(scale.shareOf(Math.max(share * distance, option.default! / 4)))];
  });
  // Most ground that is levelled by hand is no building site, and keeps its plants.
  return { ...Object.fromEntries(entries), ...(type === "flatten" && { clear: false }) } as BrushSettings;
}

/** How far from the pointer a brush has its full effect, and any. */
export function brushRadii(settings: BrushSettings): [inner: number, outer: number] {
  const { radius, width, blend = 0 } = settings as Readonly<Record<string, number>>;
  const core = radius ?? width / 2;
  return [blend ? core : core * EDIT_TYPES.raise.options.hardness.default!, core + blend];
}

/** Null while a brush that needs a line has only a point. */
export function editOf(type: BrushType, settings: BrushSettings, points: readonly GroundPoint[]): TerrainEdit | null {
  const isAllowed = EDIT_TYPES[type].options.points.read(points.slice(0, 1), "") || points.length > 1;
  return isAllowed ? ({ type, ...settings, points } as TerrainEdit) : null;
}
