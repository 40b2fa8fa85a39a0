import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** Red, green, blue and alpha from 0 to 255, row by row from v = 0. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly texels: Uint8ClampedArray;
}

export function blankPicture(width: number, height: number): Picture {
  return { width, height, texels: new Uint8ClampedArray(4 * width * height) };
}

/** Gives the clear texels the mean colour of the others, or mipmaps would draw dark fringes. */
export function tintClearTexels({ texels }: Picture): void {
  let [red, green, blue, count] = [0, 0, 0, 0];
  // Every seventh texel tells the mean well enough.
  for (let at = 0; at < texels.length; at += 28) {
    if (texels[at + 3] === 0) continue;
    red += texels[at];
    green += texels[at + 1];
    blue += texels[at + 2];
    count++;
  }
  const [tint] = new Uint32Array(Uint8ClampedArray.of(red / count, green / count, blue / count, 0).buffer);
  const whole = new Uint32Array(texels.buffer);
  for (let i = 0; i < whole.length; i++) if (texels[4 * i + 3] === 0) whole[i] = tint;
}

export function createTexture(name: string, picture: Picture, scene: Scene, repeats: "" | "v" | "uv" = ""): RawTexture {
  const { texels, width, height } = picture;
  const texture = RawTexture.CreateRGBATexture(new Uint8Array(texels.buffer), width, height, scene, true, false);
  texture.name = name;
  // On a NullEngine it would never be ready, and a shadow map would wait for it.
  texture.getInternalTexture()!.isReady = true;
  texture.reservedDataStore = { hidden: true };
  texture.wrapU = repeats.includes("u") ? RawTexture.WRAP_ADDRESSMODE : RawTexture.CLAMP_ADDRESSMODE;
  texture.wrapV = repeats.includes("v") ? RawTexture.WRAP_ADDRESSMODE : RawTexture.CLAMP_ADDRESSMODE;
  return texture;
}
