import { RecastNavigationJSPluginV2 } from "@babylonjs/addons/navigation/plugin/RecastNavigationJSPlugin.js";
import type { INavMeshParametersV2 } from "@babylonjs/addons/navigation/types.js";
import type { IVector3Like } from "@babylonjs/core/Maths/math.like.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { ICrowd, IObstacle } from "@babylonjs/core/Navigation/INavigationEngine.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Bounds } from "../core/grid.js";
import { watchSolidChanges } from "../scene/solidChanges.js";
import { navMeshListOf } from "../scene/navMeshList.js";
import { notifySafely } from "../scene/streaming/notifySafely.js";
import type { TerrainGenerator } from "../scene/terrainGenerator.js";
import { areaToWorld } from "../scene/worldAreas.js";
import { abortError } from "../workers/landSource.js";
import { readMeshes, readWalkOptions, type AgentSettings } from "./navigationOptions.js";
import { NavigationTiles } from "./navigationTiles.js";
import { TerrainAgent } from "./terrainAgent.js";
import type { Recast } from "./tileBuilder.js";
import type { TileGrid } from "./tileGrid.js";

/** The most polygons that a search may visit, which is Detour's limit; and that a path may cross. A forest has many. */
const SEARCHED_POLYGONS = 65_535;
const PATH_POLYGONS = 4096;
/** In an agent's heights, how far from a given point the mesh is looked for. The point may be in a trunk, or overhead. */
const SNAP_DISTANCE = 3;
/** In the crowd that `addAgent` keeps. */
const MOST_AGENTS = 256;

type PathOptions = Parameters<RecastNavigationJSPluginV2["computePath"]>[2];

/** Babylon.js's navigation plugin, with a mesh that follows a terrain. It goes with the terrain, or at `dispose`. */
export class TerrainNavMesh extends RecastNavigationJSPluginV2 {
  /** The mesh has caught up with a change, so paths that were computed before may be out of date. */
  readonly onUpdatedObservable = new Observable<void>();
  private readonly tiles: NavigationTiles;
  private readonly crowds = new Set<ICrowd>();
  private readonly agents = new Set<TerrainAgent>();
  private ownCrowd: ICrowd | null = null;
  private readonly removers: (() => void)[];
  private frameVersion: number;
  private update: Promise<void> | null = null;
  private hasBeenBuilt = false;

  /** @internal */
  constructor(
    recast: Recast,
    private readonly terrain: TerrainGenerator,
    grid: TileGrid,
    private readonly agent: AgentSettings,
  ) {
    super(recast);
    const { navMesh } = (this.tiles = new NavigationTiles(recast, terrain, grid, agent));
    this.createNavMeshImpl = () => ({
      navMesh,
      navMeshQuery: new recast.NavMeshQuery(navMesh, { maxNodes: SEARCHED_POLYGONS }),
    });
    this.createNavMesh([], {} as INavMeshParametersV2);
    this.createNavMeshImpl = () => {
      throw new Error("A terrain's navigation mesh builds itself. Give it your own meshes with setMeshes.");
    };
    this.setDefaultQueryExtent(Vector3.One().scale(SNAP_DISTANCE * agent.agentHeight));
    const { frame } = terrain._queries;
    this.frameVersion = frame.version;
    this.tiles.invalidate(null);
    const observers = [
      terrain.onDisposeObservable.add(() => this.dispose()),
      terrain.getScene().onBeforeRenderObservable.add(() => this.followFrame()),
    ];
    this.removers = [
      watchSolidChanges(terrain, (area) => this.invalidate(area && areaToWorld(frame.update(), area))),
      // Its own failures are reported, and must not hold up the terrain.
      terrain._addReadyCheck(() => this.whenReadyAsync().catch(() => {})),
      ...observers.map((observer) => () => observer.remove(true)),
    ];
  }

  /** Resolves when the mesh shows every change so far. The terrain's own promises wait for this too. */
  async whenReadyAsync(): Promise<void> {
    this.followFrame();
    this.catchUp();
    await this.update;
    if (this.removers.length === 0) throw abortError("The navigation mesh was disposed.");
  }

  /** Replaces the `meshes` option. Call it again when one of them has moved. */
  setMeshes(meshes: readonly AbstractMesh[]): void {
    this.tiles.setMeshes(readMeshes(meshes));
    this.catchUp();
  }

  /** Lets a node walk from where it stands, at `speed` metres a second. Agents keep out of each other's way. */
  addAgent(node: TransformNode, options: { readonly speed?: number } = {}): TerrainAgent {
    const { terrain, agents } = this;
    const settings = { ...this.agent, ...readWalkOptions(options) };
    if (this.removers.length === 0) throw new Error("The navigation mesh was disposed.");
    if (!(node instanceof TransformNode) || node.parent) throw new TypeError("An agent needs a node without a parent.");
    if (agents.size === MOST_AGENTS) throw new RangeError(`For more than ${MOST_AGENTS} agents, use createCrowd.`);
    const [start] = this.computePath(node.position, node.position);
    if (!start) throw new RangeError(`"${node.name}" cannot be an agent: it stands too far from the navigation mesh.`);
    node.position.copyFrom(start);
    this.ownCrowd ??= this.createCrowd(MOST_AGENTS, Math.max(settings.agentRadius, 0.1), terrain.getScene());
    const agent: TerrainAgent = new TerrainAgent(this, this.ownCrowd, terrain, node, settings, () =>
      agents.delete(agent),
    );
    agents.add(agent);
    return agent;
  }

  override computePath(start: IVector3Like, end: IVector3Like, options?: PathOptions): Vector3[] {
    return super.computePath(start, end, {
      maxPathPolys: PATH_POLYGONS,
      maxStraightPathPoints: PATH_POLYGONS,
      ...options,
    });
  }

  override createCrowd(
    maxAgents: number,
    maxAgentRadius: number,
    scene: Scene,
  ): ReturnType<RecastNavigationJSPluginV2["createCrowd"]> {
    const crowd = super.createCrowd(maxAgents, maxAgentRadius, scene);
    // The plugin disposes only its latest crowd, and does so even if the user has.
    const dispose = crowd.dispose.bind(crowd);
    crowd.dispose = () => void (this.crowds.delete(crowd) && dispose());
    this.crowds.add(crowd);
    return crowd;
  }

  /** It stands on `position`, and counts once `whenReadyAsync` resolves. */
  override addCylinderObstacle({ x, y, z }: IVector3Like, radius: number, height: number): IObstacle {
    return this.addObstacle({ type: "cylinder", ref: null, position: new Vector3(x, y, z), radius, height });
  }

  /** `extent` is half its size. It counts once `whenReadyAsync` resolves. */
  override addBoxObstacle({ x, y, z }: IVector3Like, extent: IVector3Like, angle: number): IObstacle {
    const halfExtents = new Vector3(extent.x, extent.y, extent.z);
    return this.addObstacle({ type: "box", ref: null, position: new Vector3(x, y, z), halfExtents, angle });
  }

  override removeObstacle(obstacle: IObstacle): void {
    this.tiles.setObstacle(obstacle, false);
    this.catchUp();
  }

  override dispose(): void {
    if (this.removers.length === 0) return;
    for (const remove of this.removers.splice(0)) remove();
    for (const agent of this.agents) agent.dispose();
    for (const crowd of this.crowds) crowd.dispose();
    this.onUpdatedObservable.clear();
    this.updateList();
    this.tiles.dispose();
    super.dispose();
  }

  private addObstacle(obstacle: IObstacle): IObstacle {
    const sizes =
      obstacle.type === "box"
        ? [...obstacle.halfExtents.asArray(), obstacle.angle]
        : [obstacle.radius, obstacle.height];
    if (![...obstacle.position.asArray(), ...sizes].every(Number.isFinite)) {
      throw new RangeError(`The place and the size of a ${obstacle.type} obstacle must be finite numbers.`);
    }
    this.tiles.setObstacle(obstacle, true);
    this.catchUp();
    return obstacle;
  }

  private updateList(): void {
    const { meshes, onChanged } = navMeshListOf(this.terrain);
    if (this.removers.length > 0) meshes.add(this);
    else meshes.delete(this);
    notifySafely(onChanged, undefined);
  }

  private followFrame(): void {
    const { version } = this.terrain._queries.frame.update();
    if (version === this.frameVersion) return;
    this.frameVersion = version;
    this.invalidate(null);
  }

  private invalidate(area: Bounds | null): void {
    this.tiles.invalidate(area);
    this.catchUp();
  }

  private catchUp(): void {
    if (this.update || !this.tiles.isStale) return;
    this.update = this.buildStaleTilesAsync();
    this.update.catch((error: Error) => this.hasBeenBuilt && this.terrain._streamer.report(error, "Error"));
  }

  private async buildStaleTilesAsync(): Promise<void> {
    try {
      do {
        await this.tiles.buildSomeAsync().catch((error: Error) => {
          // The land was replaced, so its successor is asked.
          if (error.name !== "AbortError") throw error;
        });
      } while (this.tiles.isStale);
    } finally {
      this.update = null;
    }
    this.hasBeenBuilt = true;
    this.updateList();
    notifySafely(this.onUpdatedObservable, undefined);
  }
}
