import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { readOption, readOptions } from "../../core/options/readOptions.js";
import { scatterOptions, type ResolvedScatterRule } from "../../core/options/scatterOptions.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import { windOf, type Wind } from "../../scene/wind.js";
import { resolveColorMap } from "../../world/cover/colorMaps.js";
import { sameValue, type ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";
import { plantsOptions, type PlantsOptions } from "../natureOptions.js";
import { saveNature } from "../savedNature.js";
import { Undergrowth } from "../undergrowth/undergrowth.js";
import { ModelLibrary } from "./modelLibrary.js";
import { plantRules } from "./plantRules.js";

type Rules = readonly ResolvedScatterRule[];

const byTerrain = new WeakMap<TerrainGenerator, Plants>();

function builtInRules(options: ResolvedTerrainOptions): Rules {
  return readOption(scatterOptions.scatter, plantRules(options), "scatter");
}

function mix(from: string, to: string, share: number): Color3 {
  return Color3.Lerp(Color3.FromHexString(from), Color3.FromHexString(to), share);
}

function without(rules: Rules, unwanted: Rules): Rules {
  return rules.filter((rule) => !unwanted.some((other) => sameValue(rule, other)));
}

/** The given rules, and after them the built-in ones for each mesh that they do not name. */
export function withBuiltInRules(options: ResolvedTerrainOptions, own: Rules = options.scatter): Rules {
  const added = builtInRules(options).filter(({ mesh }) => !own.some((rule) => rule.mesh === mesh));
  return [...own, ...added].slice(0, scatterOptions.scatter.maxLength);
}

/** The trees, boulders and grass of one terrain. */
export class Plants {
  /** The scene's wind. */
  readonly wind: Wind;
  private readonly _library: ModelLibrary | null;
  private readonly _undergrowth: Undergrowth | null;
  private readonly _undo: (() => unknown)[] = [];
  /** The built-in rules of the options that were last followed. */
  private _rules: Rules;

  /** @internal With `keepsRules`, the terrain's are taken as they are. It takes over a `library` that has begun its work. */
  constructor(
    private readonly _terrain: TerrainGenerator,
    { trees, grass }: { trees: boolean; grass: boolean },
    keepsRules = false,
    library: ModelLibrary | null = null,
  ) {
    const terrain = _terrain;
    byTerrain.get(terrain)?.dispose();
    byTerrain.set(terrain, this);
    this.wind = windOf(terrain.getScene());
    this._rules = builtInRules(terrain.options);
    this._undergrowth = grass ? new Undergrowth(terrain) : null;
    this._library = trees ? (library ?? new ModelLibrary(terrain)) : null;
    this._undo.push(saveNature(terrain, "plants", () => ({ trees, grass })));
    const observers: { remove(): void }[] = [terrain.onDisposeObservable.add(() => this.dispose())];
    this._undo.push(() => observers.forEach((observer) => observer.remove()));
    if (!this._library) return;
    if (!keepsRules) this._setRules(withBuiltInRules(terrain.options));
    this._follow();
    terrain._scatter.setSupplier(this._library);
    // The streamer is in the middle of its work when it tells of new options.
    observers.push(terrain._streamer.onOptionsShown.add(() => queueMicrotask(() => this._follow())));
    this._undo.push(terrain._addReadyCheck(async () => this._follow()));
  }

  /** The meshes that now show grass, flowers, ferns, reeds, litter and stones. Trees are in `terrain.scatterMeshes`. */
  get grassMeshes(): Mesh[] {
    return this._undergrowth?.meshes ?? [];
  }

  /** Also takes the built-in rules out of the terrain's options. */
  dispose(): void {
    if (this._undo.length === 0) return;
    for (const undo of this._undo.splice(0)) undo();
    byTerrain.delete(this._terrain);
    this._undergrowth?.dispose();
    if (!this._library) return;
    this._terrain._scatter.setSupplier(null);
    this._library.dispose();
    this._setRules(without(this._terrain.options.scatter, this._rules));
  }

  private _follow(): void {
    if (this._undo.length === 0) return;
    const { options } = this._terrain;
    const { rock, strata, scree, sand } = resolveColorMap(options);
    const [bare, loose] = [mix(rock, strata, 0.4), mix(scree, sand, 0.25)];
    this._library!.setRockColor(Color3.Lerp(bare, loose, 0.45));
    const [old, rules] = [this._rules, builtInRules(options)];
    if (sameValue(old, rules)) return;
    this._rules = rules;
    this._setRules(withBuiltInRules(options, without(options.scatter, old)));
  }

  private _setRules(scatter: Rules): void {
    const terrain = this._terrain;
    if (terrain._streamer.isDisposed || sameValue(scatter, terrain.options.scatter)) return;
    // A failure reaches the terrain's error observable.
    void terrain.setOptionsAsync({ scatter });
  }
}

/**
 * Plants a terrain to suit its preset. `terrain.whenReadyAsync` waits for the plants. A second call replaces the first.
 *
 * A model of yours with one level of detail and more than 32 triangles gets two cheaper levels: a simpler mesh and a
 * billboard. That suits plants and rocks. For a building, give the levels yourself, even if they are the same mesh
 * twice.
 */
export function AddPlants(terrain: TerrainGenerator, options: PlantsOptions = {}): Plants {
  if (!terrain?._streamer || terrain.isDisposed())
    throw new TypeError("AddPlants needs a TerrainGenerator that is not disposed.");
  return new Plants(terrain, { trees: true, ...readOptions(plantsOptions, options) });
}
