// Makes the ground's own textures from RGBA texels. They stay out of the inspector.
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { RawTexture2DArray } from "@babylonjs/core/Materials/Textures/rawTexture2DArray.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";

export type Edges = "wrap" | "clamp";

function adopt(texture: Texture, name: string, edges: Edges): Texture {
  texture.name = name;
  texture.reservedDataStore = { hidden: true };
  texture.wrapU = texture.wrapV = edges === "wrap" ? Texture.WRAP_ADDRESSMODE : Texture.CLAMP_ADDRESSMODE;
  texture.anisotropicFilteringLevel = 1;
  // On a NullEngine it would never be ready, and so neither would the scene.
  texture.isBlocking = false;
  return texture;
}

export function createSquare(name: string, texels: Uint8Array, size: number, edges: Edges, scene: Scene): Texture {
  return adopt(RawTexture.CreateRGBATexture(texels, size, size, scene, true), name, edges);
}

export function setSampling(texture: Texture, mode: number): void {
  if (texture.samplingMode !== mode) texture.updateSamplingMode(mode);
}

/** A table of colours, which has no mipmaps. */
export function createTable(name: string, texels: Uint8Array, rows: number, scene: Scene): Texture {
  const columns = texels.length / (4 * rows);
  const texture = RawTexture.CreateRGBATexture(
    texels,
    columns,
    rows,
    scene,
    false,
    false,
    Texture.BILINEAR_SAMPLINGMODE,
  );
  return adopt(texture, name, "clamp");
}

/** The next mipmap of a stack of squares. An odd side is stretched, as a GPU does. */
export function halve(texels: Uint8Array, size: number): Uint8Array {
  const half = size >> 1;
  const slices = texels.length / (4 * size * size);
  const halved = new Uint8Array(4 * half * half * slices);
  const first = Int32Array.from({ length: half }, (_, i) => Math.min(((i + 0.5) * size) / half - 0.5, size - 2));
  for (let slice = 0, to = 0; slice < slices; slice++) {
    for (let row = 0; row < half; row++) {
      for (let column = 0; column < half; column++) {
        const start = 4 * ((slice * size + first[row]) * size + first[column]);
        for (let at = start, below = start + 4 * size; at < start + 4; at++, below++) {
          halved[to++] = (texels[at] + texels[at + 4] + texels[below] + texels[below + 4] + 2) >> 2;
        }
      }
    }
  }
  return halved;
}

/** A texture array of all the squares in `texels`. */
export function createStack(name: string, texels: Uint8Array, size: number, edges: Edges, scene: Scene): Texture {
  const slices = texels.length / (4 * size * size);
  // On WebGPU, Babylon.js makes the mipmaps of the first slice only.
  const needsMipmaps = scene.getEngine().isWebGPU && slices > 1;
  const texture = RawTexture2DArray.CreateRGBATexture(texels, size, size, slices, scene, true);
  if (needsMipmaps) {
    for (let level = 1, mipmap = texels; size >> level > 0; level++) {
      texture.updateMipLevel((mipmap = halve(mipmap, size >> (level - 1))), level);
    }
    // It restores a lost texture from the last upload, which must therefore be the whole size.
    texture.update(texels);
  }
  return adopt(texture, name, edges);
}
