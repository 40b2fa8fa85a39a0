import { PointLight } from "@babylonjs/core/Lights/pointLight.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Crossing } from "babylon-terrain-generator";
import { bridge } from "./bridge.js";
import { chance } from "./finishes.js";
import {
  assemble,
  box,
  drum,
  FLAME,
  headingOf,
  lantern,
  place,
  PLANKS,
  SIDES,
  skin,
  STONE,
  TIMBER,
  type Coat,
  type Part,
} from "./parts.js";

const PLASTERS = ["#f4ead4", "#ecd3a4", "#e9ddd0", "#e6c2a2"];
const ROOFS = ["#b4603e", "#75787f", "#a07850"];
const SHUTTERS = ["#4f7a5c", "#a04a36", "#4e6f8e"];
/** Metres. */
const [PLINTH, STOREY, BAY, EAVES] = [0.7, 2.3, 1.85, 0.65];
/** Radians. */
const PITCH = 0.74;
const DARK_PANE: Coat = ["wood", "#232a33"];

function windowAt(x: number, y: number, isLit: boolean, shutter: Coat): Part[] {
  const parts = [
    box(TIMBER, [0.9, 1.05, 0.1], [0, 0, 0]),
    box(isLit ? FLAME : DARK_PANE, [0.72, 0.88, 0.12], [0, 0, 0]),
    box(TIMBER, [0.05, 0.9, 0.17], [0, 0, 0]),
    box(TIMBER, [0.75, 0.05, 0.17], [0, 0.1, 0]),
    box(PLANKS, [1.05, 0.07, 0.34], [0, -0.55, 0]),
    ...SIDES.map((side) => box(shutter, [0.36, 1, 0.05], [0.63 * side, 0, 0.08], [0, -0.2 * side, 0])),
  ];
  return place(parts, [x, y, 0]);
}

function doorAt(x: number, roof: Coat, paint: Coat): Part[] {
  const parts = [
    box(TIMBER, [1.35, 2.3, 0.3], [0, 1.15, 0]),
    box(paint, [1, 2, 0.34], [0, 1.12, 0]),
    box(STONE, [1.7, 0.6, 0.9], [0, -0.16, 0.45]),
    box(roof, [1.9, 0.07, 1], [0, 2.5, 0.45], [0.4, 0, 0]),
    ...lantern([0.95, 1.95, 0.25]),
  ];
  return place(parts, [x, 0, 0]);
}

/** The beams of a wall that faces +Z, with what `fill` puts in each bay. A bay that it leaves empty is braced. */
function framing(
  bays: number,
  storeys: number,
  fill: (bay: number, storey: number, x: number, y: number) => Part[] | null,
): Part[] {
  const parts = [];
  for (let storey = 0; storey <= storeys; storey++)
    parts.push(box(TIMBER, [bays * BAY + 0.2, 0.2, 0.16], [0, PLINTH + storey * STOREY, 0]));
  for (let post = 0; post <= bays; post++) {
    parts.push(
      box(TIMBER, [0.19, storeys * STOREY, 0.14], [(post - bays / 2) * BAY, PLINTH + (storeys * STOREY) / 2, 0]),
    );
  }
  for (let at = 0; at < bays * storeys; at++) {
    const [bay, storey] = [at % bays, Math.floor(at / bays)];
    const [x, y] = [(bay + 0.5 - bays / 2) * BAY, PLINTH + (storey + 0.5) * STOREY];
    const lean = Math.atan2(BAY, STOREY) * (x < 0 ? -1 : 1);
    parts.push(
      ...(fill(bay, storey, x, y) ?? [
        box(TIMBER, [0.15, Math.hypot(BAY, STOREY) - 0.1, 0.1], [x, y, 0], [0, 0, lean]),
      ]),
    );
  }
  return parts;
}

/** Each number gives another house. */
function house(number: number): Part[] {
  const plaster: Coat = ["plaster", PLASTERS[number % PLASTERS.length]];
  const roof: Coat = ["shingles", ROOFS[number % ROOFS.length]];
  const paint: Coat = ["wood", SHUTTERS[(number + (number >> 1)) % SHUTTERS.length]];
  const [bays, storeys] = number % 2 ? [4, 1] : [number % 4 ? 3 : 4, 2];
  const [length, depth, top] = [bays * BAY, 3 * BAY, PLINTH + storeys * STOREY];
  const rise = (depth / 2) * Math.tan(PITCH);
  const slope = (depth / 2 + EAVES) / Math.cos(PITCH);
  const pane = (x: number, y: number): Part[] => windowAt(x, y, chance(number + x, y) < 0.75, paint);
  const long = (isFront: boolean): Part[] => [
    ...place(
      framing(bays, storeys, (bay, storey, x, y) =>
        isFront && bay === 1 && storey === 0 ? doorAt(x, roof, paint) : (bay + storey) % 3 === 1 ? null : pane(x, y),
      ),
      [0, 0, depth / 2],
    ),
    ...place(
      [
        box(roof, [length + 2 * EAVES, 0.14, slope], [0, 0.12, slope / 2]),
        ...SIDES.map((side) => box(TIMBER, [0.1, 0.26, slope], [side * (length / 2 + EAVES), 0.08, slope / 2])),
      ],
      [0, top + rise, 0],
      [PITCH, 0, 0],
    ),
  ];
  const gable = (): Part[] => {
    const parts = [
      ...framing(3, storeys, (bay, _, x, y) => (bay === 1 ? pane(x, y) : null)),
      skin(PLANKS, [SIDES.map(() => [0, top + rise, 0]), SIDES.map((side) => [(side * depth) / 2, top, 0])]),
      ...pane(0, top + 0.95),
    ];
    return place(parts, [0, 0, length / 2]);
  };
  return [
    box(STONE, [length + 0.2, PLINTH + 1.5, depth + 0.2], [0, (PLINTH - 1.5) / 2, 0]),
    box(plaster, [length, top - PLINTH, depth], [0, (top + PLINTH) / 2, 0]),
    ...long(true),
    ...place(long(false), [0, 0, 0], [0, Math.PI, 0]),
    ...SIDES.flatMap((side) => place(gable(), [0, 0, 0], [0, (side * Math.PI) / 2, 0])),
    box(TIMBER, [length + 2 * EAVES + 0.1, 0.22, 0.22], [0, top + rise + 0.16, 0], [Math.PI / 4, 0, 0]),
    box(STONE, [0.75, 2.4, 0.75], [length / 4, top + rise - 0.2, -0.8]),
    box(STONE, [0.95, 0.14, 0.95], [length / 4, top + rise + 1, -0.8]),
    drum(PLANKS, [0.62, 0.9, 0.7], [length / 2 - 0.5, 0.42, depth / 2 + 0.6]),
    box(PLANKS, [1.5, 0.07, 0.4], [length / 2 - 2, 0.45, depth / 2 + 0.4]),
    ...SIDES.map((side) => box(TIMBER, [0.08, 0.6, 0.34], [length / 2 - 2 + 0.6 * side, 0.13, depth / 2 + 0.4])),
  ];
}

function well(): Part[] {
  return [
    drum(STONE, [1.9, 1.8, 1.8], [0, 0, 0]),
    drum(DARK_PANE, [1.3, 0.02, 1.3], [0, 0.9, 0]),
    drum(PLANKS, [0.16, 1.7, 0.16], [0, 1.6, 0], [0, 0, Math.PI / 2]),
    ...SIDES.flatMap((side) => [
      box(TIMBER, [0.13, 2, 0.13], [0.8 * side, 1.8, 0]),
      ...place(
        [box(["shingles", ROOFS[2]], [2.2, 0.07, 1.15], [0, 0, 0.56])],
        [0, 2.9, 0],
        [0.6, side < 0 ? Math.PI : 0, 0],
      ),
    ]),
    box(TIMBER, [0.9, 0.07, 0.07], [1.2, 2.45, 0]),
    ...lantern([1.55, 2.13, 0]),
  ];
}

interface Layout {
  readonly square: Vector3;
  readonly sites: readonly Vector3[];
  readonly crossings: readonly Crossing<Vector3>[];
}

/** Houses that face the square, a well whose lantern is the only light, and the bridges: together, for few draw calls. */
export function createVillage({ square, sites, crossings }: Layout, scene: Scene): Mesh {
  // Between the paths of the two nearest neighbours, where no road has room.
  const pairs = sites.flatMap((site, i) => sites.slice(0, i).map((other) => [site, other] as const));
  const [neighbours] = pairs.sort((a, b) => Vector3.Distance(...a) - Vector3.Distance(...b));
  const between = Vector3.Center(...neighbours)
    .subtract(square)
    .multiplyByFloats(1, 0, 1);
  const wellAt = square.add(between.normalize().scale(5));
  const turn = headingOf(wellAt, square);
  const lamp = new PointLight(
    "lantern",
    wellAt.add(new Vector3(1.9 * Math.cos(turn), 2.1, -1.9 * Math.sin(turn))),
    scene,
  );
  Object.assign(lamp, { diffuse: Color3.FromHexString("#ff9a48"), intensity: 22, range: 25 });
  const houses = sites.flatMap((site, number) => place(house(number), site.asArray(), [0, headingOf(site, square), 0]));
  return assemble(
    "village",
    [...houses, ...place(well(), wellAt.asArray(), [0, turn, 0]), ...crossings.flatMap(bridge)],
    scene,
  );
}
