// Turns the file of a colour map or a splat map into an edit.
import type { Bounds } from "../../core/grid.js";
import type { Bytes } from "../../loaders/bytes.js";
import { decodePictureAsync, decodeSplatMap } from "../../loaders/decodePictures.js";
import type { TerrainEdit } from "../../world/edits/registry.js";

/** The layer of red, green, blue and alpha. Null leaves a channel out. */
export type ChannelLayers = readonly (string | null)[];

/** Puts the outermost pixels where an export of the same area has them. */
function placeOver({ minX, minZ, maxX, maxZ }: Bounds): Pick<TerrainEdit, "points"> & { radius: number } {
  return { points: [{ x: (minX + maxX) / 2, z: (minZ + maxZ) / 2 }], radius: Math.max(maxX - minX, maxZ - minZ) / 2 };
}

export async function drapeOfAsync(bytes: Bytes, area: Bounds): Promise<TerrainEdit> {
  return { type: "drape", ...placeOver(area), picture: await decodePictureAsync(bytes) };
}

export function splatOf(bytes: Bytes, area: Bounds, channelLayers: ChannelLayers): TerrainEdit {
  const { weights: all, ...shape } = decodeSplatMap(bytes);
  const channels = [...channelLayers.keys()].filter((channel) => channelLayers[channel] !== null);
  const count = channels.length;
  if (count === 0) throw new Error("Choose a layer for at least one channel of the splat map.");
  const weights = new Uint8Array((count * all.length) / 4).map(
    (_, at) => all[4 * Math.floor(at / count) + channels[at % count]],
  );
  const layers = channels.map((channel) => channelLayers[channel]!);
  return { type: "splat", ...placeOver(area), splatmap: { weights, ...shape }, layers };
}
