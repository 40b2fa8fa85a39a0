// The user's own pictures of the ground, as they are given and checked.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { BuiltInLayer } from "../../core/groundKinds.js";
import { invalidOption, unknownOption } from "../../core/options/optionErrors.js";
import { isRecord, readOption } from "../../core/options/readOptions.js";
import { number, share } from "../../core/options/shorthands.js";

/** The user's own picture of one layer of ground. The textures stay the user's to dispose. */
export interface GroundLayer {
  /** Its colours. It should tile. */
  readonly texture: BaseTexture;
  /** A normal map that tiles with it. */
  readonly bumpTexture?: BaseTexture;
  /** Its green channel is the roughness, as in glTF, so a grey picture serves too. */
  readonly roughnessTexture?: BaseTexture;
  /** Where two layers meet, the lighter parts of this show through. By default those of `texture` do. */
  readonly heightTexture?: BaseTexture;
  /** From 0 for a mirror to 1, the default, for matte ground. It multiplies `roughnessTexture`. */
  readonly roughness?: number;
  /** Metres that one tile covers. 4 by default. */
  readonly size?: number;
}

/** By the name of a built-in layer, or of one in the option `paintLayers`. */
export type GroundLayers = { readonly [Name in BuiltInLayer]?: GroundLayer } & {
  readonly [name: string]: GroundLayer | undefined;
};

export const LAYER_TEXTURES = ["texture", "bumpTexture", "roughnessTexture", "heightTexture"] as const;

const SIZE = number(0.1, 2000, 4, "m", "");
const SHARE = share(1, "");

function partsOf(value: unknown, path: string, keys: readonly string[]): Record<string, unknown> {
  if (!isRecord(value)) throw invalidOption(path, value, `an object with any of ${keys.join(", ")}`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw unknownOption(`${path}.${unknown}`, unknown, keys);
  return Object.fromEntries(Object.entries(value).filter(([, part]) => part !== undefined));
}

/** Throws if a texture can never be drawn. */
export function checkUsable(texture: BaseTexture, path: string, engine: AbstractEngine): void {
  const refuse = (cause: string): never => {
    throw new Error(`The texture of "${path}"${texture.name ? `, "${texture.name.slice(0, 200)}",` : ""} ${cause}.`);
  };
  const internal = texture.getInternalTexture();
  if (texture.loadingError) refuse("could not be loaded: the file is missing, or is not a picture");
  if (!internal && !texture.getScene()) refuse("has been disposed");
  if (internal && internal.getEngine() !== engine) refuse("belongs to another engine");
}

function readTexture(value: unknown, path: string, engine: AbstractEngine): BaseTexture {
  const texture = value as BaseTexture | undefined;
  if (typeof texture?.getInternalTexture !== "function" || texture.isCube || texture.is3D || texture.is2DArray) {
    throw invalidOption(path, value, "a 2D Babylon.js texture");
  }
  checkUsable(texture, path, engine);
  return texture;
}

function readLayer(value: unknown, path: string, engine: AbstractEngine): GroundLayer {
  const parts = partsOf(value, path, [...LAYER_TEXTURES, "roughness", "size"]);
  const given = LAYER_TEXTURES.filter((part) => part === "texture" || part in parts);
  const textures = Object.fromEntries(given.map((part) => [part, readTexture(parts[part], `${path}.${part}`, engine)]));
  return Object.freeze({
    ...textures,
    texture: textures.texture,
    roughness: readOption(SHARE, parts.roughness, `${path}.roughness`),
    size: readOption(SIZE, parts.size, `${path}.size`),
  });
}

/** A checked and frozen copy, with the defaults filled in. */
export function readGroundLayers(given: unknown, names: readonly string[], engine: AbstractEngine): GroundLayers {
  const layers = Object.entries(partsOf(given, "groundLayers", names));
  return Object.freeze(
    Object.fromEntries(layers.map(([name, layer]) => [name, readLayer(layer, `groundLayers.${name}`, engine)])),
  );
}
