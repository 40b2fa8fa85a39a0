import { clamp, cos, RADIANS_PER_DEGREE, sin } from "../../core/math.js";
import { hash, Random } from "../../core/random.js";
import type { RidgeNetworkOptions } from "./options.js";
import {
  displaceMasterRidge,
  headingBetween,
  placeSpawnPoints,
  spawnEndRidges,
  spawnRidges,
  spawnSideRidges,
} from "./spawnRidges.js";
import type { Crest, Inland, Shoot } from "./spawnRidges.js";

/** Forking is exponential, so the options alone do not bound it. */
const MOST_SEGMENTS = 3000;
const MOST_BRANCHES = 600;
const LOWEST_CREST = 0.005;
const BRANCH_SINKING = 1.4;
/** Radians: the turns that a ridge tries when its way is taken, and the most that it strays from its first heading. */
const SWERVES = [0, 0.4, -0.4];
const MOST_STRAY = 1;
const BUCKETS = 24;

interface TakenPoint {
  readonly x: number;
  readonly z: number;
  readonly owner: Shoot | null;
}

/** The points of the ridges grown so far, sorted into squares. */
class TakenGround {
  private readonly buckets = Array.from({ length: BUCKETS * BUCKETS }, (): TakenPoint[] => []);

  add(x: number, z: number, owner: Shoot | null): void {
    this.buckets[bucketOf(z) * BUCKETS + bucketOf(x)].push({ x, z, owner });
  }

  isClear(x: number, z: number, room: number, asker: Shoot): boolean {
    for (let row = bucketOf(z - room); row <= bucketOf(z + room); row++) {
      for (let column = bucketOf(x - room); column <= bucketOf(x + room); column++) {
        for (const point of this.buckets[row * BUCKETS + column]) {
          if ((point.x - x) * (point.x - x) + (point.z - z) * (point.z - z) < room * room && point.owner !== asker)
            return false;
        }
      }
    }
    return true;
  }
}

function bucketOf(share: number): number {
  return clamp(Math.floor((share + 0.5) * BUCKETS), 0, BUCKETS - 1);
}

/** One ridge that turns at random and sinks until it reaches the plain, or has no room left. It pauses after each segment. */
function* wanderAndSink(
  shoot: Shoot,
  taken: TakenGround,
  inland: Inland,
  options: RidgeNetworkOptions,
): Generator<void, Crest> {
  const { segmentLength, influence } = options;
  const random = new Random(shoot.seed);
  const crest = [shoot.from];
  let { heading } = shoot;
  let { x, z, height } = shoot.from;
  while (height > LOWEST_CREST) {
    // Ridges that crossed would wall in hollows, so each keeps a valley's width from the others.
    const room = Math.min(options.spacing * influence * (0.4 + 0.6 * height), 0.6 * segmentLength * crest.length);
    const wanted = heading + options.wander * RADIANS_PER_DEGREE * random.between(-1, 1);
    const open = SWERVES.map(
      (swerve) => shoot.heading + clamp(wanted + swerve - shoot.heading, -MOST_STRAY, MOST_STRAY),
    ).find((way) => taken.isClear(x + segmentLength * cos(way), z + segmentLength * sin(way), room, shoot));
    if (open === undefined) return taper(crest, (0.7 * segmentLength) / influence);
    heading = open;
    x += segmentLength * cos(heading);
    z += segmentLength * sin(heading);
    const towardSea = inland(x, z) < 0.4 * height * options.ridgeLength ? 1.8 : 1;
    const sinking = ((shoot.sinking ?? 1) * towardSea * (0.55 + height) * segmentLength) / options.ridgeLength;
    height = Math.max(height - sinking * random.between(0.3, 1.7), LOWEST_CREST);
    crest.push({ x, z, height });
    taken.add(x, z, shoot);
    yield;
  }
  return crest;
}

/** A ridge that was stopped while high would end in a bulb, so it sinks faster, by up to `steepest` a segment. */
function taper(crest: Crest, steepest: number): Crest {
  const last = crest.length - 1;
  if (last === 0) return crest;
  const end = crest[last].height;
  const lowering = Math.max(Math.min(0.7 * end, end - (crest[0].height - steepest * last)), 0);
  return crest.map((point, i) => ({ ...point, height: point.height - (lowering * i) / last }));
}

function forkRidge(crest: Crest, shoot: Shoot, chance: number): Shoot[] {
  const random = new Random(hash(shoot.seed, 0));
  const branches: Shoot[] = [];
  for (let i = 1; i < crest.length - 1; i++) {
    if (random.unit() >= chance) continue;
    const turn = (random.unit() < 0.5 ? -1 : 1) * random.between(0.8, 1.2);
    branches.push({
      from: crest[i],
      heading: headingBetween(crest[i], crest[i + 1]) + turn,
      seed: hash(shoot.seed, i),
      sinking: (shoot.sinking ?? 1) * BRANCH_SINKING,
    });
  }
  return branches;
}

/** The ridges of one generation grow in step and share the ground fairly. Their branches then take what is left. */
function growRidges(shoots: Shoot[], master: Crest, inland: Inland, options: RidgeNetworkOptions): Crest[] {
  const taken = new TakenGround();
  for (const { x, z } of master) taken.add(x, z, null);
  const crests: Crest[] = [];
  for (let generation = shoots, segments = 0; generation.length && segments < MOST_SEGMENTS;) {
    const branches: Shoot[] = [];
    const turns = generation.map((shoot) => ({ shoot, growth: wanderAndSink(shoot, taken, inland, options) }));
    for (const turn of turns) {
      const { done, value: crest } = turn.growth.next();
      if (!done) {
        turns.push(turn);
        segments++;
      } else if (crest.length > 1) {
        crests.push(crest);
        branches.push(...forkRidge(crest, turn.shoot, options.forkChance));
      }
    }
    generation = branches.slice(0, MOST_BRANCHES);
  }
  return crests;
}

/** `master` holds the master ridge if there is one. */
export function growNetwork(
  seed: number,
  inland: Inland,
  options: RidgeNetworkOptions,
): { master: Crest[]; children: Crest[] } {
  const spawnPoints = options.spawnPoints.length
    ? options.spawnPoints
    : placeSpawnPoints(seed, options.spawnCount, inland);
  if (!options.masterRidge || spawnPoints.length === 1) {
    const shoots = spawnPoints.flatMap((point, index) => spawnRidges(point, hash(seed, index), options.spawnRidges));
    return { master: [], children: growRidges(shoots, [], inland, options) };
  }
  const master = displaceMasterRidge(spawnPoints, seed, options);
  const shoots = [
    ...spawnEndRidges(master, seed, options.endRidges),
    ...spawnSideRidges(master, seed, options.sideRidgeChance),
  ];
  return { master: [master], children: growRidges(shoots, master, inland, options) };
}
