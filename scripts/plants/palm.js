import { Random } from "../../src/core/random.js";
import { Atlas, REGIONS, uvIn } from "./atlas.js";
import { bakeImpostor } from "./impostor.js";
import { Shape } from "./shape.js";
import { add, heading, mix, times, unit, UP } from "./vectors.js";

const HEIGHT = 11;
const [DARK, LIGHT] = [[60, 92, 36], [124, 152, 60]]; // prettier-ignore

const trunkAt = (share) => [1.3 * share * (2 - share), share * HEIGHT, 0];

function paintFrond(atlas, random) {
  for (let v = 0.1; v < 0.95; v += 0.022) {
    const reach = 0.47 * Math.sin(Math.PI * (0.12 + 0.82 * v)) ** 0.6;
    for (const side of [-1, 1]) {
      const tip = [0.5 + side * reach * random.between(0.85, 1), Math.min(0.98, v + random.between(0.05, 0.08))];
      atlas.stroke([0.5, v], tip, 0.0095, mix(DARK, LIGHT, random.unit()), true);
    }
  }
  atlas.stroke([0.5, 0], [0.5, 0.97], 0.012, [140, 148, 72]);
}

function growPalm(fronds, pieces, sides) {
  const random = new Random(3);
  const shape = new Shape();
  const joints = Array.from({ length: 2 * pieces + 1 }, (_, i) => {
    const share = i ? i / (2 * pieces) : -0.06;
    return { position: trunkAt(share), radius: i ? 0.22 - 0.08 * share : 0.36, shade: 1 - 0.3 * Math.max(0, share) };
  });
  shape.addTube(joints, sides);
  for (let frond = 0; frond < fronds; frond++) {
    const age = (frond + 0.5) / fronds;
    const outward = heading(2.39996 * frond);
    const pitch = 1.3 - 1.7 * age;
    const length = random.between(3.8, 4.8);
    const corner = (v, side) => {
      const spine = add(
        times(outward, v * Math.cos(pitch) + 0.15 * v * v * (1 - age)),
        times(UP, v * Math.sin(pitch) - 0.45 * v * v),
      );
      const wing = add(times(heading(2.39996 * frond + Math.PI / 2), 0.75 * side), times(UP, -0.45 * Math.abs(side)));
      return {
        position: add(trunkAt(1), times(spine, length), wing),
        normal: unit(add(times(outward, 0.6 * v), UP)),
        uv: uvIn(REGIONS.leaves, 0.5 + side / 2, v),
        shade: (0.65 + 0.35 * v) * (1 - 0.3 * age),
      };
    };
    for (let piece = 0; piece < pieces; piece++) {
      const [from, to] = [piece / pieces, (piece + 1) / pieces];
      for (const side of [-1, 1]) shape.addCard([corner(from, 0), corner(to, 0), corner(to, side), corner(from, side)]);
    }
  }
  return shape;
}

export function palm() {
  const atlas = new Atlas(mix(DARK, LIGHT, 0.4));
  paintFrond(atlas, new Random(2));
  atlas.paintBark([140, 124, 100], 2, 12);
  const near = growPalm(20, 3, 6);
  const far = new Shape();
  bakeImpostor(near, atlas, HEIGHT)(far);
  return { levels: [near, growPalm(11, 2, 3), far], atlas };
}
