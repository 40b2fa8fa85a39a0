import { LONGEST_MAP_SIDE, mapOptions, SHORTEST_SIDE } from "./mapOptions.js";
import type { CustomOption, Resolved, Schema } from "./schema.js";
import { share } from "./shorthands.js";

const LONGEST_SEED = 256;

/** An eroded summit cannot stand higher than this share of the map's side without the map becoming one bare pyramid. */
export const TALLEST_SHARE = 0.14;

export const seedOption: CustomOption<number | string> = {
  kind: "custom",
  default: 1,
  allowed: `a finite number, or text of at most ${LONGEST_SEED} characters`,
  help: "Picks one random landscape. The same seed and options always give the same one.",
  read: (value) =>
    (typeof value === "number" && Number.isFinite(value)) || (typeof value === "string" && value.length <= LONGEST_SEED)
      ? value
      : undefined,
};

/**
 * The options that shape the land whatever the algorithm. Their defaults are the alpine preset of edition 1. Each
 * landform adds its own to the `landform` group, in `landforms/registry.ts`.
 */
export const landOptions = {
  size: {
    kind: "number",
    min: SHORTEST_SIDE,
    max: LONGEST_MAP_SIDE,
    default: 16384,
    unit: "m",
    help: "The length of the map along X, and also along Z unless you give a depth.",
  },
  ...mapOptions,
  resolution: {
    kind: "choice",
    values: [17, 33, 65, 129, 257, 513, 1025, 2049, 4097],
    default: 1025,
    help: "The number of height samples along a side of the map. A higher number gives the same landscape in finer detail, and takes longer.",
  },
  endless: {
    kind: "boolean",
    default: false,
    help: "Makes an infinite world without a border. The options size and resolution then do not apply.",
  },
  height: {
    kind: "number",
    min: 1,
    max: 9000,
    default: 1800,
    unit: "m",
    help: "Roughly how high the highest summit stands above the sea. On a small eroded map the default is lower.",
  },
  seaLevel: { kind: "number", min: -10000, max: 10000, default: 0, unit: "m", help: "The altitude of the sea." },
  coast: share(0.2, "How far the sea reaches into the map. At 0 the land runs to the border."),
  peninsulas: share(0, "Gives an island capes and gulfs. At 0 it is round and fills the map."),
  erosion: share(1, "How far rain has carved the land. At 0 the algorithm's own surface is untouched."),
  keepLayout: {
    kind: "boolean",
    default: false,
    help: "Makes erosion keep the algorithm's own rivers and ridges in place, and not only its large forms. Without it, options that bend rivers do not show.",
  },
  drawnLines: {
    kind: "choice",
    values: ["layout", "local"],
    default: "layout",
    help: "With local, the ridges and rivers that you draw change only the land near them. With layout, the whole land is arranged around them.",
  },
  regions: {
    kind: "number",
    min: 0,
    max: 500000,
    default: 0,
    unit: "m",
    help: "The rough width of a climate region. Glaciers form only in cold regions, and dunes only in dry ones. At 0 there are no regions.",
  },
  lakes: share(0.3, "How many valleys hold a lake. At 0 none does."),
  detail: share(0.6, "How rough the ground is close up, between the height samples."),
  ledges: share(0, "Breaks cliffs into ledges and blocks."),
  faceted: {
    kind: "boolean",
    default: false,
    help: "Gives a low-poly look: flat triangles between the height samples, with no smoothing, detail or river beds.",
  },
  landform: {
    kind: "group",
    help: "The shapes that erosion gives to the land.",
    options: {
      talus: {
        kind: "number",
        min: 5,
        max: 60,
        default: 38,
        unit: "°",
        help: "The usual steepness of mountainsides.",
      },
      plains: share(0.4, "The share of the map that is foothills and plains."),
      rounding: share(0.15, "Rounds the crests, as on old hills."),
      floodPlains: share(0.5, "The width of the flat valley floors."),
    },
  },
  rivers: {
    kind: "group",
    help: "The number, size and shape of the rivers.",
    options: {
      density: share(
        0.5,
        "How far up the valleys the rivers reach. At 0, eroded and imported land have no natural rivers.",
      ),
      width: { kind: "number", min: 0.25, max: 4, default: 1, unit: "×", help: "Scales the width of every river." },
      banks: share(0, "Gives rivers steep banks, gravel bars and islands."),
      steps: share(0, "Makes steep streams drop from pool to pool."),
      oxbows: share(0, "How many old river bends are left on flood plains, as curved lakes or dry beds."),
      meanders: share(0.85, "How far rivers swing across their flood plains."),
    },
  },
} as const satisfies Schema;

export type LandOptions = Resolved<typeof landOptions>;
