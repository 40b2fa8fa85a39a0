import type { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { mixColors, type Rgb } from "../../core/colors.js";
import { clamp, smoothstep } from "../../core/math.js";
import { noise } from "../../core/noise.js";
import {
  designFern,
  designFlowers,
  designGrass,
  designHeath,
  designLitter,
  designReeds,
  designStones,
  designTussock,
} from "./herbs.js";

/** One place on the ground. The shares run from 0 to 1. */
export interface Spot {
  x: number;
  z: number;
  meadow: number;
  woods: number;
  stony: number;
  rocky: number;
  sandy: number;
  upland: number;
  shallows: number;
  /** From 0 where the ground is brown to 1 where it is green. */
  lush: number;
  /** The ground's, in linear light. */
  readonly color: Rgb;
}

export interface Species {
  readonly name: string;
  /** The levels of detail, nearest first. */
  design(): VertexData[];
  /** To the square metre, where it grows thickest. */
  readonly density: number;
  /** In metres at medium quality: all are drawn within the first, the second level begins, and none is drawn. */
  readonly distances: readonly [full: number, simple: number, farthest: number];
  /** How far its top moves in a gust, as a share of its height. */
  readonly sway: number;
  /** Metres of distance in which it grows by its own width, to keep its cover as it thins. */
  readonly widening: number;
  /** The share of the places that it takes. */
  thrives(spot: Spot): number;
  height(spot: Spot): number;
  color(spot: Spot, chance: number): Rgb;
}

const PETALS: Rgb[] = [[0.62, 0.62, 0.56], [0.66, 0.46, 0.02], [0.2, 0.13, 0.5], [0.66, 0.46, 0.02], [0.5, 0.13, 0.26]]; // prettier-ignore
/** Crowberry, bilberry, heather in bloom, and the rust of last year's. */
const HEATHS: Rgb[] = [[0.06, 0.082, 0.04], [0.095, 0.11, 0.05], [0.14, 0.09, 0.115], [0.13, 0.088, 0.052]]; // prettier-ignore
const STRAW: Rgb = [0.2, 0.16, 0.08];
const SEDGE: Rgb = [0.09, 0.11, 0.048];
const AS_DESIGNED: Rgb = [1, 1, 1];

/** From 0 to 1, in patches about `metres` across. */
function patches(seed: number, { x, z }: Spot, metres: number): number {
  return clamp(0.5 + 1.2 * noise(seed, x / metres, z / metres), 0, 1);
}

/** Plants stand back from the edge of their ground, where a road or a rock would show them floating on it. */
const wellOn = (share: number): number => smoothstep(0.45, 0.95, share);

export const SPECIES: readonly Species[] = [
  {
    name: "grass",
    design: designGrass,
    density: 16,
    distances: [6.5, 9, 60],
    sway: 0.5,
    widening: 14,
    thrives: (spot) =>
      wellOn(spot.meadow + spot.woods) *
      (spot.meadow * (0.05 + 0.95 * spot.lush) + 0.25 * spot.woods * spot.lush * patches(1, spot, 5) ** 2),
    height: (spot) => (0.4 + 0.6 * patches(2, spot, 9) + 0.35 * patches(3, spot, 1.7)) * (0.8 + 0.2 * spot.lush),
    // What grows in a wood is greener than its floor.
    color: ({ color: [red, green, blue], woods }) => [red, green * (1 + 0.7 * woods), blue],
  },
  {
    name: "tussocks",
    design: designTussock,
    density: 1.1,
    distances: [20, 12, 60],
    sway: 0.3,
    widening: 45,
    thrives: (spot) => {
      const turf = wellOn(spot.meadow) * (0.7 - 0.6 * spot.lush * (1 - 0.6 * spot.upland));
      const bare = 0.4 * wellOn(spot.stony) + 0.25 * wellOn(spot.rocky) + 0.25 * wellOn(spot.sandy);
      return (turf + bare) * smoothstep(0.35, 0.8, patches(10, spot, 7));
    },
    height: (spot) => (0.55 + 0.75 * patches(11, spot, 1.1)) * (1 - 0.3 * spot.upland),
    color: (spot, chance) => mixColors(STRAW, SEDGE, 0.5 * spot.lush + 0.5 * chance),
  },
  {
    name: "heath",
    design: designHeath,
    density: 1.2,
    distances: [18, 10, 60],
    sway: 0.03,
    widening: 45,
    thrives: (spot) => {
      const open = wellOn(spot.meadow) * (1 - 0.5 * spot.lush) + 0.3 * wellOn(spot.stony + spot.rocky);
      return (spot.upland * open + 0.5 * wellOn(spot.woods) * spot.lush) * smoothstep(0.45, 0.75, patches(12, spot, 5));
    },
    height: (spot) => 0.45 + 0.9 * patches(12, spot, 5) * patches(13, spot, 0.9),
    color: (spot, chance) =>
      HEATHS[Math.floor(3.99 * (1 - spot.woods) * patches(14, spot, 17) + 1.3 * chance ** 2) % HEATHS.length],
  },
  {
    name: "flowers",
    design: designFlowers,
    density: 2.5,
    distances: [9, Infinity, 36],
    sway: 0.35,
    widening: 22,
    thrives: (spot) => wellOn(spot.meadow) * spot.lush * (0.03 + smoothstep(0.6, 1, patches(4, spot, 11))),
    height: () => 1,
    color: (spot, chance) => PETALS[Math.floor(3.99 * patches(5, spot, 23) + chance ** 3) % PETALS.length],
  },
  {
    name: "ferns",
    design: designFern,
    density: 0.7,
    distances: [16, 7, 48],
    sway: 0.12,
    widening: 90,
    thrives: (spot) => wellOn(spot.woods) * spot.lush * (0.08 + smoothstep(0.35, 0.8, patches(6, spot, 8))),
    height: (spot) => 0.7 + 0.5 * patches(6, spot, 8),
    color: () => AS_DESIGNED,
  },
  {
    name: "reeds",
    design: designReeds,
    density: 4,
    distances: [16, Infinity, 60],
    sway: 0.2,
    widening: 45,
    thrives: (spot) => smoothstep(0.2, 0.7, spot.shallows) * smoothstep(0.5, 0.7, patches(7, spot, 14)),
    height: (spot) => 0.45 + 0.6 * patches(7, spot, 14),
    color: () => AS_DESIGNED,
  },
  {
    name: "litter",
    design: designLitter,
    density: 1,
    distances: [8, Infinity, 20],
    sway: 0,
    widening: Infinity,
    thrives: (spot) => wellOn(spot.woods) * spot.lush,
    height: () => 1,
    color: () => AS_DESIGNED,
  },
  {
    name: "stones",
    design: designStones,
    density: 3,
    distances: [9, Infinity, 40],
    sway: 0,
    widening: Infinity,
    thrives: (spot) =>
      wellOn(spot.stony) * (0.25 + 0.75 * patches(8, spot, 6)) +
      (0.6 * wellOn(spot.rocky) + 0.1 * wellOn(spot.sandy)) * smoothstep(0.45, 0.9, patches(8, spot, 4)) +
      0.08 * wellOn(spot.meadow) * (1 - spot.lush),
    height: (spot) => 0.6 + 1.2 * patches(9, spot, 0.8) ** 2,
    // A stone is darker than the sand or the thin snow that it lies in, and never as green as turf.
    color: ({ color: [red, green, blue] }) => {
      const turf = smoothstep(0.95, 1.15, green / red);
      return mixColors(
        [0, 0, 0],
        mixColors([red, green, blue], [green, green, green], turf),
        Math.min(0.17 / green, 1),
      );
    },
  },
];
