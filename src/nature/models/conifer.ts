import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { mixColors, type Rgb } from "../../core/colors.js";
import { Random } from "../../core/random.js";
import type { Sliced } from "../slicing.js";
import { Atlas, barkUv, leafUv, step, type PlantDesign } from "./atlas.js";
import type { Bark } from "./bark.js";
import { GOLDEN_ANGLE, outward, Shape, type Corner, type Uv } from "./shape.js";
import { rootJoints } from "./wood.js";

const HEIGHT = 19;
const DARK: Rgb = [50, 65, 44];
const LIGHT: Rgb = [108, 124, 70];
const WOOD: Rgb = [92, 80, 66];
const SCALY: Bark = {
  color: [96, 84, 72],
  plates: [17, 19],
  relief: 0.55,
  patchColor: [100, 102, 86],
  patchShare: 0.25,
};
/** How far along a bough it is widest. Its card is a kite. */
const SHOULDER = 0.55;
/** Heights and radii in metres, above the roots. */
const TRUNK = [[3.2, 0.22], [8, 0.17], [HEIGHT, 0.015]]; // prettier-ignore
/** The corner beside the kite that holds a dead branch, from its root. */
const DEAD_BRANCH: Uv[] = [[0.005, 0.5], [0.005, 0.005], [0.44, 0.005]]; // prettier-ignore

function* paintBough(atlas: Atlas, random: Random): Sliced<void> {
  const paintTwig = (from: Uv, angle: number, length: number, light: number): void => {
    atlas.stroke(from, step(from, angle, length), 0.003, mixColors(DARK, WOOD, 0.3));
    for (let along = 0; along < length; along += 0.004) {
      const root = step(from, angle, along);
      // This year's growth, at the tips, is paler.
      const fresh = 0.25 + 0.75 * Math.max(1 - (length - along) / 0.07, (0.5 * along) / length);
      for (const side of [-1, 1]) {
        const color = mixColors(DARK, LIGHT, light * fresh * random.between(0.6, 1.25));
        atlas.stroke(root, step(root, angle + side * random.between(0.5, 1), 0.0095), 0.0012, color);
      }
    }
  };
  for (let v = 0.05; v < 0.92; v += 0.05) {
    for (const side of [-1, 1]) {
      const length = Math.min(1.15 * v, 0.72 * (0.98 - v)) * random.between(0.55, 1.05);
      const angle = side * random.between(0.75, 1);
      const root: Uv = [0.5, v + random.between(-0.015, 0.015)];
      const light = random.between(0.5, 1);
      for (let along = 0.04, turn = 0.7; along < length - 0.02; along += 0.019, turn = -turn) {
        const reach = Math.min(0.06, 0.55 * (length - along)) * random.between(0.6, 1.1);
        paintTwig(step(root, angle, along), angle + turn * random.between(0.8, 1.2), reach, light);
      }
      yield paintTwig(root, angle, length, light);
    }
  }
  atlas.stroke([0.5, 0], [0.5, 0.65], 0.004, WOOD);
  paintTwig([0.5, 0.6], 0, 0.37, 1);
}

function paintDeadBranch(atlas: Atlas, random: Random): void {
  const fork = (from: Uv, angle: number, length: number, radius: number, forks: number): void => {
    for (let i = 0; i < 4; i++) {
      const to = step(from, (angle += random.between(-0.12, 0.12)), length / 4);
      atlas.stroke(from, to, radius * (1 - 0.15 * i), SCALY.color);
      if (forks > 0 && i < 3) fork(to, angle + (i % 2 ? 0.6 : -0.6), 0.1 * length * (2 + i), 0.5 * radius, forks - 1);
      from = to;
    }
  };
  fork(DEAD_BRANCH[0], Math.PI - 0.33, 0.46, 0.0055, 2);
}

/** Boughs that sag and turn up at the tip, or flat ones with half the triangles. */
function addBoughs(shape: Shape, count: number, breadth: number, sags: boolean): void {
  const random = new Random(count);
  for (let i = 0; i < count; i++) {
    const up = ((i + random.unit()) / count) ** 1.1;
    const angle = GOLDEN_ANGLE * i + random.between(-0.4, 0.4);
    const reach = (0.5 + 3.7 * (1 - up) ** 0.9 * Math.min(1, 0.7 + 3 * up)) * random.between(0.7, 1.12);
    const root = new Vector3(0, HEIGHT * (0.2 + 0.78 * up), 0);
    const span = outward(angle, reach, reach * (0.8 * up ** 3 - 0.42 + random.between(-0.12, 0.12)));
    const middle = root.add(span.scale(SHOULDER)).addInPlaceFromFloats(0, sags ? -0.1 * reach : 0, 0);
    const light = random.between(0.6, 1.1);
    const corner = (position: Vector3, u: number, v: number, shade: number): Corner => ({
      position,
      normal: outward(angle + 1.2 * (u - 0.5), 0.4 + 0.5 * v, 0.75),
      uv: leafUv(u, v),
      color: shade * light * (0.85 + 0.25 * up),
    });
    const [left, right] = [-1, 1].map((side) => {
      const droop = random.between(0.4, 1.1);
      const wing = outward(angle + Math.PI / 2, side * Math.cos(droop), -Math.sin(droop));
      return corner(middle.add(wing.scale(breadth * (0.4 + reach))), 0.5 + side / 2, SHOULDER, 1);
    });
    const [inner, tip] = [corner(root, 0.5, 0, 0.25 + 0.4 * up), corner(root.add(span), 0.5, 1, 1.35)];
    shape.add(sags ? [corner(middle, 0.5, SHOULDER, 0.7), inner, left, tip, right, inner] : [inner, left, tip, right]);
  }
}

/** The dead branches that a spruce keeps below its crown, on a triangle each. */
function addDeadBranches(shape: Shape, random: Random): void {
  for (let i = 0; i < 22; i++) {
    const angle = GOLDEN_ANGLE * i;
    const length = random.between(0.7, 1.3) * (1 + 0.04 * i);
    const root = outward(angle, 0.18, 1.7 + 0.13 * i);
    const along = outward(angle, length, length * random.between(-0.45, 0));
    const roll = random.between(0, 3);
    const aside = outward(angle + Math.PI / 2, Math.cos(roll), Math.sin(roll)).scale(0.4 * length);
    const corners = [root, root.add(along).subtract(aside), root.add(along.scale(1.25)).add(aside)];
    const normal = outward(angle, 0.5, 1);
    shape.add(corners.map((position, at) => ({ position, normal, uv: leafUv(...DEAD_BRANCH[at]), color: 0.75 })));
  }
}

/** A spruce. */
export function* designConifer(): Sliced<PlantDesign> {
  const random = new Random(11);
  const atlas = new Atlas();
  yield* paintBough(atlas, random);
  paintDeadBranch(atlas, random);
  const [near, middle] = [new Shape(), new Shape()];
  const stem = TRUNK.map(([y, radius]) => ({ position: new Vector3(0, y, 0), radius, color: y < 4 ? 1 : 0.6 }));
  near.addTube([...rootJoints(0.25), ...stem], 10, barkUv, 2);
  addDeadBranches(near, random);
  yield addBoughs(near, 150, 0.52, true);
  middle.addTube([{ position: new Vector3(0, -1.2, 0), radius: 0.33, color: 1 }, stem[stem.length - 1]], 3, barkUv);
  yield addBoughs(middle, 60, 0.75, false);
  return { levels: [near.toVertexData(), middle.toVertexData()], picture: yield* atlas.finish(SCALY) };
}
