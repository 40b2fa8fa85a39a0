// Section 2.1: ridge particles.
import { cos, exp, hypot, pow, sin, smoothstep, TAU } from "../../core/math.js";
import { fractalNoise } from "../../core/noise.js";
import { hash, Random } from "../../core/random.js";
import type { Ridge } from "../../core/terrain.js";
import type { RidgesAndRiversOptions } from "./options.js";
import { MAP_CELLS, MAP_RESOLUTION } from "./skeleton.js";

/** A Gaussian is never null; a particle stops at this share of its first altitude. */
const NULL_ALTITUDE = 0.15;
/** Particles start within the first share of a side from the centre, and stop at the second. */
const START_REACH = 0.32;
const RIDGE_REACH = 0.46;
const DRAWS_FOR_A_START = 4;
/** A ridge that would close a ring of ridges stops this share of a side short. */
const GAP_LENGTH = 0.16;
/** A ridge that meets another bends to its height over this share of a side. */
const JOIN_LENGTH = 0.08;

interface RidgeParticle {
  readonly pair: number;
  readonly startX: number;
  readonly startZ: number;
  readonly altitude: number;
  readonly heading: number;
  /** x, altitude and z so far, as shares of a side and of the summit. */
  readonly route: number[];
  /** The cells that it has taken, each with the length of the route at the time. */
  readonly claims: { cell: number; point: number }[];
}

/** How far a particle has strayed to the side: fractional Brownian motion as a sum of octaves, 0 at the start. */
function sideImpacts(seed: number, covered: number, { ridgeWander, ridgeHurst }: RidgesAndRiversOptions): number {
  const gain = pow(0.5, ridgeHurst);
  return 0.45 * ridgeWander * (fractalNoise(seed, 3 * covered, 0, 6, gain) - fractalNoise(seed, 0, 0, 6, gain));
}

function dispatchRidgeParticles(random: Random, pairs: number): RidgeParticle[] {
  const particles: RidgeParticle[] = [];
  for (let pair = 0; pair < pairs; pair++) {
    // The roomiest of a few draws: ridges that start in a clump blend into one plateau.
    let [startX, startZ, best] = [0, 0, -1];
    for (let draw = 0; draw < DRAWS_FOR_A_START; draw++) {
      const [x, z] = [random.between(-START_REACH, START_REACH), random.between(-START_REACH, START_REACH)];
      const room = Math.min(...particles.map((other) => hypot(x - other.startX, z - other.startZ)));
      if (room > best) [startX, startZ, best] = [x, z, room];
    }
    const altitude = pair ? random.between(0.65, 1) : 1;
    const heading = TAU * random.unit();
    for (const turn of [0, Math.PI])
      particles.push({
        pair,
        startX,
        startZ,
        altitude,
        heading: heading + turn,
        route: [startX, altitude, startZ],
        claims: [],
      });
  }
  return particles;
}

/** One line for each pair, with heights above the sea. */
export function traceRidgeLines(seed: number, size: number, height: number, options: RidgesAndRiversOptions): Ridge[] {
  const particles = dispatchRidgeParticles(new Random(seed), options.ridgePairs);
  const pairOfCell = new Int8Array(MAP_RESOLUTION * MAP_RESOLUTION).fill(-1);
  const altitudeOfCell = new Float32Array(pairOfCell.length);
  // Ridges that touch make one range.
  let rangeOfPair = Array.from({ length: options.ridgePairs }, (_, pair) => pair);
  // Claims the cells on the way to a point, and stops at one that another pair has.
  const advance = ({ pair, route, claims }: RidgeParticle, x: number, altitude: number, z: number): boolean => {
    const [fromX, fromAltitude, fromZ] = route.slice(-3);
    const steps = Math.ceil(2 * MAP_CELLS * hypot(x - fromX, z - fromZ));
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      const [atX, atZ] = [fromX + share * (x - fromX), fromZ + share * (z - fromZ)];
      const cell = Math.floor((atZ + 0.5) * MAP_CELLS) * MAP_RESOLUTION + Math.floor((atX + 0.5) * MAP_CELLS);
      for (const near of [cell, cell + 1, cell + MAP_RESOLUTION, cell + MAP_RESOLUTION + 1]) {
        if (pairOfCell[near] >= 0 && pairOfCell[near] !== pair) {
          const [own, met] = [rangeOfPair[pair], rangeOfPair[pairOfCell[near]]];
          if (own === met) {
            // No river could leave a closed ring, and with none its inside would be filled as a plateau.
            route.length = Math.max(3, route.length - 3 * Math.ceil(GAP_LENGTH / options.ridgeStep));
            for (const claim of claims) if (claim.point > route.length) pairOfCell[claim.cell] = -1;
            bendEnd(route, -0.6 * route[route.length - 2], JOIN_LENGTH / options.ridgeStep);
          } else {
            rangeOfPair = rangeOfPair.map((range) => (range === own ? met : range));
            route.push(atX, altitude, atZ);
            bendEnd(route, altitudeOfCell[near] - altitude, JOIN_LENGTH / options.ridgeStep);
          }
          return false;
        }
        if (pairOfCell[near] < 0) claims.push({ cell: near, point: route.length });
        pairOfCell[near] = pair;
        altitudeOfCell[near] = fromAltitude + share * (altitude - fromAltitude);
      }
    }
    route.push(x, altitude, z);
    return true;
  };
  for (let moving = particles, covered = options.ridgeStep; moving.length; covered += options.ridgeStep) {
    const deviations = covered / options.ridgeLength;
    const fall = exp(-0.5 * deviations * deviations);
    moving = moving.filter((particle) => {
      const { startX, startZ, heading } = particle;
      const aside = sideImpacts(hash(seed, particles.indexOf(particle)), covered, options);
      const x = startX + covered * cos(heading) - aside * sin(heading);
      const z = startZ + covered * sin(heading) + aside * cos(heading);
      return (
        fall > NULL_ALTITUDE &&
        Math.max(Math.abs(x), Math.abs(z)) < RIDGE_REACH &&
        advance(particle, x, particle.altitude * fall, z)
      );
    });
  }
  const ridges: Ridge[] = [];
  for (let i = 0; i < particles.length; i += 2) {
    const back = particles[i + 1].route;
    const points: number[] = [];
    for (let at = back.length - 3; at > 0; at -= 3) points.push(back[at], back[at + 1], back[at + 2]);
    points.push(...particles[i].route);
    if (points.length > 3)
      ridges.push({ points: new Float64Array(points).map((value, k) => value * (k % 3 === 1 ? height : size)) });
  }
  return ridges;
}

function bendEnd(route: number[], rise: number, points: number): void {
  const last = route.length / 3 - 1;
  const first = Math.max(0, last - points);
  for (let point = Math.floor(first) + 1; point <= last; point++) {
    route[3 * point + 1] = Math.max(0.5 * NULL_ALTITUDE, route[3 * point + 1] + rise * smoothstep(first, last, point));
  }
}
