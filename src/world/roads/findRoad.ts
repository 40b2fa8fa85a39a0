import type { Bounds } from "../../core/grid.js";
import type { Heartbeat } from "../../core/heartbeat.js";
import { layerNames } from "../../core/groundKinds.js";
import { hypot } from "../../core/math.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { invalidOption } from "../../core/options/optionErrors.js";
import { between, distanceBetween, signedDistance, type Line } from "../edits/lines.js";
import type { TerrainEdit } from "../edits/registry.js";
import { checkArgument } from "../queries/checkArgument.js";
import type { Surface } from "../surface/surface.js";
import { RoadCountry, stillLevelOver } from "./roadCountry.js";
import { readRoadOptions, type RoadLimits, type RoadOptions } from "./roadOptions.js";
import { searchWay, STEP } from "./searchWay.js";
import { tooSteepAt } from "./tooSteep.js";

/** Metres between the ends. */
const FARTHEST = 5000;
/** Metres around the ends in which the way is sought: at least, and as a share of the road that their heights call for. */
const DETOUR = { least: 300, share: 0.35, most: 2500 };
/** The share of the gradient that the search uses. The rest is for the length that smoothing takes out. */
const GRADIENT_USED = 0.97;
/** Tried in turn. */
const EFFORTS = [
  { breadth: 150, earthwork: 6 },
  { breadth: 250, earthwork: 10 },
  { breadth: 400, earthwork: 16 },
];
/** How often each is tried, around the places where the roads before were too steep. */
const TRIES = 3;
/** Metres by which the kept points may stray from the way, and the most of its steps between two of them. */
const THINNING = { error: 0.5, steps: 5 };
/** What makes a road of the line. */
const BUILD = { curved: true, bank: 50, blend: 3, smoothing: 25 };

export interface RoadRequest {
  readonly from: GroundPoint;
  readonly to: GroundPoint;
  readonly options?: RoadOptions;
}

/** A `path` edit. */
export type FoundRoad = Extract<TerrainEdit, { type: "path" }>;

/** Takes out the wobble of the search's steps. Each pass that shrinks the bends is undone by one that swells them. */
function relax(way: Line): Line {
  return [0.5, -0.53, 0.5, -0.53, 0.5, -0.53].reduce(
    (line, pull) =>
      line.map((point, i) =>
        i > 0 && i < line.length - 1 ? between(point, between(line[i - 1], line[i + 1], 0.5), pull) : point,
      ),
    way,
  );
}

/** Few enough points to move by hand, to a decimetre. */
function thin(way: Line): Line {
  const kept = [way[0]];
  for (let start = 0, end = 2; end < way.length; end++) {
    const chord = [way[start], way[end]];
    const strays = way.slice(start + 1, end).some(({ x, z }) => signedDistance(chord, false, x, z) > THINNING.error);
    if (!strays && end - start <= THINNING.steps) continue;
    start = end - 1;
    kept.push({ x: Math.round(10 * way[start].x) / 10, z: Math.round(10 * way[start].z) / 10 });
  }
  return [...kept, way[way.length - 1]];
}

function nameOf({ x, z }: GroundPoint): string {
  return `${Math.round(x)}, ${Math.round(z)}`;
}

function checkEnd(surface: Surface, name: string, end: GroundPoint): GroundPoint {
  checkArgument(Number.isFinite(end?.x) && Number.isFinite(end.z), name, end, "a point { x, z }");
  const { x, z } = end;
  const isGround =
    surface.contains(x, z) && !surface.isHole(x, z) && surface.gradedHeight(x, z) > stillLevelOver(surface, x, z);
  checkArgument(isGround, name, nameOf(end), "on the land, and not in a hole, a lake or the sea");
  return { x, z };
}

/** Ways to try, the gentlest earthwork first. `avoided` may grow between one and the next. */
function* waysBetween(
  surface: Surface,
  area: Bounds,
  [from, to]: Line,
  limits: RoadLimits,
  avoided: readonly GroundPoint[],
  beat?: Heartbeat,
): Generator<Line> {
  const countries = new Map<GroundPoint, RoadCountry>();
  for (const effort of EFFORTS) {
    // A search starts more easily on a steep slope than it ends on one.
    for (const [start, goal] of [
      [from, to],
      [to, from],
    ]) {
      if (!countries.has(goal))
        countries.set(goal, new RoadCountry(surface, area, start, goal, limits.maxGradient, beat));
      for (let tries = 0; tries < TRIES; tries++) {
        const way = searchWay(surface, countries.get(goal)!, start, goal, limits, { ...effort, avoided }, beat);
        if (!way) break;
        yield start === from ? way : way.reverse();
      }
    }
  }
}

/** A road between two places that keeps to a gradient, with hairpins where it must. Throws if it finds none. */
export function findRoad(surface: Surface, request: RoadRequest, beat?: Heartbeat): FoundRoad {
  const limits = readRoadOptions(request.options);
  const { maxGradient, width, layer, crossing } = limits;
  const layers = layerNames(surface.options);
  if (layer !== null && !layers.includes(layer)) {
    throw invalidOption("road.layer", layer, "a built-in layer, one of paintLayers, or null", layers);
  }
  const [from, to] = [checkEnd(surface, "from", request.from), checkEnd(surface, "to", request.to)];
  const distance = distanceBetween(from, to);
  checkArgument(
    distance <= FARTHEST,
    "the length of the way",
    Math.round(distance),
    `at most ${FARTHEST} m in a straight line`,
  );

  const climb = Math.abs(surface.gradedHeight(to.x, to.z) - surface.gradedHeight(from.x, from.z));
  const detour = DETOUR.share * hypot(distance, climb / maxGradient);
  const half = distance / 2 + Math.min(Math.max(detour, DETOUR.least), DETOUR.most);
  const { x, z } = between(from, to, 0.5);
  const area = { minX: x - half, minZ: z - half, maxX: x + half, maxZ: z + half };
  const avoided: GroundPoint[] = [];
  const eased = { ...limits, maxGradient: GRADIENT_USED * maxGradient };
  for (const way of waysBetween(surface, area, [from, to], eased, avoided, beat)) {
    const road = { type: "path", points: thin(relax(way)), width, layer, maxGradient, crossing, ...BUILD } as const;
    // No other way can mend the ground at an end.
    const faults = tooSteepAt(surface, road, maxGradient).filter((place) =>
      [from, to].every((end) => distanceBetween(end, place) > 2 * STEP),
    );
    if (faults.length === 0) return road;
    for (const fault of faults)
      if (avoided.every((place) => distanceBetween(place, fault) > STEP / 2)) avoided.push(fault);
  }
  throw new Error(
    `No road with a gradient of at most ${maxGradient} was found from ${nameOf(from)} to ${nameOf(to)}. ` +
      "A road crosses no deep water, no hole and no building site. " +
      `Allow a greater maxGradient${crossing === "ford" ? " or bridges" : ""}, or ask for shorter roads by way of places between.`,
  );
}
