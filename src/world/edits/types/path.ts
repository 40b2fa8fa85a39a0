import { hypot } from "../../../core/math.js";
import { noise } from "../../../core/noise.js";
import type { Resolved } from "../../../core/options/schema.js";
import { layerName, number, orNull, share } from "../../../core/options/shorthands.js";
import { channelAt } from "../../water/channelAt.js";
import { Sides } from "../banks.js";
import type { Brush } from "../brush.js";
import { waterFinder } from "../drawnRiver.js";
import { bank, clear, flag, LONGEST_LINE, points } from "../editFields.js";
import { defineEdit, type Coat, type GroundBefore } from "../editType.js";
import { boundsOfLine, curveThrough, distancesAlong, subdivide, type Line } from "../lines.js";
import { coverageOf, SHARPEST_EDGE } from "../paintMix.js";
import { FORD, roadOverBanks } from "../roadOverBanks.js";
import { roadProfile, type Station } from "../roadProfile.js";

/** Metres by which a road stands above a river, and above a lake or the sea. */
const CLEARANCE = { bridge: 1.5, causeway: 0.8 };
/** At full wear, as shares of half the road's width: how far its edge strays, and how widely it frays. */
const WEAR = { stray: 0.6, fray: 0.8 };
/** Metres. A wider road wears no more than one of this width. */
const WIDEST_WEAR = 8;
const WEAR_SEED = 0x3ea7;

const options = {
  points: points(2, "The points along the middle of the road."),
  width: number(1, 500, 4, "m", "The width of the road, without the slopes beside it."),
  blend: number(0.5, 500, 6, "m", "The width of the cutting or embankment on each side."),
  smoothing: number(0, LONGEST_LINE, 40, "m", "The length over which ups and downs are evened out."),
  clear,
  layer: orNull(layerName(undefined, "The layer that the road is painted with. With null, the ground keeps its look.")),
  wear: share(0.5, "How ragged the edges of the surface are."),
  curved: flag(false, "Runs through the points in a smooth curve, without corners."),
  bank,
  maxGradient: orNull(
    number(
      0.01,
      1,
      undefined,
      undefined,
      "The most that the road may rise per metre, so 0.1 is 10%. With null, there is no limit.",
    ),
  ),
  crossing: {
    kind: "choice",
    values: ["gap", "bridge", "ford"],
    default: "gap",
    help: "What the road does at a river. With gap, it stops at the top of the banks. With bridge, it is built up to the water's edge for your bridge. With ford, it runs through the water.",
  },
} as const;

type Path = Resolved<typeof options>;

function stationsOf(edit: Path, line: Line, { heightAt, waters }: GroundBefore): Station[] {
  const dry = line.map(({ x, z }, i) => ({ ground: heightAt(i, x, z), isPinned: false, floor: -Infinity }));
  if (edit.crossing === "gap") return dry;
  const known = waters();
  const waterAt = waterFinder(known, stepOf(edit) / 2);
  return dry.map((station, i) => {
    const { x, z } = line[i];
    const water = waterAt(x, z, station.ground);
    if (water?.isRiver && edit.crossing === "ford")
      return { ...station, ground: water.y + FORD.freeboard, isPinned: true };
    if (water) return { ...station, floor: water.y + (water.isRiver ? CLEARANCE.bridge : CLEARANCE.causeway) };
    // A cutting in a river's bank would let the river out.
    return { ...station, floor: (channelAt(known.land.tileAt(x, z, 1), x, z)?.level ?? -Infinity) + FORD.freeboard };
  });
}

function pathBrush(edit: Path, line: Line, sides: Sides, before: GroundBefore): Brush {
  const profile = roadProfile(stationsOf(edit, line, before), distancesAlong(line), edit);
  return {
    profile,
    apply: (height, distance, level) => sides.shape(height, level, distance, 1),
    raiseCeiling(ceiling, { minX, minZ, maxX }) {
      const half = (maxX - minX) / 2;
      const near = 1.42 * half + 2 * (edit.width / 2 + sides.reach) + 30;
      line.forEach(({ x, z }, i) => {
        if (hypot(x - minX - half, z - minZ - half) < near) ceiling.top = Math.max(ceiling.top, profile[i]);
      });
    },
  };
}

function stepOf({ width }: Path): number {
  return Math.max(3, width / 2);
}

function surfaceOf({ width, wear }: Path, layer: string, line: Line): Coat {
  const worn = (wear * Math.min(width, WIDEST_WEAR)) / 2;
  const edge = SHARPEST_EDGE + WEAR.fray * worn;
  const coverage = coverageOf(line, false, width / 2, Math.min(edge, width));
  return {
    reach: width / 2 + edge / 2 + WEAR.stray * worn,
    lay(mix, distance, x, z, spacing) {
      const stray = 0.65 * noise(WEAR_SEED, x / 7.3, z / 7.3) + 0.35 * noise(WEAR_SEED + 1, x / 2.1, z / 2.1);
      const shift = WEAR.stray * worn * stray * Math.min((2 * distance) / width, 1);
      const covered = coverage(distance + shift, spacing);
      mix.add(layer, covered);
      mix.cover(covered);
    },
  };
}

export const path = defineEdit({
  help: "Makes a road that is level from side to side and climbs evenly.",
  options,
  icon: "M7 3 3 17M13 3l4 14M10 4v2M10 9v2.5M10 14.5V17",
  brush: { width: 0.004, blend: 0.006, layer: null, curved: null, crossing: null },
  effects(edit, { steepestCut }) {
    const { width, layer } = edit;
    const line = edit.curved ? curveThrough(edit.points, width) : subdivide(edit.points, stepOf(edit));
    const sides = new Sides(width / 2, edit.blend, Math.min(edit.bank, steepestCut));
    return {
      line,
      ground: {
        reach: sides.reach,
        reads: boundsOfLine(line, width),
        brush: (before) => pathBrush(edit, line, sides, before),
      },
      clearing: edit.clear ? { reach: sides.cleared, mesh: null, isLasting: true } : undefined,
      paint: layer === null ? undefined : surfaceOf(edit, layer, line),
      riverside: edit.crossing === "gap" ? undefined : roadOverBanks(width / 2, edit.crossing === "ford"),
    };
  },
});
