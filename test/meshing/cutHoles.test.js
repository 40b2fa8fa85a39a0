import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { patchBounds } from "../../src/core/grid.js";
import { buildChunk } from "../../src/meshing/chunkData.js";
import { groundIndices, meshGround, withApron } from "../../src/meshing/groundMesh.js";
import { ChunkShape } from "../../src/meshing/lod/chunkShape.js";
import { createWorld } from "../../src/world/createWorld.js";
import { holesOver } from "../../src/world/edits/holes.js";
import { signedDistance } from "../../src/world/edits/lines.js";
import { DRY_LAND, line, range, surfacesOf } from "../world/support/levels.js";

const surfaceOf = surfacesOf(DRY_LAND);
const meshOf = (surface, patch) =>
  meshGround(surface.sampleHeights(withApron(patch)), patch, surface.bounds, holesOver(surface, patchBounds(patch)));
const cornersOf = ({ positions }, indices) =>
  range(indices.length / 3, (i) => range(3, (corner) => positions.subarray(3 * indices[3 * i + corner])));
const areaOf = ([a, b, c]) => ((b[0] - a[0]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[0] - a[0])) / 2;
const groundArea = (mesh) => cornersOf(mesh, groundIndices(mesh, false)).reduce((sum, each) => sum + areaOf(each), 0);

/** The sides that only one triangle has. */
function openSides(indices) {
  const sides = new Set(range(indices.length, (i) => `${indices[i]} ${indices[i % 3 === 2 ? i - 2 : i + 1]}`));
  return [...sides].map((side) => side.split(" ")).filter(([a, b]) => !sides.has(`${b} ${a}`));
}

test.each([1, 4, 64])("a mesh with cells of %d m loses just the area of its holes", (spacing) => {
  const patch = { minX: -8 * spacing, minZ: -8 * spacing, spacing, count: 17 };
  const lost = (hole) =>
    256 * spacing * spacing - groundArea(meshOf(surfaceOf({ edits: [{ type: "hole", ...hole }] }), patch));
  expect(lost({ points: line(-3, -2, 4, -2, 4, 3, -3, 3), filled: true, radius: 0 })).toBeCloseTo(35, 2);
  expect(lost({ points: line(-3.3, -2.1, 4.2, 0.4, 0.5, 0.6, 0.7, 5.2), filled: true, radius: 0 })).toBeCloseTo(
    13.845,
    2,
  );
  expect(lost({ points: line(0.3, 0.2), radius: 3 }) / (9 * Math.PI)).toBeCloseTo(1, 2);
  expect(lost({ points: line(-4, 0, 0, 0, 4, 0), radius: 2 }) / (32 + 4 * Math.PI)).toBeCloseTo(1, 2);
});

test("the only open sides of a cut mesh are its border and the rim of its holes, to a centimetre", () => {
  const coordinate = fc.oneof(
    fc.integer({ min: -12, max: 12 }),
    fc.integer({ min: -1200, max: 1200 }).map((cm) => cm / 100),
  );
  const hole = fc.record({
    type: fc.constant("hole"),
    points: fc.array(fc.record({ x: coordinate, z: coordinate }), { minLength: 3, maxLength: 4 }),
    radius: fc.constantFrom(0, 1, 2.3),
    filled: fc.boolean(),
  });
  const holes = fc.array(
    hole.filter(({ radius, filled }) => radius || filled),
    { minLength: 1, maxLength: 3 },
  );
  fc.assert(
    fc.property(holes, fc.constantFrom(1, 2, 8), (edits, spacing) => {
      const surface = surfaceOf({ edits });
      const patch = { minX: -8, minZ: -8, spacing, count: 24 / spacing + 1 };
      const mesh = meshOf(surface, patch);
      const beyondRim = (x, z) =>
        Math.min(
          ...edits.map(
            ({ points, filled, radius }) =>
              signedDistance(filled ? [...points, points[0]] : points, filled, x - 8, z - 8) - radius,
          ),
        );
      const indices = groundIndices(mesh, false);
      const faults = [];
      for (const triangle of cornersOf(mesh, indices)) {
        const [x, z] = [0, 2].map((axis) => (triangle[0][axis] + triangle[1][axis] + triangle[2][axis]) / 3);
        if (areaOf(triangle) < -1e-5 || beyondRim(x, z) < -0.011) faults.push(["triangle", x, z]);
      }
      for (const [a, b] of openSides(indices)) {
        const [x, z] = [0, 2].map((axis) => (mesh.positions[3 * a + axis] + mesh.positions[3 * b + axis]) / 2);
        const isBorder = Math.min(x, z, 24 - x, 24 - z) < 1e-4;
        if (!isBorder && beyondRim(x, z) > 0.001) faults.push(["crack", x, z]);
      }
      expect(faults.slice(0, 3)).toEqual([]);
    }),
    { numRuns: 40 },
  );
});

test("a hole on a chunk's edge opens its skirt, and its rim morphs with the ground", () => {
  const surface = surfaceOf({ edits: [{ type: "hole", points: line(20.4, 0), radius: 3 }] });
  const patch = { minX: 0, minZ: 0, spacing: 1, count: 65 };
  const shape = new ChunkShape(patch, buildChunk(surface, patch, false));
  shape.setCoarse({ patch: { ...patch, spacing: 2 }, heights: new Float32Array(65 * 65).fill(7) });
  shape.blend = 0;
  shape.write();
  const { ground } = shape.data;
  const indices = groundIndices(ground);
  const heightsOf = (part) => new Set(Array.from(part, (vertex) => ground.positions[3 * vertex + 1].toFixed(3)));
  expect(heightsOf(indices.subarray(0, ground.cut.skirtStart))).toEqual(new Set(["7.000"]));
  const skirt = indices.subarray(ground.cut.skirtStart);
  expect(heightsOf(skirt)).toEqual(new Set(["7.000", (7 - shape.skirt.deepest).toFixed(3)]));
  const near = cornersOf(ground, skirt).filter((corners) => corners.every((corner) => corner[2] === 0));
  const length = near.reduce(
    (sum, corners) => sum + Math.max(...corners.map(([x]) => x)) - Math.min(...corners.map(([x]) => x)),
    0,
  );
  expect(length / 2).toBeCloseTo(58, 1);
});

test("a mesh that a hole only comes near is left whole", () => {
  const surface = surfaceOf({ edits: [{ type: "hole", points: line(-2.5, -2.5), radius: 3 }] });
  expect(meshOf(surface, { minX: 0, minZ: 0, spacing: 1, count: 9 }).cut).toBeNull();
});

test("queries find no ground in a hole, and a ray goes through it to the ground beyond", () => {
  const bare = createWorld(DRY_LAND);
  const wall = { type: "raise", points: line(0, -50, 0, 50), radius: 10, amount: 60 };
  const [closed, open] = [[wall], [wall, { type: "hole", points: line(-6, 0), radius: 5 }]].map((edits) =>
    bare.withOptions({ edits }),
  );
  expect([open.getHeightAt(-6, 0), open.getSlopeAt(-6, 0), ...open.sampleGrid(-6, 0, 1, 1)]).toEqual([NaN, NaN, NaN]);
  expect([open.getNormalAt(-6, 0), open.getLayerAt(-6, 0), open.getGroundKindAt(-6, 0)]).toEqual([null, null, null]);
  expect(open.getHeightAt(-11.01, 0)).toBe(closed.getHeightAt(-11.01, 0));
  const ray = [
    { x: -14, y: bare.getHeightAt(0, 0) + 30, z: 0 },
    { x: 1, y: 0, z: 0 },
  ];
  expect([closed, open].map((world) => Math.sign(world.raycast(...ray).point.x))).toEqual([-1, 1]);
});
