import { UNERODED_ONLY } from "../../core/algorithm.js";
import { count, FARTHEST, number, OF_SIZE, place, share } from "../../core/options/shorthands.js";
import type { Resolved, Schema } from "../../core/options/schema.js";

const point = { kind: "group", options: place, help: "A place on the map." } as const;
const stroke = {
  points: { kind: "list", item: point, minLength: 1, maxLength: 256, help: "The path of the brush." },
  radius: number(1, FARTHEST, undefined, "m", "The radius of the brush."),
} as const;
const polygon = { points: { kind: "list", item: point, minLength: 3, maxLength: 256, help: "The corners." } } as const;

function paintedShape<Extra extends Schema>(
  extra: Extra,
): {
  kind: "variant";
  help: string;
  variants: {
    stroke: { kind: "group"; help: string; options: typeof stroke & Extra };
    polygon: { kind: "group"; help: string; options: typeof polygon & Extra };
  };
} {
  return {
    kind: "variant",
    help: "An area of the map.",
    variants: {
      stroke: { kind: "group", help: "A brush stroke.", options: { ...stroke, ...extra } },
      polygon: { kind: "group", help: "A filled outline.", options: { ...polygon, ...extra } },
    },
  };
}

const profile = { kind: "choice", values: ["linear", "cliff", "plain", "rounded"], default: "linear" } as const;

export const riverLandOptions = {
  mouths: count(0, 64, 13, "The greatest number of river mouths on each piece of land."),
  mouthSpacing: number(0.01, 1, 0.12, OF_SIZE, "The least distance between mouths."),
  tributaries: count(0, 1000, 60, "The greatest number of tributaries on the whole map."),
  riverSpacing: number(
    0.005,
    0.25,
    0.048,
    OF_SIZE,
    "A growing river stops when it comes this near to another river or to the shore.",
  ),
  segments: count(1, 100, 13, "The greatest number of segments in one river."),
  segmentLength: number(0.01, 0.25, 0.036, OF_SIZE, "The mean length of a segment, which holds one bend."),
  segmentTurn: number(0, 60, 28, "°", "How far a river may turn from one segment to the next."),
  meanderCurvature: number(
    0,
    80,
    32,
    "°",
    "How strongly rivers wind: the mean angle between a river and the straight line of its segment.",
  ),
  variety: share(0.5, "How much rivers differ in their bends and slopes."),
  riverSlope: number(0.005, 0.5, 0.08, "×", "The average slope of a main river, relative to that of the valley sides."),
  sourceLength: number(0, 1, 0.12, OF_SIZE, "Rivers steepen within this distance of their sources."),
  sourceSteepening: number(1, 10, 4, "×", `How much steeper a river is at its source. ${UNERODED_ONLY}`),
  coastSlope: number(0.2, 2, 0.6, "×", "The slope up from the shore, relative to that of the valley sides."),
  inlandSteepening: share(0.5, "How much gentler valley sides are by the shore than far inland."),
  smoothing: number(0.002, 0.1, 0.016, OF_SIZE, "The distance over which the heights of crests are averaged."),
  cliffThreshold: number(
    10,
    89,
    75,
    "°",
    `The steepest slope that is allowed between neighbouring samples. ${UNERODED_ONLY}`,
  ),
  riverProfile: { ...profile, help: `How the land rises from rivers. ${UNERODED_ONLY}` },
  coastProfile: { ...profile, help: `How the land rises from the shore. ${UNERODED_ONLY}` },
  profileWidth: number(
    0.002,
    0.25,
    0.025,
    OF_SIZE,
    `How far from the water riverProfile and coastProfile shape the land. ${UNERODED_ONLY}`,
  ),
  overlay: share(0.45, "The strength of the fractal noise that is laid over the slopes."),
  overlayCells: {
    kind: "choice",
    values: [1, 2, 4, 8, 16],
    default: 8,
    help: "How many of the overlay's largest bumps fit along a side of the map.",
  },
  overlayRoughness: share(
    0.56,
    `The strength of each finer level of the overlay, as a share of the level before. ${UNERODED_ONLY}`,
  ),
  ridgeRoughness: number(0, 0.5, 0.1, undefined, "How far the height and width of your ridges wander, per metre."),
  regions: {
    kind: "list",
    maxLength: 128,
    help: "Shapes that paint land or sea, in order. They start from open sea, or from the natural coast if the first one erases.",
    item: paintedShape({ erase: { kind: "boolean", default: false, help: "Paints sea instead of land." } } as const),
  },
  ridges: {
    kind: "list",
    maxLength: 32,
    help: "Your own ridges, which rivers climb and never cross.",
    item: {
      kind: "group",
      help: "A ridge line.",
      options: {
        points: {
          kind: "list",
          minLength: 1,
          maxLength: 64,
          help: "The points along the ridge.",
          item: {
            kind: "group",
            help: "A point of the crest.",
            options: {
              ...place,
              height: number(0, 9000, undefined, "m", "The point's height above the sea."),
              width: number(
                1,
                FARTHEST,
                undefined,
                "m",
                "The ridge's width at this point, from one foot to the other.",
              ),
            },
          },
        },
      },
    },
  },
  outcrops: {
    kind: "list",
    maxLength: 64,
    help: "Patches of rocky outcrops. A later one paints over an earlier one.",
    item: paintedShape({
      rockRadius: number(1, 10000, 150, "m", "The average radius of a rock."),
      rockHeight: number(0, 3000, 200, "m", "The average height of a rock."),
      rockSpacing: number(1, 30000, 400, "m", "The average distance between rocks."),
      steepness: share(0.6, "How steep the rocks are. At 0 they are mounds, and at 1 they are towers."),
    }),
  },
} as const satisfies Schema;

export type RiverLandOptions = Resolved<typeof riverLandOptions>;
