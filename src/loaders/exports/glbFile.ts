// Written here because Babylon.js's exporter is an optional peer, and needs a scene and a canvas for its textures.

import { joinBytes, viewNumbers } from "../bytes.js";

const GLB_MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const GL = { float: 5126, unsignedInt: 5125, vertices: 34962, indices: 34963, clampToEdge: 33071 };
const SPACE = 0x20;

/** In glTF's own terms: right-handed, with counter-clockwise triangles. */
export interface GlbMesh {
  readonly name: string;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
  readonly roughness: number;
  /** Linear red, green, blue and alpha. */
  readonly color: readonly number[];
  readonly texture?: { readonly png: Uint8Array; readonly coordinates: Float32Array };
}

type Json = Record<string, unknown>;

function padded(bytes: Uint8Array, filler: number): Uint8Array[] {
  return [bytes, new Uint8Array(-bytes.length & 3).fill(filler)];
}

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  values.forEach((value, at) => viewNumbers(bytes).setUint32(4 * at, value, true));
  return bytes;
}

function extremes(positions: Float32Array): Json {
  const [min, max] = [Array<number>(3).fill(Infinity), Array<number>(3).fill(-Infinity)];
  positions.forEach((value, at) => {
    min[at % 3] = Math.min(min[at % 3], value);
    max[at % 3] = Math.max(max[at % 3], value);
  });
  return { min, max };
}

/** The file's lists, in which things refer to each other by index, and the binary data behind them. */
class GlbBuilder {
  private readonly lists: Record<string, Json[]> = {};
  private readonly parts: Uint8Array[] = [];
  private byteLength = 0;

  add(list: string, item: Json): number {
    return (this.lists[list] ??= []).push(item) - 1;
  }

  addView({ buffer, byteOffset, byteLength }: ArrayBufferView, target?: number): number {
    const view = this.add("bufferViews", { buffer: 0, byteOffset: this.byteLength, byteLength, target });
    for (const part of padded(new Uint8Array(buffer, byteOffset, byteLength), 0)) {
      this.parts.push(part);
      this.byteLength += part.length;
    }
    return view;
  }

  addAttribute(values: Float32Array, size: number, more?: Json): number {
    const bufferView = this.addView(values, GL.vertices);
    const count = values.length / size;
    return this.add("accessors", { bufferView, componentType: GL.float, count, type: `VEC${size}`, ...more });
  }

  addTexture(png: Uint8Array): number {
    const source = this.add("images", { bufferView: this.addView(png), mimeType: "image/png" });
    return this.add("textures", {
      source,
      sampler: this.add("samplers", { wrapS: GL.clampToEdge, wrapT: GL.clampToEdge }),
    });
  }

  addMesh({ name, positions, normals, indices, roughness, color, texture }: GlbMesh): number {
    const material = this.add("materials", {
      name,
      alphaMode: color[3] < 1 ? "BLEND" : "OPAQUE",
      pbrMetallicRoughness: {
        baseColorFactor: color,
        baseColorTexture: texture && { index: this.addTexture(texture.png) },
        metallicFactor: 0,
        roughnessFactor: roughness,
      },
    });
    const attributes = {
      POSITION: this.addAttribute(positions, 3, extremes(positions)),
      NORMAL: this.addAttribute(normals, 3),
      TEXCOORD_0: texture && this.addAttribute(texture.coordinates, 2),
    };
    const bufferView = this.addView(indices, GL.indices);
    const accessor = this.add("accessors", {
      bufferView,
      componentType: GL.unsignedInt,
      count: indices.length,
      type: "SCALAR",
    });
    return this.add("meshes", { name, primitives: [{ attributes, indices: accessor, material }] });
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    const { lists, parts, byteLength } = this;
    const asset = { version: "2.0", generator: "babylon-terrain-generator" };
    const text = JSON.stringify({ asset, scene: 0, ...lists, buffers: [{ byteLength }] });
    const json = joinBytes(padded(new TextEncoder().encode(text), SPACE));
    const header = words(GLB_MAGIC, 2, 28 + json.length + byteLength, json.length, JSON_CHUNK);
    return joinBytes([header, json, words(byteLength, BINARY_CHUNK), ...parts]);
  }
}

/** A binary glTF of meshes under one node, using no extension. */
export function writeGlb(
  name: string,
  translation: readonly number[],
  meshes: readonly GlbMesh[],
): Uint8Array<ArrayBuffer> {
  const builder = new GlbBuilder();
  const children = meshes.map((mesh) => builder.add("nodes", { name: mesh.name, mesh: builder.addMesh(mesh) }));
  builder.add("scenes", { nodes: [builder.add("nodes", { name, translation, children })] });
  return builder.toBytes();
}
