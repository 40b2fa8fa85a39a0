import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Random } from "../../core/random.js";
import type { Sliced } from "../slicing.js";
import { Atlas, barkUv, type PlantDesign } from "./atlas.js";
import type { Bark } from "./bark.js";
import { GOLDEN_ANGLE, outward, Shape } from "./shape.js";
import { addLimb, rootJoints } from "./wood.js";

const ROTTEN: Bark = { color: [92, 78, 62], plates: [13, 5], relief: 0.9, patchColor: [72, 86, 46], patchShare: 0.5 };
const BLEACHED: Bark = {
  color: [116, 109, 100],
  plates: [20, 2],
  relief: 0.7,
  patchColor: [92, 78, 64],
  patchShare: 0.35,
};
const SPLINTERED = [1.7, 1.4, 1];
/** Along the log in metres, with the radius there. Both ends are broken off. */
const LOG = [[-2.5, 0], [-2.6, 0.36], [-2, 0.27], [-0.7, 0.24], [0.7, 0.21], [2.1, 0.17], [2.7, 0]]; // prettier-ignore
/** Above its roots: x, y, z and the radius. */
const SNAG = [[0.12, 1.8, 0.05, 0.19], [0.05, 2.9, 0.2, 0.16], [0.3, 4, 0.15, 0.12], [0.32, 5, 0.3, 0.09], [0.45, 5.7, 0.3, 0]]; // prettier-ignore

/** A fallen trunk, half sunk in the forest's floor. */
export function* designLog(): Sliced<PlantDesign> {
  const random = new Random(4);
  const shape = new Shape();
  const joints = LOG.map(([x, radius], i) => ({
    position: new Vector3(x, 0.12, random.between(-0.06, 0.06)),
    radius,
    ribs: i === 1 ? 0.4 : 0.08,
    color: radius === 0 ? SPLINTERED : 0.9,
  }));
  shape.addTube(joints, 8, barkUv, 2);
  for (const { position } of joints.slice(3, 6)) {
    const tip = position.add(outward(random.between(0, 7), 0.6, random.between(0.4, 0.9)));
    addLimb(shape, [position, tip], { radius: 0.05, sag: 0.05, pieces: 2, sides: 3, shade: 0.9 }, random);
  }
  return { levels: [shape.toVertexData()], picture: yield* new Atlas().finish(ROTTEN) };
}

/** A dead tree that still stands, bleached and crooked. */
export function* designSnag(): Sliced<PlantDesign> {
  const random = new Random(6);
  const shape = new Shape();
  const stem = SNAG.map(([x, y, z, radius]) => ({ position: new Vector3(x, y, z), radius, ribs: 0.15, color: 1 }));
  shape.addTube([...rootJoints(0.22).map((joint) => ({ ...joint, color: 0.8 })), ...stem], 8, barkUv, 2);
  for (let i = 0; i < 8; i++) {
    const root = Vector3.Lerp(stem[i >> 1].position, stem[(i >> 1) + 1].position, 0.4 * (i % 2));
    const length = (2.4 - 0.2 * i) * random.between(0.5, 1.1);
    const tip = root.add(outward(GOLDEN_ANGLE * i, length, length * random.between(0.1, 0.8)));
    const limb = addLimb(
      shape,
      [root, tip],
      { radius: 0.09 - 0.006 * i, sag: 0.15, pieces: 3, sides: 4, shade: 1 },
      random,
    );
    for (const [at, { position, radius }] of limb.slice(1, 3).entries()) {
      const end = position.add(outward(GOLDEN_ANGLE * i + (at ? 1 : -1), 0.35 * length, 0.3 * length));
      addLimb(shape, [position, end], { radius: 0.6 * radius, sag: 0, pieces: 1, sides: 3, shade: 1 }, random);
    }
  }
  return { levels: [shape.toVertexData()], picture: yield* new Atlas().finish(BLEACHED) };
}
