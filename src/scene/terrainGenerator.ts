import type { Ray } from "@babylonjs/core/Culling/ray.js";
import type { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Node } from "@babylonjs/core/node.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { GroundPoint } from "../core/options/editOptions.js";
import type { Water } from "../core/terrain.js";
import type { GroundKind } from "../world/cover/groundCover.js";
import type { TerrainEdit } from "../world/edits/registry.js";
import type { Crossing } from "../world/roads/crossings.js";
import type { FoundRoad } from "../world/roads/findRoad.js";
import type { RoadOptions } from "../world/roads/roadOptions.js";
import type { ScatterInstance } from "../world/scatter/placeScatter.js";
import type { GroundHit } from "../world/queries/raycast.js";
import type { NearestRiver } from "../world/water/nearestRiver.js";
import type { TerrainOptions } from "../world/options/terrainOptions.js";
import { createAreaMeshAsync, type AreaMeshOptions } from "./createAreaMesh.js";
import type { ScatterSource } from "./scatter/scatterModel.js";
import { TerrainScatter } from "./scatter/terrainScatter.js";
import { siteUnder, type FitOptions } from "./buildingSite.js";
import { crossingsInWorld, findRoadInWorld } from "./roadQueries.js";
import { scatterInWorld } from "./scatterQuery.js";
import { cloneTerrain, parseTerrain, serializeTerrain } from "./serialization.js";
import { readSettings, type TerrainSettings } from "./streaming/terrainSettings.js";
import { createMapAsync, type TerrainMap, type TerrainMapOptions } from "./terrainMap.js";
import { TerrainNode } from "./terrainNode.js";
import { TerrainQueries } from "./terrainQueries.js";

/**
 * A landscape with rivers, generated in workers and streamed into the scene as meshes.
 *
 * The land scales with the node, but distances from the camera, such as `lod.viewDistance`, stay in world units. An
 * endless land that is scaled down is shown to at most 100 km of its own, unless `lod.viewDistance` is greater. After
 * `setEnabled(false)`, the terrain works only for promises that are pending.
 */
export class TerrainGenerator extends TerrainNode {
  /** @internal */
  readonly _queries = new TerrainQueries(this);
  /** @internal Set by EnableTerrainPhysics, so that a second call replaces the first. */
  _physics?: { dispose(): void };
  /** @internal */
  readonly _scatter: TerrainScatter;
  private readonly _workerFactory: TerrainSettings["workerFactory"];

  /** Throws at once if an option is invalid. */
  constructor(name: string, options: TerrainOptions & TerrainSettings = {}, scene?: Scene | null) {
    const [resolved, settings] = readSettings(options);
    super(name, resolved, settings, scene);
    this._workerFactory = settings.workerFactory;
    this._scatter = new TerrainScatter(this);
    try {
      this.material = settings.material ?? null;
      this.follow = settings.follow ?? null;
      if (settings.groundLayers) this.groundLayers = settings.groundLayers;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  static override Parse(data: unknown, scene: Scene, rootUrl = ""): TerrainGenerator {
    return parseTerrain(data, scene, rootUrl, (name, options) => new TerrainGenerator(name, options, scene));
  }

  /**
   * Makes the ground and the scatter cast this generator's shadows, now and as it streams in.
   *
   * Chunks outside the shadow map are skipped, unless you have set its `getCustomRenderList`.
   */
  addShadowGenerator(generator: ShadowGenerator): void {
    this._streamer.meshes.setShadowGenerator(generator, true);
    this._scatter.redraw();
  }

  removeShadowGenerator(generator: ShadowGenerator): void {
    this._streamer.meshes.setShadowGenerator(generator, false);
    this._scatter.redraw();
  }

  /** The altitude of the finest ground, whatever is shown. NaN in a hole, where there is no land, or none known yet. */
  getHeightAtCoordinates(x: number, z: number): number {
    return this._queries.height(x, z);
  }

  /** Waits for the land at that place, so it is NaN only in a hole or beyond the border. */
  getHeightAtCoordinatesAsync(x: number, z: number): Promise<number> {
    return this._queries.heightAsync(x, z);
  }

  /** The unit normal of the finest triangle. Null where the height is NaN, as with the other queries. */
  getNormalAtCoordinates(x: number, z: number): Vector3 | null {
    return this._queries.normal(x, z);
  }

  /** Degrees from level. */
  getSlopeAtCoordinates(x: number, z: number): number {
    return this._queries.slope(x, z);
  }

  /**
   * Null on dry ground.
   *
   * `flow` is the speed at which the foam moves. `level` is within 2.5 cm of the finest water mesh, or 10 cm in a
   * waterfall.
   */
  getWaterAtCoordinates(x: number, z: number): Water | null {
    return this._queries.water(x, z);
  }

  getGroundKindAtCoordinates(x: number, z: number): GroundKind | null {
    return this._queries.groundKind(x, z);
  }

  /** The name of the topmost ground layer, painted or natural. */
  getLayerAtCoordinates(x: number, z: number): string | null {
    return this._queries.layer(x, z);
  }

  /** The plants and rocks in an area, drawn or not, without those exactly at `maxX` or `maxZ`. Empty until its land is loaded. */
  getScatter(minX: number, minZ: number, maxX: number, maxZ: number): ScatterInstance[] {
    return scatterInWorld(this._queries, { minX, minZ, maxX, maxZ });
  }

  /** In an endless world `maxDistance` is 2 km by default, and the land between must be loaded. */
  getNearestRiver(x: number, z: number, maxDistance?: number): NearestRiver | null {
    return this._queries.nearestRiver(x, z, maxDistance);
  }

  /** The first crossing of the finest ground. Null for a miss, or if the ray leaves the land that is loaded. */
  raycast(ray: Ray): GroundHit<Vector3> | null {
    return this._queries.raycast(ray);
  }

  /**
   * Casts the ray in a worker, which computes any land that it needs.
   *
   * On land without a border, give the ray a length. Otherwise it is followed for 50 km.
   */
  raycastAsync(ray: Ray): Promise<GroundHit<Vector3> | null> {
    return this._queries.raycastAsync(ray);
  }

  /**
   * Resolves when the queries can answer within `radius` metres of a place.
   *
   * The radius can be up to 4 km.
   */
  loadAreaAsync(x: number, z: number, radius = 0): Promise<void> {
    return this._queries.loadAreaAsync(x, z, radius);
  }

  /** Dry, gentle ground by a river, close to `near` or the terrain's centre. Null when there is no dry land. */
  findSpawnPointAsync(near?: GroundPoint): Promise<Vector3 | null> {
    return this._queries.spawnPointAsync(near);
  }

  /**
   * One ordinary mesh of an area's ground at a fixed detail, for decals and bakers. It is yours, and follows no change.
   *
   * It has at most 2,048 cells a side, UVs from 0 to 1, and no parent or material. It has the ground's holes, and
   * stops at the map's border. On a turned terrain it is the smallest rectangle along the terrain's axes that covers
   * the area. In an endless world, cells of 32 m or more show the coarser land of distant chunks.
   */
  createAreaMeshAsync(options: AreaMeshOptions): Promise<Mesh> {
    return createAreaMeshAsync(this, options);
  }

  /** Adds to `options.edits`. The queries see it at once; the promise is that of `setOptionsAsync`. */
  addEditAsync(edit: TerrainEdit): Promise<void> {
    return this.setOptionsAsync({ edits: [...this.options.edits, edit] });
  }

  /**
   * A `path` edit between two places, within a greatest gradient, with options in the terrain's own units. Rejects if it finds no way.
   *
   * The ends may be up to 5 km apart. The road prefers gentle slopes, little digging and few rivers. It goes around
   * holes, deep water and `flatten` edits with `clear`, and crosses still water up to 4 m deep on a causeway. Its
   * cuttings and embankments are up to about 6 m deep, or 16 m if there is no other way.
   */
  findRoadAsync(from: GroundPoint, to: GroundPoint, options?: RoadOptions): Promise<FoundRoad> {
    return findRoadInWorld(this, from, to, options);
  }

  /** Every place where a `path` edit meets water: its fords, and where it needs a bridge. */
  getCrossingsAsync(): Promise<Crossing<Vector3>[]> {
    return crossingsInWorld(this);
  }

  /** Adds a `flatten` edit that brings the ground to the base of a mesh and its children, as they stand now. */
  fitGroundAsync(building: TransformNode, options?: FitOptions): Promise<void> {
    return this.addEditAsync(siteUnder(building, this._queries.frame.update(), options));
  }

  /** Adds a `clear` edit for one of the instances that `getScatter` gives. */
  removeScatterAsync({ mesh, x, y, z }: Pick<ScatterInstance, "mesh" | "x" | "y" | "z">): Promise<void> {
    return this.addEditAsync({
      type: "clear",
      points: [this._queries.frame.update().pointToLocal(x, y, z)],
      radius: 0,
      mesh,
    });
  }

  /** Takes the last of `options.edits` away, if there is one. */
  undoEditAsync(): Promise<void> {
    return this.setOptionsAsync({ edits: this.options.edits.slice(0, -1) });
  }

  /** A shaded map with water, roads and paint, for a minimap. A worker draws it. */
  createMapAsync(options?: TerrainMapOptions): Promise<TerrainMap> {
    return createMapAsync(this, options);
  }

  /**
   * Gives the mesh for the `scatter` rules that name it; null takes it away. The source is copied and left as it is.
   *
   * Its materials are shared, and skeletons and morph targets are ignored. The copies cannot be picked, and take the
   * source's `layerMask` until the terrain's is set.
   */
  setScatterMesh(name: string, source: ScatterSource | null): void {
    this._scatter.setMesh(name, source);
  }

  /** The meshes whose thin instances now show the scatter. */
  get scatterMeshes(): Mesh[] {
    return this._scatter.meshes;
  }

  override serialize(into?: object): Record<string, unknown> {
    return serializeTerrain(this, super.serialize(into));
  }

  override clone(name: string, newParent: Node | null = null, doNotCloneChildren?: boolean): TerrainGenerator {
    const { material, ...flags } = this._streamer.meshes.settings;
    const settings = {
      material,
      follow: this.follow,
      groundLayers: this.groundLayers,
      workerFactory: this._workerFactory,
    };
    const copy = Object.assign(new TerrainGenerator(name, { ...this.options, ...settings }, this.getScene()), flags);
    copy.layerMask = this.layerMask;
    copy._extras = structuredClone(this._extras);
    copy._scatter.shareMeshes(this._scatter);
    return cloneTerrain(this, copy, newParent, doNotCloneChildren);
  }

  /** Frees all that the terrain made, whatever the arguments, which apply to the user's own children. */
  override dispose(doNotRecurse?: boolean, disposeMaterialAndTextures?: boolean): void {
    if (this._streamer.isDisposed) return;
    this._scatter.dispose();
    super.dispose(doNotRecurse, disposeMaterialAndTextures);
  }
}
