// Where ridges start. Places are shares of the map's side from its centre; heights are shares of the full height.
import { atan2, cos, hypot, sin, TAU } from "../../core/math.js";
import { deriveSeed, hash, Random } from "../../core/random.js";
import type { RidgeNetworkOptions } from "./options.js";

export interface CrestPoint {
  readonly x: number;
  readonly z: number;
  readonly height: number;
}

export type Crest = CrestPoint[];

/** Roughly the way to the shore, in sides: positive on land. */
export type Inland = (x: number, z: number) => number;

/** A ridge that is yet to grow. Each has its own dice, so that adding one disturbs only its neighbours. */
export interface Shoot {
  readonly from: CrestPoint;
  readonly heading: number;
  readonly seed: number;
  /** How many times as fast as usual it sinks. */
  readonly sinking?: number;
}

const SPAWN_MARGIN = 0.16;

/** Spread along a line through the land, so that the master ridge does not double back. */
export function placeSpawnPoints(seed: number, count: number, inland: Inland): CrestPoint[] {
  const random = new Random(deriveSeed(seed, "spawn points"));
  const heading = random.between(0, TAU);
  const highest = random.below(count);
  return Array.from({ length: count }, (_, index) => {
    const along = count === 1 ? 0 : 0.66 * (index / (count - 1) - 0.5);
    const across = count === 1 ? 0 : random.between(-0.17, 0.17);
    let x = along * cos(heading) - across * sin(heading);
    let z = along * sin(heading) + across * cos(heading);
    for (let tries = 0; tries < 12 && inland(x, z) < SPAWN_MARGIN; tries++) [x, z] = [0.93 * x, 0.93 * z];
    return { x, z, height: index === highest ? 1 : random.between(0.62, 0.95) };
  });
}

/** Ridges from a lone spawn point, in directions that are random but never close to each other. */
export function spawnRidges(from: CrestPoint, seed: number, count: number): Shoot[] {
  const random = new Random(seed);
  const first = random.between(0, TAU);
  return Array.from({ length: count }, (_, index) => ({
    from,
    heading: first + (TAU * (index + random.between(-0.25, 0.25))) / count,
    seed: hash(seed, index),
  }));
}

/** Joins the spawn points, then splits each segment and moves its middle sideways until all are short. */
export function displaceMasterRidge(
  spawnPoints: readonly CrestPoint[],
  seed: number,
  options: RidgeNetworkOptions,
): Crest {
  const random = new Random(deriveSeed(seed, "master ridge"));
  const crest = [spawnPoints[0]];
  function split(from: CrestPoint, to: CrestPoint): void {
    const [dx, dz] = [to.x - from.x, to.z - from.z];
    const length = hypot(dx, dz);
    if (length <= 1.4 * options.segmentLength) return void crest.push(to);
    const sideways = options.displacement * random.between(-1, 1);
    const sag = Math.min(length, 0.25) * random.between(-0.4, 1);
    const middle = {
      x: from.x + dx / 2 - sideways * dz,
      z: from.z + dz / 2 + sideways * dx,
      height: Math.min(((from.height + to.height) / 2) * (1 - sag), 1),
    };
    split(from, middle);
    split(middle, to);
  }
  for (let i = 1; i < spawnPoints.length; i++) split(spawnPoints[i - 1], spawnPoints[i]);
  return crest;
}

export function headingBetween(from: CrestPoint, to: CrestPoint): number {
  return atan2(to.z - from.z, to.x - from.x);
}

export function spawnSideRidges(master: Crest, seed: number, chance: number): Shoot[] {
  const random = new Random(deriveSeed(seed, "side ridges"));
  const shoots: Shoot[] = [];
  for (const side of [-1, 1]) {
    // Drawing against a growing debt keeps the mean spacing, without the long bare flanks of pure chance.
    let due = random.unit();
    for (let i = 1; i < master.length - 1; i++) {
      due -= chance * random.between(0.2, 1.8);
      if (due >= 0) continue;
      due += 1;
      const travel = headingBetween(master[Math.max(i - 2, 0)], master[Math.min(i + 2, master.length - 1)]);
      const heading = travel + side * (Math.PI / 2) + random.between(-0.3, 0.3);
      shoots.push({ from: master[i], heading, seed: hash(seed, i, side) });
    }
  }
  return shoots;
}

/** The cure that the author proposes for the bulbs: a fan of ridges from each end of the master ridge. */
export function spawnEndRidges(master: Crest, seed: number, count: number): Shoot[] {
  const last = master.length - 1;
  return [
    [0, Math.min(3, last)],
    [last, Math.max(last - 3, 0)],
  ].flatMap(([end, inner]) =>
    Array.from({ length: count }, (_, index) => ({
      from: master[end],
      heading: headingBetween(master[inner], master[end]) + Math.PI * ((index + 0.5) / count - 0.5),
      seed: hash(deriveSeed(seed, "end ridges"), end, index),
    })),
  );
}
