import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { PhysicsMotionType } from "@babylonjs/core/Physics/v2/IPhysicsEnginePlugin.js";
import { PhysicsBody } from "@babylonjs/core/Physics/v2/physicsBody.js";
import { PhysicsShapeHeightField } from "@babylonjs/core/Physics/v2/physicsShape.js";
import type { Patch } from "../core/grid.js";
import type { TerrainGenerator } from "../scene/terrainGenerator.js";

/** A static body with the triangles of a patch of the finest ground. Its node has no parent, as bodies cannot be scaled. */
export function createHeightField(terrain: TerrainGenerator, patch: Patch, heights: Float32Array): PhysicsBody {
  const { frame } = terrain._queries;
  const { count } = patch;
  const side = (count - 1) * patch.spacing;
  const [x, up, z] = [frame.vectorToWorld(1, 0, 0), frame.vectorToWorld(0, 1, 0), frame.vectorToWorld(0, 0, 1)];
  // No turn mirrors a body. Swapping X and Z does, and leaves each cell split along the same diagonal.
  const isMirrored = Vector3.Dot(Vector3.Cross(x, up), z) < 0;
  const [right, forward] = isMirrored ? [z, x] : [x, z];
  const middle = heights[heights.length >> 1];
  const data = new Float32Array(heights.length);
  for (let row = 0, stretch = up.length(); row < count; row++) {
    for (let column = 0; column < count; column++) {
      const height = heights[isMirrored ? column * count + row : row * count + column];
      data[(count - 1 - row) * count + column] = (height - middle) * stretch;
    }
  }

  const scene = terrain.getScene();
  const shape = new PhysicsShapeHeightField(side * right.length(), side * forward.length(), count, count, data, scene);
  const node = new TransformNode(`${terrain.name} collider`, scene);
  node.doNotSerialize = true;
  node.reservedDataStore = { hidden: true };
  node.position = frame.pointToWorld(patch.minX + side / 2, middle, patch.minZ + side / 2);
  node.rotationQuaternion = Quaternion.RotationQuaternionFromAxis(
    right.normalize(),
    up.normalize(),
    forward.normalize(),
  );
  const body = new PhysicsBody(node, PhysicsMotionType.STATIC, false, scene);
  body.shape = shape;
  body.disableSync = true;
  node.onDisposeObservable.add(() => shape.dispose());
  return body;
}
