import { outlineCoast } from "../../src/core/coast.js";
import { readOptions } from "../../src/core/options/readOptions.js";

/** Runs an algorithm by itself. The result also carries its context. */
export function run(algorithm, options = {}, { seed = 1, size = 16384, resolution = 65, coast = 0.2, ...rest } = {}) {
  const cellSize = size / (resolution - 1);
  const inlandDistance = outlineCoast(seed, size, coast);
  const context = { seed, size, resolution, cellSize, seaLevel: 0, height: 2000, inlandDistance, ...rest };
  return { ...context, ...algorithm.generate(context, readOptions(algorithm.options, options)) };
}
