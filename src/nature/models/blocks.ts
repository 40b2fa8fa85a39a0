// Stone as it breaks: along three sets of joints, then at the corners, then in chips along the edges.
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Random } from "../../core/random.js";
import { anyDirection } from "./shape.js";

const AXES = [[0, 1, 0], [1, 0, 0], [-1, 0, 0], [0, 0, 1], [0, 0, -1], [0, -1, 0]]; // prettier-ignore
/** The corners and edges that break off, the most telling first. */
const BREAKS = [[1, 1, 0.3], [-0.6, 1, -1], [-1, 0.8, 1], [1, 0.2, -1], [1, 0.3, 1], [-1, 0.2, -0.6]]; // prettier-ignore
/** It reaches this many times as far down as up, so that it still meets the ground at a ledge. */
const FOOTING = 1.8;

export interface Block {
  readonly seed: number;
  /** Metres: the place of its middle, and half its sides. */
  readonly middle: readonly number[];
  readonly size: readonly number[];
  /** Radians about X, Y and Z. */
  readonly turn: readonly number[];
}

interface Cut {
  readonly normal: Vector3;
  readonly depth: number;
}

function clip(polygon: Vector3[], { normal, depth }: Cut): Vector3[] {
  const kept: Vector3[] = [];
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const [over, nextOver] = [normal.dot(from) - depth, normal.dot(to) - depth];
    if (over <= 0) kept.push(from);
    if (over <= 0 !== nextOver <= 0) kept.push(Vector3.Lerp(from, to, over / (over - nextOver)));
  });
  return kept;
}

/** The face that a cut leaves, before any later one. */
function faceOf(cut: Cut, earlier: readonly Cut[]): Vector3[] {
  const right = cut.normal
    .cross(new Vector3(0.3, 0.5, 0.8))
    .normalize()
    .scale(9);
  const up = right.cross(cut.normal);
  const sheet = [right, up, right.negate(), up.negate()].map((corner) => corner.add(cut.normal.scale(cut.depth)));
  return earlier.reduce(clip, sheet);
}

/** The faces of a block after so many breaks and chips, without its underside. Fewer give nearly the same outline. */
export function breakBlock({ seed, middle, size, turn }: Block, breaks: number): Vector3[][] {
  const random = new Random(seed);
  const cuts: Cut[] = [];
  let faces: Vector3[][] = [];
  const split = (normal: Vector3, depth: number): void => {
    const cut = { normal, depth };
    faces = [...faces.map((face) => clip(face, cut)), faceOf(cut, cuts)];
    cuts.push(cut);
  };
  const near = (way: number[]): Vector3 =>
    Vector3.FromArray(way).normalize().add(anyDirection(random).scale(0.3)).normalize();
  for (const axis of AXES) split(near(axis), random.between(0.85, 1) * (axis[1] < 0 ? FOOTING : 1));
  for (let i = 0; i < breaks; i++) {
    const normal = i < BREAKS.length ? near(BREAKS[i]) : anyDirection(random);
    normal.y = Math.abs(normal.y);
    const reach = Math.max(...faces.flat().map((corner) => corner.dot(normal)));
    split(normal, i < BREAKS.length ? random.between(0.88, 1.1) : reach - random.between(0.05, 0.17));
  }
  faces.splice(AXES.length - 1, 1);
  const place = Matrix.Compose(
    Vector3.FromArray(size),
    Vector3.FromArray(turn).toQuaternion(),
    Vector3.FromArray(middle),
  );
  return faces
    .filter((face) => face.length > 2)
    .map((face) => face.map((corner) => Vector3.TransformCoordinates(corner, place)));
}

export function faceNormal([a, b, c]: readonly Vector3[]): Vector3 {
  return c.subtract(a).cross(b.subtract(a)).normalize();
}
