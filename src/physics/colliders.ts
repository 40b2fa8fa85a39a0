import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import { PhysicsMotionType } from "@babylonjs/core/Physics/v2/IPhysicsEnginePlugin.js";
import type { PhysicsBody } from "@babylonjs/core/Physics/v2/physicsBody.js";
import type { PhysicsEngine } from "@babylonjs/core/Physics/v2/physicsEngine.js";
import type { PhysicsShape } from "@babylonjs/core/Physics/v2/physicsShape.js";
import { overlaps, type Bounds } from "../core/grid.js";
import { HavokRegions, type Region } from "../scene/internals/havokRegions.js";
import { watchSolidChanges } from "../scene/solidChanges.js";
import { notifySafely } from "../scene/streaming/notifySafely.js";
import type { TerrainGenerator } from "../scene/terrainGenerator.js";
import type { Surface } from "../world/surface/surface.js";
import { BuriedBodies } from "./buriedBodies.js";
import type { Collider } from "./colliderGrid.js";
import { ColliderMaker } from "./colliderMaker.js";
import { Floating } from "./floating.js";
import { placeOf, sizeOf, type ShapeSize } from "./movingBodies.js";
import { readFloatOptions, type FloatOptions, type PhysicsSettings } from "./physicsOptions.js";
import { RegionGround, type Reach } from "./regionGround.js";

/** The colliders of a terrain. They go with it, or at `dispose`. */
export interface TerrainPhysics {
  /** The static bodies that exist now: those of the ground, and those whose nodes' names end in "solids". */
  readonly bodies: PhysicsBody[];
  /** The place to set filter masks or collision callbacks. */
  readonly onBodyAddedObservable: Observable<PhysicsBody>;
  /**
   * Makes a dynamic body float in rivers, lakes and the sea, and drift with the current. A second call changes its options.
   *
   * `density` (0.5) is the share of its bounding box that lies under water, and `drag` (1 per second) is how quickly
   * it takes on the current's speed. The drawn waves do not rock it. A tall box tips over, so give a boat with a mast
   * a low `centerOfMass`. Set your own gravity factor before this call, because buoyancy works through it.
   */
  addFloatingBody(body: PhysicsBody, options?: FloatOptions): void;
  /** A body that is disposed is removed by itself. */
  removeFloatingBody(body: PhysicsBody): void;
  dispose(): void;
}

/** Metres around a node in which the ground cannot wait, and beyond a body's shape in which it is prepared. */
const UNDERFOOT = 2;
const BODY_MARGIN = 6;
/** Metres beyond its shape that a dynamic body at rest may reach in one step. */
const NUDGE = 0.25;
/** In cells of the finest mesh, the most that one of those margins comes to on a terrain that is scaled down. */
const WIDEST_MARGIN = 8;
/** Seconds of a body's travel that cannot wait, Babylon.js's longest step; and that are prepared. */
const NEXT_STEP = 0.1;
const SOON = 0.5;
/** In cells of the finest mesh. No body, however huge or fast, gets more ground than this around it. */
const WIDEST_REACH = 512;

export class Colliders implements TerrainPhysics {
  readonly onBodyAddedObservable = new Observable<PhysicsBody>();
  private readonly regions: HavokRegions;
  private readonly grids = new Map<Region, RegionGround>();
  private readonly ownBodies = new WeakSet<PhysicsBody>();
  private readonly floating: Floating;
  private readonly maker: ColliderMaker;
  private frameVersion = -1;
  /** The world's metres in one of the terrain's, along the axis on which they are fewest; and in a cell of its finest mesh. */
  private scale = 1;
  private cellSize = 1;
  private readonly reach: Reach = { travel: 0, touch: 0, now: 0, soon: 0 };
  /** The dynamic bodies that the latest step moved, but for thin instances. */
  private readonly liftable: PhysicsBody[] = [];
  private changedAreas: (Bounds | null)[] = [];
  private readonly sizes = new WeakMap<PhysicsShape, ShapeSize>();
  private readonly place = new Vector3();
  private readonly velocity = new Vector3();
  private readonly local = new Vector3();
  private readonly removers: (() => void)[];

  constructor(
    private readonly terrain: TerrainGenerator,
    private readonly engine: PhysicsEngine,
    private readonly options: PhysicsSettings,
  ) {
    this.regions = new HavokRegions(engine.getPhysicsPlugin());
    this.floating = new Floating(terrain, engine);
    this.maker = new ColliderMaker(terrain, options);
    const buried = new BuriedBodies(terrain, engine, this.ownBodies);
    const observers = [
      terrain.getScene().onBeforePhysicsObservable.add(() => {
        for (const ground of this.markWantedGround()) ground.build();
        this.floating.step();
      }),
      terrain.getScene().onAfterPhysicsObservable.add(() => options.liftBuried && buried.lift(this.liftable)),
      terrain.onDisposeObservable.add(() => this.dispose()),
    ];
    this.removers = [
      watchSolidChanges(terrain, (area) => this.invalidate(area)),
      terrain._addReadyCheck(() => this.whenReadyAsync()),
      ...observers.map((each) => () => each.remove(true)),
    ];
  }

  get bodies(): PhysicsBody[] {
    return [...this.grids.values()].flatMap((grid) => grid.bodies);
  }

  addFloatingBody(body: PhysicsBody, options: FloatOptions = {}): void {
    this.floating.add(body, readFloatOptions(body, options));
  }

  removeFloatingBody(body: PhysicsBody): void {
    this.floating.remove(body);
  }

  dispose(): void {
    this.floating.dispose();
    for (const remove of this.removers.splice(0)) remove();
    this.invalidate(null);
    this.maker.dispose();
    this.onBodyAddedObservable.clear();
  }

  private invalidate(area: Bounds | null): void {
    for (const grid of this.grids.values()) grid.invalidate(area);
    if (!area) {
      this.grids.clear();
      this.changedAreas = [];
    }
    this.changedAreas.push(area);
  }

  private async whenReadyAsync(): Promise<void> {
    for (;;) {
      const waits = this.markWantedGround().flatMap((ground) => ground.buildTowardReady() ?? []);
      if (waits.length === 0) return;
      await Promise.all(waits);
    }
  }

  /** Tells each region what ground is wanted now. None when there is no land yet, or no physics any more. */
  private markWantedGround(): RegionGround[] {
    const { terrain, options, grids, place } = this;
    const scene = terrain.getScene();
    this.liftable.length = 0;
    if (scene.getPhysicsEngine() !== this.engine) this.dispose();
    const surface = terrain._surface;
    if (!surface || this.removers.length === 0) return [];
    const frame = terrain._queries.frame.update();
    if (frame.version !== this.frameVersion) this.invalidate(null);
    this.frameVersion = frame.version;
    this.scale = Math.min(frame.scale(0), frame.scale(2));
    this.cellSize = this.scale * surface.finestSpacing;
    if (!(this.scale * frame.scale(1) > 0)) return [];
    for (const [region, grid] of grids) if (grid.isEmpty) grids.delete(region);

    const cameras = scene.activeCameras?.length ? scene.activeCameras : scene.activeCamera;
    const underfoot = this.margin(UNDERFOOT);
    for (const node of options.around ?? [cameras ?? [], terrain.follow ?? []].flat(1)) {
      if (node.isDisposed() || !Number.isFinite(placeOf(node, place).lengthSquared())) continue;
      const reach = this.reachOf(0, underfoot, underfoot, Math.max(options.radius, underfoot));
      this.groundIn(this.regions.at(place)).wantAroundNode(this.localPlace(), reach);
    }
    for (const body of this.engine.getBodies()) if (this.isServed(body)) this.serve(body);
    this.changedAreas.length = 0;
    return [...grids.values()];
  }

  private margin(metres: number): number {
    return Math.min(metres, WIDEST_MARGIN * this.cellSize);
  }

  /** From the world's metres. */
  private reachOf(travel: number, touch: number, now: number, soon: number): Reach {
    const { reach, scale } = this;
    const widest = WIDEST_REACH * this.cellSize;
    reach.travel = travel / scale;
    reach.touch = Math.min(touch, widest) / scale;
    reach.now = Math.min(now, widest) / scale;
    reach.soon = Math.min(soon, widest) / scale;
    return reach;
  }

  private localPlace(): Vector3 {
    const { x, y, z } = this.place;
    return this.terrain._queries.frame.pointToLocal(x, y, z, this.local);
  }

  private isServed(body: PhysicsBody): boolean {
    const { around } = this.options;
    return around ? around.includes(body.transformNode) : !this.ownBodies.has(body);
  }

  private serve(body: PhysicsBody): void {
    const { place, velocity } = this;
    const { shape, numInstances } = body;
    if (!shape) return;
    const fallSpeed = NEXT_STEP * this.engine.gravity.length();
    for (let instance = 0; instance < Math.max(numInstances, 1); instance++) {
      const motion = body.getMotionType(instance);
      if (motion === PhysicsMotionType.STATIC) continue;
      const isDynamic = motion === PhysicsMotionType.DYNAMIC;
      if (numInstances > 0) body.getObjectCenterWorldToRef(place, instance);
      else placeOf(body.transformNode, place);
      if (isDynamic && numInstances === 0) this.liftable.push(body);
      if (!this.sizes.has(shape)) this.sizes.set(shape, sizeOf(shape));
      const { radius, offset } = this.sizes.get(shape)!;
      // A body that is moved by hand reports a teleport as a speed.
      if (isDynamic) body.getLinearVelocityToRef(velocity, instance);
      else velocity.setAll(0);
      const speed = Math.sqrt(velocity.x * velocity.x + velocity.z * velocity.z);
      const step = radius + NEXT_STEP * speed;
      const reach = this.reachOf(
        NEXT_STEP * (velocity.length() + fallSpeed),
        step + this.margin(isDynamic ? NUDGE : UNDERFOOT),
        step + this.margin(UNDERFOOT),
        radius + SOON * speed + this.margin(UNDERFOOT) + this.margin(BODY_MARGIN),
      );
      const local = this.localPlace();
      local.y -= offset / this.terrain._queries.frame.scale(1);
      this.groundIn(this.regions.of(body, instance)).wantAroundBody(local, reach);
      // A sleeping body would hang where the ground used to be.
      if (isDynamic && this.hasChangedNear(local, reach.touch))
        body.applyImpulse(Vector3.ZeroReadOnly, place, instance);
    }
  }

  private hasChangedNear({ x, z }: Vector3, reach: number): boolean {
    if (this.changedAreas.length === 0) return false;
    const near = { minX: x - reach, minZ: z - reach, maxX: x + reach, maxZ: z + reach };
    return this.changedAreas.some((area) => !area || overlaps(area, near));
  }

  private groundIn(region: Region): RegionGround {
    if (!this.grids.has(region)) {
      this.grids.set(region, new RegionGround(this.terrain, this.createBodies.bind(this, region)));
    }
    return this.grids.get(region)!;
  }

  private createBodies(region: Region, surface: Surface, collider: Collider): PhysicsBody[] {
    const bodies = this.regions.createIn(region, () => this.maker.createBodies(surface, collider));
    for (const body of bodies) {
      this.ownBodies.add(body);
      notifySafely(this.onBodyAddedObservable, body);
    }
    return bodies;
  }
}
