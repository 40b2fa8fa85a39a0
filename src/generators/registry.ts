import type { Algorithm } from "../core/algorithm.js";
import { heightmap } from "./heightmap/heightmap.js";
import { ridgeNetwork } from "./ridgeNetwork/ridgeNetwork.js";
import { ridgesAndRivers } from "./ridgesAndRivers/ridgesAndRivers.js";
import { riverLand } from "./riverLand/riverLand.js";
import { squig } from "./squig/squig.js";

export const builtInAlgorithms = { riverLand, ridgesAndRivers, squig, ridgeNetwork, heightmap };

/** Every algorithm by name: the built-in ones, and those that a program has registered in this thread. */
export const algorithms = new Map<string, Algorithm>(Object.entries(builtInAlgorithms));
