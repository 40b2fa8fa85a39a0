import { beyondGulf, placeGulfs, type Gulf } from "./gulfs.js";
import { centredFrame, fillGrid, valueAt, visitCells } from "./heightGrid.js";
import { cos, hypot, lerp, sin, smoothstep, TAU } from "./math.js";
import { fractalNoise } from "./noise.js";
import { deriveSeed, hashToUnit } from "./random.js";

/** Roughly the metres from a place to the shore: positive on land, negative at sea. */
export type InlandDistance = (x: number, z: number) => number;

/** Keeps the border at sea, whatever the shape. `u` and `v` are in half sides. */
function seawardOfBorder(half: number, u: number, v: number): number {
  return half * (6 * (0.97 - Math.max(Math.abs(u), Math.abs(v))));
}

function outlineRoundIsland(seed: number, size: number, coast: number): InlandDistance {
  const half = size / 2;
  const baySeed = deriveSeed(seed, "bays");
  const coveSeed = deriveSeed(seed, "coves");
  const radius = lerp(1.02, 0.58, coast);
  const bayDepth = lerp(0.6, 0.9, coast);
  return (x, z) => {
    const u = x / half;
    const v = z / half;
    const fromCentre = hypot(u, v);
    const open =
      radius - fromCentre + bayDepth * fractalNoise(baySeed, 1.3 * u, 1.3 * v, 3) * smoothstep(0, 0.7, fromCentre);
    // A rounded hem bends away land that would cross the border, so that no shore ever follows it.
    const hemmed = 0.9 - (fromCentre + Math.sqrt(Math.sqrt(u * u * u * u + v * v * v * v))) / 2;
    const inland = 0.5 * (open + hemmed - hypot(open - hemmed, 0.08));
    const coves = 0.24 * fractalNoise(coveSeed, 3.5 * u, 3.5 * v, 3);
    return Math.min(half * (inland + coves), seawardOfBorder(half, u, v));
  };
}

/** In half sides, before the shape is fitted to the map: the breadth of its body beside a length of 1, at least and most. */
const BREADTH = { least: 0.66, most: 0.88 };
/** How deep gulfs and capes are at no `coast` and at full, and how many there are to a half side. */
const GULFS = { least: 0.42, most: 0.55, frequency: 1.3 };
/** How far the body is bent, in depths of a gulf. */
const BEND = 1.7;
/** The share of the map's side that the land spans at no `coast` and at full. */
const SPAN = { widest: 0.94, narrowest: 0.72 };
/** The fit stretches one way at most this much more than the other. */
const MOST_STRETCH = 1.25;
/** The shape is sought on a lattice of this many steps from its centre, out to `SEARCH_REACH` half sides. */
const SEARCH_STEPS = 16;
const SEARCH_REACH = 1.5;
/** Land no farther than this from the sea, in half sides, has no say in the fit. The hem bends it away from the border. */
const ISLET = 0.1;
const HEM = { from: 0.78, depth: 0.2 };

/** By sample, what must be added so that no sea or low ground is shut in by land. The first sample must be open sea. */
function fillInlandSeas(samples: Float32Array, resolution: number): Float32Array {
  const fills = samples.map((sample) => Math.max(ISLET - sample, 0));
  const open = [0];
  for (const cell of open) {
    for (const next of [cell - 1, cell + 1, cell - resolution, cell + resolution]) {
      if (!(fills[next] > 0)) continue;
      fills[next] = 0;
      if (samples[next] <= 0) open.push(next);
    }
  }
  return fills;
}

/** A long body with capes and gulfs, drawn with no regard to the border and then fitted inside it. */
function outlinePeninsulas(seed: number, size: number, coast: number): InlandDistance {
  const shapeSeed = deriveSeed(seed, "peninsulas");
  // Along a diagonal a long island has the most room.
  const angle = TAU * (1 / 8 + Math.floor(2 * hashToUnit(shapeSeed, 0)) / 4 + (hashToUnit(shapeSeed, 1) - 0.5) / 8);
  const [alongU, alongV] = [cos(angle), sin(angle)];
  const breadth = lerp(BREADTH.least, BREADTH.most, hashToUnit(shapeSeed, 2));
  const gulfDepth = lerp(GULFS.least, GULFS.most, coast);
  const shape = (u: number, v: number, cuts: readonly Gulf[]): number => {
    const [p, q] = [GULFS.frequency * u, GULFS.frequency * v];
    // Most of the shape comes from bending it, which unlike adding noise leaves no holes inland.
    const bentU = u + BEND * gulfDepth * fractalNoise(shapeSeed + 1, p, q, 3);
    const bentV = v + BEND * gulfDepth * fractalNoise(shapeSeed + 2, p, q, 3);
    const out = hypot(bentU * alongU + bentV * alongV, (bentV * alongU - bentU * alongV) / breadth);
    const gulfs = fractalNoise(shapeSeed, 2 * p, 2 * q, 3, 0.45);
    let inland = breadth * (1 - out) + gulfDepth * gulfs * smoothstep(0.4, 1, out);
    for (const cut of cuts) {
      const beyond = beyondGulf(cut, lerp(u, bentU, 0.3), lerp(v, bentV, 0.3)) + 0.5 * gulfDepth * gulfs;
      inland = Math.min(inland, 2 * beyond);
    }
    return inland;
  };
  const step = SEARCH_REACH / SEARCH_STEPS;
  const lattice = centredFrame(2 * SEARCH_REACH, 2 * SEARCH_STEPS + 1);
  const samples = fillGrid(lattice, (u, v) => shape(u, v, []));
  const fills = fillInlandSeas(samples, lattice.resolution);
  const land = [[0, 0]];
  visitCells(lattice, (u, v, cell) => {
    if (samples[cell] > ISLET) land.push([u, v]);
  });
  const [minU, minV] = [0, 1].map((axis) => Math.min(...land.map((place) => place[axis])));
  const [maxU, maxV] = [0, 1].map((axis) => Math.max(...land.map((place) => place[axis])));
  const cuts = placeGulfs(shapeSeed, land, step);
  const span = size * lerp(SPAN.widest, SPAN.narrowest, coast);
  const [width, depth] = [maxU - minU + step, maxV - minV + step];
  const perX = Math.max(width, depth / MOST_STRETCH) / span;
  const perZ = Math.max(depth, width / MOST_STRETCH) / span;
  return (x, z) => {
    const [u, v] = [(2 * x) / size, (2 * z) / size];
    const hem = HEM.depth * smoothstep(HEM.from, 1, Math.max(Math.abs(u), Math.abs(v)));
    const [atU, atV] = [(minU + maxU) / 2 + x * perX, (minV + maxV) / 2 + z * perZ];
    const inland = shape(atU, atV, cuts) + valueAt(lattice, fills, atU, atV) - hem;
    return Math.min((2 * inland) / (perX + perZ), seawardOfBorder(size / 2, u, v));
  };
}

/** The outline of a bounded map's land. With `coast` above 0 the whole border is at sea; at 0 the shore is the border. */
export function outlineCoast(seed: number, size: number, coast: number, peninsulas = 0): InlandDistance {
  if (coast === 0) return (x, z) => size / 2 - Math.max(Math.abs(x), Math.abs(z));
  if (peninsulas === 1) return outlinePeninsulas(seed, size, coast);
  const round = outlineRoundIsland(seed, size, coast);
  if (peninsulas === 0) return round;
  const lobed = outlinePeninsulas(seed, size, coast);
  return (x, z) => lerp(round(x, z), lobed(x, z), peninsulas);
}
