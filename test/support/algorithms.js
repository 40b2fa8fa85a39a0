import { builtInAlgorithms } from "../../src/generators/registry.js";

/** The built-in algorithms that make land from a seed, so that a new one is tested as the others are. */
export const GENERATED = Object.keys(builtInAlgorithms).filter((name) => name !== "heightmap");
