import { Random } from "../../src/core/random.js";
import { Atlas, REGIONS, uvIn } from "./atlas.js";
import { bakeImpostor } from "./impostor.js";
import { Shape } from "./shape.js";
import { add, anyDirection, cross, heading, length, minus, mix, times, unit, UP } from "./vectors.js";

const WOOD = [92, 88, 78];

function paintSpray(atlas, random, [dark, light], leafLength) {
  const toward = (angle, distance) => [distance * Math.cos(angle), distance * Math.sin(angle)];
  for (let twig = 0; twig < 44; twig++) {
    const angle = 2.39996 * twig;
    const tip = add([0.5, 0.5], toward(angle, 0.4 * Math.sqrt(1 - twig / 46) * random.between(0.75, 1)));
    atlas.stroke(mix([0.5, 0.5], tip, 0.4), tip, 0.003, times(WOOD, 0.6));
    const brightness = random.between(0.15, 0.85);
    for (let leaf = 0; leaf < 13; leaf++) {
      const stalk = add(tip, toward(random.between(0, 7), random.between(0, 0.06)));
      const color = mix(dark, light, brightness + random.between(-0.25, 0.25));
      atlas.stroke(
        stalk,
        add(stalk, toward(angle + random.between(-1.6, 1.6), leafLength)),
        0.28 * leafLength,
        color,
        true,
      );
    }
  }
}

/** Lobes of foliage spread over a dome, the first on top. */
function makeLobes({ centre, radius, lobes }, random) {
  return Array.from({ length: lobes }, (_, i) => {
    const rise = 1 - (1.55 * i) / (lobes - 1);
    const outward = times(heading(2.39996 * i), Math.sqrt(1 - rise * rise));
    return add(centre, times(add(outward, [0, 1.15 * rise, 0]), 0.62 * radius * random.between(0.8, 1.15)));
  });
}

function addSprays(shape, { centre, radius }, lobes, perLobe, size, random) {
  for (const lobe of lobes) {
    for (let i = 0; i < perLobe; i++) {
      const away = unit(add(anyDirection(random), times(unit(minus(lobe, centre)), perLobe > 2 ? 0.6 : 1.5)));
      const middle = add(lobe, times(away, radius * random.between(0.12, 0.3)));
      const facing = unit(add(away, times(anyDirection(random), 0.7), times(UP, 0.3)));
      const right = unit(cross(facing, anyDirection(random)));
      const up = cross(facing, right);
      const square = [[0, 0], [1, 0], [1, 1], [0, 1]]; // prettier-ignore
      const corners = square.map(([u, v]) => {
        const position = add(middle, times(right, (u - 0.5) * size * radius), times(up, (v - 0.5) * size * radius));
        const fromCentre = times(minus(position, centre), 1 / radius);
        const normal = unit(add(fromCentre, times(unit(minus(position, lobe)), 0.5), times(UP, 0.65)));
        const shade = Math.min(1, Math.max(0.3, 0.3 + 0.45 * length(fromCentre) + 0.25 * fromCentre[1]));
        return { position, normal, uv: uvIn(REGIONS.leaves, u, v), shade };
      });
      shape.addCard(corners, 0.25);
    }
  }
}

function leafyPlant(crown, random) {
  const atlas = new Atlas(mix(...crown.colors, 0.3));
  paintSpray(atlas, random, crown.colors, crown.leafLength);
  atlas.paintBark(WOOD, 30, 14);
  const lobes = makeLobes(crown, random);
  const near = new Shape();
  addSprays(near, crown, lobes, crown.spraysPerLobe, crown.spraySize, random);
  return { atlas, lobes, near };
}

/** Something like a beech. */
export function broadleaf() {
  const random = new Random(5);
  const colors = [[56, 84, 36], [116, 144, 60]]; // prettier-ignore
  const crown = {
    centre: [0, 8.2, 0],
    radius: 5.4,
    lobes: 12,
    spraysPerLobe: 9,
    spraySize: 0.7,
    leafLength: 0.045,
    colors,
  };
  const { atlas, lobes, near } = leafyPlant(crown, random);
  const joint = (position, radius, shade) => ({ position, radius, shade });
  const trunk = [
    joint([0, -1, 0], 0.55, 0.8),
    joint([0, 0.7, 0], 0.33, 1),
    joint([0.15, 4, 0.1], 0.27, 0.8),
    joint(lobes[0], 0.04, 0.4),
  ];
  near.addTube(trunk, 7);
  for (const lobe of lobes.slice(3)) {
    const fork = [0.12, Math.max(2.6, lobe[1] - 5), 0.08];
    near.addTube(
      [joint(fork, 0.16, 0.7), joint(add(mix(fork, lobe, 0.55), [0, -0.4, 0]), 0.1, 0.55), joint(lobe, 0.03, 0.4)],
      3,
    );
  }
  const addImpostor = bakeImpostor(near, atlas, 8, true);
  const [middle, far] = [new Shape(), new Shape()];
  middle.addTube([trunk[0], trunk[3]], 3);
  addSprays(middle, crown, lobes, 2, 0.95, random);
  addImpostor(middle, 0.9);
  addImpostor(far);
  return { levels: [near, middle, far], atlas };
}

export function bush() {
  const random = new Random(8);
  const colors = [[60, 80, 40], [120, 136, 68]]; // prettier-ignore
  const crown = {
    centre: [0, 0.5, 0],
    radius: 1.2,
    lobes: 7,
    spraysPerLobe: 4,
    spraySize: 1,
    leafLength: 0.055,
    colors,
  };
  const { atlas, near } = leafyPlant(crown, random);
  const far = new Shape();
  bakeImpostor(near, atlas, 0.5, true)(far);
  return { levels: [near, far], atlas };
}
