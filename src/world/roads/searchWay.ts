// An A* search over the place, heading and height of a road's end, which grows by steps that a vehicle could drive.
import type { Heartbeat } from "../../core/heartbeat.js";
import { clamp, cos, hypot, sin, TAU } from "../../core/math.js";
import { MinHeap } from "../../core/minHeap.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { isHoleWithin } from "../edits/holes.js";
import { between, distanceBetween } from "../edits/lines.js";
import type { Surface } from "../surface/surface.js";
import { channelAt } from "../water/channelAt.js";
import { isByASite } from "./buildingSites.js";
import { isBarred, stillLevelOver, type RoadCountry } from "./roadCountry.js";
import type { RoadLimits } from "./roadOptions.js";

/** Metres. */
export const STEP = 7;
/** Shares of the tightest turn. */
const TURNS = [0, 0.2, -0.2, 0.5, -0.5, 1, -1];
/** Two ends count as the same if they share a square of this many metres and one of this many headings. */
const SAME = { metres: 5, headings: 24 };
/** Metres by which a road that only follows the ground may lag behind it for the cost of the road itself. */
const DEAR_LAG = 2.6;
/** How many times the road that would make up a lag counts in the estimate of the rest. */
const LAG_DEBT = 1.3;
/** The share of the gradient that such a road uses, which leaves some for the last stretch. */
const EASY_SHARE = 0.92;
/** In metres of level road. */
const COST = { tightestTurn: 22, stepInRiver: 250, stepOnBank: 5 };
/** How many times the estimate of the rest counts. It leaves out bends and earthwork, so it is always too low. */
const HASTE = 1.7;
/** The ends are sorted into bands by the estimate of the rest. This many lie between the start and the goal, at most. */
const BANDS = { most: 600, narrowest: 8 };
/** In metres of level road. */
const DETOUR = 500;
/** The fall per metre of the steepest river that can be forded. */
const STEEPEST_FORD = 0.08;
/** Metres between the places of a step that are tested for holes, and that a road keeps between its edge and a hole. */
const HOLE_PACE = 0.25;
const HOLE_MARGIN = 1.5;
/** Metres between a road's edge and a building site, for its bank. */
const SITE_MARGIN = 4;
/** Steps back over which a road could meet itself at another height. */
const LOOP_STEPS = 60;

export interface Effort {
  /** How many ends grow on from each band. Without a limit, hard country has the search try every way across the easy. */
  readonly breadth: number;
  /** Metres of cutting or embankment, at most. */
  readonly earthwork: number;
  /** Places to keep a step away from. */
  readonly avoided: readonly GroundPoint[];
}

interface End extends GroundPoint {
  /** The lowest and highest that any road along this way can be here, within the limits. */
  readonly lowest: number;
  readonly highest: number;
  /** The height of a road that follows the ground as well as it can, by which earthwork is judged. */
  readonly y: number;
  readonly heading: number;
  readonly cost: number;
  readonly before: End | null;
}

function meetsItself(end: End, x: number, z: number, gap: number): boolean {
  let other: End | null = end;
  for (let back = 1; other && back < LOOP_STEPS; back++, other = other.before) {
    if (back * STEP > 2 * gap && Math.abs(other.x - x) < gap && hypot(other.x - x, other.z - z) < gap) return true;
  }
  return false;
}

/** Whether a hole comes within `clearance` of the straight way between two places. */
function passesHole(surface: Surface, from: GroundPoint, to: GroundPoint, clearance: number): boolean {
  const length = distanceBetween(from, to);
  if (!isHoleWithin(surface, to.x, to.z, length + clearance)) return false;
  const paces = Math.ceil(length / HOLE_PACE);
  for (let pace = 1; pace <= paces; pace++) {
    const { x, z } = between(from, to, pace / paces);
    if (isHoleWithin(surface, x, z, clearance)) return true;
  }
  return false;
}

function placesBefore(last: End): GroundPoint[] {
  const places: GroundPoint[] = [];
  for (let end: End | null = last; end; end = end.before) places.push({ x: end.x, z: end.z });
  return places.reverse();
}

/** Places about STEP apart from `from` to `to`, along which a road can keep to the limits. Null if none was found. */
export function searchWay(
  surface: Surface,
  country: RoadCountry,
  from: GroundPoint,
  to: GroundPoint,
  { maxGradient, width, turnRadius, crossing }: RoadLimits,
  { breadth, earthwork, avoided }: Effort,
  beat?: Heartbeat,
): GroundPoint[] | null {
  const ford = crossing === "ford";
  const tightest = STEP / Math.max(turnRadius, width + 2);
  const headings = Math.max(SAME.headings, Math.ceil(TAU / tightest));
  const columns = Math.ceil((country.area.maxX - country.area.minX) / SAME.metres) + 1;
  const keyOf = (x: number, z: number, heading: number): number => {
    const cell =
      Math.floor((z - country.area.minZ) / SAME.metres) * columns + Math.floor((x - country.area.minX) / SAME.metres);
    return cell * headings + (Math.round((heading / TAU) * headings) % headings);
  };
  const rise = maxGradient * STEP;
  const goalY = surface.gradedHeight(to.x, to.z);
  const ends: End[] = [];
  const heap = new MinHeap();
  const closed = new Set<number>();

  const grow = (before: End, heading: number, turn: number): void => {
    const x = before.x + STEP * cos(heading);
    const z = before.z + STEP * sin(heading);
    if (!country.contains(x, z) || !surface.contains(x, z) || closed.has(keyOf(x, z, heading))) return;
    if (avoided.some((place) => Math.abs(place.x - x) < STEP && hypot(place.x - x, place.z - z) < STEP)) return;
    const ground = surface.gradedHeight(x, z);
    const river = channelAt(surface.waterTileAt(x, z, 1), x, z);
    const isInRiver = river !== null && river.fromEdge < Math.max(STEP / 2, width / 2 + 2);
    const isForded = isInRiver && ford;
    if (isForded && river.slope > STEEPEST_FORD) return;
    const floor = isForded
      ? river.level
      : Math.max(river?.level ?? -Infinity, stillLevelOver(surface, x, z), ground - earthwork);
    const lowest = Math.max(before.lowest - rise, floor);
    const highest = Math.min(before.highest + rise, isForded ? river.level : ground + earthwork);
    if (lowest > highest || isBarred(surface, x, z, ground)) return;
    const y = clamp(clamp(ground, before.y - EASY_SHARE * rise, before.y + EASY_SHARE * rise), lowest, highest);
    // The first step, like the last, may leave from the very rim of a hole.
    if (passesHole(surface, before, { x, z }, before.before ? width / 2 + HOLE_MARGIN : 0)) return;
    if (isByASite(surface, { x, z }, width / 2 + SITE_MARGIN, [from, to])) return;
    if (meetsItself(before, x, z, width + STEP)) return;
    const price = country.priceAt(x, z);
    const lag = (y - ground) / DEAR_LAG;
    // The higher a road stands over a river, the farther its abutment reaches back from the water.
    const isOverRiver =
      isInRiver || (river !== null && river.fromEdge < width / 2 + Math.min(STEP / 2 + y - river.level, STEP));
    const water = isOverRiver ? COST.stepInRiver : river ? COST.stepOnBank : 0;
    const cost = before.cost + STEP * (price + lag * lag) + COST.tightestTurn * turn * turn + water;
    // The estimate is for a road on the ground, so one that is off it has that much more to climb or descend.
    const remaining = country.remainingAt(x, z) + (LAG_DEBT * price * Math.abs(y - ground)) / maxGradient;
    heap.push(ends.push({ x, y, z, lowest, highest, heading, cost, before }) - 1, cost + HASTE * remaining);
  };

  const arrives = ({ x, z, lowest, highest, heading, before }: End): boolean => {
    const distance = hypot(to.x - x, to.z - z);
    if (distance > 2 * STEP || Math.abs(goalY - clamp(goalY, lowest, highest)) > maxGradient * distance) return false;
    if (passesHole(surface, { x, z }, to, 0)) return false;
    return !before || (to.x - x) * cos(heading) + (to.z - z) * sin(heading) >= distance * cos(tightest);
  };

  const y = surface.gradedHeight(from.x, from.z);
  const start = { x: from.x, y, z: from.z, lowest: y, highest: y, heading: 0, cost: 0, before: null };
  const whole = country.remainingAt(from.x, from.z);
  const bandWidth = Math.max(whole / BANDS.most, BANDS.narrowest);
  // A road may have to set out away from its goal.
  const grown = new Int32Array(Math.ceil((1.2 * whole + DETOUR) / bandWidth));
  if (arrives(start)) return [from, to];
  for (let i = 0; i < headings; i++) grow(start, (i * TAU) / headings, 0);
  while (heap.size > 0) {
    const end = ends[heap.pop()];
    if (arrives(end)) return [...placesBefore(end), to];
    const key = keyOf(end.x, end.z, end.heading);
    if (closed.has(key)) continue;
    const band = Math.floor(country.remainingAt(end.x, end.z) / bandWidth);
    if (band >= grown.length || grown[band]++ >= breadth) continue;
    closed.add(key);
    beat?.();
    for (const turn of TURNS) grow(end, (end.heading + turn * tightest + TAU) % TAU, turn);
  }
  return null;
}
