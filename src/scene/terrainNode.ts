import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Bounds } from "../core/grid.js";
import { invalidOption } from "../core/options/optionErrors.js";
import { inlineWorkerFactory } from "../workers/inlineWorker.js";
import type { JobArguments, JobName, JobResult } from "../workers/jobs.js";
import type { Surface } from "../world/surface/surface.js";
import { changeOptions, type ResolvedTerrainOptions, type TerrainOptions } from "../world/options/terrainOptions.js";
import type { GroundLayers } from "./ground/groundLayers.js";
import type { GroundLook } from "./ground/groundLook.js";
import type { TerrainChunk } from "./streaming/chunkMeshes.js";
import { inspectableOptions } from "./streaming/inspectableOptions.js";
import { Readiness } from "./streaming/readiness.js";
import { hideWhileOutOfScene } from "./streaming/sceneMembership.js";
import { gatherStatistics, type TerrainStatistics } from "./streaming/statistics.js";
import { Streamer } from "./streaming/streamer.js";
import { checkFollow, checkMaterial, type TerrainSettings } from "./streaming/terrainSettings.js";
import type { Followed } from "./streaming/viewpoints.js";

/** The part of a `TerrainGenerator` that streams the land into the scene: its options, meshes and events. */
export abstract class TerrainNode extends TransformNode {
  /** From 0 to 1 while a new land loads; 1 when its first view is complete. */
  readonly onProgressObservable: Observable<number>;
  readonly onChunkAddedObservable: Observable<TerrainChunk>;
  /** The chunk is no longer shown, and its meshes are about to be disposed. */
  readonly onChunkRemovedObservable: Observable<TerrainChunk>;
  /** The ground is now different: in an area of the terrain's own coordinates, or with null everywhere. */
  readonly onLandChangedObservable: Observable<Bounds | null>;
  /** Failed lands and failed workers. While nothing observes it, they are logged. */
  readonly onErrorObservable: Observable<Error>;

  /** @internal */
  readonly _streamer: Streamer;
  /** @internal Plain data of the optional entries, which is saved and cloned with the terrain. */
  _extras: Record<string, unknown> = {};
  private readonly _readiness: Readiness;

  /** @internal */
  constructor(name: string, options: ResolvedTerrainOptions, settings: TerrainSettings, scene?: Scene | null) {
    super(name, scene);
    const streamer = (this._streamer = new Streamer(this, options, settings.workerFactory ?? inlineWorkerFactory()));
    this._readiness = new Readiness(this, streamer);
    hideWhileOutOfScene(this);
    this.onProgressObservable = streamer.onProgress;
    this.onChunkAddedObservable = streamer.meshes.onAdded;
    this.onChunkRemovedObservable = streamer.meshes.onRemoved;
    this.onLandChangedObservable = streamer.onLandChanged;
    this.onErrorObservable = streamer.onError;
    this._groundLook.onError = (error) => streamer.report(error, "Error");
    this._readiness.checks.add(() => this._groundLook.whenLoadedAsync());
    this.inspectableCustomProperties = inspectableOptions(this, (error) => streamer.report(error, "Error"));
  }

  /** The latest options, with every default filled in. If their land fails, those of the land on show again. */
  get options(): ResolvedTerrainOptions {
    return this._streamer.options;
  }

  /** The chunks on show. */
  get chunks(): TerrainChunk[] {
    return [...this._streamer.meshes.shown];
  }

  get groundMeshes(): Mesh[] {
    return this.chunks.map((chunk) => chunk.ground);
  }

  /**
   * The water that is shown. It is not pickable, casts no shadows and writes no depth, so a depth renderer sees the
   * bed.
   *
   * Other transparent things are drawn over the water, unless they count as under it. A sprite does when all of it is
   * below the surface, and a mesh without instances when its bounding box is. A particle system does when most of its
   * particles are, and one on the GPU when its emitter is deeper than half of `maxEmitPower` times `maxLifeTime`.
   * Under order-independent transparency, no mesh does.
   */
  get waterMeshes(): Mesh[] {
    return [...this.chunks.flatMap((chunk) => chunk.water ?? []), ...this._streamer.meshes.waterLook.seaMeshes];
  }

  get statistics(): TerrainStatistics {
    return gatherStatistics(this._streamer);
  }

  /**
   * The ground's material. Setting null brings back the built-in one.
   *
   * The built-in material's own colour multiplies the ground's. For your own, the meshes have positions, normals and
   * UVs. The UVs run from 0 to 1 across a map with a border, and otherwise repeat every 16,384 m.
   */
  get material(): Material {
    return this._streamer.meshes.settings.material ?? this._groundLook.material;
  }
  set material(material: Material | null) {
    const own = checkMaterial(material) === this._groundLook.material ? null : material;
    this._streamer.meshes.configure({ material: own });
  }

  /**
   * The user's own textures for the built-in material.
   *
   * They are copied once they have loaded, and `whenReadyAsync` waits for that, or rejects if one fails. Assign this
   * again after you draw into one; a video shows only one frame. All are resized to match the largest, up to 512, 1024
   * or 2048 pixels a side by `quality`, and to at most 128 MB together. `gravel` takes the textures of `scree` if it
   * has none.
   */
  get groundLayers(): GroundLayers {
    return this._groundLook.layers;
  }
  set groundLayers(layers: GroundLayers) {
    this._groundLook.layers = layers;
  }

  /**
   * The nodes or cameras around which the ground is finest. With null, the scene's active cameras.
   *
   * Each camera or VR eye adds `lod.triangles` to one shared budget. An orthographic camera's detail follows its zoom.
   */
  get follow(): Followed {
    return this._streamer.viewpoints.follow;
  }
  set follow(follow: Followed) {
    this._streamer.viewpoints.follow = checkFollow(follow);
  }

  /** As on a mesh, for the ground, the water and the scatter. Cameras that cannot see it are not followed. */
  get layerMask(): number {
    return this._streamer.streamed.layerMask;
  }
  set layerMask(layerMask: number) {
    if (!Number.isInteger(layerMask)) throw invalidOption("layerMask", layerMask, "an integer");
    this._streamer.streamed.layerMask = layerMask;
  }

  /** As on a mesh, for every ground mesh; true at first. */
  get receiveShadows(): boolean {
    return this._streamer.meshes.settings.receiveShadows;
  }
  set receiveShadows(receiveShadows: boolean) {
    this._streamer.meshes.configure({ receiveShadows });
  }

  /** As on a mesh, for every ground mesh; false at first. */
  get checkCollisions(): boolean {
    return this._streamer.meshes.settings.checkCollisions;
  }
  set checkCollisions(checkCollisions: boolean) {
    this._streamer.meshes.configure({ checkCollisions });
  }

  /** As on a mesh, for every ground mesh; true at first. */
  get isPickable(): boolean {
    return this._streamer.meshes.settings.isPickable;
  }
  set isPickable(isPickable: boolean) {
    this._streamer.meshes.configure({ isPickable });
  }

  /**
   * Resolves when everything that the camera sees is built and its shaders are compiled. It needs no render loop.
   * Rejects if the land cannot be built, or with an `AbortError` if the terrain is disposed first.
   *
   * If the camera keeps moving, it resolves once nine tenths of the chunks that it needs are built. If the scene has
   * no camera, it resolves once the whole land is shown at its lowest detail. It does not wait for a material that
   * needs a first frame. If the built-in material cannot be drawn, as on WebGL1, it rejects, but queries still work.
   */
  whenReadyAsync(): Promise<void> {
    // A texture may fail before the land is ready, and so before the checks are made.
    const ready = Promise.all([this._groundLook.whenLoadedAsync(), this._readiness.whenReadyAsync()]).then(() => {});
    ready.catch(() => {});
    return ready;
  }

  /**
   * Changes some options, and throws at once if one is invalid. The old land stays until the new can be shown.
   * The last call wins, and every call settles with it, as `whenReadyAsync` does.
   *
   * A land with a `resolution` of 257 or less appears as soon as its lowest detail is built, which makes a quick
   * preview.
   */
  setOptionsAsync(changes: TerrainOptions): Promise<void> {
    this._streamer.setOptions(changeOptions(this.options, changes));
    return this.whenReadyAsync();
  }

  override dispose(doNotRecurse?: boolean, disposeMaterialAndTextures?: boolean): void {
    this._streamer.dispose();
    this._readiness.dispose();
    super.dispose(doNotRecurse, disposeMaterialAndTextures);
  }

  /** @internal The land on show, or null before the first. */
  get _surface(): Surface | null {
    return this._streamer.lands.current?.source.surface ?? null;
  }

  /** @internal */
  get _groundLook(): GroundLook {
    return this._streamer.meshes.groundLook;
  }

  /** @internal Runs a job against the land on show, once there is one. */
  _runJob<Name extends JobName>(name: Name, args: JobArguments<Name>): Promise<JobResult<Name>> {
    return this._streamer.withLandAsync(({ source }) => this._streamer.pool.run(source, name, args));
  }

  /** @internal Makes `_surface` able to answer for a local area without computing. */
  _holdAsync(area: Bounds): Promise<void> {
    return this._streamer.withLandAsync((stream) => stream.holdAsync(area));
  }

  /** @internal Makes `whenReadyAsync` wait for one more thing. Returns the function that undoes this. */
  _addReadyCheck(check: () => Promise<void>): () => void {
    this._readiness.checks.add(check);
    return () => void this._readiness.checks.delete(check);
  }

  /** @internal Where the followed nodes were at the latest update, in the terrain's own coordinates. */
  _focusPoints(): readonly Readonly<Vector3>[] {
    return this._streamer.viewpoints.places;
  }
}
