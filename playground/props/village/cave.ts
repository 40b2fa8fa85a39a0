import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Clamp } from "@babylonjs/core/Maths/math.scalar.functions.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { TerrainGenerator } from "babylon-terrain-generator";
import { chance } from "./finishes.js";
import { assemble, box, headingOf, lantern, SIDES, skin, TIMBER, type Coat, type Part, type Triple } from "./parts.js";

const ROCK = Color3.FromHexString("#c9c4bb");
const MOSS = Color3.FromHexString("#8a9a58");
const FIRELIGHT = Color3.FromHexString("#f0a862");
const LANTERN: Triple = [-1, 2, 8];
const RIB_POINTS = 17;

/** The sky would light the inside as it does the outside, so the dark and the lantern's light are painted on. */
function insideColor(point: Vector3): Color3 {
  const lit = Clamp(1 - Vector3.Distance(point, new Vector3(...LANTERN)) / 7);
  return ROCK.scale(Clamp(0.5 - 0.14 * point.z, 0.22, 0.9)).add(FIRELIGHT.scale(1.7 * lit * lit));
}

function outsideColor({ x, y, z }: Vector3): Color3 {
  const own = chance(x + y, z);
  return Color3.Lerp(ROCK.scale(0.8 + 0.3 * own), MOSS, Clamp(0.35 * (z - 1.5) + own - 0.5));
}

/** An arch from below the floor on one side to the other, whose points stray by up to `rough` metres. */
function rib(z: number, halfWidth: number, height: number, rough: number): Triple[] {
  return Array.from({ length: RIB_POINTS }, (_, i) => {
    const angle = (Math.PI * i) / (RIB_POINTS - 1);
    const stray = (axis: number): number => rough * (chance(i + z, axis + halfWidth) + chance(i >> 1, axis + z) - 1);
    const across = -Math.sign(Math.cos(angle)) * Math.abs(Math.cos(angle)) ** 0.8;
    return [halfWidth * across + stray(1), (height + 0.6) * Math.sin(angle) ** 0.7 - 0.6 + stray(2), z + stray(3)];
  });
}

function boulder(size: number, at: Triple): Part {
  const ribs = [0.02, 0.7, 1, 0.85, 0.02].map((girth, i) =>
    rib(3.5 * (i / 4 - 0.5), 2 * girth, 2.4 * girth - 0.5, 0.45 * girth),
  );
  const scaled = ribs.map((points) =>
    points.map(([x, y, z]): Triple => [(size * x) / 4, (size * y) / 4, (size * z) / 4]),
  );
  return skin(["rock", outsideColor], scaled, at, [0, at[0] + at[2], 0]);
}

/** A crag over the rim of a hole, and a tunnel from its mouth into the hill, the way that the hole's line leads. */
export function createCave([mouth, inside]: readonly { x: number; z: number }[], terrain: TerrainGenerator): Mesh {
  const heading = headingOf(mouth, inside);
  const groundAt = (along: number): number =>
    terrain.getHeightAtCoordinates(mouth.x + along * Math.sin(heading), mouth.z + along * Math.cos(heading));
  const floor = groundAt(-5);
  const top = Math.max(groundAt(4.5) - floor, 4.5);
  const lip = rib(-2.4, 2.3, 3.6, 0.3);
  const tunnel = [
    rib(13, 0, 0, 0),
    ...[12, 10.5, 9, 7.5, 6, 4.5, 3, 1.5, 0, -1.3].map((z) => rib(z, 1.9, 3.2, 0.22)),
    lip,
  ];
  const crag = [
    lip,
    rib(-2.7, 3.3, 4.5, 0.45),
    rib(-1.7, 4.4, 5.2, 0.6),
    rib(-0.3, 5.2, (top + 6.5) / 2, 0.7),
    rib(1.4, 5.8, top + 1, 0.7),
    rib(3.2, 6, top + 1.5, 0.6),
    rib(5.2, 5.6, top + 1.4, 0.5),
    rib(8, 4.5, top - 0.4, 0.3),
  ];
  const within: Coat = ["rock", insideColor];
  const ground = [-2.6, -1, 1, 3, 5, 6.5, 8, 9.5, 11, 13].map((z) =>
    [-2.6, -1, 1, 2.6].map((x): Triple => [x, 0.02, z]),
  );
  const parts = [
    skin(["rock", outsideColor], crag),
    skin(within, tunnel),
    skin(within, ground),
    boulder(2.8, [-4, 0, -3.4]),
    boulder(1.2, [-2.9, 0, -4.9]),
    boulder(2, [4.2, 0, -3.6]),
    ...SIDES.map((side) => box(TIMBER, [0.24, 2.7, 0.24], [1.4 * side, 1.3, -1.4], [0, 0, 0.06 * side])),
    box(TIMBER, [3.3, 0.26, 0.3], [0, 2.7, -1.4]),
    ...lantern([0.85, 2.28, -1.5]),
    box(TIMBER, [0.08, 1.85, 0.08], [LANTERN[0], 0.92, LANTERN[2]]),
    ...lantern(LANTERN),
  ];
  const cave = assemble("cave", parts, terrain.getScene());
  cave.position.set(mouth.x, floor, mouth.z);
  cave.rotation.y = heading;
  cave.computeWorldMatrix(true);
  return cave;
}
