import { REGIONS, uvIn } from "./atlas.js";
import { add, cross, dot, heading, minus, times, unit } from "./vectors.js";

/** Triangles, anticlockwise from outside. A vertex is { position, normal, uv, shade }. */
export class Shape {
  vertices = [];
  indices = [];

  add(vertices, indices) {
    this.indices.push(...indices.map((index) => index + this.vertices.length));
    this.vertices.push(...vertices);
  }

  /**
   * A flat fan of corners, seen from both sides. Its normals are mostly those given, which belong to the crown
   * as a whole: a double-sided material would turn them inward on every back face.
   */
  addCard(corners, flatness = 0.35) {
    const [a, b, c] = corners.map(({ position }) => position);
    const facing = unit(cross(minus(b, a), minus(c, a)));
    for (const side of [1, -1]) {
      const bent = corners.map((corner) => ({
        ...corner,
        normal: unit(add(corner.normal, times(facing, side * flatness))),
      }));
      const fan = corners.slice(2).flatMap((_, i) => (side > 0 ? [0, i + 1, i + 2] : [0, i + 2, i + 1]));
      this.add(bent, fan);
    }
  }

  /** A trunk or a limb through joints of { position, radius, shade }. */
  addTube(joints, sides) {
    const axis = unit(minus(joints.at(-1).position, joints[0].position));
    const vertices = joints.flatMap(({ position, radius, shade }, joint) =>
      Array.from({ length: sides + 1 }, (_, side) => {
        const around = heading((2 * Math.PI * side) / sides);
        const normal = unit(minus(around, times(axis, dot(around, axis))));
        const uv = uvIn(REGIONS.bark, 0.1 + (0.8 * side) / sides, joint % 2 ? 0.9 : 0.1);
        return { position: add(position, times(normal, radius)), normal, uv, shade };
      }),
    );
    const indices = [];
    for (let at = 0, above; (above = at + sides + 1) < vertices.length - 1; at++) {
      if (at % (sides + 1) < sides) indices.push(at, above, at + 1, at + 1, above, above + 1);
    }
    this.add(vertices, indices);
  }
}
