import type { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { hasBorder } from "../core/options/mapOptions.js";
import { invalidOption, unknownOption } from "../core/options/optionErrors.js";
import { isRecord, readOptions } from "../core/options/readOptions.js";
import { readSettings, type TerrainSettings } from "../scene/streaming/terrainSettings.js";
import { TerrainGenerator } from "../scene/terrainGenerator.js";
import { windOf, type Wind } from "../scene/wind.js";
import { terrainSchema, type TerrainOptions } from "../world/options/terrainOptions.js";
import { natureOptions, type NatureOptions } from "./natureOptions.js";
import { ModelLibrary } from "./plants/modelLibrary.js";
import { Plants, withBuiltInRules } from "./plants/plants.js";
import { sceneOrLatest, type Sky } from "./sky/sky.js";
import { SpawnPoint } from "./spawn/spawnPoint.js";
import { addReflections, addShadows, addSky } from "./surroundings.js";

/** The haze of a land without a border hides where it ends: its visibility is this many times the view distance. */
const OPEN_VISIBILITY = 2;
/** A name that begins with as many letters as one of the nature's options is taken for a slip of it. */
const STEM_LETTERS = 4;

export type LandscapeOptions = TerrainOptions & TerrainSettings & NatureOptions;

export interface Landscape {
  readonly terrain: TerrainGenerator;
  /** Null with `sky: false`. */
  readonly sky: Sky | null;
  /** Null without plants and grass. */
  readonly plants: Plants | null;
  /** Add your own meshes to it as casters. Null without a sky or without shadows. */
  readonly shadows: ShadowGenerator | null;
  readonly wind: Wind;
  /** A place on dry, gentle ground, in the open. It follows a change of the land. */
  readonly spawn: Vector3;
  /** The way to the view from there, in radians: 0 is toward +Z and a quarter turn is toward +X. */
  readonly heading: number;
  /** Frees all that was made, the camera too, and gives the scene back its settings. */
  dispose(): void;
}

/** The terrain would suggest only its own options for a name that it does not know. */
function isLikeOneOf(key: string, schema: object): boolean {
  const stem = key.slice(0, STEM_LETTERS).toLowerCase();
  return (
    !Object.hasOwn(terrainSchema(), key) && Object.keys(schema).some((name) => name.toLowerCase().startsWith(stem))
  );
}

/** Parts the options of the nature from the terrain's. */
function partOptions(given: LandscapeOptions): [NatureOptions, TerrainOptions & TerrainSettings] {
  if (!isRecord(given)) throw invalidOption("", given, "an object");
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const misspelt = entries.find(([key]) => !Object.hasOwn(natureOptions, key) && isLikeOneOf(key, natureOptions));
  if (misspelt) throw unknownOption(misspelt[0], misspelt[0], Object.keys(natureOptions));
  const isOfNature = ([key]: [string, unknown]): boolean => Object.hasOwn(natureOptions, key);
  const others = Object.fromEntries(entries.filter((entry) => !isOfNature(entry)));
  return [Object.fromEntries(entries.filter(isOfNature)), { edition: 2, ...others }];
}

/**
 * A terrain with its sky, shadows, plants and grass, and a camera at its spawn point if the scene has none.
 * Resolves when the view is complete; it needs no render loop. If it rejects, it leaves nothing behind.
 *
 * Your own cameras and lights are never changed. With `plants: false` there is no grass either, unless you ask for it.
 * On land without a border, `visibility` defaults to twice `lod.viewDistance`.
 *
 * A new preset gets its own plants. `spawn` moves when the preset or seed changes, or when one can no longer stand
 * there. The landscape's camera moves with it, unless the player has moved it and it is still above the ground.
 */
export async function CreateLandscapeAsync(
  name: string,
  options: LandscapeOptions = {},
  scene?: Scene | null,
): Promise<Landscape> {
  const [given, ofTerrain] = partOptions(options);
  const { timeOfDay, clouds, visibility, ...has } = readOptions(natureOptions, given);
  const [resolved] = readSettings(ofTerrain);
  const grass = given.grass ?? has.plants;
  const host = sceneOrLatest(scene);
  const scatter = has.plants ? withBuiltInRules(resolved) : resolved.scatter;
  const terrain = new TerrainGenerator(name, { ...ofTerrain, scatter }, host);
  const dispose = (): void => terrain.dispose();
  const library = has.plants ? new ModelLibrary(terrain) : null;
  for (const { mesh, density } of scatter) if (density > 0) library?.prepare(mesh);
  try {
    const usual = hasBorder(resolved) ? visibility : OPEN_VISIBILITY * resolved.lod.viewDistance;
    const sky = has.sky ? addSky(terrain, { timeOfDay, clouds, visibility: given.visibility ?? usual }) : null;
    const spawn = await SpawnPoint.createAsync(terrain);
    const plants = has.plants || grass ? new Plants(terrain, { trees: has.plants, grass }, true, library) : null;
    const shadows = sky && has.shadows ? addShadows(terrain, sky) : null;
    if (has.reflections) addReflections(terrain);
    await terrain.whenReadyAsync();
    return {
      terrain,
      sky,
      plants,
      shadows,
      wind: windOf(host),
      spawn: spawn.position,
      get heading() {
        return spawn.heading;
      },
      dispose,
    };
  } catch (error) {
    dispose();
    library?.dispose();
    throw error;
  }
}
