// Section 2.2: river particles. Positions are in cells of the map.
import { clamp, cos, hypot, sin, TAU } from "../../core/math.js";
import { noise } from "../../core/noise.js";
import { Random } from "../../core/random.js";
import { pullIndex, surfaceAt } from "./blendedSurface.js";
import type { RidgesAndRiversOptions } from "./options.js";
import { RiverMap, type RiverPath } from "./riverMap.js";
import { MAP_CELLS, MAP_RESOLUTION, type Skeleton } from "./skeleton.js";

interface RiverParticle extends RiverPath {
  x: number;
  z: number;
  velocityX: number;
  velocityZ: number;
  state: "rolling" | "joined" | "static" | "gone";
  hasMerged: boolean;
  /** The most cells that its path has had since it last set out, and the steps that it has taken. */
  longest: number;
  steps: number;
  idleSteps: number;
}

interface Simulation {
  readonly seed: number;
  readonly map: RiverMap<RiverParticle>;
  readonly ridges: Skeleton;
  readonly surface: Float32Array;
  readonly pulls: Float32Array;
  readonly gravity: number;
  readonly friction: number;
  /** With what velocity a particle passed each cell: x and z. */
  readonly velocities: Float32Array;
}

/** In cells and steps. A lone particle on a flank then keeps its heading for a cell or two. */
const GRAVITY = 30;
/** Ground too rough for the grid pushes particles aside by up to this many times their pull, or they would run dead straight. */
const SWERVE = 1.6;
const STEP_LENGTH = 0.8;
/** A particle is static when its path has not grown for this many steps. */
const MOST_IDLE_STEPS = 40;
const MOST_STEPS = 8 * MAP_CELLS;
/** Particles are dropped this many cells off the crest, so that the ridge stays whole. */
const DROP_DISTANCE = 5;

function dispatchRiverParticles(
  { map, ridges, surface }: Simulation,
  random: Random,
  { riverParticles, mass }: RidgesAndRiversOptions,
): void {
  for (let dropped = 0; dropped < riverParticles && ridges.known.length; dropped++) {
    const crest = ridges.known[Math.floor(((dropped + random.unit()) / riverParticles) * ridges.known.length)];
    const [crestX, crestZ] = [crest % MAP_RESOLUTION, Math.floor(crest / MAP_RESOLUTION)];
    const angle = TAU * random.unit();
    // Of two directions at right angles, the lower leads off the ridge and not along it.
    let [dx, dz] = [DROP_DISTANCE * cos(angle), DROP_DISTANCE * sin(angle)];
    if (surfaceAt(surface, crestX - dz, crestZ + dx) < surfaceAt(surface, crestX + dx, crestZ + dz))
      [dx, dz] = [-dz, dx];
    const [x, z] = [clamp(Math.round(crestX + dx), 1, MAP_CELLS - 1), clamp(Math.round(crestZ + dz), 1, MAP_CELLS - 1)];
    const cell = z * MAP_RESOLUTION + x;
    if (ridges.states[cell] || map.pathAt(cell)) continue;
    map.extend(
      {
        cells: [],
        mass,
        junction: -1,
        x,
        z,
        velocityX: 0,
        velocityZ: 0,
        state: "rolling",
        hasMerged: false,
        longest: 0,
        steps: 0,
        idleSteps: 0,
      },
      cell,
      x,
      z,
    );
  }
}

function accelerate({ seed, map, pulls, gravity, friction }: Simulation, particle: RiverParticle): void {
  const at = pullIndex(particle.x, particle.z);
  const swerve = SWERVE * noise(seed, (2 * particle.x + particle.z) / 16, (2 * particle.z - particle.x) / 16);
  const pullX = gravity * (pulls[at] - swerve * pulls[at + 1]);
  const pullZ = gravity * (pulls[at + 1] + swerve * pulls[at]);
  // The time that one step takes, so that slow particles cost no more than fast ones.
  const time =
    STEP_LENGTH / (hypot(particle.velocityX, particle.velocityZ) + Math.sqrt(hypot(pullX, pullZ) / 2) + 1e-6);
  const kept = 1 / (1 + (time * friction) / Math.sqrt(Math.sqrt(map.masses[map.head(particle)])));
  particle.velocityX = kept * (particle.velocityX + time * pullX);
  particle.velocityZ = kept * (particle.velocityZ + time * pullZ);
}

/** Sets a particle rolling again from the end of its path. */
function resume({ map, velocities }: Simulation, particle: RiverParticle): void {
  const head = map.head(particle);
  particle.x = map.xs[head];
  particle.z = map.zs[head];
  particle.velocityX = velocities[2 * head];
  particle.velocityZ = velocities[2 * head + 1];
  particle.state = "rolling";
  particle.longest = particle.idleSteps = 0;
}

/** The paper's rule: the particle stops, and the one whose path it met goes on from there with both masses and velocities. */
function mergeByBacktracking(
  simulation: Simulation,
  particle: RiverParticle,
  other: RiverParticle,
  cell: number,
): void {
  simulation.map.join(particle, cell);
  particle.state = "joined";
  // Only once for each particle, or tributaries that were set loose would uproot one another for ever.
  if (particle.hasMerged) return;
  particle.hasMerged = true;
  for (const loose of [other, ...simulation.map.backtrack(other, cell)]) {
    resume(simulation, loose);
    loose.steps = 0;
  }
  other.velocityX += particle.velocityX;
  other.velocityZ += particle.velocityZ;
}

/** Moves along one axis. False when a ridge or one of the particle's own tributaries is in the way. */
function moveTo(simulation: Simulation, particle: RiverParticle, x: number, z: number): boolean {
  const { map, velocities } = simulation;
  const cell = Math.round(z) * MAP_RESOLUTION + Math.round(x);
  if (cell !== map.head(particle)) {
    if (simulation.ridges.states[cell]) return false;
    const other = map.pathAt(cell);
    if (!other) map.extend(particle, cell, x, z);
    else if (other === particle) for (const loose of map.backtrack(particle, cell)) resume(simulation, loose);
    else if (map.downstream(other).includes(particle)) return false;
    else {
      mergeByBacktracking(simulation, particle, other, cell);
      return true;
    }
    velocities[2 * cell] = particle.velocityX;
    velocities[2 * cell + 1] = particle.velocityZ;
  }
  particle.x = x;
  particle.z = z;
  if (Math.min(x, z) < 0.5 || Math.max(x, z) >= MAP_CELLS - 0.5) particle.state = "gone";
  return true;
}

function roll(simulation: Simulation, particle: RiverParticle): void {
  accelerate(simulation, particle);
  const time = STEP_LENGTH / (hypot(particle.velocityX, particle.velocityZ) + 1e-12);
  // Rounded as the map stores it, so that a stored point never lies in another cell.
  if (!moveTo(simulation, particle, Math.fround(particle.x + time * particle.velocityX), particle.z))
    particle.velocityX = 0;
  if (particle.state !== "rolling") return;
  if (!moveTo(simulation, particle, particle.x, Math.fround(particle.z + time * particle.velocityZ)))
    particle.velocityZ = 0;
  particle.idleSteps = particle.cells.length > particle.longest ? 0 : particle.idleSteps + 1;
  particle.longest = Math.max(particle.longest, particle.cells.length);
  if (particle.state === "rolling" && (particle.idleSteps > MOST_IDLE_STEPS || ++particle.steps > MOST_STEPS))
    particle.state = "static";
}

/** Rolls all particles until each is static, joined or gone. `kept` holds those whose water leaves the map. */
export function rollRiverParticles(
  seed: number,
  ridges: Skeleton,
  surface: Float32Array,
  pulls: Float32Array,
  options: RidgesAndRiversOptions,
): { map: RiverMap<RiverPath>; kept: RiverPath[] } {
  const map = new RiverMap<RiverParticle>();
  const velocities = new Float32Array(2 * map.xs.length);
  const simulation = {
    seed,
    map,
    ridges,
    surface,
    velocities,
    pulls,
    gravity: GRAVITY * options.gravity,
    friction: options.friction,
  };
  dispatchRiverParticles(simulation, new Random(seed), options);
  for (let isRolling = true; isRolling;) {
    isRolling = false;
    for (const particle of map.paths) {
      if (particle.state !== "rolling") continue;
      roll(simulation, particle);
      isRolling = true;
    }
  }
  return { map, kept: map.paths.filter((particle) => map.downstream(particle).pop()?.state === "gone") };
}
