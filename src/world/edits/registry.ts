import type { GivenValue, ResolvedValue, Schema } from "../../core/options/schema.js";
import { number } from "../../core/options/shorthands.js";
import { flag } from "./editFields.js";
import type { EditSettings, EditType, Effects } from "./editType.js";
import type { Line } from "./lines.js";
import { clear } from "./types/clear.js";
import { drape } from "./types/drape.js";
import { flatten } from "./types/flatten.js";
import { hole } from "./types/hole.js";
import { lower, raise } from "./types/lift.js";
import { paint } from "./types/paint.js";
import { path } from "./types/path.js";
import { plant } from "./types/plant.js";
import { ridge } from "./types/ridge.js";
import { river } from "./types/river.js";
import { smooth } from "./types/smooth.js";
import { splat } from "./types/splat.js";
import { stamp } from "./types/stamp.js";

/** Every type of edit, in the editor's order. Options, types, the surface and the editor's brushes all come from this. */
export const EDIT_TYPES = {
  raise,
  lower,
  smooth,
  flatten,
  ridge,
  path,
  river,
  paint,
  splat,
  drape,
  hole,
  stamp,
  plant,
  clear,
};

export type EditTypeName = keyof typeof EDIT_TYPES;

const common = { hidden: flag(false, "Keeps the edit in the list, but without any effect.") };

type Variants = {
  readonly [Name in EditTypeName]: {
    readonly kind: "group";
    readonly help: string;
    readonly options: (typeof EDIT_TYPES)[Name]["options"] & typeof common;
  };
};

const variants = Object.fromEntries(
  Object.entries(EDIT_TYPES).map(([name, { help, options, check }]) => [
    name,
    { kind: "group", help, options: { ...options, ...common }, check },
  ]),
) as unknown as Variants;

const edit = { kind: "variant", help: "One change to the ground.", variants } as const;

export const editOptions = {
  edits: {
    kind: "list",
    item: edit,
    maxLength: 20_000,
    help: "Your changes to the ground, such as roads and paint. They apply in order, in the terrain's own coordinates.",
  },
  steepestCut: number(
    5,
    90,
    90,
    "°",
    "The steepest angle of the slopes beside any flatten or path edit. At 90 there is no limit.",
  ),
} as const satisfies Schema;

/** One change to the ground, as plain data. */
export type TerrainEdit = GivenValue<typeof edit> & { readonly points: Line };
export type Edit = ResolvedValue<typeof edit>;

export function effectsOf(edit: Edit, settings: EditSettings): Effects {
  return edit.hidden ? { line: edit.points } : (EDIT_TYPES[edit.type] as EditType<Schema>).effects(edit, settings);
}
