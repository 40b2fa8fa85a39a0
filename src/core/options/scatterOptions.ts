import { BUILT_IN_LAYER_NAMES, GROUND_KINDS, MOST_OWN_LAYERS } from "../groundKinds.js";
import type { GivenValue, ResolvedValue, Schema } from "./schema.js";
import { layerName, meshName, number, share } from "./shorthands.js";

const HIGHEST = 20_000;

/** The most that a rule can ask to be from water. As a maximum, it means no limit. */
export const FARTHEST_FROM_WATER = 200;

const SCATTER_GROUNDS = ["forest", ...GROUND_KINDS] as const;

const CLIMATES = ["temperate", "dry", "cold"] as const;

const rule = {
  kind: "group",
  help: "A rule that says where the copies of one mesh stand.",
  options: {
    mesh: meshName("The name of the mesh, as you give it to setScatterMesh."),
    spacing: number(0.25, 1000, 8, "m", "The distance between neighbours, where they stand thickest."),
    density: share(1, "The share of the suitable places that get a copy."),
    clumping: share(0.4, "How much the copies gather in groups. At 0 they are spread evenly."),
    clumpSize: number(1, 10_000, 120, "m", "The rough width of a group or a clearing."),
    ground: {
      kind: "list",
      item: { kind: "choice", values: SCATTER_GROUNDS, help: 'Here "grass" is open ground and "forest" the woods.' },
      maxLength: SCATTER_GROUNDS.length,
      help: "The kinds of ground to stand on. With no kinds and no layers, all are allowed.",
    },
    layers: {
      kind: "list",
      item: layerName(undefined, "The name of a built-in layer, or of one in paintLayers."),
      maxLength: BUILT_IN_LAYER_NAMES.length + MOST_OWN_LAYERS,
      help: "The painted layers to stand on, in addition to any kinds of ground that are listed.",
    },
    climate: {
      kind: "list",
      item: { kind: "choice", values: CLIMATES, help: "A land without regions is temperate all over." },
      maxLength: CLIMATES.length,
      help: "The climates to stand in. An empty list allows all.",
    },
    minAltitude: number(-HIGHEST, HIGHEST, -HIGHEST, "m", "The lowest altitude at which a copy stands."),
    maxAltitude: number(-HIGHEST, HIGHEST, HIGHEST, "m", "The highest altitude at which a copy stands."),
    minSlope: number(0, 90, 0, "°", "The gentlest slope on which a copy stands."),
    maxSlope: number(0, 90, 42, "°", "The steepest slope on which a copy stands."),
    minWaterDistance: number(0, FARTHEST_FROM_WATER, 2, "m", "The least distance from a river, a lake or the sea."),
    maxWaterDistance: number(
      1,
      FARTHEST_FROM_WATER,
      FARTHEST_FROM_WATER,
      "m",
      "The greatest distance from water. 200 means no limit.",
    ),
    rapids: number(
      0,
      90,
      0,
      "°",
      "Above 0, the copies stand only in and beside rivers that fall at least this steeply.",
    ),
    minScale: number(0.001, 1000, 0.7, "×", "The scale of the smallest copy."),
    maxScale: number(0.001, 1000, 1.3, "×", "The scale of the largest copy."),
    lean: share(0, "How far a copy tilts with the slope. Use 0 for an upright tree, and 1 for a rock."),
    tint: share(0.5, "How much the colour differs from one copy to another."),
    viewDistance: number(10, 20_000, 3000, "m", "The distance from the camera beyond which no copy is drawn."),
    lodDistance: number(
      1,
      2000,
      50,
      "m",
      "The distance at which the mesh's second level of detail begins. Each further level begins 3 times as far off.",
    ),
    shadowDistance: number(0, 20_000, 500, "m", "The distance from the camera within which the copies cast shadows."),
    triangles: number(
      1000,
      1e8,
      800_000,
      undefined,
      "Roughly how many triangles the distant copies may use in all. Beyond that, fewer of them are drawn.",
    ),
    collider: {
      kind: "group",
      help: "An upright cylinder that makes each one solid, for physics and navigation.",
      options: {
        radius: number(0, 1000, 0, "m", "The radius of the cylinder at scale 1. With 0 there is no collider."),
        height: number(0, 1000, 2, "m", "The height of the cylinder above the ground, at scale 1."),
      },
    },
  },
} as const;

export const scatterOptions = {
  scatter: { kind: "list", item: rule, maxLength: 32, help: "Rules that place plants, rocks and the like." },
} as const satisfies Schema;

/** Where copies of one mesh stand, as plain data. */
export type ScatterRule = GivenValue<typeof rule> & { readonly mesh: string };
export type ResolvedScatterRule = ResolvedValue<typeof rule>;
