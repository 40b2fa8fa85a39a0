import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { patchBounds } from "../../src/core/grid.js";
import { chunkPatch } from "../../src/meshing/chunk.js";
import { groundIndices, meshGround, withApron } from "../../src/meshing/groundMesh.js";

function meshOf(heightAt, chunk, land = null) {
  const { minX, minZ, spacing, count } = withApron(chunk);
  const apron = new Float32Array(count * count).map((_, i) =>
    heightAt(minX + (i % count) * spacing, minZ + Math.floor(i / count) * spacing),
  );
  return meshGround(apron, chunk, land);
}

/** The area that each triangle covers from above; negative for one that is wound the other way. */
function areasFromAbove(mesh) {
  const indices = groundIndices(mesh);
  const p = mesh.positions;
  return Array.from({ length: indices.length / 3 }, (_, i) => {
    const [a, b, c] = [3 * indices[3 * i], 3 * indices[3 * i + 1], 3 * indices[3 * i + 2]];
    return ((p[b] - p[a]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c] - p[a])) / 2;
  });
}

test("a chunk on the border covers exactly its land, and lies on the surface there too", () => {
  const plane = (x, z) => 0.3 * x - 0.1 * z;
  const reach = fc.integer({ min: 1, max: 2000 }).map((tenths) => tenths / 10);
  const side = fc.constantFrom(-1, 0);
  const property = fc.property(reach, reach, side, side, fc.constantFrom(1, 1.37), (x, z, column, row, finest) => {
    const land = { minX: -x, minZ: -z, maxX: x, maxZ: z };
    const chunk = chunkPatch(finest, 1, column, row);
    const mesh = meshOf(plane, chunk, land);
    const areas = areasFromAbove(mesh);
    const size = patchBounds(chunk).maxX - chunk.minX;
    expect(Math.min(...areas)).toBeGreaterThanOrEqual(0);
    expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(Math.min(x, size) * Math.min(z, size), 1);
    const p = mesh.positions;
    let worst = 0;
    for (let at = 0; at < p.length; at += 3) {
      worst = Math.max(worst, Math.abs(p[at + 1] - plane(chunk.minX + p[at], chunk.minZ + p[at + 2])));
    }
    expect(worst).toBeLessThan(1e-3);
    expect(mesh.uvs.every((uv) => uv > -1e-6 && uv < 1 + 1e-6)).toBe(true);
  });
  fc.assert(property, { numRuns: 15 });
});

test("neighbours have the same heights and normals along their edge", () => {
  const hills = (x, z) => 20 * Math.sin(x / 17) * Math.cos(z / 11);
  const [left, right] = [meshOf(hills, chunkPatch(1, 0, 3, 2)), meshOf(hills, chunkPatch(1, 0, 4, 2))];
  for (let row = 0; row < left.rows; row++) {
    const [a, b] = [3 * (row * left.columns + left.columns - 1), 3 * row * right.columns];
    expect([left.positions[a + 1], ...left.normals.subarray(a, a + 3)]).toEqual([
      right.positions[b + 1],
      ...right.normals.subarray(b, b + 3),
    ]);
  }
});

test("normals are those of the surface", () => {
  const { normals } = meshOf((x, z) => 2 * x + 2 * z, chunkPatch(1, 2, 0, 0));
  [-2 / 3, 1 / 3, -2 / 3].forEach((value, axis) => expect(normals[300 + axis]).toBeCloseTo(value, 5));
});

test("the skirt continues the ground's winding, and is left off the land's border", () => {
  const chunk = chunkPatch(1, 0, 0, 0);
  const mesh = meshOf(() => 0, chunk);
  const indices = groundIndices(mesh);
  const edges = new Set(Array.from(indices, (from, i) => from * 65536 + indices[i % 3 === 2 ? i - 2 : i + 1]));
  expect(edges.size).toBe(indices.length);
  const grid = mesh.columns * mesh.rows;
  const isOpen = (edge) => !edges.has((edge % 65536) * 65536 + (edge >>> 16));
  expect([...edges].filter((edge) => edge >>> 16 < grid && edge % 65536 < grid && isOpen(edge))).toEqual([]);
  expect(meshOf(() => 0, chunk, patchBounds(chunk)).rim).toHaveLength(0);
});
