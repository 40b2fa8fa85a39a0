import { describe, expect, test } from "@jest/globals";
import validator from "gltf-validator";
import { PNG } from "pngjs";
import { encodeGlbAsync } from "../../src/loaders/exports/encodeGlb.js";
import { encodeHeightmapAsync } from "../../src/loaders/exports/encodeHeightmap.js";
import { encodeMapAsync } from "../../src/loaders/exports/encodeMap.js";
import { encodeRivers } from "../../src/loaders/exports/encodeRivers.js";
import { decodeHeightmap } from "../../src/loaders/heightmaps/decodeHeightmap.js";
import { createWorld } from "../../src/world/createWorld.js";
import { gridOf, hills, writeRaw } from "./support/pictures.js";

const readPng = (bytes) => PNG.sync.read(Buffer.from(bytes), { skipRescale: true });

/** A hillside that rises out of the sea to the east and north, with a river drawn down it. */
const slope = Float32Array.from(gridOf(33, 33, (x, y) => 3 * x + y - 30 + 4 * hills(4 * x, 4 * y)));
const river = {
  type: "river",
  points: [
    { x: 200, z: 30 },
    { x: -200, z: 10 },
  ],
  width: 12,
};
const options = { heightmap: { heights: slope, width: 33, height: 33 }, rivers: { density: 0 }, edits: [river] };
const world = createWorld(options);
const area = { minX: -20, minZ: 0, maxX: 44, maxZ: 64 };

describe("heightmaps", () => {
  test("a PNG holds the finished ground to half a level, north first, and comes back at its scale", async () => {
    const { bytes, minHeight, maxHeight, ...map } = await encodeHeightmapAsync(options, { area, width: 65 });
    const png = readPng(bytes);
    const back = decodeHeightmap(bytes);
    expect([map.height, png.width, png.height, png.depth, back.cellSize]).toEqual([65, 65, 65, 16, 1]);
    const level = (maxHeight - minHeight) / 65535;
    const errors = gridOf(65, 65, (x, y) => world.getHeightAt(area.minX + x, area.maxZ - y)).flatMap((height, at) => [
      Math.abs(minHeight + level * png.data[4 * at] - height),
      Math.abs(back.heights[at] - height),
    ]);
    expect(Math.max(...errors)).toBeLessThan(0.51 * level);
  });

  test.each([
    ["raw16", "Uint16", "little"],
    ["raw16", "Uint16", "big"],
    ["float32", "Float32", "little"],
    ["float32", "Float32", "big"],
  ])("imported %s of an odd shape goes out as it came in (%s, %s)", async (format, type, byteOrder) => {
    const bytes = writeRaw(
      gridOf(30, 11, (x, y) => 65535 * hills(x, y)),
      type,
      byteOrder === "little",
    );
    const range = format === "raw16" ? { minHeight: -100, maxHeight: 2700 } : {};
    const heightmap = decodeHeightmap(bytes, { format, byteOrder, width: 30, cellSize: 30, ...range });
    const out = await encodeHeightmapAsync({ heightmap, rivers: { density: 0 } }, { format, byteOrder, ...range });
    expect([out.width, out.height, ...out.bytes]).toEqual([30, 11, ...bytes]);
  });

  test("a PNG too large for one batch of rows is whole", async () => {
    const size = { width: 505, height: 127 };
    const raw = await encodeHeightmapAsync(options, { ...size, format: "raw16" });
    const { data } = readPng((await encodeHeightmapAsync(options, size)).bytes);
    expect(new Uint16Array(raw.bytes.buffer).every((level, at) => level === data[4 * at])).toBe(true);
  });

  test("the figures for Unity and Unreal put a sample back where it was", async () => {
    const { bytes, unity, unreal } = await encodeHeightmapAsync(options, { area, width: 65, format: "raw16" });
    const [column, row] = [10, 50];
    const level = new Uint16Array(bytes.buffer)[row * 65 + column];
    const x = unity.position.x + (unity.terrainSize.x * column) / 64;
    const z = unity.position.z + (unity.terrainSize.z * (64 - row)) / 64;
    expect([unity.resolution, unity.byteOrder, unreal.scale.x, unreal.scale.y]).toEqual([65, "Windows", 100, 100]);
    expect(unity.position.y + (unity.terrainSize.y * level) / 65535).toBeCloseTo(world.getHeightAt(x, z), 3);
    expect((unreal.locationZ + ((level - 32768) / 128) * unreal.scale.z) / 100).toBeCloseTo(world.getHeightAt(x, z), 3);
    expect((await encodeHeightmapAsync(options, { width: 127, format: "raw16" })).unity).toBeNull();
  });

  test("what cannot be written is refused by name", async () => {
    await expect(encodeHeightmapAsync(options, { width: 8194 })).rejects.toThrow(/width.*from 2 to 8193/);
    await expect(encodeHeightmapAsync(options, { maxHeight: 10 })).rejects.toThrow(/"maxHeight" of 10 do not span/);
    await expect(encodeHeightmapAsync(options, { area: { ...area, minX: 900, maxX: 990 } })).rejects.toThrow(
      /The land spans x -256/,
    );
    await expect(encodeHeightmapAsync(options, { area: { minX: 0 } })).rejects.toThrow(/area.minZ" is missing/);
    await expect(encodeMapAsync(options, "colour")).rejects.toThrow(/Did you mean "color"/);
    await expect(encodeGlbAsync({ ...options, size: 9000 }, { cellSize: 1 })).rejects.toThrow(/limit of 2048/);
  });

  test("an endless world needs an area, and gives it far from the origin too", async () => {
    const endless = { endless: true };
    await expect(encodeHeightmapAsync(endless, { width: 2 })).rejects.toThrow(/area" is missing.*endless/);
    const far = { minX: 3e6, minZ: 0, maxX: 3e6 + 8, maxZ: 8 };
    const { bytes } = await encodeHeightmapAsync(endless, { area: far, width: 9, format: "float32" });
    expect(new Float32Array(bytes.buffer)[3]).toBe(createWorld(endless).getHeightAt(3e6 + 3, 8));
  });

  test("progress rises to 1, and an abort ends the work", async () => {
    const shares = [];
    await encodeHeightmapAsync(options, { width: 100, onProgress: (share) => shares.push(share) });
    expect([shares.at(-1), shares]).toEqual([1, [...shares].sort((a, b) => a - b)]);
    const controller = new AbortController();
    const work = encodeHeightmapAsync(options, {
      width: 2049,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    await expect(work).rejects.toMatchObject({ name: "AbortError" });
  });
});

describe("maps", () => {
  const pixelsOf = async (kind, source = options) => {
    const { data, width } = readPng(await encodeMapAsync(source, kind, { width: 33 }));
    return (x, z) => [...data.subarray(4 * (((256 - z) / 16) * width + (x + 256) / 16)).subarray(0, 3)];
  };

  test("normals lean away from the rise, with east in red and north in green", async () => {
    const plane = Float32Array.from(gridOf(33, 33, (x, y) => 100 + 8 * x + 4 * y));
    const pixelAt = await pixelsOf("normal", {
      ...options,
      heightmap: { ...options.heightmap, heights: plane },
      edits: [],
    });
    expect(pixelAt(0, 0)).toEqual(
      [-0.5, -0.25, 1].map((part) => Math.round(127.5 + (127.5 * part) / Math.hypot(0.5, 0.25, 1))),
    );
  });

  test("surfaces are those that the queries give", async () => {
    const colors = {
      grass: "0,255,0",
      rock: "255,0,0",
      scree: "255,0,255",
      sand: "255,255,0",
      snow: "255,255,255",
      water: "0,0,255",
    };
    const pixelAt = await pixelsOf("surface");
    const places = gridOf(33, 33, (x, y) => [16 * x - 256, 16 * y - 256]);
    const kinds = places.map(([x, z]) => (world.getWaterAt(x, z) ? "water" : world.getGroundKindAt(x, z)));
    expect(places.map(([x, z]) => pixelAt(x, z).join())).toEqual(kinds.map((kind) => colors[kind]));
    expect(new Set(kinds).size).toBeGreaterThan(1);
  });

  test("colours follow the colour map", async () => {
    const colorMap = [
      { altitude: 10, color: "#ff0000" },
      { altitude: 80, color: "#0000ff" },
    ];
    const pixelAt = await pixelsOf("color", { ...options, colorMap });
    const [low, high] = [pixelAt(-32, -64), pixelAt(224, 224)];
    expect([low[0] > low[2], high[2] > high[0]]).toEqual([true, true]);
  });
});

test("rivers as JSON are those of the world, to a millimetre", () => {
  const { rivers } = JSON.parse(encodeRivers(options));
  const expected = world.getRivers(-256, -256, 256, 256);
  expect(rivers.map(({ into, widths }) => [into, widths.length])).toEqual(
    expected.map(({ into, widths }) => [into, widths.length]),
  );
  expect(Math.max(...rivers[0].points.map((value, at) => Math.abs(value - expected[0].points[at])))).toBeLessThan(
    0.00051,
  );
  expect(JSON.parse(encodeRivers(options, { area: { minX: 0, minZ: 200, maxX: 9, maxZ: 209 } })).rivers).toEqual([]);
});

describe("a baked GLB", () => {
  function readGlb(bytes) {
    const jsonLength = new DataView(bytes.buffer).getUint32(12, true);
    const json = JSON.parse(Buffer.from(bytes.subarray(20, 20 + jsonLength)).toString());
    const read = (index, Type) => {
      const { byteOffset, byteLength } = json.bufferViews[json.accessors[index].bufferView];
      return new Type(bytes.buffer, 28 + jsonLength + byteOffset, byteLength / 4);
    };
    const [centreX, , centreZ] = json.nodes.at(-1).translation;
    const meshes = json.meshes.map(({ name, primitives: [{ attributes, indices }] }) => {
      const positions = read(attributes.POSITION, Float32Array);
      const corners = Array.from(read(indices, Uint32Array), (at) => [
        positions[3 * at] + centreX,
        positions[3 * at + 1],
        positions[3 * at + 2] + centreZ,
      ]);
      return [name, gridOf(1, corners.length / 3, (_, at) => corners.slice(3 * at, 3 * at + 3))];
    });
    return Object.fromEntries(meshes);
  }
  const upwardArea = ([a, b, c]) => ((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])) / 2;
  const coast = { minX: -200.5, minZ: -11.25, maxX: -70.5, maxZ: 40.75 };

  test.each([
    ["a coast with a river mouth", options, { area: coast }, ["ground", "water"]],
    ["a dry corner", options, { area: { minX: 200, minZ: 200, maxX: 900, maxZ: 900 } }, ["ground"]],
    ["a whole generated map", { size: 4096, resolution: 65 }, { cellSize: 128 }, ["ground", "water"]],
  ])("of %s passes the Khronos validator with no remark", async (_, source, settings, meshes) => {
    const bytes = await encodeGlbAsync(source, { textureSize: 32, ...settings });
    const { issues, info } = await validator.validateBytes(bytes, { ignoredIssues: ["IMAGE_NPOT_DIMENSIONS"] });
    expect([issues.messages, info.extensionsUsed, Object.keys(readGlb(bytes))]).toEqual([[], undefined, meshes]);
  });

  test("covers its area facing up, with water where the world has it and at its level", async () => {
    const { ground, water } = readGlb(await encodeGlbAsync(options, { area: coast, textureSize: 2 }));
    const sum = (triangles) => triangles.reduce((total, triangle) => total + upwardArea(triangle), 0);
    expect([...ground, ...water].every((triangle) => upwardArea(triangle) > -1e-4)).toBe(true);
    expect(sum(ground)).toBeCloseTo(130 * 52, 1);
    const wet = gridOf(130, 52, (x, y) => world.getWaterAt(coast.minX + x + 0.5, coast.minZ + y + 0.5)).filter(Boolean);
    expect(sum(water) / wet.length).toBeCloseTo(1, 1);
    const misses = water.flat().map(([x, y, z]) => Math.abs(y - (world.getWaterAt(-x, z)?.level ?? y)));
    expect(Math.max(...misses)).toBeLessThan(0.1);
  });
});
