import type { IVector3Like } from "@babylonjs/core/Maths/math.like.js";
import { NormalizeRadians } from "@babylonjs/core/Maths/math.scalar.functions.js";
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { ICrowd } from "@babylonjs/core/Navigation/INavigationEngine.js";
import type { TerrainGenerator } from "../scene/terrainGenerator.js";
import type { AgentSettings } from "./navigationOptions.js";
import type { TerrainNavMesh } from "./terrainNavMesh.js";

/** Metres by which the navigation mesh may miss the ground. Farther off, the agent is on a mesh of the user's. */
const GROUND_ERROR = 0.6;
/** Seconds in which an agent reaches its speed, and in which it turns most of the way. */
const QUICKNESS = 0.15;
/** In an agent's radii: how near its goal it has arrived, how far it minds others, and how far ahead it cuts corners. */
const RANGES = { arrival: 2.5, others: 6, shortcuts: 30 };

/** Walks a node over a navigation mesh, with its feet on the ground and its +Z the way that it goes. */
export class TerrainAgent {
  private readonly index: number;
  private readonly radius: number;
  private readonly velocity = new Vector3();
  private readonly removers: (() => void)[];
  private goal: Vector3 | null = null;
  /** As near to the goal as there is a way. */
  private end: Vector3 | null = null;
  private heading: number;

  /** @internal */
  constructor(
    private readonly navigation: TerrainNavMesh,
    private readonly crowd: ICrowd,
    private readonly terrain: TerrainGenerator,
    readonly node: TransformNode,
    { agentRadius, agentHeight, speed }: AgentSettings & { readonly speed: number },
    onDispose: () => void,
  ) {
    const radius = (this.radius = Math.max(agentRadius, 0.1));
    const parameters = {
      radius,
      height: agentHeight,
      maxSpeed: speed,
      maxAcceleration: speed / QUICKNESS,
      collisionQueryRange: RANGES.others * radius,
      pathOptimizationRange: RANGES.shortcuts * radius,
      separationWeight: 1,
    };
    this.heading = (node.rotationQuaternion?.toEulerAngles() ?? node.rotation).y;
    this.index = crowd.addAgent(node.position, parameters, node);
    const observers = [
      // After the crowd's own observer, which has moved the node.
      terrain.getScene().onBeforeAnimationsObservable.add(() => this.pose()),
      navigation.onUpdatedObservable.add(() => this.goal && !this.hasArrived && this.goTo(this.goal)),
      node.onDisposeObservable.add(() => this.dispose()),
    ];
    this.removers = [
      ...observers.map((observer) => () => observer.remove(true)),
      () => crowd.removeAgent(this.index),
      onDispose,
    ];
  }

  /** True when it has no goal, or has come as near to it as there is a way. */
  get hasArrived(): boolean {
    const { end, node } = this;
    return !end || Math.hypot(end.x - node.position.x, end.z - node.position.z) < RANGES.arrival * this.radius;
  }

  /** Sends it to a place in the world. Returns false, and changes nothing, if the place is far from the mesh. */
  goTo({ x, y, z }: IVector3Like): boolean {
    if (![x, y, z].every(Number.isFinite)) throw new RangeError(`An agent cannot go to ${x}, ${y}, ${z}.`);
    const goal = new Vector3(x, y, z);
    const end = this.removers.length > 0 && this.navigation.computePath(this.node.position, goal).at(-1);
    if (!end) return false;
    [this.goal, this.end] = [goal, end];
    this.crowd.agentGoto(this.index, end);
    return true;
  }

  /** Leaves the node where it is. It also goes with its node, and with the navigation mesh. */
  dispose(): void {
    for (const remove of this.removers.splice(0)) remove();
    this.goal = this.end = null;
  }

  private pose(): void {
    if (this.removers.length === 0) return;
    const { node, velocity } = this;
    const ground = this.terrain.getHeightAtCoordinates(node.position.x, node.position.z);
    if (Math.abs(ground - node.position.y) < GROUND_ERROR) node.position.y = ground;
    this.crowd.getAgentVelocityToRef(this.index, velocity);
    if (velocity.length() < this.radius / 2) return;
    const share = Math.min(node.getEngine().getDeltaTime() / 1000 / QUICKNESS, 1);
    this.heading += share * NormalizeRadians(Math.atan2(velocity.x, velocity.z) - this.heading);
    if (node.rotationQuaternion) Quaternion.RotationYawPitchRollToRef(this.heading, 0, 0, node.rotationQuaternion);
    else node.rotation.y = this.heading;
  }
}
