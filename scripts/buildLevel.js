// node scripts/runWithSource.js scripts/buildLevel.js [SEED]: lays out the playground's game in the editor, in Chromium,
// with the mouse and the keys, and saves it with the editor's Save. It fails if the level then lacks what the game needs.
import { readFileSync } from "node:fs";
import { createWorld } from "babylon-terrain-generator/core";
import { decodeRecipe } from "babylon-terrain-generator/loaders";
import { openPlayground, servePlayground } from "../test/browser/harness/playground.js";
import { levelFaults } from "./level/checkLevel.js";
import { LevelDesigner } from "./level/levelDesigner.js";
import { away } from "./level/places.js";
import { LevelPlan, ROAD, TRACK } from "./level/planLevel.js";

const FILE = "playground/levels/valley.terrain";
const SEED = Number(process.argv[2] ?? 8);
const LAND = {
  edition: 2,
  size: 1024,
  surround: "land",
  peninsulas: 1,
  landform: { foothills: 0.7 },
  riverLand: { mouths: 6, tributaries: 12, riverSpacing: 0.1 },
};
/** Nothing need be drawn, and the game sets its own look. */
const QUICK = { quality: "low", shadows: false, grass: false, lod: { pixelError: 64, viewDistance: 1500 } };

async function buildVillage(user, square, houses) {
  await user.flyTo(square);
  await user.takeBrush("Clear", { radius: 36 });
  await user.stroke(square);
  await user.takeBrush("Flatten", { radius: 8, blend: 7 });
  await user.stroke(square);
  await user.takeBrush("Flatten", { radius: 6, blend: 4, clear: true });
  for (const house of houses) await user.stroke(house);
  await user.takeBrush("Paint", { radius: 0.8, layer: "dirt" });
  for (const house of houses) await user.stroke(house, square);
  await user.takeBrush("Paint", { radius: 8, layer: "paving" });
  await user.stroke(square);
}

async function buildField(user, corners) {
  await user.flyTo({ x: (corners[0].x + corners[2].x) / 2, z: (corners[0].z + corners[2].z) / 2 });
  await user.takeBrush("Clear", { radius: 3, filled: true });
  await user.stroke(...corners);
  await user.takeBrush("Paint", { radius: 0, layer: "ploughed", filled: true });
  await user.stroke(...corners);
  await user.takeBrush("Plant", { radius: 0, spacing: 9, mesh: "broadleaf" });
  await user.stroke(corners[0], corners[1]);
}

async function buildCave(user, { cave, inward }) {
  const along = (metres) => away(cave, inward, metres);
  await user.flyTo(cave);
  await user.takeBrush("Flatten", { radius: 6, blend: 2.5, clear: false });
  await user.stroke(along(-6));
  await user.takeBrush("Clear", { radius: 13, filled: false });
  await user.stroke(along(-4));
  await user.takeBrush("Paint", { radius: 5, layer: "gravel", filled: false });
  await user.stroke(along(-4));
  await user.takeBrush("Hole", { radius: 2.4 });
  await user.stroke(along(0.6), along(2.2));
  await user.straighten(along(0.6), along(2.2));
}

async function build(user, plan) {
  const road = await user.findRoad(plan.square, plan.pass, ROAD);
  const cave = plan.chooseCave(road);
  const roads = [road, await user.findRoad(cave.fork, cave.porch, TRACK)];
  const houses = plan.chooseHouses(roads);
  await buildVillage(user, plan.square, houses);
  await buildField(user, plan.chooseField(roads, [...houses, cave.cave]));
  await buildCave(user, cave);
  await user.flyTo(plan.pass);
  await user.takeBrush("Clear", { radius: 28 });
  await user.stroke(plan.pass);
  await user.save(FILE);
}

const plan = new LevelPlan(createWorld({ ...LAND, seed: SEED }));
process.env.PLAYGROUND_MODE ??= "development";
const site = await servePlayground();
try {
  const query = new URLSearchParams({ demo: "editor", seed: SEED, options: JSON.stringify({ ...LAND, ...QUICK }) });
  const settings = { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" };
  const { page, settled, close } = await openPlayground(`${site.url}?${query}`, settings);
  try {
    if ((await settled()) !== "ready") throw new Error(await page.textContent("#error-text"));
    await build(new LevelDesigner(page, LAND.size), plan);
  } finally {
    await page.screenshot({ path: ".cache/editor.png" });
    await close();
  }
} finally {
  await site.close();
}

const faults = levelFaults(createWorld(decodeRecipe(readFileSync(FILE))));
console.log([`Saved ${FILE}.`, ...faults, ...(faults.length > 0 ? ["Try another seed."] : [])].join("\n"));
process.exitCode = Number(faults.length > 0);
