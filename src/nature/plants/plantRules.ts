import type { ScatterRule } from "../../core/options/scatterOptions.js";
import { colorHeight } from "../../world/cover/colorMaps.js";
import type { ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";

/** Scatter rules allow no higher altitude. */
const HIGHEST = 20_000;

const tree = { lodDistance: 44, shadowDistance: 900, collider: { radius: 0.3, height: 8 } } as const;
const woods = {
  ...tree,
  ground: ["forest"],
  // From afar the ground of a wood is drawn as crowns, which a glade would lay bare.
  clumping: 0,
  density: 0.9,
  maxSlope: 50,
  minWaterDistance: 4,
  viewDistance: 5000,
  triangles: 360_000,
} as const;
const strays = {
  ...tree,
  ground: ["grass"],
  spacing: 14,
  density: 0.5,
  clumping: 0.95,
  clumpSize: 70,
  viewDistance: 2500,
  triangles: 60_000,
} as const;
const conifers = { ...woods, mesh: "conifer", spacing: 7, minScale: 0.5 } as const;
const beeches = { ...woods, mesh: "broadleaf", spacing: 9.5, maxSlope: 62, triangles: 260_000 } as const;
const riverside = {
  ...tree,
  mesh: "broadleaf",
  ground: ["grass"],
  spacing: 11,
  clumping: 0.65,
  clumpSize: 60,
  minWaterDistance: 5,
  maxWaterDistance: 40,
  minScale: 0.5,
  maxScale: 1,
  viewDistance: 1500,
  triangles: 100_000,
} as const;
const birches = {
  ...strays,
  mesh: "birch",
  collider: { radius: 0.17, height: 8 },
  ground: ["grass", "forest"],
  spacing: 12,
  clumping: 0.9,
  minScale: 0.5,
  maxScale: 1.15,
  viewDistance: 1200,
} as const;
const palms = {
  ...tree,
  mesh: "palm",
  ground: ["grass", "forest", "sand"],
  spacing: 9,
  clumping: 0.7,
  clumpSize: 60,
  minWaterDistance: 8,
  viewDistance: 1500,
  triangles: 100_000,
} as const;
const bushes = {
  mesh: "bush",
  ground: ["grass", "forest"],
  spacing: 5,
  clumping: 0.88,
  clumpSize: 30,
  minScale: 0.4,
  maxScale: 1.4,
  lean: 0.5,
  viewDistance: 400,
  lodDistance: 55,
  shadowDistance: 100,
} as const;
/** Dwarf pine and juniper, which creep on above the trees. */
const dwarfShrubs = {
  ...bushes,
  ground: ["grass", "scree"],
  spacing: 3.5,
  clumping: 0.85,
  clumpSize: 18,
  maxSlope: 52,
  minScale: 0.25,
  maxScale: 0.75,
  lean: 1,
  viewDistance: 260,
  lodDistance: 30,
} as const;
const saplings = {
  ...bushes,
  ground: ["forest"],
  spacing: 9,
  clumping: 0.75,
  clumpSize: 22,
  lean: 0,
  viewDistance: 130,
  lodDistance: 24,
  collider: { radius: 0.3, height: 8 },
} as const;
const shrubs = {
  ...bushes,
  mesh: "shrub",
  tint: 0.25,
  ground: ["grass", "forest", "scree"],
  spacing: 6,
  clumping: 0.55,
  viewDistance: 600,
} as const;
const stone = {
  mesh: "rock",
  lean: 1,
  tint: 0.2,
  collider: { radius: 0.8, height: 0.75 },
  shadowDistance: 50,
} as const;
const fieldStones = {
  ...stone,
  ground: ["grass", "forest"],
  spacing: 10,
  clumping: 0.9,
  clumpSize: 45,
  minSlope: 4,
  minScale: 0.2,
  maxScale: 1.5,
  viewDistance: 350,
  lodDistance: 22,
  triangles: 100_000,
} as const;
/** The ground's scree lies under its cliffs, and so these do too. */
const boulders = {
  ...stone,
  ground: ["scree", "rock"],
  spacing: 4.5,
  clumping: 0.7,
  clumpSize: 28,
  maxSlope: 48,
  minWaterDistance: 0,
  minScale: 0.15,
  maxScale: 1.9,
  viewDistance: 400,
  lodDistance: 18,
  triangles: 120_000,
} as const;
/** What the frost has left lying on open heights. */
const fellStones = {
  ...fieldStones,
  ground: ["grass"],
  spacing: 6,
  clumping: 0.7,
  clumpSize: 25,
  minSlope: 0,
  minScale: 0.15,
  maxScale: 1.2,
} as const;
const streamStones = {
  ...stone,
  rapids: 2,
  spacing: 1.5,
  density: 0.8,
  clumping: 0.3,
  clumpSize: 9,
  maxSlope: 68,
  minScale: 0.25,
  maxScale: 1.2,
  viewDistance: 160,
  lodDistance: 18,
} as const;
/** These stand out of the white water. */
const streamBoulders = {
  ...streamStones,
  rapids: 3,
  spacing: 4.5,
  minScale: 1,
  maxScale: 3,
  viewDistance: 400,
} as const;
const outcrops = {
  ...stone,
  mesh: "outcrop",
  collider: { radius: 1.9, height: 1.7 },
  ground: ["rock", "scree"],
  spacing: 17,
  clumping: 0.65,
  clumpSize: 60,
  minSlope: 12,
  maxSlope: 56,
  minWaterDistance: 5,
  minScale: 0.45,
  maxScale: 1.6,
  lean: 0.8,
  viewDistance: 700,
  lodDistance: 40,
  shadowDistance: 110,
  triangles: 80_000,
} as const;
/** Where the turf or the snow of steep heights is thin. */
const crags = {
  ...outcrops,
  ground: ["grass", "snow"],
  spacing: 22,
  clumping: 0.85,
  minSlope: 16,
  maxScale: 1.3,
} as const;
const snags = {
  ...strays,
  mesh: "snag",
  collider: { radius: 0.22, height: 5 },
  ground: ["grass", "forest", "scree"],
  spacing: 40,
  clumping: 0.6,
  clumpSize: 150,
  minScale: 0.5,
  maxScale: 1.3,
  viewDistance: 400,
  lodDistance: 80,
  shadowDistance: 75,
} as const;
const logs = {
  mesh: "log",
  ground: ["forest"],
  spacing: 16,
  density: 0.6,
  maxSlope: 34,
  lean: 1,
  viewDistance: 110,
  shadowDistance: 60,
} as const;

/** Plants and rocks to suit a terrain's preset and height. */
export function plantRules(options: ResolvedTerrainOptions): ScatterRule[] {
  const altitudeAt = (share: number): number => Math.min(options.seaLevel + share * colorHeight(options), HIGHEST);
  const below = (share: number): { maxAltitude: number } => ({ maxAltitude: altitudeAt(share) });
  const above = (share: number): { minAltitude: number } => ({ minAltitude: altitudeAt(share) });
  const rocks = [fieldStones, boulders, streamStones, streamBoulders, outcrops];
  const floor = [...rocks, logs];
  const mountains = [
    conifers,
    { ...strays, mesh: "conifer", minScale: 0.3, maxScale: 1.1, ...below(0.36) },
    { ...saplings, mesh: "conifer", minScale: 0.07, maxScale: 0.28 },
    { ...riverside, ...below(0.2) },
    { ...birches, ...below(0.26) },
    { ...bushes, ...below(0.42) },
    { ...dwarfShrubs, ...above(0.26), ...below(0.52) },
    { ...snags, ...above(0.15), ...below(0.4) },
  ];
  const heights = [
    { ...fellStones, ...above(0.28) },
    { ...crags, ...above(0.28) },
  ];
  const dryWood = { ...snags, spacing: 50, minScale: 0.35, maxScale: 0.8 };
  const desert = [
    { ...palms, maxWaterDistance: 60 },
    { ...shrubs, spacing: 10 },
    { ...shrubs, ground: ["sand"], spacing: 8, clumping: 0.8, clumpSize: 50, maxSlope: 26, maxScale: 1.2 },
    { ...dryWood, ground: ["grass", "sand"], maxSlope: 20 },
  ] as const;
  switch (options.preset) {
    case "alpine":
    case "highlands":
    case "fjords":
      return [...mountains, ...floor, ...heights];
    case "rollingHills":
    case "karstTowers":
      return [beeches, { ...strays, mesh: "broadleaf", spacing: 20 }, riverside, birches, bushes, ...floor];
    case "island":
      return [beeches, { ...palms, ...below(0.08) }, bushes, ...floor];
    case "canyons":
      return [riverside, shrubs, dryWood, { ...fieldStones, minSlope: 0, clumping: 0.7 }, ...rocks.slice(1)];
    case "desert":
      return [...desert, { ...fieldStones, ground: ["grass", "sand"], minSlope: 0, maxScale: 1.1 }, ...rocks.slice(1)];
    case "world":
      return [
        ...mountains.map((rule): ScatterRule => ({
          ...rule,
          climate: rule.mesh === "broadleaf" ? ["temperate"] : ["temperate", "cold"],
        })),
        ...desert.map((rule): ScatterRule => ({ ...rule, climate: ["dry"] })),
        ...floor,
        ...heights,
      ];
  }
}
