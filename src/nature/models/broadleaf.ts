import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { mixColors, type Rgb } from "../../core/colors.js";
import { clamp } from "../../core/math.js";
import { Random } from "../../core/random.js";
import type { Sliced } from "../slicing.js";
import { Atlas, barkUv, leafUv, step, type PlantDesign } from "./atlas.js";
import type { Bark } from "./bark.js";
import { anyDirection, GOLDEN_ANGLE, outward, Shape, type Joint, type Uv } from "./shape.js";
import { addLimb, rootJoints } from "./wood.js";

/** A plant whose crown is lobes of leafy sprays. Lengths are metres. */
export interface Broadleaf {
  readonly crownHeight: number;
  readonly crownRadius: number;
  /** The crown's height against its width. */
  readonly slenderness: number;
  readonly lobes: number;
  /** At each level of detail. */
  readonly spraysPerLobe: readonly number[];
  /** The side of a spray at the nearest level. */
  readonly spraySize: number;
  /** As a share of a spray's side. */
  readonly leafLength: number;
  readonly leafColors: readonly [Rgb, Rgb];
  readonly trunk: { readonly radius: number; readonly bark: Bark } | null;
}

export const BEECH: Broadleaf = {
  crownHeight: 8.2,
  crownRadius: 5.4,
  slenderness: 1.1,
  lobes: 15,
  spraysPerLobe: [13, 4],
  spraySize: 2.9,
  leafLength: 0.045,
  leafColors: [[56, 76, 42], [112, 132, 68]], // prettier-ignore
  trunk: {
    radius: 0.31,
    bark: { color: [98, 90, 78], plates: [15, 5], relief: 0.65, patchColor: [86, 90, 68], patchShare: 0.28 },
  },
};

export const BIRCH: Broadleaf = {
  crownHeight: 7.6,
  crownRadius: 2.9,
  slenderness: 2.1,
  lobes: 15,
  spraysPerLobe: [9, 3],
  spraySize: 1.9,
  leafLength: 0.04,
  leafColors: [[68, 88, 44], [120, 136, 70]], // prettier-ignore
  trunk: {
    radius: 0.15,
    bark: { color: [172, 168, 158], plates: [3, 44], relief: 0.25, patchColor: [58, 54, 50], patchShare: 0.28 },
  },
};

export const BUSH: Broadleaf = {
  crownHeight: 0.5,
  crownRadius: 1.15,
  slenderness: 0.95,
  lobes: 8,
  spraysPerLobe: [6],
  spraySize: 0.95,
  leafLength: 0.055,
  leafColors: [[54, 70, 42], [100, 114, 64]], // prettier-ignore
  trunk: null,
};

/** The grey bush of dry country. */
export const SHRUB: Broadleaf = {
  ...BUSH,
  crownHeight: 0.3,
  crownRadius: 0.85,
  slenderness: 0.8,
  spraySize: 0.7,
  leafLength: 0.038,
  leafColors: [[78, 80, 58], [138, 136, 98]], // prettier-ignore
};

const TWIG: Rgb = [62, 56, 44];
const TWIGS = 40;
const SQUARE: Uv[] = [[0, 0], [1, 0], [1, 1], [0, 1]]; // prettier-ignore

/** The twigs that are painted first lie deeper in the spray, and so are darker. */
function* paintSpray(atlas: Atlas, { leafColors, leafLength }: Broadleaf, random: Random): Sliced<void> {
  const centre: Uv = [0.5, 0.5];
  for (let twig = 0; twig < TWIGS; twig++) {
    const angle = GOLDEN_ANGLE * twig;
    const reach = (0.48 - leafLength) * Math.sqrt(1 - ((7 * twig) % TWIGS) / (TWIGS + 2)) * random.between(0.7, 1);
    const heading = angle + random.between(-0.5, 0.5);
    const length = Math.min(0.17, reach);
    const root = step(step(centre, angle, reach), heading, -length);
    atlas.stroke(step(centre, angle + 0.5, 0.3 * reach), root, 0.002, TWIG);
    atlas.stroke(root, step(root, heading, length), 0.002, TWIG);
    const brightness = 1.1 * (twig / TWIGS) - 0.15;
    for (let leaf = 0; leaf < 15; leaf++) {
      const stalk = step(step(root, heading, (length * leaf) / 14), random.between(0, 7), random.between(0, 0.02));
      const size = leafLength * random.between(0.7, 1.1);
      const tip = step(stalk, heading + (leaf % 2 ? 1 : -1) * random.between(0.3, 1.4), size);
      atlas.stroke(stalk, tip, 0.32 * size, mixColors(...leafColors, brightness + random.between(-0.25, 0.25)), true);
    }
    yield;
  }
}

/** Spread over a dome, the first on top. */
function placeLobes({ crownHeight, crownRadius, slenderness, lobes }: Broadleaf, random: Random): Vector3[] {
  return Array.from({ length: lobes }, (_, i) => {
    const rise = 1 - (1.6 * i) / (lobes - 1);
    const offset = outward(GOLDEN_ANGLE * i, Math.sqrt(1 - rise * rise), slenderness * rise);
    return offset.scale(0.66 * crownRadius * random.between(0.7, 1.2)).addInPlaceFromFloats(0, crownHeight, 0);
  });
}

/** The normals belong to the crown and its lobes rather than to the cards, so that it is lit as a body. */
function addSprays(shape: Shape, plant: Broadleaf, lobes: Vector3[], perLobe: number, random: Random): void {
  const { crownHeight, crownRadius, slenderness } = plant;
  const size = plant.spraySize * (plant.spraysPerLobe[0] / perLobe) ** 0.36;
  const inCrown = ({ x, y, z }: Vector3): Vector3 =>
    new Vector3(x, (y - crownHeight) / slenderness, z).scale(1 / crownRadius);
  for (const lobe of lobes) {
    for (let i = 0; i < perLobe; i++) {
      const away = anyDirection(random).add(inCrown(lobe).scale(0.7)).normalize();
      const middle = lobe.add(away.scale(crownRadius * random.between(0.1, 0.3)));
      const facing = away.add(anyDirection(random).scale(0.7)).addInPlaceFromFloats(0, 0.3, 0).normalize();
      const right = facing.cross(anyDirection(random)).normalize().scale(size);
      const up = facing.cross(right);
      shape.add(
        SQUARE.map(([u, v]) => {
          const position = middle.add(right.scale(u - 0.5)).add(up.scale(v - 0.5));
          const place = inCrown(position);
          const normal = position.subtract(lobe).normalize().scale(0.5).add(place).addInPlaceFromFloats(0, 0.7, 0);
          const color = clamp(0.35 + 0.5 * place.length() + 0.22 * place.y, 0.35, 1.05);
          return { position, normal, uv: leafUv(u, v), color };
        }),
      );
    }
  }
}

function addWood(shape: Shape, { trunk, crownHeight }: Broadleaf, lobes: Vector3[], isNear: boolean): void {
  if (!trunk) return;
  const random = new Random(8);
  const joint = (position: Vector3, girth: number, color = 1): Joint => ({
    position,
    radius: girth * trunk.radius,
    color,
  });
  const top = joint(lobes[0], 0.1, 0.5);
  if (!isNear) return shape.addTube([joint(new Vector3(0, -1, 0), 1.3), top], 3, barkUv);
  const spine = [[0.1, 2.1, 0.04, 0.92], [0.16, 3.4, -0.08, 0.86], [-0.02, 5, -0.02, 0.62], [0.12, 7, 0.1, 0.44]]; // prettier-ignore
  const stem = spine.map(([x, y, z, girth]) => joint(new Vector3(x, y, z), girth));
  shape.addTube([...rootJoints(trunk.radius), ...stem, top], 10, barkUv, 2);
  for (const lobe of lobes.slice(5)) {
    const height = clamp(lobe.y - 1.2 * Math.hypot(lobe.x, lobe.z), random.between(0.3, 0.5) * crownHeight, 6.9);
    const above = stem.findIndex(({ position }) => position.y > height);
    const [low, high] = [stem[above - 1].position, stem[above].position];
    const fork = Vector3.Lerp(low, high, (height - low.y) / (high.y - low.y));
    const radius = stem[above].radius * random.between(0.45, 0.7);
    addLimb(shape, [fork, lobe], { radius, sag: -0.4, pieces: 3, sides: 4, shade: 0.85 }, random);
  }
}

export function* designBroadleaf(plant: Broadleaf): Sliced<PlantDesign> {
  const random = new Random(5);
  const atlas = new Atlas();
  yield* paintSpray(atlas, plant, new Random(6));
  const lobes = placeLobes(plant, random);
  const levels = [];
  for (const [level, perLobe] of plant.spraysPerLobe.entries()) {
    const shape = new Shape();
    yield addSprays(shape, plant, lobes, perLobe, random);
    yield addWood(shape, plant, lobes, level === 0);
    levels.push(shape.toVertexData());
  }
  return { levels, picture: yield* atlas.finish(plant.trunk?.bark ?? null) };
}
