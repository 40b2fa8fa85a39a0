import { Random } from "../../src/core/random.js";
import { Atlas, REGIONS, uvIn } from "./atlas.js";
import { bakeImpostor } from "./impostor.js";
import { Shape } from "./shape.js";
import { add, heading, mix, times, unit, UP } from "./vectors.js";

const HEIGHT = 19;
const [DARK, LIGHT, WOOD] = [[44, 66, 40], [92, 120, 62], [94, 86, 74]]; // prettier-ignore
/** How far along a bough it is widest. Its card is a kite. */
const SHOULDER = 0.55;

function paintBough(atlas, random) {
  const twig = (from, angle, length, light) => {
    const along = (share) => add(from, times([Math.sin(angle), Math.cos(angle)], share * length));
    for (let share = 0; share < 1; share += 0.005 / length) {
      for (const side of [-1, 1]) {
        const turn = angle + side * random.between(0.5, 0.9);
        const color = mix(DARK, LIGHT, light * (0.3 + 0.7 * share) * random.between(0.6, 1.2));
        atlas.stroke(along(share), add(along(share), times([Math.sin(turn), Math.cos(turn)], 0.022)), 0.0035, color);
      }
    }
    return along;
  };
  atlas.stroke([0.5, 0], [0.5, 0.8], 0.008, WOOD);
  for (let v = 0.04; v < 0.9; v += 0.05) {
    for (const side of [-1, 1]) {
      const length = Math.min(1.25 * v, 0.68 * (0.97 - v)) * random.between(0.75, 1);
      const angle = side * random.between(0.75, 0.95);
      const along = twig([0.5, v + random.between(-0.015, 0.015)], angle, length, random.between(0.5, 1));
      for (let share = 0.3; share < 0.8 && length > 0.15; share += 0.22) {
        twig(along(share), angle + (random.unit() < 0.5 ? 0.7 : -0.7), 0.3 * length * (1.2 - share), 1);
      }
    }
  }
  twig([0.5, 0.6], 0, 0.36, 1);
}

function addBoughs(shape, count, breadth, random) {
  for (let i = 0; i < count; i++) {
    const up = (i + random.unit()) / count;
    const angle = 2.39996 * i + random.between(-0.4, 0.4);
    const reach = (0.55 + 3.9 * (1 - up) ** 0.9 * Math.min(1, 0.7 + 3 * up)) * random.between(0.75, 1.1);
    const root = [0, HEIGHT * (0.19 + 0.78 * up), 0];
    const along = add(times(heading(angle), reach), [
      0,
      reach * (0.75 * up ** 3 - 0.45 + random.between(-0.1, 0.1)),
      0,
    ]);
    const corner = (position, u, v, shade) => ({
      position,
      normal: unit(add(times(heading(angle), 0.4 + 0.5 * v), times(UP, 0.75))),
      uv: uvIn(REGIONS.leaves, u, v),
      shade: shade * (0.7 + 0.3 * up),
    });
    for (const side of [-1, 1]) {
      const droop = random.between(0.45, 1.05);
      const aside = add(times(heading(angle + Math.PI / 2), side * Math.cos(droop)), times(UP, -Math.sin(droop)));
      const wing = add(root, times(along, SHOULDER), times(aside, breadth * (0.4 + reach)));
      shape.addCard([
        corner(root, 0.5, 0, 0.4 + 0.4 * up),
        corner(add(root, along), 0.5, 1, 1),
        corner(wing, 0.5 + side / 2, SHOULDER, 0.85),
      ]);
    }
  }
}

/** A spruce. */
export function conifer() {
  const random = new Random(11);
  const atlas = new Atlas(mix(DARK, LIGHT, 0.2));
  paintBough(atlas, random);
  atlas.paintBark(WOOD, 24, 16);
  const [near, middle, far] = [new Shape(), new Shape(), new Shape()];
  const trunk = [[-1, 0.42], [0.7, 0.27], [4, 0.22], [10, 0.14], [HEIGHT, 0.02]]; // prettier-ignore
  const joints = trunk.map(([y, radius]) => ({ position: [0, y, 0], radius, shade: y < 3 ? 0.9 : 0.55 }));
  near.addTube(joints, 6);
  addBoughs(near, 120, 0.5, random);
  const addImpostor = bakeImpostor(near, atlas, 0.3 * HEIGHT);
  middle.addTube([joints[0], joints[3]], 3);
  addBoughs(middle, 22, 0.62, random);
  addImpostor(middle, 0.9);
  addImpostor(far);
  return { levels: [near, middle, far], atlas };
}
