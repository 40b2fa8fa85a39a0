import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { sampleTriangles } from "../../src/core/grid.js";
import { CHUNK_CELLS, chunkPatch } from "../../src/meshing/chunk.js";
import { TRAIT_COUNT } from "../../src/meshing/water/waterBuilder.js";
import { meshWater } from "../../src/meshing/waterMesh.js";
import { nearestRiver } from "../../src/world/queries/rivers.js";
import { LAKE, pointsOf, SIZE, testValley } from "../world/water/testValley.js";

const MORPH_RISE = 3;

/** The chunk at a place, with its water's vertices and triangles in the terrain's coordinates. */
function chunkAt(surface, level, x, z) {
  const side = CHUNK_CELLS * surface.finestSpacing * 2 ** level;
  const patch = chunkPatch(surface.finestSpacing, level, Math.floor(x / side), Math.floor(z / side));
  const heights = surface.sampleHeights(patch);
  const data = meshWater(surface, patch, heights);
  const vertices = Array.from({ length: (data?.positions.length ?? 0) / 3 }, (_, i) => ({
    x: data.positions[3 * i] + patch.minX,
    y: data.positions[3 * i + 1],
    z: data.positions[3 * i + 2] + patch.minZ,
    rise: data.traits[TRAIT_COUNT * i + MORPH_RISE],
  }));
  const triangles = Array.from({ length: (data?.indices.length ?? 0) / 3 }, (_, i) => ({
    corners: [0, 1, 2].map((corner) => vertices[data.indices[3 * i + corner]]),
    isRibbon: 3 * i >= data.firstRibbonIndex,
  }));
  const groundAt = (x, z) =>
    sampleTriangles(heights, patch.count, (x - patch.minX) / patch.spacing, (z - patch.minZ) / patch.spacing);
  return { patch, data, vertices, triangles, groundAt };
}

const WEIGHTS = [
  [1, 0, 0],
  [0, 0.5, 0.5],
  [0.2, 0.3, 0.5],
  [0.7, 0.3, 0],
];

function pointsOn({ corners }) {
  const mix = (weights, key) => corners.reduce((sum, corner, i) => sum + weights[i] * corner[key], 0);
  return WEIGHTS.map((w) => ({ x: mix(w, "x"), y: mix(w, "y"), z: mix(w, "z"), rise: mix(w, "rise") }));
}

/** The heights of all triangles over a place. */
function layersAt(triangles, x, z) {
  return triangles.flatMap(({ corners: [a, b, c] }) => {
    const area = (b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x);
    const u = ((x - a.x) * (c.z - a.z) - (z - a.z) * (c.x - a.x)) / area;
    const v = ((b.x - a.x) * (z - a.z) - (b.z - a.z) * (x - a.x)) / area;
    return u >= 0 && v >= 0 && u + v <= 1 ? [a.y + u * (b.y - a.y) + v * (c.y - a.y)] : [];
  });
}

/** Checks the chunk over a point of a river, from the lake to the sea. */
function forChunks(levels, check, numRuns = 30) {
  const property = fc.property(fc.nat(1e6), fc.nat(1000), fc.constantFrom(...levels), (seed, pick, level) => {
    const { tile, surface } = testValley(seed, { rivers: { steps: seed % 2 } });
    const points = tile.rivers.flatMap((river) => [...pointsOf(river)]);
    const point = points[pick % points.length];
    check(chunkAt(surface, level, point.x, point.z), surface, point, level);
  });
  fc.assert(property, { numRuns, endOnFailure: true });
}

test("at every level no water is under the ground, before or after the ground morphs", () => {
  forChunks([0, 1, 2, 3, 4, 5], ({ triangles, groundAt, data }, surface, point, level) => {
    expect([...data.positions, ...data.normals, ...data.traits].every(Number.isFinite)).toBe(true);
    const coarser = chunkAt(surface, level + 1, point.x, point.z);
    let [buried, buriedWhenMorphed] = [0, 0];
    for (const { x, y, z, rise } of triangles.flatMap(pointsOn)) {
      buried = Math.max(buried, groundAt(x, z) - y);
      // Open water keeps its level, and a coarser shoal may stand out of it.
      if (y !== 0 && y !== LAKE.level)
        buriedWhenMorphed = Math.max(buriedWhenMorphed, coarser.groundAt(x, z) - y - rise);
    }
    expect(buried).toBeLessThan(1e-3);
    expect(buriedWhenMorphed).toBeLessThan(1e-3);
  });
});

test("at every level the sheet's edge rests on the ground, and a ribbon is within a fraction of a cell of it", () => {
  forChunks([0, 1, 2, 3, 4, 5], ({ triangles, groundAt, patch }) => {
    const neighbours = new Map();
    for (const { corners } of triangles.filter(({ isRibbon }) => !isRibbon)) {
      corners.forEach((corner, i) => neighbours.set(corner, [...(neighbours.get(corner) ?? []), corners[(i + 1) % 3]]));
    }
    const side = CHUNK_CELLS * patch.spacing;
    const isOnBorder = ({ x, z }) => [x, z].some((value) => value % side === 0 || Math.abs(value) === SIZE / 2);
    let floating = 0;
    for (const [from, ends] of neighbours) {
      const isOnEdge = ends.some((to) => !neighbours.get(to).includes(from));
      if (isOnEdge && !isOnBorder(from)) floating = Math.max(floating, from.y - groundAt(from.x, from.z));
    }
    expect(floating).toBeLessThan(1e-3);

    const overLand = triangles
      .flatMap(({ corners, isRibbon }) => (isRibbon ? corners : []))
      .filter(({ x, z }) => Math.abs(x) < 250 && Math.abs(z) > 100);
    const highest = Math.max(0, ...overLand.map(({ x, y, z }) => y - groundAt(x, z)));
    expect(highest).toBeLessThan(0.5 * patch.spacing);
  });
});

test("at every level each river is drawn without a gap", () => {
  forChunks([0, 1, 2, 3, 4], ({ triangles }, surface, { x, z, length, alongX, alongZ }, level) => {
    const side = CHUNK_CELLS * 2 ** level;
    for (let along = 0; along < length; along += 2) {
      const onLine = { x: x + along * alongX, z: z + along * alongZ };
      // Between its points, a stream with steps swerves off the line.
      const { x: atX, z: atZ } = surface.options.rivers.steps ? nearestRiver(surface, onLine.x, onLine.z) : onLine;
      if (Math.floor(atX / side) !== Math.floor(x / side) || Math.floor(atZ / side) !== Math.floor(z / side)) break;
      expect(layersAt(triangles, atX, atZ).length).toBeGreaterThan(0);
    }
  });
});

test("neighbouring chunks have the same water vertices along their shared edge", () => {
  let shared = 0;
  forChunks([0, 1, 2, 3, 4], (_chunk, surface, { x, z }, level) => {
    const side = CHUNK_CELLS * 2 ** level;
    const edge = Math.min(Math.max(Math.round(x / side) * side, side - SIZE / 2), 0);
    const [west, east] = [-1, 1].map((way) =>
      chunkAt(surface, level, edge + way, z).vertices.filter((vertex) => Math.abs(vertex.x - edge) < 1e-6),
    );
    const lacks = (others) => (a) => !others.some((b) => Math.hypot(a.y - b.y, a.z - b.z) < 1e-3);
    expect([...west.filter(lacks(east)), ...east.filter(lacks(west))]).toEqual([]);
    shared += west.length;
  });
  expect(shared).toBeGreaterThan(100);
});

test("the finest mesh has one layer of water where the query finds water, at the query's level, and none elsewhere", () => {
  forChunks(
    [0],
    ({ triangles, patch }, surface, point) => {
      for (let i = 0; i < 80; i++) {
        const x = Math.min(Math.max(point.x + 0.19 * i * Math.cos(i), patch.minX + 0.013), patch.minX + 63.91);
        const z = Math.min(Math.max(point.z + 0.19 * i * Math.sin(i) + 0.0137, patch.minZ + 0.037), patch.minZ + 63.97);
        const water = surface.waterAt(x + 1e-3, z);
        const layers = layersAt(triangles, x + 1e-3, z);
        if (water?.depth > 0.05) expect(layers.length).toBe(1);
        // The tributaries have falls, which curve between the vertices.
        const tolerance = point.width < 12 ? 0.1 : 0.025;
        const level = water?.level ?? surface.heightAt(x, z);
        if (layers.length > 0) expect(Math.abs(layers[0] - level)).toBeLessThan(tolerance);
      }
    },
    12,
  );
});

test("open water takes few triangles and dry land none", () => {
  const { surface } = testValley(1);
  expect(chunkAt(surface, 0, 480, 10).triangles.length).toBeLessThan(400);
  expect(chunkAt(surface, 0, 150, 450).data).toBeNull();
});

test("faceted ground has ribbons for all its rivers", () => {
  const { tile, surface } = testValley(6, { faceted: true });
  for (const { x, z } of [...pointsOf(tile.rivers[0])].filter((_, i) => i % 12 === 1)) {
    const { triangles, groundAt } = chunkAt(surface, 0, x, z);
    expect(Math.max(...layersAt(triangles, x, z))).toBeGreaterThan(groundAt(x, z));
  }
});

test("1,000 km out the mesh's numbers stay small enough for a GPU", () => {
  const centre = 1_000_000;
  const { tile, surface } = testValley(2, { centre });
  const { x, z } = [...pointsOf(tile.rivers[0])][20];
  const { data } = chunkAt(surface, 0, x, z);
  expect(Math.max(...data.positions, ...data.traits.map(Math.abs))).toBeLessThan(8192);
});
