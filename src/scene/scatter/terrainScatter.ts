import type { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { ENDLESS_BOUNDS } from "../../core/grid.js";
import { placesAny, twinOf } from "../../world/scatter/placeScatter.js";
import { Gate } from "../streaming/gate.js";
import { whenDrawableAsync } from "../streaming/shaderWait.js";
import { cullStreamedCasters } from "../streaming/shadowCulling.js";
import type { TerrainGenerator } from "../terrainGenerator.js";
import { FadeClock } from "./levelFades.js";
import { ScatterLayer } from "./scatterLayer.js";
import { readModel, type ScatterSource } from "./scatterModel.js";
import { ScatterModels, type ModelSupplier } from "./scatterModels.js";
import { ScatterStand, type StandPlan } from "./scatterStand.js";
import type { ScatterTile } from "./scatterTiles.js";
import { copyViewer, hasMoved, viewerOf, type Viewer } from "./scatterViewers.js";

const QUALITY = { low: 0.55, medium: 1, high: 1.5 };
/** Few enough that the ground's own jobs never wait long. */
const JOBS_IN_FLIGHT = 3;
/** Milliseconds of a frame after which no more batches are filled. */
const FRAME_BUDGET = 0.3;
/** The layers are made again when the terrain's scale has changed by this share. */
const RESCALE = 0.1;

function samePlan(a: StandPlan, b: StandPlan): boolean {
  return (
    a.model === b.model &&
    a.twin === b.twin &&
    a.quality === b.quality &&
    a.unit === b.unit &&
    JSON.stringify(a.rule) === JSON.stringify(b.rule)
  );
}

/** Keeps a layer of thin instances for each known mesh that scatter rules name, around the terrain's viewpoints. */
export class TerrainScatter {
  readonly fadeClock = new FadeClock();
  private readonly models = new ScatterModels(
    () => this.replan(),
    (error) => this.terrain._streamer.report(error, "Error"),
  );
  private ownGenerator: ShadowGenerator | null = null;
  private layers: ScatterLayer[] = [];
  /** The layers that have something to draw, the longest waiting first. */
  private readonly undrawn = new Set<ScatterLayer>();
  private viewers: readonly Viewer[] = [];
  private readonly focus: Viewer[] = [];
  private step = Infinity;
  private unit = 1;
  private colorMap = "";
  private jobsInFlight = 0;
  private readonly jobDone = new Gate();
  private readonly observers: { remove(): void }[];

  constructor(private readonly terrain: TerrainGenerator) {
    const scene = terrain.getScene();
    terrain._addReadyCheck(() => this.whenReadyAsync());
    terrain._streamer.onOptionsShown.add(() => this.replan());
    terrain.onLandChangedObservable.add((area) => {
      if (!area) for (const layer of this.layers.splice(0)) layer.dispose();
      for (const stand of this.stands) stand.invalidate(area);
      if (!area) this.undrawn.clear();
    });
    this.observers = [
      scene.onBeforeRenderObservable.add(() => {
        if (this.layers.length > 0 && terrain.isEnabled()) this.update(FRAME_BUDGET);
      }),
      scene.getEngine().onContextRestoredObservable.add(() => this.redraw()),
    ];
  }

  get meshes(): Mesh[] {
    return this.layers.flatMap(({ batches }) =>
      batches.flatMap(({ meshes }) => meshes.filter((mesh) => mesh.isEnabled(false))),
    );
  }

  setMesh(name: string, source: ScatterSource | null): void {
    if (typeof name !== "string") throw new TypeError("A scatter mesh needs the name that its rules give as `mesh`.");
    this.models.set(name, source === null ? null : readModel(source, name));
  }

  setSupplier(supplier: ModelSupplier | null): void {
    this.models.setSupplier(supplier);
  }

  /** One more generator beside the terrain's, for which the ground does not cast. */
  setShadowGenerator(generator: ShadowGenerator | null): void {
    if (generator) cullStreamedCasters(generator);
    this.ownGenerator = generator;
    this.redraw();
  }

  shareMeshes(other: TerrainScatter): void {
    for (const [name, model] of other.models.given) this.models.set(name, model);
  }

  /** Also brings the shadow casters up to date. */
  redraw(): void {
    for (const layer of this.layers) {
      layer.redraw();
      this.undrawn.add(layer);
    }
  }

  dispose(): void {
    for (const observer of this.observers.splice(0)) observer.remove();
    this.models.given.clear();
    this.setSupplier(null);
  }

  private get stands(): ScatterStand[] {
    return this.layers.flatMap(({ stands }) => stands);
  }

  /** Keeps the stands whose plan still holds and the layers whose model does, and makes the others. */
  private replan(): void {
    const { terrain, unit, layers: oldLayers, stands: oldStands } = this;
    const surface = terrain._surface;
    const rules = surface && !terrain._streamer.isDisposed ? surface.scatterRules : [];
    const stands = rules.flatMap((rule, index) => {
      const model = placesAny(surface!, rule) && this.models.get(rule.mesh);
      if (!model) return [];
      const plan = { rule, twin: twinOf(rules, index), model, quality: QUALITY[surface!.options.quality], unit };
      const kept = oldStands.find((stand) => samePlan(stand.plan, plan));
      return kept ?? new ScatterStand(plan, surface!.bounds ?? ENDLESS_BOUNDS);
    });
    this.layers = [...new Map(stands.map(({ plan }) => [plan.model, plan.rule.mesh]))].map(([model, name]) => {
      const layer = oldLayers.find((old) => old.model === model) ?? new ScatterLayer(name, model, terrain);
      layer.stands = stands.filter(({ plan }) => plan.model === model);
      return layer;
    });
    for (const layer of oldLayers) if (!this.layers.includes(layer)) layer.dispose();
    // The colour map says where the woods, rock and snow are.
    const colorMap = JSON.stringify(surface?.options.colorMap);
    if (colorMap !== this.colorMap) for (const stand of stands) stand.invalidate(null);
    this.colorMap = colorMap;
    this.step = Math.min(...stands.map(({ step }) => step));
    this.viewers = [];
    this.undrawn.clear();
  }

  private async whenReadyAsync(): Promise<void> {
    const { pending } = this.models;
    for (this.update(Infinity); this.jobsInFlight + pending.size > 0; this.update(Infinity)) {
      await (pending.size > 0 ? Promise.race(pending) : this.jobDone.wait());
    }
    await whenDrawableAsync(this.meshes);
  }

  private update(budget: number): void {
    const { terrain, undrawn, focus, fadeClock } = this;
    const isExact = budget === Infinity;
    const views = terrain._streamer.viewpoints.list;
    if (Math.abs(views[0]?.unit / this.unit - 1) > RESCALE) {
      this.unit = views[0].unit;
      this.replan();
    }
    focus.length = views.length;
    for (let i = 0; i < views.length; i++) focus[i] = viewerOf(views[i], terrain);
    if (isExact) fadeClock.skip();
    else fadeClock.advance((terrain.getScene().getAnimationRatio() || 1) / 60, focus[0]);
    for (const layer of this.layers) if (fadeClock.now >= layer.settlesAt) undrawn.add(layer);
    const hasFocus = focus.length > 0;
    if (this.viewers.length === 0 || (hasFocus && hasMoved(this.viewers, focus, this.step))) {
      const atOrigin = (): Viewer => ({
        stretch: 1,
        x: 0,
        y: terrain._queries.withSurface((surface) => surface.heightAt(0, 0), 0),
        z: 0,
      });
      this.viewers = hasFocus ? focus.map(copyViewer) : [atOrigin()];
      for (const layer of this.layers) undrawn.add(layer);
    }
    if (undrawn.size === 0) return;
    const deadline = performance.now() + budget;
    const generators = new Set(terrain._streamer.meshes.shadowGenerators);
    const hasFarShadows = generators.size > 0;
    if (this.ownGenerator) generators.add(this.ownGenerator);
    const moment = { viewers: this.viewers, now: fadeClock.now, isExact };
    for (const layer of [...undrawn]) {
      undrawn.delete(layer);
      if (!layer.draw(moment, deadline, generators, hasFarShadows)) undrawn.add(layer);
      if (performance.now() > deadline) break;
    }
    this.request();
  }

  private request(): void {
    while (this.jobsInFlight < JOBS_IN_FLIGHT) {
      const wishes = this.stands.flatMap((stand) => {
        const next = stand.nextTile();
        return next ? [{ stand, ...next }] : [];
      });
      const [first] = wishes.sort((a, b) => a.distance - b.distance);
      if (!first) return;
      void this.loadAsync(first.stand, first.tile);
    }
  }

  private async loadAsync(stand: ScatterStand, tile: ScatterTile): Promise<void> {
    const { terrain } = this;
    this.jobsInFlight++;
    tile.isStale = false;
    tile.isLoading = true;
    try {
      tile.data = await terrain._runJob("scatter", stand.requestFor(tile));
    } catch (error) {
      tile.data ??= new Float32Array(0);
      if (this.stands.includes(stand)) terrain._streamer.report(error as Error, "Error");
    }
    this.jobsInFlight--;
    tile.isLoading = false;
    tile.filledFor = null;
    for (const layer of this.layers) if (layer.stands.includes(stand)) this.undrawn.add(layer);
    this.request();
    this.jobDone.open();
  }
}
