// The small plants, as bare triangles with colours. Lengths are metres.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { TAU } from "../../core/math.js";
import { Random } from "../../core/random.js";
import { breakBlock, faceNormal } from "../models/blocks.js";
import { anyDirection, GOLDEN_ANGLE, outward, Shape, type Corner } from "../models/shape.js";

type Tint = readonly number[];

interface Blades {
  readonly count: number;
  readonly radius: number;
  readonly height: number;
  readonly width: number;
  /** How far a tip leans out, as a share of the height. */
  readonly lean: number;
  readonly tints: readonly Tint[];
}

const UP = Vector3.Up();

const shaded = (tint: Tint, shade: number): number[] => tint.map((part) => part * shade);

/** A blade bends in three triangles, or stands straight in one. */
function addBlades(shape: Shape, { count, radius, height, width, lean, tints }: Blades, bends: boolean): void {
  const random = new Random(count);
  for (let i = 0; i < count; i++) {
    const root = outward(GOLDEN_ANGLE * i, radius * Math.sqrt((i + 0.5) / count), -0.03);
    const angle = GOLDEN_ANGLE * i + random.between(-1.6, 1.6);
    const length = height * random.between(0.5, 1.15);
    const droop = lean * random.between(0.3, 1.6);
    const tint = shaded(tints[i % tints.length], random.between(0.85, 1.15));
    const facing = outward(random.between(0, TAU), 0.7);
    const corner = (rise: number, side: number): Corner => ({
      position: root
        .add(outward(angle, length * droop * rise * rise, length * rise * (1 - 0.3 * droop * rise)))
        .add(outward(angle + Math.PI / 2, (side * width) / 2)),
      normal: facing.scale(rise).add(UP),
      color: shaded(tint, 0.36 + 0.9 * rise),
    });
    if (bends) shape.add([corner(0.55, -0.85), corner(0, -1), corner(0, 1), corner(0.55, 0.85), corner(1, 0)]);
    else shape.add([corner(0, -1.4), corner(0, 1.4), corner(1, 0)]);
  }
}

const GREENS = [[0.9, 1, 0.75], [0.72, 0.95, 0.7], [1, 1.08, 0.65], [0.8, 0.92, 0.85], [0.9, 1, 0.75], [0.7, 0.88, 0.65], [1.35, 1.2, 0.9]]; // prettier-ignore

/** Its colours multiply the ground's. */
export function designGrass(): VertexData[] {
  const tuft = { count: 14, radius: 0.2, height: 0.34, width: 0.015, lean: 0.5, tints: GREENS };
  return [true, false].map((bends) => {
    const shape = new Shape();
    addBlades(shape, tuft, bends);
    return shape.toVertexData();
  });
}

/** Stiff blades that spring from one root. Its colours multiply each plant's own. */
export function designTussock(): VertexData[] {
  const tints = [[1, 1, 1], [0.75, 0.85, 0.7], [1.3, 1.15, 1.1]]; // prettier-ignore
  const tussock = { radius: 0.12, height: 0.5, lean: 0.6, tints };
  const [near, far] = [new Shape(), new Shape()];
  addBlades(near, { ...tussock, count: 56, width: 0.017 }, true);
  addBlades(far, { ...tussock, count: 18, width: 0.045 }, false);
  return [near.toVertexData(), far.toVertexData()];
}

/** A cushion of small shoots over a dark heart. Its colours multiply each plant's own. */
function growHeath(shoots: number, length: number): VertexData {
  const random = new Random(21);
  const shape = new Shape();
  const rim = Array.from({ length: 7 }, (_, i) => outward((TAU * i) / 6, 0.28, -0.03));
  shape.add([UP.scale(0.15), ...rim].map((position, i) => ({ position, normal: UP, color: i ? 0.5 : 0.7 })));
  for (let i = 0; i < shoots; i++) {
    const out = Math.sqrt((i + 0.5) / shoots);
    const root = outward(
      GOLDEN_ANGLE * i,
      out * (0.36 + 0.07 * Math.sin(3 * GOLDEN_ANGLE * i)),
      0.15 * (1 - out * out) - 0.02,
    );
    const normal = outward(GOLDEN_ANGLE * i, out, 1);
    const way = normal.add(anyDirection(random).scale(0.5)).normalize();
    const side = way
      .cross(anyDirection(random))
      .normalize()
      .scale(0.2 * length);
    const tip = root.add(way.scale(length * random.between(0.6, 1.3)));
    const light = random.between(0.9, 1.7);
    shape.add(
      [root.subtract(side), root.add(side), tip].map((position, at) => ({
        position,
        normal,
        color: at < 2 ? [0.68, 0.8, 0.55] : light,
      })),
    );
  }
  return shape.toVertexData();
}

export function designHeath(): VertexData[] {
  return [growHeath(190, 0.1), growHeath(20, 0.22)];
}

export function designReeds(): VertexData[] {
  const shape = new Shape();
  const tints = [[0.1, 0.15, 0.04], [0.13, 0.16, 0.05], [0.08, 0.13, 0.04], [0.22, 0.19, 0.08]]; // prettier-ignore
  addBlades(shape, { count: 12, radius: 0.28, height: 1.5, width: 0.028, lean: 0.2, tints }, true);
  const at = (rise: number): Vector3 => outward(0.5, 0.1 + 0.05 * rise, rise);
  const stalk = [0, 1.65].map((rise) => ({ position: at(rise), radius: 0.004, color: tints[1] }));
  const head = [1.38, 1.53].map((rise) => ({ position: at(rise), radius: 0.012, color: [0.085, 0.055, 0.03] }));
  for (const joints of [stalk, head]) shape.addTube(joints, 3);
  return [shape.toVertexData()];
}

/** The petals are white, and take the colour of each plant. What has no blue in it stays as it is. */
export function designFlowers(): VertexData[] {
  const random = new Random(7);
  const shape = new Shape();
  for (let i = 0; i < 4; i++) {
    const root = outward(GOLDEN_ANGLE * i, 0.05 + 0.06 * i);
    const head = root.add(outward(random.between(0, TAU), 0.06, random.between(0.24, 0.42)));
    const stem = [root, root.add(outward(2 * i, 0.009)), head];
    shape.add(stem.map((position) => ({ position, normal: UP, color: [0.08, 0.14, 0] })));
    const tilt = outward(random.between(0, TAU), 0.75);
    const petals = Array.from({ length: 6 }, (_, petal) => {
      const edge = outward((TAU * petal) / 5, 0.021);
      return { position: head.add(edge).addInPlaceFromFloats(0, 0.008 + edge.dot(tilt), 0), normal: UP, color: 1 };
    });
    shape.add([{ position: head, normal: UP, color: [0.5, 0.36, 0] }, ...petals]);
  }
  return [shape.toVertexData()];
}

function growFern(leaflets: number): VertexData {
  const random = new Random(9);
  const shape = new Shape();
  for (let frond = 0; frond < 8; frond++) {
    const angle = GOLDEN_ANGLE * frond;
    const [length, rise] = [random.between(0.55, 0.85), random.between(0.9, 1.7)];
    const spine = (along: number): Vector3 => outward(angle, length * along, length * along * (rise - 0.85 * along));
    const tint = [0.062 * random.between(0.8, 1.4), 0.105, 0.032];
    for (let leaflet = 0; leaflet < leaflets; leaflet++) {
      const [from, to] = [leaflet, leaflet + 1].map((step) => 0.12 + (0.88 * step) / leaflets);
      const width = 0.2 * length * Math.sin(Math.PI * ((from + to) / 2.1) ** 0.7);
      for (const side of [-1, 1]) {
        const tip = spine(to).add(outward(angle + Math.PI / 2, side * width, -0.2 * width));
        const normal = outward(angle + side, 0.4, 1);
        const color = shaded(tint, 0.55 + 0.7 * to);
        shape.add([spine(from), spine(to), tip].map((position) => ({ position, normal, color })));
      }
    }
  }
  return shape.toVertexData();
}

export function designFern(): VertexData[] {
  return [growFern(17), growFern(4)];
}

/** Fallen twigs and leaves. */
export function designLitter(): VertexData[] {
  const random = new Random(13);
  const shape = new Shape();
  const bark = [0.075, 0.055, 0.038];
  const [butt, fork] = [outward(0, 0.4, 0.015), outward(2, 0.05, 0.03)];
  for (const [from, to, radius] of [
    [butt, outward(3, 0.45, 0.02), 0.016],
    [fork, outward(4, 0.3, 0.1), 0.008],
  ] as const) {
    // prettier-ignore
    shape.addTube([from, to].map((position, end) => ({ position, radius: end ? radius / 3 : radius, color: bark })), 3);
  }
  for (let leaf = 0; leaf < 9; leaf++) {
    const middle = outward(GOLDEN_ANGLE * leaf, random.between(0.15, 0.7), 0.02);
    const angle = random.between(0, TAU);
    const color = shaded([0.13, 0.08, 0.03], random.between(0.5, 1.3));
    const edges = [0, 1, 2, 3].map((i) =>
      outward(angle + (i * TAU) / 4, i % 2 ? 0.025 : 0.045, random.between(0, 0.02)),
    );
    shape.add(edges.map((edge) => ({ position: middle.add(edge), normal: UP, color })));
  }
  return [shape.toVertexData()];
}

/** Four broken pieces. Their colours multiply the ground's. */
export function designStones(): VertexData[] {
  const random = new Random(17);
  const shape = new Shape();
  [0.085, 0.06, 0.04, 0.03].forEach((half, i) => {
    const middle = outward(GOLDEN_ANGLE * i, 0.2 * i, 0.2 * half).asArray();
    const block = { seed: 30 + i, middle, size: [1.2 * half, 0.65 * half, 0.85 * half], turn: [0.25, 2 * i, 0.2] };
    const shade = random.between(0.85, 1.3);
    for (const face of breakBlock(block, [3, 1, 0, 0][i])) {
      const normal = faceNormal(face).add(UP.scale(0.3));
      const color = ({ y }: Vector3): number => shade * (y < 0 ? 0.4 : random.between(0.8, 1.2));
      shape.add(face.map((position) => ({ position, normal, color: color(position) })));
    }
  });
  return [shape.toVertexData()];
}
