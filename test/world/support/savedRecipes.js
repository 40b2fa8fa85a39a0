import { createHash } from "node:crypto";
import { join } from "node:path";
import { root } from "../../../scripts/build/entries.js";
import { createWorld } from "../../../src/world/createWorld.js";

export const FIXTURES = join(root, "test/fixtures/recipes");

/** Covers the ground from afar and close to a river, the rivers, and the water that stands on the ground. */
export function hashLand(options) {
  const world = createWorld(options);
  const { minX, minZ, maxX, maxZ } = world.bounds ?? { minX: 0, minZ: 0, maxX: 1000, maxZ: 1000 };
  const spacing = Math.min(maxX - minX, maxZ - minZ) / 32;
  const rivers = world.getRivers(minX, minZ, maxX, maxZ);
  const [x, , z] = world.bounds && rivers.length ? rivers[0].points : [(minX + maxX) / 2, 0, (minZ + maxZ) / 2];
  const levels = Float32Array.from({ length: 33 * 33 }, (_, at) => {
    return world.getWaterAt(minX + (at % 33) * spacing, minZ + Math.floor(at / 33) * spacing)?.level ?? Infinity;
  });
  const hash = createHash("sha256");
  for (const grid of [world.sampleGrid(minX, minZ, spacing, 33), world.sampleGrid(x - 8, z - 8, 1, 17), levels]) {
    // Engines differ in the bits of NaN.
    hash.update(grid.map((height) => (Number.isNaN(height) ? Infinity : height)));
  }
  for (const { points, widths, discharges, into } of rivers)
    hash.update(points).update(widths).update(discharges).update(`${into}`);
  return hash.digest("hex");
}

/** The path of every option, those in the items of lists too. */
export function optionPaths(option, path = "") {
  const children = { group: option.options, variant: option.variants, list: { "[]": option.item } }[option.kind];
  if (!children) return [path];
  return Object.entries(children).flatMap(([key, child]) => optionPaths(child, path ? `${path}.${key}` : key));
}
