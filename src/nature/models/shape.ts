import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { TAU } from "../../core/math.js";
import type { Random } from "../../core/random.js";

/** The turn from one leaf to the next, by which no two ever line up. */
export const GOLDEN_ANGLE = 2.399963;

export type Uv = readonly [number, number];

export interface Corner {
  readonly position: Vector3;
  readonly normal: Vector3;
  readonly uv?: Uv;
  /** Multiplies the colour, in linear light: one number for shade, or red, green and blue. */
  readonly color: number | readonly number[];
}

export interface Joint {
  readonly position: Vector3;
  readonly radius: number;
  /** The share of the radius by which its sides stand out and in, as at the roots. */
  readonly ribs?: number;
  readonly color: Corner["color"];
}

/** A level vector of `length` toward an angle, raised by `rise`. */
export function outward(angle: number, length = 1, rise = 0): Vector3 {
  return new Vector3(length * Math.cos(angle), rise, length * Math.sin(angle));
}

export function anyDirection(random: Random): Vector3 {
  return new Vector3(random.gaussian(), random.gaussian(), random.gaussian()).normalize();
}

/** Gathers the triangles of a plant. */
export class Shape {
  private readonly corners: Corner[] = [];
  private readonly indices: number[] = [];

  /** Without `indices`, the corners make a fan around the first. */
  add(corners: readonly Corner[], indices = corners.slice(2).flatMap((_, i) => [0, i + 1, i + 2])): void {
    for (const index of indices) this.indices.push(index + this.corners.length);
    this.corners.push(...corners);
  }

  /** A trunk or a limb. `uvAt` takes a place in tiles that are twice as long as wide, of which `laps` go round it. */
  addTube(joints: readonly Joint[], sides: number, uvAt?: (u: number, v: number) => Uv, laps = 1): void {
    const axis = joints[joints.length - 1].position.subtract(joints[0].position).normalize();
    const east = axis.cross(new Vector3(0.1, 0.2, 1)).normalize();
    const north = east.cross(axis);
    const tileLength = (2 * TAU * joints[(joints.length - 1) >> 1].radius) / laps;
    const perLap = sides / laps;
    for (let lap = 0; lap < laps; lap++) {
      const corners = joints.flatMap(({ position, radius, ribs = 0, color }) =>
        Array.from({ length: perLap + 1 }, (_, i) => {
          const side = (lap * perLap + i) % sides;
          const { x, z } = outward((TAU * side) / sides);
          const normal = east.scale(x).add(north.scale(z));
          const rib = ribs * (side % 2 ? -0.5 : 1) * (0.7 + 0.5 * Math.sin(GOLDEN_ANGLE * side));
          const uv = uvAt?.(i / perLap, position.dot(axis) / tileLength);
          return { position: position.add(normal.scale(radius * (1 + rib))), normal, uv, color };
        }),
      );
      const indices = [];
      for (let at = 0, above; (above = at + perLap + 1) < corners.length - 1; at++) {
        if (at % (perLap + 1) < perLap) indices.push(at, at + 1, above, at + 1, above + 1, above);
      }
      this.add(corners, indices);
    }
  }

  toVertexData(): VertexData {
    const { corners, indices } = this;
    return Object.assign(new VertexData(), {
      indices,
      positions: corners.flatMap(({ position }) => position.asArray()),
      normals: corners.flatMap(({ normal }) => normal.normalizeToNew().asArray()),
      uvs: corners[0].uv ? corners.flatMap(({ uv }) => uv!) : null,
      colors: corners.flatMap(({ color }) => (typeof color === "number" ? [color, color, color, 1] : [...color, 1])),
    });
  }
}
