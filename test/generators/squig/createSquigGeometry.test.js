import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { computeNormals } from "../../../src/core/meshGeometry.js";
import { createSquigGeometry } from "../../../src/generators/squig/createSquigGeometry.js";
import { squigOptions } from "../../../src/generators/squig/options.js";
import { anyOptions } from "../../support/arbitraries.js";
import { triples } from "../../support/lines.js";
import { countEdgeFaults } from "../../support/meshes.js";
import { highest, lowest } from "../../support/statistics.js";

const placeOf = ([x, , z]) => `${Math.round(x * 50 + 0.123)},${Math.round(z * 50 + 0.123)}`;
const heightsByPlace = (positions) => new Map(triples(positions).map((point) => [placeOf(point), point[1]]));

test.each([0, 1, 2, 3, 6])("%i levels give 4^levels equilateral triangles with shared vertices", (levels) => {
  const { positions, indices, normals, colors } = createSquigGeometry({ seed: 5, levels, size: 64 });
  const cells = 2 ** levels;
  const count = ((cells + 1) * (cells + 2)) / 2;
  expect([indices, positions, normals, colors].map(({ length }) => length)).toEqual([
    3 * 4 ** levels,
    3 * count,
    3 * count,
    4 * count,
  ]);
  expect(countEdgeFaults(indices)).toEqual({ doubled: 0, open: 3 * cells });
  const points = triples(positions);
  const sides = triples(indices).flatMap((corners) =>
    corners.map((from, k) => [0, 2].map((axis) => points[from][axis] - points[corners[(k + 1) % 3]][axis])),
  );
  expect(sides.every((side) => Math.abs(Math.hypot(...side) - 64 / cells) < 1e-4)).toBe(true);
  expect(triples(normals).every((normal) => normal[1] > 0 && Math.abs(Math.hypot(...normal) - 1) < 1e-5)).toBe(true);
});

test("normals are the mean of the triangles around each vertex, on the border too", () => {
  const { positions, indices, normals } = createSquigGeometry({ levels: 4 });
  const errors = computeNormals(positions, indices).map((part, i) => Math.abs(part - normals[i]));
  expect(highest(errors)).toBeLessThan(1e-5);
});

test("the river is a chain of mesh edges on the lowest ground, and never meets itself", () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1, max: 6 }), (seed, levels) => {
      const { positions, rivers } = createSquigGeometry({ seed, levels });
      const ground = heightsByPlace(positions);
      const floor = lowest([...ground.values()]);
      const course = triples(rivers[0].points);
      expect(rivers).toHaveLength(1);
      expect(new Set(course.map(placeOf)).size).toBe(course.length);
      expect(course.every((point) => point[1] === floor && ground.get(placeOf(point)) === floor)).toBe(true);
      const strides = course.slice(1).map(([x, , z], i) => Math.hypot(x - course[i][0], z - course[i][2]));
      expect(strides.every((stride) => Math.abs(stride - 1000 / 2 ** levels) < 1e-6)).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test("a further level keeps every vertex where it was, and another seed does not", () => {
  const coarse = [...heightsByPlace(createSquigGeometry({ seed: "a", levels: 4 }).positions)];
  const isKeptBy = (seed) => {
    const fine = heightsByPlace(createSquigGeometry({ seed, levels: 5 }).positions);
    return coarse.every(([place, y]) => fine.get(place) === y);
  };
  expect([isKeptBy("a"), isKeptBy("b")]).toEqual([true, false]);
});

test("with any options, water covers every river, and its edge lies under the ground or on the border", () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1, max: 5 }), anyOptions(squigOptions), (seed, levels, options) => {
      const { positions, colors, water, rivers } = createSquigGeometry({
        seed,
        levels,
        waterDepth: 0.05,
        ...options,
      });
      expect([positions, water.normals, colors].every((values) => values.every(Number.isFinite))).toBe(true);
      const ground = heightsByPlace(positions);
      const surface = heightsByPlace(water.positions);
      const beds = rivers.flatMap(({ points }) => triples(points));
      expect(beds.every((bed) => Math.abs(surface.get(placeOf(bed)) - bed[1] - 10) < 1e-3)).toBe(true);
      expect(countEdgeFaults(water.indices).doubled).toBe(0);
      const uses = new Uint8Array(water.positions.length / 3);
      for (const vertex of water.indices) uses[vertex]++;
      const isOnBorder = ([x, , z]) => Math.max(-z, z / 2 + (Math.abs(x) * Math.sqrt(3)) / 2) > 288.67;
      const edge = triples(water.positions).filter((point, vertex) => uses[vertex] < 6 && !isOnBorder(point));
      expect(edge.filter((point) => point[1] > ground.get(placeOf(point)))).toEqual([]);
    }),
    { numRuns: 60 },
  );
});

test("the published river's water is level, and a depth of 0 leaves none", () => {
  const levels = triples(createSquigGeometry({ levels: 6 }).water.positions).map(([, y]) => y);
  expect(highest(levels) - lowest(levels)).toBeLessThan(1e-4);
  expect(createSquigGeometry({ levels: 3, waterDepth: 0 }).water.indices).toHaveLength(0);
});

test("colours follow altitude: a blue river and white summits, or the user's stops in any order", () => {
  const { positions, colors } = createSquigGeometry({ levels: 6 });
  const altitudes = triples(positions).map(([, y]) => y);
  const colorAt = (altitude) => colors.subarray(4 * altitudes.indexOf(altitude)).subarray(0, 3);
  const [red, , blue] = colorAt(lowest(altitudes));
  expect(blue).toBeGreaterThan(2 * red);
  expect(lowest(colorAt(highest(altitudes)))).toBeGreaterThan(0.9);
  const colorMap = [
    { altitude: 100, color: "#ff0000" },
    { altitude: 0, color: "#000000" },
  ];
  const own = createSquigGeometry({ levels: 6, colorMap }).colors;
  expect(altitudes.every((y, vertex) => Math.abs(own[4 * vertex] - Math.min(y / 100, 1)) < 1e-5)).toBe(true);
});

test.each([
  [{ levels: 12 }, /"levels" is 12, but must be a whole number from 0 to 11/],
  [{ levels: 2.5 }, /"levels" is 2.5/],
  [{ tributarys: 1 }, /Did you mean "tributaries"/],
  [{ colorMap: "alpine" }, /"colorMap" is "alpine", but must be a list/],
  [{ colorMap: [{ altitude: 0, color: "red" }] }, /"colorMap\[0\].color"/],
  [null, /must be an object/],
])("refuses %j", (options, message) => {
  expect(() => createSquigGeometry(options)).toThrow(message);
});
