import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { mixColors, type Rgb } from "../../core/colors.js";
import { Random } from "../../core/random.js";
import type { Sliced } from "../slicing.js";
import { Atlas, barkUv, leafUv, type PlantDesign } from "./atlas.js";
import type { Bark } from "./bark.js";
import { GOLDEN_ANGLE, outward, Shape, type Corner } from "./shape.js";

const HEIGHT = 11;
const DARK: Rgb = [58, 78, 42];
const LIGHT: Rgb = [112, 128, 68];
const RINGED: Bark = {
  color: [132, 118, 98],
  plates: [2, 26],
  relief: 0.8,
  patchColor: [104, 92, 76],
  patchShare: 0.4,
};

function trunkAt(share: number): Vector3 {
  return new Vector3(1.3 * share * (2 - share), share * HEIGHT, 0);
}

function paintFrond(atlas: Atlas, random: Random): void {
  for (let v = 0.1; v < 0.95; v += 0.016) {
    const reach = 0.47 * Math.sin(Math.PI * (0.12 + 0.82 * v)) ** 0.6;
    for (const side of [-1, 1]) {
      const tip = [0.5 + side * reach * random.between(0.85, 1), v + random.between(0.05, 0.08)] as const;
      atlas.stroke([0.5, v], tip, 0.0075, mixColors(DARK, LIGHT, random.unit()), true);
    }
  }
  atlas.stroke([0.5, 0], [0.5, 0.97], 0.012, [140, 148, 72]);
}

function growPalm(fronds: number, pieces: number, sides: number): VertexData {
  const random = new Random(3);
  const shape = new Shape();
  const joints = Array.from({ length: 2 * pieces + 1 }, (_, i) => {
    const share = i ? i / (2 * pieces) : -0.06;
    return { position: trunkAt(share), radius: i ? 0.22 - 0.08 * share : 0.36, color: 1 - 0.3 * Math.max(0, share) };
  });
  shape.addTube(joints, sides, barkUv);
  for (let frond = 0; frond < fronds; frond++) {
    const age = (frond + 0.5) / fronds;
    const angle = GOLDEN_ANGLE * frond;
    const pitch = 1.3 - 1.7 * age;
    const length = random.between(3.8, 4.8);
    const corner = (v: number, side: number): Corner => {
      const spine = outward(angle, v * Math.cos(pitch) + 0.15 * v * v * (1 - age), v * Math.sin(pitch) - 0.45 * v * v);
      const wing = outward(angle + Math.PI / 2, 0.75 * side, -0.45 * Math.abs(side));
      return {
        position: trunkAt(1).add(spine.scale(length)).add(wing),
        normal: outward(angle, 0.6 * v, 1),
        uv: leafUv(0.5 + side / 2, v),
        color: (0.65 + 0.35 * v) * (1 - 0.3 * age),
      };
    };
    for (let piece = 0; piece < pieces; piece++) {
      const [from, to] = [piece / pieces, (piece + 1) / pieces];
      for (const side of [-1, 1]) shape.add([corner(from, 0), corner(to, 0), corner(to, side), corner(from, side)]);
    }
  }
  return shape.toVertexData();
}

export function* designPalm(): Sliced<PlantDesign> {
  const atlas = new Atlas();
  yield paintFrond(atlas, new Random(2));
  return { levels: [growPalm(22, 4, 7), growPalm(13, 2, 3)], picture: yield* atlas.finish(RINGED) };
}
