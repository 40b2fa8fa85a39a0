import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { sampleTriangles } from "../../../src/core/grid.js";
import { hashToUnit } from "../../../src/core/random.js";
import { chunkPatch } from "../../../src/meshing/chunk.js";
import { meshGround, withoutApron } from "../../../src/meshing/groundMesh.js";
import { ChunkShape } from "../../../src/meshing/lod/chunkShape.js";
import { measureExtent } from "../../../src/meshing/lod/chunkExtent.js";

/** Heights that have nothing to do with any other chunk's: worse than the levels of a real land ever disagree. */
function randomShape(seed, level, column, row) {
  const patch = chunkPatch(1, level, column, row);
  const apron = new Float32Array((patch.count + 2) ** 2).map((_, i) => 100 * hashToUnit(seed, i, level));
  const heights = withoutApron(apron, patch.count);
  return new ChunkShape(patch, {
    heights,
    extent: measureExtent(heights, patch, 0),
    ground: meshGround(apron, patch, null),
  });
}

function heightOn({ patch }, heights, x, z) {
  return sampleTriangles(heights, patch.count, (x - patch.minX) / patch.spacing, (z - patch.minZ) / patch.spacing);
}

test("at blend 0 a chunk lies on its ancestor everywhere, and at 1 on its own heights", () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const property = fc.property(
    fc.integer({ min: 1, max: 3 }),
    fc.nat(7),
    fc.nat(7),
    share,
    share,
    (levels, c, r, u, v) => {
      const ancestor = randomShape(1, levels, -1, 0);
      const shape = randomShape(2, 0, -1 - (c % 2 ** levels), r % 2 ** levels);
      const written = () => {
        shape.write();
        return shape.data.heights.map((_, i) => shape.data.ground.positions[3 * i + 1]);
      };
      shape.setCoarse(ancestor);
      shape.blend = 0;
      const [x, z] = [shape.patch.minX + 64 * u, shape.patch.minZ + 64 * v];
      expect(heightOn(shape, written(), x, z)).toBeCloseTo(heightOn(ancestor, ancestor.heights, x, z), 3);
      shape.blend = 1;
      expect(written().every((height, i) => Math.abs(height - shape.data.heights[i]) < 1e-4)).toBe(true);
    },
  );
  fc.assert(property, { numRuns: 12 });
});

/** The altitudes of the top and the foot of a chunk's skirt at a place on its edge, read from its mesh. */
function skirtAt({ patch, data }, x, z) {
  const { columns, rows, rim, positions } = data.ground;
  const away = (i) => Math.hypot(patch.minX + positions[3 * rim[i]] - x, patch.minZ + positions[3 * rim[i] + 2] - z);
  const isAround = (i) => i > 0 && rim[i] !== rim[i - 1] && away(i) + away(i - 1) < 1.000001 * patch.spacing;
  const end = rim.findIndex((_, i) => isAround(i));
  const share = away(end) / patch.spacing;
  const between = (a, b) => positions[3 * a + 1] * (1 - share) + positions[3 * b + 1] * share;
  return { top: between(rim[end], rim[end - 1]), foot: between(columns * rows + end, columns * rows + end - 1) };
}

test("whichever of two neighbours is higher, its skirt reaches below the other, at any blend", () => {
  const sides = fc.constantFrom([-1, 0], [1, 0], [0, -1], [0, 1]);
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const property = fc.property(fc.nat(8), sides, fc.nat(254), share, share, (levels, [dx, dz], place, ...blends) => {
    const wide = randomShape(1, levels, 0, 0);
    wide.setCoarse(randomShape(4, levels + 1, 0, 0));
    const fines = [place, place + 1].map((along) => {
      const [column, row] = [dx, dz].map((step) => (step > 0 ? 2 ** levels : step || along % 2 ** levels));
      const fine = randomShape(2, 0, column, row);
      fine.setCoarse(randomShape(3 + (along % 2 ** levels), 1, column >> 1, row >> 1));
      wide.meet(fine);
      return fine;
    });
    const edge = (step) => (step > 0 ? 64 * 2 ** levels : 0);
    for (const fine of fines) {
      [fine.blend, wide.blend] = blends;
      for (const shape of [fine, wide]) shape.write();
      for (let along = 0; along <= 64; along += 0.5) {
        const [x, z] = dx ? [edge(dx), fine.patch.minZ + along] : [fine.patch.minX + along, edge(dz)];
        const [one, other] = [skirtAt(fine, x, z), skirtAt(wide, x, z)];
        expect(Math.max(one.foot, other.foot)).toBeLessThan(Math.min(one.top, other.top));
      }
    }
  });
  fc.assert(property, { numRuns: 30 });
});

test("a skirt hangs deep only where and while a neighbour needs it, so that it stays out of a cave", () => {
  const shapeOf = (level, column, heightAt) => {
    const patch = chunkPatch(1, level, column, 0);
    const apron = new Float32Array(67 * 67).map((_, i) => heightAt((Math.floor(i / 67) - 1) * patch.spacing));
    const heights = withoutApron(apron, patch.count);
    const ground = meshGround(apron, patch, null);
    return new ChunkShape(patch, { heights, extent: measureExtent(heights, patch, 0), ground });
  };
  const withCrag = (z) => (z === 11 ? 30 : 10);
  const shape = shapeOf(0, 0, withCrag);
  const depthAt = (z) => skirtAt(shape, 0, z).top - skirtAt(shape, 0, z).foot;
  shape.meet(shapeOf(2, -1, withCrag));
  shape.write();
  expect(depthAt(11)).toBeGreaterThan(20);
  expect(depthAt(14)).toBeLessThan(0.25);
  shape.meet(shapeOf(0, -1, withCrag));
  shape.writeSkirt();
  expect(depthAt(11)).toBeLessThan(0.25);
});
