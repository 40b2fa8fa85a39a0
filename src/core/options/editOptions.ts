import { COORDINATE_LIMIT } from "../grid.js";
import { invalidOption } from "./optionErrors.js";
import type { CustomOption, GivenValue, ResolvedValue, Schema } from "./schema.js";
import { number } from "./shorthands.js";

/** A place on the ground, in metres. A Vector3 will do. */
export interface GroundPoint {
  readonly x: number;
  readonly z: number;
}

const MOST_POINTS = 4096;
const LONGEST_LINE = 50_000;
const HIGHEST = 20_000;

function isCoordinate(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= COORDINATE_LIMIT;
}

/** A point that was checked before needs no copy. Every change of options checks all the edits again. */
function isKept(point: object): boolean {
  return Object.isFrozen(point) && Object.keys(point).join() === "x,z";
}

function points(fewest: number, help: string): CustomOption<readonly GroundPoint[]> {
  return {
    kind: "custom",
    help,
    allowed: `a list of ${fewest} to ${MOST_POINTS} points { x, z }, on a line at most ${LONGEST_LINE} m long`,
    read(value, path) {
      if (!Array.isArray(value) || value.length < fewest || value.length > MOST_POINTS) return undefined;
      const line: GroundPoint[] = [];
      let length = 0;
      for (let i = 0; i < value.length; i++) {
        const { x, z } = (value[i] ?? {}) as Partial<GroundPoint>;
        if (!isCoordinate(x) || !isCoordinate(z)) {
          throw invalidOption(`${path}[${i}]`, value[i], `a point { x, z } within ±${COORDINATE_LIMIT} m`);
        }
        const last = line[i - 1] ?? { x, z };
        length += Math.sqrt((x - last.x) * (x - last.x) + (z - last.z) * (z - last.z));
        line.push(isKept(value[i]) ? value[i] : Object.freeze({ x: x + 0, z: z + 0 }));
      }
      return length <= LONGEST_LINE ? Object.freeze(line) : undefined;
    },
  };
}

const brush = {
  points: points(1, "One point for a dab, or the line of a stroke."),
  radius: number(0.5, 5000, 20, "m", "How far from the line the brush reaches."),
  hardness: { kind: "number", min: 0, max: 0.95, default: 0.2, help: "The share of the radius with the full effect." },
} as const;
const amount = number(0, 5000, 5, "m", "How far the ground moves on the line.");
const strength = { kind: "number", min: 0, max: 1, default: 1, help: "How much of the way the ground goes." } as const;

const clear = { kind: "boolean", default: true, help: "Keeps scattered plants and rocks off the level part." } as const;

const levelHeight: CustomOption<number | "ground"> = {
  kind: "custom",
  default: "ground",
  allowed: `"ground", or a number from -${HIGHEST} to ${HIGHEST} m`,
  help: 'The altitude to level at; "ground" takes that of the first point.',
  read: (value) =>
    value === "ground" ? value : typeof value === "number" && Math.abs(value) <= HIGHEST ? value + 0 : undefined,
};

const edit = {
  kind: "variant",
  help: "One change to the ground.",
  variants: {
    raise: { kind: "group", help: "Lifts the ground.", options: { ...brush, amount } },
    lower: { kind: "group", help: "Sinks the ground.", options: { ...brush, amount } },
    smooth: { kind: "group", help: "Evens out bumps smaller than the brush.", options: { ...brush, strength } },
    flatten: {
      kind: "group",
      help: "Makes level ground, as for a building.",
      options: {
        points: points(1, "One point for a round site, the line of a stroke, or the corners of a filled site."),
        radius: number(0, 5000, 10, "m", "How far from the line the ground is level."),
        blend: number(0.5, 5000, 10, "m", "The width of the slope around the level ground."),
        height: levelHeight,
        filled: { kind: "boolean", default: false, help: "Closes the line and levels all inside it too." },
        strength,
        clear,
      },
    },
    path: {
      kind: "group",
      help: "A road, level from side to side and evenly graded along its length.",
      options: {
        points: points(2, "The middle of the road."),
        width: number(1, 500, 4, "m", "The width of the level part."),
        blend: number(0.5, 500, 6, "m", "The width of the cutting or embankment on each side."),
        smoothing: number(0, LONGEST_LINE, 40, "m", "The length over which ups and downs are evened out."),
        clear,
      },
    },
    ridge: {
      kind: "group",
      help: "A crest with spurs, which sinks toward both ends.",
      options: {
        points: points(2, "The line of the crest."),
        radius: number(2, 5000, 120, "m", "From the crest to the foot."),
        amount: number(0, 5000, 60, "m", "About how far the crest stands above the old ground."),
      },
    },
    river: {
      kind: "group",
      help: "A river from the higher end of a line to the lower, or to the first water that it meets.",
      options: {
        points: points(2, "The course, whose corners are rounded."),
        width: number(2, 250, 8, "m", "From bank to bank."),
        blend: number(1, 2000, 30, "m", "The width of the valley side, where the river cuts through higher ground."),
      },
    },
  },
} as const;

export const editOptions = {
  edits: {
    kind: "list",
    item: edit,
    maxLength: 20_000,
    help: "Changes to the ground, made in order, in the terrain's own coordinates.",
  },
} as const satisfies Schema;

/** One change to the ground, as plain data. */
export type TerrainEdit = GivenValue<typeof edit> & { readonly points: readonly GroundPoint[] };
export type Edit = ResolvedValue<typeof edit>;
