import { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Node } from "@babylonjs/core/node.js";
import { Viewpoint } from "../../meshing/lod/viewpoint.js";

/** The vertical zoom of Babylon.js's default lens, assumed for a followed node. */
const DEFAULT_ZOOM = 1 / Math.tan(0.4);
/** A world matrix, a projection matrix and the height of the view. */
const POSE_LENGTH = 33;

export type Followed = Node | readonly Node[] | null;

/** Where the followed nodes, or else the active cameras, see the terrain from. Allocates nothing while they rest. */
export class Viewpoints {
  follow: Followed = null;
  readonly list: Viewpoint[] = [];
  /** The same places, as vectors. */
  readonly places: Vector3[] = [];
  private readonly single: Node[] = [];
  private poses = new Float64Array(0);
  private hasMoved = false;
  private readonly toLocal = new Matrix();
  private readonly toClip = new Matrix();
  private readonly place = new Vector3();

  constructor(private readonly terrain: TransformNode) {}

  /** Returns whether anything has moved. Unless `isExact`, it trusts the matrices that the last frame cached. */
  update(isExact: boolean): boolean {
    const nodes = this.nodes();
    const length = POSE_LENGTH * (nodes.length + 1);
    this.hasMoved = this.poses.length !== length;
    if (this.hasMoved) this.poses = new Float64Array(length);
    this.record(this.terrain.computeWorldMatrix(isExact).m, 0);
    const height = this.terrain.getEngine().getRenderHeight(true);
    for (let i = 0, at = POSE_LENGTH; i < nodes.length; i++, at += POSE_LENGTH) {
      const node = nodes[i];
      const isCamera = node instanceof Camera;
      if (isCamera) node.parent?.computeWorldMatrix(isExact);
      this.record(node.computeWorldMatrix(isExact).m, at);
      if (isCamera) this.record(node.getProjectionMatrix().m, at + 16);
      const pixels = isCamera ? height * node.viewport.height : height;
      this.hasMoved ||= this.poses[at + 32] !== pixels;
      this.poses[at + 32] = pixels;
    }
    if (this.hasMoved) this.read(nodes);
    return this.hasMoved;
  }

  private nodes(): readonly Node[] {
    const { activeCameras, activeCamera } = this.terrain.getScene();
    const given = this.follow ?? (activeCameras?.length ? activeCameras : activeCamera);
    if (Array.isArray(given)) return given as Node[];
    this.single.length = given ? 1 : 0;
    if (given) this.single[0] = given as Node;
    return this.single;
  }

  private record(values: ArrayLike<number>, start: number): void {
    for (let i = 0; i < 16; i++) {
      const value = values[i];
      const old = this.poses[start + i];
      if (value === old || (value !== value && old !== old)) continue;
      this.poses[start + i] = value;
      this.hasMoved = true;
    }
  }

  private isSound(start: number): boolean {
    for (let at = start; at < start + POSE_LENGTH; at++) if (!Number.isFinite(this.poses[at])) return false;
    return true;
  }

  /** A node with NaN or infinity in it keeps its last good viewpoint, so that the ground stays as it was. */
  private read(nodes: readonly Node[]): void {
    const world = this.terrain.getWorldMatrix();
    if (!this.isSound(0) || world.determinant() === 0) return;
    world.invertToRef(this.toLocal);
    let count = 0;
    nodes.forEach((node, i) => {
      const start = POSE_LENGTH * (i + 1);
      if (this.isSound(start)) this.aim((this.list[count++] ??= new Viewpoint()), node, this.poses[start + 32]);
      else if (count < this.list.length) count++;
    });
    this.list.length = this.places.length = count;
    this.list.forEach(({ x, y, z }, i) => (this.places[i] ??= new Vector3()).set(x, y, z));
  }

  private aim(viewpoint: Viewpoint, node: Node, pixelHeight: number): void {
    const world = this.terrain.getWorldMatrix();
    const { place } = this;
    Vector3.TransformCoordinatesToRef(node.getWorldMatrix().getTranslationToRef(place), this.toLocal, place);
    [viewpoint.x, viewpoint.y, viewpoint.z] = [place.x, place.y, place.z];
    const scale = (axis: number): number => Math.hypot(world.m[4 * axis], world.m[4 * axis + 1], world.m[4 * axis + 2]);
    const lengthScale = Math.min(scale(0), scale(2));
    viewpoint.stretch = scale(1) / lengthScale;

    const camera = node instanceof Camera ? node : null;
    const projection = camera?.getProjectionMatrix();
    viewpoint.hasFrustum = camera !== null;
    viewpoint.isOrthographic = projection?.m[11] === 0;
    viewpoint.reach = camera?.maxZ && !viewpoint.isOrthographic ? (1.3 * camera.maxZ) / lengthScale : Infinity;
    const zoom = Math.abs(projection?.m[5] ?? DEFAULT_ZOOM);
    viewpoint.pixelScale = ((zoom * pixelHeight) / 2) * (viewpoint.isOrthographic ? scale(1) : viewpoint.stretch);
    if (!camera || !projection) return;

    const { m } = world.multiplyToRef(camera.getViewMatrix(), this.toClip).multiplyToRef(projection, this.toClip);
    const { planes } = viewpoint;
    for (let side = 0, at = 0; side < 4; side++, at += 4) {
      for (let i = 0; i < 4; i++) planes[at + i] = m[4 * i + 3] + (side & 1 ? -1 : 1) * m[4 * i + (side >> 1)];
      const length = Math.hypot(planes[at], planes[at + 1], planes[at + 2]) || 1;
      for (let i = 0; i < 4; i++) planes[at + i] /= length;
    }
  }
}
