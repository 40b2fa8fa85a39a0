import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { chunkPatch } from "../../src/meshing/chunk.js";
import { groundMapsOutdated, paintGroundMaps } from "../../src/meshing/groundMaps.js";
import { createSurface } from "../../src/world/surface/createSurface.js";
import { resolveOptions } from "../../src/world/options/terrainOptions.js";

const OPTIONS = { seed: 3, size: 4096, resolution: 257, height: 900 };
const surface = createSurface(resolveOptions(OPTIONS));
const surfaceWith = (changes) => createSurface(resolveOptions({ ...OPTIONS, ...changes }), surface.land);

/** A chunk of any level at about this place. */
const chunks = fc.tuple(fc.nat(5), fc.integer({ min: -1500, max: 1500 }), fc.integer({ min: -1500, max: 1500 }));
const patchAt = (level, x, z, east = 0, north = 0) =>
  chunkPatch(1, level, Math.floor(x / (64 << level)) + east, Math.floor(z / (64 << level)) + north);

test("neighbouring chunks agree along their shared edge, so that no seam shows", () => {
  fc.assert(
    fc.property(chunks, fc.boolean(), ([level, x, z], isEast) => {
      const first = paintGroundMaps(surface, patchAt(level, x, z));
      const second = paintGroundMaps(surface, patchAt(level, x, z, Number(isEast), Number(!isEast)));
      for (const name of ["shape", "cover"]) {
        const count = first[`${name}Count`];
        const edge = (map, line) =>
          Array.from(
            { length: 4 * count },
            (_, i) => map[4 * (isEast ? (i >> 2) * count + line : line * count + (i >> 2)) + (i & 3)],
          );
        const other = edge(second[name], 0);
        expect(Math.max(...edge(first[name], count - 1).map((value, i) => Math.abs(value - other[i])))).toBeLessThan(2);
      }
    }),
    { numRuns: 12 },
  );
});

test("the normals are those of the ground at the texels' own spacing", () => {
  fc.assert(
    fc.property(chunks, fc.nat(), ([level, x, z], pick) => {
      const chunk = patchAt(level, x, z);
      const { shape, shapeCount } = paintGroundMaps(surface, chunk);
      const step = (64 * chunk.spacing) / (shapeCount - 1);
      const texel = pick % shapeCount ** 2;
      const at = (east, north) =>
        surface.sampleHeight(
          chunk.minX + ((texel % shapeCount) + east) * step,
          chunk.minZ + (Math.floor(texel / shapeCount) + north) * step,
          step,
        );
      const normal = [at(-1, 0) - at(1, 0), at(0, -1) - at(0, 1), 2 * step];
      for (const axis of [0, 1]) {
        expect(Math.abs((shape[4 * texel + axis] - 128) / 127 - normal[axis] / Math.hypot(...normal))).toBeLessThan(
          0.005,
        );
      }
    }),
    { numRuns: 12 },
  );
});

test("a distant chunk's maps are finer than its mesh at every quality", () => {
  const counts = ["low", "medium", "high"].map(
    (quality) => paintGroundMaps(surfaceWith({ quality }), chunkPatch(1, 5, 0, 0)).shapeCount,
  );
  expect(counts).toEqual([129, 129, 257]);
});

test("valleys see less sky than summits", () => {
  const chunk = chunkPatch(1, 5, -1, -1);
  const { shape, shapeCount } = paintGroundMaps(surface, chunk);
  const heights = surface.sampleHeights({ ...chunk, spacing: 16, count: shapeCount });
  const summit = heights.indexOf(Math.max(...heights));
  const valleys = [...heights.keys()].filter((i) => heights[i] > 50 && heights[i] < 150);
  const meanSky = valleys.reduce((sum, i) => sum + shape[4 * i + 3], 0) / valleys.length;
  expect(meanSky).toBeLessThan(shape[4 * summit + 3] - 25);
});

test("the maps hold for any colour map, and only a change of quality outdates them", () => {
  const recolored = surfaceWith({ colorMap: "canyons", shading: "standard" });
  const chunk = chunkPatch(1, 0, 1, 1);
  expect(paintGroundMaps(recolored, chunk)).toEqual(paintGroundMaps(surface, chunk));
  expect(groundMapsOutdated(surface.options, recolored.options)).toBe(false);
  expect(groundMapsOutdated(surface.options, surfaceWith({ quality: "low" }).options)).toBe(true);
});

test("the banks of steep streams see less sky than those of gentle ones, beside the ground around", () => {
  const chunk = chunkPatch(1, 4, 0, 0);
  const { shape, shapeCount } = paintGroundMaps(surface, chunk);
  const skyAt = (x, z) => shape[4 * (Math.round(z / 8) * shapeCount + Math.round(x / 8)) + 3];
  const shares = { steep: [], gentle: [] };
  for (const { points, widths } of surface.land.tileAt(0, 0, 1).rivers) {
    for (let i = 4; i + 4 < widths.length; i++) {
      const [x, , z] = points.subarray(3 * i);
      if (Math.min(x, z) < 64 || Math.max(x, z) > 960) continue;
      const [dx, fall, dz] = [0, 1, 2].map((axis) => points[3 * (i - 4) + axis] - points[3 * (i + 4) + axis]);
      const run = Math.hypot(dx, dz);
      const [asideX, asideZ] = [(40 * dz) / run, (-40 * dx) / run];
      const share = (2 * skyAt(x, z)) / (skyAt(x + asideX, z + asideZ) + skyAt(x - asideX, z - asideZ));
      if (fall / run > 0.15) shares.steep.push(share);
      if (fall / run < 0.02) shares.gentle.push(share);
    }
  }
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  expect(mean(shares.steep)).toBeLessThan(0.7);
  expect(mean(shares.gentle)).toBeGreaterThan(0.85);
});
