import type { Scene } from "@babylonjs/core/scene.js";
import { TerrainGenerator } from "babylon-terrain-generator";
import { createWorld, generateTerrain, type TerrainOptions } from "babylon-terrain-generator/core";
import { RegisterTerrainLoaders } from "babylon-terrain-generator/loaders";
import { EnableTerrainPhysics } from "babylon-terrain-generator/physics";

declare const scene: Scene;

const options: TerrainOptions = { seed: "fjord", preset: "island", rivers: { width: 2 }, squig: { descent: 0.2 } };
const terrain = new TerrainGenerator("terrain", options, scene);
export const heights: Float32Array = generateTerrain(options).heights;
export const depth: number | undefined = createWorld(terrain.options).getWaterAt(0, 0)?.depth;
export const erosion: number = terrain.options.erosion;
EnableTerrainPhysics(terrain);
RegisterTerrainLoaders();

// @ts-expect-error: there is no such option.
generateTerrain({ errosion: 1 });
// @ts-expect-error: there is no such preset.
await terrain.setOptionsAsync({ preset: "moon" });
// @ts-expect-error: options change through setOptionsAsync alone.
terrain.options.erosion = 0;
