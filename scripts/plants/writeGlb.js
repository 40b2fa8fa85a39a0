const [FLOAT, UNSIGNED_BYTE, UNSIGNED_SHORT] = [5126, 5121, 5123];
const [VERTICES, INDICES] = [34962, 34963];

function padded(bytes, filler) {
  return Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);
}

function words(...values) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

function weld({ vertices, indices }) {
  const keys = vertices.map((vertex) => JSON.stringify(vertex));
  const unique = [...new Set(keys)];
  return { vertices: unique.map((key) => JSON.parse(key)), indices: indices.map((i) => unique.indexOf(keys[i])) };
}

/** A binary glTF with one material, and a node `<name>_LOD<n>` for each level of detail. */
export function writeGlb(name, { levels, atlas, isSolid }) {
  const [blocks, bufferViews, accessors] = [[], [], []];
  let byteLength = 0;
  const addView = (bytes, target) => {
    bufferViews.push({ buffer: 0, byteOffset: byteLength, byteLength: bytes.length, target });
    byteLength += blocks[blocks.push(padded(bytes, 0)) - 1].length;
    return bufferViews.length - 1;
  };
  const addAccessor = (array, componentType, type, count, more) => {
    const bufferView = addView(Buffer.from(array.buffer), type === "SCALAR" ? INDICES : VERTICES);
    return accessors.push({ bufferView, componentType, type, count, ...more }) - 1;
  };
  const meshes = levels.map(weld).map(({ vertices, indices }) => {
    const floats = (key, type, more) =>
      addAccessor(Float32Array.from(vertices.flatMap((vertex) => vertex[key])), FLOAT, type, vertices.length, more);
    const extreme = (pick) =>
      [0, 1, 2].map((axis) => Math.fround(pick(...vertices.map(({ position }) => position[axis]))));
    const shades = Uint8Array.from(vertices.flatMap(({ shade }) => [255 * shade, 255 * shade, 255 * shade, 255]));
    const attributes = {
      POSITION: floats("position", "VEC3", { min: extreme(Math.min), max: extreme(Math.max) }),
      NORMAL: floats("normal", "VEC3"),
      TEXCOORD_0: floats("uv", "VEC2"),
      COLOR_0: addAccessor(shades, UNSIGNED_BYTE, "VEC4", vertices.length, { normalized: true }),
    };
    const triangles = addAccessor(Uint16Array.from(indices), UNSIGNED_SHORT, "SCALAR", indices.length);
    return { primitives: [{ attributes, indices: triangles, material: 0 }] };
  });
  const material = {
    name,
    pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0, roughnessFactor: 1 },
    // The cutoff is low because mipmaps thin out fine leaves.
    ...(!isSolid && { alphaMode: "MASK", alphaCutoff: 0.3 }),
    extensions: { KHR_materials_specular: { specularFactor: 0 } },
  };
  const json = {
    asset: { version: "2.0", generator: "scripts/makePlants.js" },
    extensionsUsed: ["KHR_materials_specular"],
    scene: 0,
    scenes: [{ nodes: levels.map((_, level) => level) }],
    nodes: levels.map((_, level) => ({ name: `${name}_LOD${level}`, mesh: level })),
    meshes,
    materials: [material],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ wrapS: 33071, wrapT: 33071 }],
    images: [{ mimeType: "image/png", bufferView: addView(atlas.encode()) }],
    accessors,
    bufferViews,
    buffers: [{ byteLength }],
  };
  const text = padded(Buffer.from(JSON.stringify(json)), 0x20);
  const header = words(0x46546c67, 2, 28 + text.length + byteLength);
  return Buffer.concat([header, words(text.length, 0x4e4f534a), text, words(byteLength, 0x004e4942), ...blocks]);
}
