import { LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_specular.js";
import type { ScatterRule, TerrainGenerator } from "babylon-terrain-generator";

/** An endless world's ranges, and the tree line of its colours, stand this many times as high as a map's. */
const ENDLESS_RELIEF = 1.5;

const woods = { ground: ["forest"], clumping: 0.15, maxSlope: 50, minWaterDistance: 4, viewDistance: 5000 } as const;
const strays = {
  ground: ["grass"],
  spacing: 14,
  density: 0.5,
  clumping: 0.95,
  clumpSize: 70,
  triangles: 150_000,
} as const;
const riverside: ScatterRule = {
  mesh: "broadleaf",
  ground: ["grass"],
  spacing: 10,
  clumping: 0.6,
  clumpSize: 60,
  minWaterDistance: 5,
  maxWaterDistance: 40,
  minScale: 0.5,
  maxScale: 1,
  viewDistance: 1500,
};
const bushes: ScatterRule = {
  mesh: "bush",
  ground: ["grass", "forest"],
  spacing: 5,
  clumping: 0.85,
  clumpSize: 30,
  minScale: 0.5,
  maxScale: 1.6,
  lean: 0.5,
  viewDistance: 350,
  lodDistance: 70,
  shadowDistance: 100,
};
const rocks: ScatterRule = {
  mesh: "rock",
  ground: ["scree", "grass", "forest"],
  spacing: 9,
  clumping: 0.9,
  clumpSize: 45,
  minSlope: 6,
  minScale: 0.2,
  maxScale: 1.7,
  lean: 1,
  tint: 0.2,
  viewDistance: 400,
  lodDistance: 25,
  shadowDistance: 100,
};
const shingle: ScatterRule = {
  ...rocks,
  ground: ["sand", "scree"],
  spacing: 2.5,
  clumping: 0.7,
  clumpSize: 15,
  minSlope: 0,
  minWaterDistance: 0,
  maxWaterDistance: 6,
  minScale: 0.08,
  maxScale: 0.55,
  viewDistance: 120,
  lodDistance: 10,
};

/** Plants and rocks to suit a terrain's preset and height. */
export function forestRules({ preset, seaLevel, height, endless }: TerrainGenerator["options"]): ScatterRule[] {
  const relief = endless ? ENDLESS_RELIEF * height : height;
  const altitude = (share: number): number => Math.min(seaLevel + share * relief, 20_000);
  const undergrowth = [{ ...bushes, maxAltitude: altitude(preset === "alpine" ? 0.42 : 1) }, rocks, shingle];
  switch (preset) {
    case "alpine":
    case "highlands":
      return [
        { ...woods, mesh: "conifer", spacing: 7, minScale: 0.55, triangles: 1_200_000 },
        { ...strays, mesh: "conifer", minScale: 0.35, maxScale: 1.1, maxAltitude: altitude(0.36) },
        { ...riverside, maxAltitude: altitude(0.2) },
        ...undergrowth,
      ];
    case "canyons":
      return [
        riverside,
        { ...bushes, spacing: 9, clumping: 0.5, viewDistance: 900 },
        { ...rocks, minSlope: 0 },
        shingle,
      ];
    case "island":
      return [
        { ...woods, mesh: "broadleaf", lodDistance: 70, spacing: 9 },
        {
          mesh: "palm",
          ground: ["grass", "forest", "sand"],
          spacing: 9,
          clumping: 0.7,
          clumpSize: 60,
          maxAltitude: altitude(0.08),
          minWaterDistance: 8,
          viewDistance: 1500,
        },
        ...undergrowth,
      ];
    default:
      return [
        { ...woods, mesh: "broadleaf", lodDistance: 70, spacing: 9, maxSlope: 62 },
        { ...strays, mesh: "broadleaf", spacing: 20 },
        riverside,
        ...undergrowth,
      ];
  }
}

const modelsByTerrain = new WeakMap<TerrainGenerator, Map<string, Promise<void>>>();

function loadModel(terrain: TerrainGenerator, name: string, folder: string): Promise<void> {
  const models = modelsByTerrain.get(terrain) ?? new Map<string, Promise<void>>();
  const loading =
    models.get(name) ??
    LoadAssetContainerAsync(`${folder}${name}.glb`, terrain.getScene()).then(
      (model) => terrain.setScatterMesh(name, model),
      (error) => {
        models.delete(name);
        throw error;
      },
    );
  modelsByTerrain.set(terrain, models.set(name, loading));
  return loading;
}

/** Plants a terrain. Call it again after a change of preset. Disposing the scene frees the models. */
export async function addForests(terrain: TerrainGenerator, folder = "assets/plants/"): Promise<void> {
  const { preset } = terrain.options;
  for (const { mesh } of forestRules(terrain.options)) await loadModel(terrain, mesh, folder);
  // Another preset may have been chosen while the models loaded.
  if (terrain.options.preset !== preset) return addForests(terrain, folder);
  await terrain.setOptionsAsync({ scatter: forestRules(terrain.options) });
}
