import { expect, test } from "@jest/globals";
import { createWorld } from "../../../src/core.js";
import { Random } from "../../../src/core/random.js";

const line = (...xz) => xz.flatMap((x, i) => (i % 2 ? [] : { x, z: xz[i + 1] }));
const land = { seed: 4, size: 1024, resolution: 65, height: 300, lakes: 1, detail: 1 };
const edits = [
  { type: "raise", points: line(0, 0, 90, 40), radius: 40, amount: 45, hardness: 0.9 },
  { type: "lower", points: line(-150, 60), radius: 70, amount: 50 },
  { type: "smooth", points: line(-100, 60, 60, 0), radius: 45 },
  { type: "flatten", points: line(100, -200, 180, -200, 150, -100), filled: true, height: 220 },
  { type: "path", points: line(-300, -250, 0, -100, 200, 300), smoothing: 2000 },
  { type: "ridge", points: line(-250, 250, 50, 220) },
  { type: "river", points: line(150, -150, 320, -60, 450, 0) },
];

/** The first change of side, found in steps of 5 cm. */
function march(world, origin, direction, length) {
  const gapAt = (t) =>
    origin.y + t * direction.y - world.getHeightAt(origin.x + t * direction.x, origin.z + t * direction.z);
  for (let t = 0, before = gapAt(0); t < length; t += 0.05) {
    const gap = gapAt(t);
    if (gap * before < 0) return t;
    before = gap;
  }
  return Infinity;
}

test.each([
  ["plain", land],
  ["edited", { ...land, edits }],
  ["faceted", { ...land, size: 1000, faceted: true }],
  ["finer than the mesh", { ...land, size: 256, resolution: 513, height: 60, erosion: 0 }],
])("a ray meets %s ground at its first crossing", (_, options) => {
  const world = createWorld(options);
  const random = new Random(9);
  const place = () => random.between(-0.45, 0.45) * options.size;
  let hits = 0;
  for (let i = 0; i < 150; i++) {
    const [x, z] = [place(), place()];
    const origin = { x, y: world.getHeightAt(x, z) + [1.7, 20, 70, -8][i % 4], z };
    const heading = i % 5 ? random.between(0, 7) : ((i / 5) * Math.PI) / 4;
    const pitch = random.between(-0.7, 0.25);
    const direction = {
      x: Math.cos(heading) * Math.cos(pitch),
      y: Math.sin(pitch),
      z: Math.sin(heading) * Math.cos(pitch),
    };
    const hit = world.raycast(origin, direction, 200);
    // Steps may miss a grazed corner that the ray finds, but never the other way round.
    expect(hit?.distance ?? Infinity).toBeLessThanOrEqual(march(world, origin, direction, 200) + 0.01);
    if (!hit) continue;
    hits++;
    expect(hit.point.y).toBeCloseTo(world.getHeightAt(hit.point.x, hit.point.z), 3);
    expect(hit.point.x).toBeCloseTo(x + hit.distance * direction.x, 6);
  }
  expect(hits).toBeGreaterThan(50);
});

test("rays that are upright, too short, or start beyond the border", () => {
  const world = createWorld(land);
  const down = { x: 0, y: -3, z: 0 };
  for (const [x, z] of [
    [0, 0],
    [512, -512],
    [-512, 512],
    [64, 17.5],
  ]) {
    // prettier-ignore
    const { distance, normal } = world.raycast({ x, y: 1e4, z }, down);
    expect(1e4 - distance).toBeCloseTo(world.getHeightAt(x, z), 3);
    expect(normal).toEqual(world.getNormalAt(x, z));
    expect(world.raycast({ x, y: 1e4, z }, down, distance - 0.01)).toBeNull();
  }
  expect(world.raycast({ x: 513, y: 1e4, z: 0 }, down)).toBeNull();
  expect(world.raycast({ x: 0, y: 1e4, z: 0 }, { x: 0, y: 1, z: 0 })).toBeNull();
  const { point } = world.raycast({ x: -1e9, y: 40, z: 3.3 }, { x: 1, y: 0, z: 0 });
  expect(world.getHeightAt(point.x, point.z)).toBeCloseTo(40, 3);
});
