import { mapClimate } from "../../core/climate.js";
import { BUILT_IN_LAYERS, type BuiltInLayer } from "../../core/groundKinds.js";
import { cos, RADIANS_PER_DEGREE, sin, smoothstep, TAU } from "../../core/math.js";
import { FARTHEST_FROM_WATER, type ResolvedScatterRule } from "../../core/options/scatterOptions.js";
import { coverScoresAt } from "../cover/groundCover.js";
import { paintAt } from "../edits/paint.js";
import type { Surface } from "../surface/surface.js";
import { channelAt } from "../water/channelAt.js";
import { findNearestRiver } from "../water/nearestRiver.js";
import { distanceToRiverEdge, stillLevelAt } from "../water/waterAt.js";

/** Every river's banks are at least this wide, and within them the distance to its water is known exactly. */
const NARROWEST_BANK = 5;
const SHORE_SAMPLES = Array.from({ length: 20 }, (_, i) => {
  const [share, turn] = i < 12 ? [1, i / 12] : [0.5, (i + 0.5) / 8];
  return { x: share * cos(turn * TAU), z: share * sin(turn * TAU) };
});
/** The score within a cover's edge over which plants thin out. */
const COVER_EDGE = 0.35;
/** Metres from the water's edge over which what stands in rapids thins out. */
const RAPIDS_MARGIN = 4;

/** 1 well within a range, falling to 0 at its ends over at most `fade`. */
export function withinRange(value: number, min: number, max: number, fade: number): number {
  if (!(value >= min && value <= max)) return 0;
  return smoothstep(0, Math.min(fade, (max - min) / 4) || 1, Math.min(value - min, max - value));
}

/** Gives the share of the climate at a place that a rule allows. */
export function climateSuiting(
  { options }: Surface,
  { climate }: ResolvedScatterRule,
): (x: number, z: number) => number {
  if (climate.length === 0) return () => 1;
  const [inTemperate, inDry, inCold] = (["temperate", "dry", "cold"] as const).map((name) => +climate.includes(name));
  const climateAt = mapClimate(options);
  if (!climateAt) return () => inTemperate;
  return (x, z) => {
    const { dryness, cold } = climateAt(x, z);
    return inTemperate * (1 - dryness - cold) + inDry * dryness + inCold * cold;
  };
}

/** To a rule, the woods are a kind of ground of their own. */
function allowsLayer({ ground }: ResolvedScatterRule, layer: string): boolean {
  const definition = BUILT_IN_LAYERS[layer as BuiltInLayer];
  const kind = layer === "forest" ? layer : definition && "kind" in definition && definition.kind;
  return !!kind && ground.includes(kind);
}

function onAutomaticGround(surface: Surface, rule: ResolvedScatterRule, x: number, z: number): number {
  if (rule.ground.length === 0) return 0;
  let depth = rule.ground.includes("grass") ? Infinity : -Infinity;
  for (const [cover, score] of Object.entries(coverScoresAt(surface, x, z))) {
    depth = allowsLayer(rule, cover) ? Math.max(depth, score) : Math.min(depth, -score);
  }
  return smoothstep(0, COVER_EDGE, depth);
}

/** 1 well within the kinds of ground and the painted layers that a rule allows, falling to 0 at their edge. */
export function onGround(surface: Surface, rule: ResolvedScatterRule, x: number, z: number): number {
  if (rule.ground.length === 0 && rule.layers.length === 0) return 1;
  let [painted, allowed] = [0, 0];
  for (const [layer, share] of paintAt(surface, x, z)) {
    painted += share;
    if (rule.layers.includes(layer) || allowsLayer(rule, layer)) allowed += share;
  }
  const suited = allowed + (painted < 1 ? (1 - painted) * onAutomaticGround(surface, rule, x, z) : 0);
  // A layer shows from a share of a half, so nothing stands where a layer that is not allowed does.
  return suited * smoothstep(0.5, 0, painted - allowed) * (rule.ground.length > 0 ? 1 : smoothstep(0.5, 1, allowed));
}

/** Whether a site, a road or a `clear` edit keeps a mesh that grows by its rule off a place. */
export function isCleared({ edits }: Surface, mesh: string, x: number, z: number): boolean {
  return edits?.some("clearing", x, z, 0, (clearing) => (clearing.mesh ?? mesh) === mesh) ?? false;
}

/** 1 along the edges of a river that falls well over `degrees`, less in midstream, and 0 where it is gentler or far. */
export function inRapids(surface: Surface, degrees: number, x: number, z: number): number {
  const channel = channelAt(surface.waterTileAt(x, z, surface.finestSpacing), x, z);
  if (!channel) return 0;
  const least = sin(degrees * RADIANS_PER_DEGREE) / cos(degrees * RADIANS_PER_DEGREE);
  const { slope, fromEdge } = channel;
  const nearEdge = fromEdge > 0 ? smoothstep(RAPIDS_MARGIN, 0, fromEdge) : 1 - 0.6 * smoothstep(0, -2, fromEdge);
  return smoothstep(least, 2 * least, slope) * nearEdge;
}

function isWaterWithin(surface: Surface, x: number, y: number, z: number, radius: number): boolean {
  const { finestSpacing, options } = surface;
  const tile = surface.waterTileAt(x, z, finestSpacing);
  if (distanceToRiverEdge(tile, x, z) < radius) return true;
  const river = radius > NARROWEST_BANK && findNearestRiver(tile, x, z, radius + tile.channels.widestHalfWidth);
  if (river && river.distance - river.width / 2 < radius) return true;
  if (tile.lakes.length === 0 && y - options.seaLevel > 3 * radius) return false;
  return SHORE_SAMPLES.some((offset) => {
    const aroundX = x + radius * offset.x;
    const aroundZ = z + radius * offset.z;
    const level = stillLevelAt(tile, options.seaLevel, aroundX, aroundZ);
    return y - level < 3 * radius && surface.sampleHeight(aroundX, aroundZ, finestSpacing) < level;
  });
}

/** `wariness`, from 0 to 1, keeps one plant farther within the limits than another, so that they draw no line. */
export function suitsWater(
  surface: Surface,
  { minWaterDistance: min, maxWaterDistance: max }: ResolvedScatterRule,
  x: number,
  y: number,
  z: number,
  wariness: number,
): boolean {
  if (min > max) return false;
  const band = max - min;
  if (min > 0 && isWaterWithin(surface, x, y, z, min + wariness * Math.min(min / 2, band / 4))) return false;
  return max === FARTHEST_FROM_WATER || isWaterWithin(surface, x, y, z, max - (wariness * band) / 3);
}
