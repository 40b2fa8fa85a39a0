// The textures that the option `paintLayers` holds as data URLs.
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";
import type { GroundLayer } from "./groundLayers.js";

export type PaintLayers = ResolvedTerrainOptions["paintLayers"];

const PARTS = ["texture", "bumpTexture", "roughnessTexture"] as const;

/** A layer that is to be drawn, with the name by which errors call it. */
export interface NamedLayer {
  readonly name: string;
  readonly path: string;
  readonly layer: GroundLayer;
}

export function haveSameTextures(a: PaintLayers, b: PaintLayers): boolean {
  const [some, others] = [a, b].map((layers) => layers.filter(({ texture }) => texture !== null));
  const keys = ["name", "size", ...PARTS] as const;
  return some.length === others.length && some.every((layer, i) => keys.every((key) => layer[key] === others[i][key]));
}

/** Starts to load them. They are the caller's to dispose. */
export function loadEmbedded(layers: PaintLayers, scene: Scene): NamedLayer[] {
  const load = (url: string): Texture => Object.assign(new Texture(url, scene), { name: "" });
  return layers.flatMap(({ name, size, texture, ...others }, index) => {
    if (texture === null) return [];
    const bumpTexture = others.bumpTexture === null ? undefined : load(others.bumpTexture);
    const roughnessTexture = others.roughnessTexture === null ? undefined : load(others.roughnessTexture);
    const layer = { texture: load(texture), bumpTexture, roughnessTexture, roughness: 1, size };
    return [{ name, path: `paintLayers[${index}]`, layer }];
  });
}

export function disposeEmbedded(layers: readonly NamedLayer[]): void {
  for (const { layer } of layers) for (const part of PARTS) layer[part]?.dispose();
}
