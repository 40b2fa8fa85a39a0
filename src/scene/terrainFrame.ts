import { Vector3, type Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Point3 } from "../world/queries/raycast.js";

/** Converts between the world's coordinates and a terrain's own. In doubles, which a Matrix may not have. */
export class TerrainFrame {
  /** Rises whenever the node has moved. */
  version = 0;
  /** Whether the terrain's up is the world's. */
  isUpright = true;
  /** The node's three axes in the world, and the vectors that take them back. */
  private readonly axes = [new Vector3(), new Vector3(), new Vector3()];
  private readonly inverse = [new Vector3(), new Vector3(), new Vector3()];
  private readonly origin = new Vector3(NaN);
  private updateFlag = NaN;

  constructor(private readonly node: TransformNode) {}

  /** The world's metres in one of the terrain's, along its axis 0, 1 or 2. */
  scale(axis: number): number {
    return this.axes[axis].length();
  }

  /** Takes in any move of the node or its parents, even one made since this frame began. */
  update(): this {
    const { node } = this;
    const world = node.computeWorldMatrix(!node.isSynchronized());
    return world.updateFlag === this.updateFlag ? this : this.read(world);
  }

  private read({ m, updateFlag }: Matrix): this {
    const { axes, inverse, origin } = this;
    this.updateFlag = updateFlag;
    const rows = [...axes, origin];
    if (rows.every((row, i) => row.equalsToFloats(m[4 * i], m[4 * i + 1], m[4 * i + 2]))) return this;
    this.version++;
    rows.forEach((row, i) => row.set(m[4 * i], m[4 * i + 1], m[4 * i + 2]));
    inverse.forEach((row, i) => Vector3.CrossToRef(axes[(i + 1) % 3], axes[(i + 2) % 3], row));
    const determinant = Vector3.Dot(axes[0], inverse[0]);
    for (const row of inverse) row.scaleInPlace(1 / determinant);
    const [x, y, z] = axes;
    this.isUpright = Math.abs(x.y) + Math.abs(z.y) + Math.abs(y.x) + Math.abs(y.z) < 1e-9 * y.y;
    return this;
  }

  pointToLocal(x: number, y: number, z: number, result = new Vector3()): Vector3 {
    return this.vectorToLocal(x - this.origin.x, y - this.origin.y, z - this.origin.z, result);
  }

  vectorToLocal(x: number, y: number, z: number, result = new Vector3()): Vector3 {
    const { 0: a, 1: b, 2: c } = this.inverse;
    return result.set(a.x * x + a.y * y + a.z * z, b.x * x + b.y * y + b.z * z, c.x * x + c.y * y + c.z * z);
  }

  pointToWorld(x: number, y: number, z: number): Vector3 {
    return this.vectorToWorld(x, y, z).addInPlace(this.origin);
  }

  altitudeInWorld(x: number, y: number, z: number): number {
    const { axes } = this;
    return axes[0].y * x + axes[1].y * y + axes[2].y * z + this.origin.y;
  }

  vectorToWorld(x: number, y: number, z: number): Vector3 {
    return combine(this.axes, x, y, z);
  }

  normalToWorld({ x, y, z }: Point3): Vector3 {
    return combine(this.inverse, x, y, z).normalize();
  }
}

function combine([a, b, c]: readonly Vector3[], x: number, y: number, z: number): Vector3 {
  return new Vector3(a.x * x + b.x * y + c.x * z, a.y * x + b.y * y + c.y * z, a.z * x + b.z * y + c.z * z);
}
