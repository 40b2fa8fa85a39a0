import { clamp } from "../../../core/math.js";
import { invalidOption } from "../../../core/options/optionErrors.js";
import { isRecord, readOptions } from "../../../core/options/readOptions.js";
import type { CustomOption } from "../../../core/options/schema.js";
import { layerName, share } from "../../../core/options/shorthands.js";
import { defineEdit } from "../editType.js";
import { isBytes, ownSamples } from "../ownSamples.js";
import { mapFields, placeMap, placementFields, type MapShape } from "../placedMap.js";

const MOST_CHANNELS = 44;
/** Along each axis, where the samples lie farther apart than the map's own. */
const MOST_TAPS = 4;

export interface SplatMap extends MapShape {
  /** Texel after texel, with one byte for each channel. */
  readonly weights: Uint8Array;
}

const shapeFields = mapFields("north");

function channelsOf({ weights, width, height }: SplatMap): number {
  return weights.length / (width * height);
}

const splatmap: CustomOption<SplatMap, Omit<SplatMap, "firstRow"> & Partial<SplatMap>> = {
  kind: "custom",
  allowed: "an object { weights, width, height }",
  help: "The share of each layer, from 0 to 255, as in the channels of a picture.",
  read(value, path) {
    if (!isRecord(value)) return undefined;
    const { weights, ...shape } = value;
    const map = { weights: weights as Uint8Array, ...readOptions(shapeFields, shape, path) };
    const channels = isBytes(weights) ? channelsOf(map) : 0;
    if (Number.isInteger(channels) && channels >= 1 && channels <= MOST_CHANNELS)
      return Object.freeze({ ...map, weights: ownSamples(map.weights) });
    const allowed = `a Uint8Array with 1 to ${MOST_CHANNELS} bytes for each of ${map.width} × ${map.height} texels`;
    throw invalidOption(`${path}.weights`, weights, allowed);
  },
};

/** Adds `weight` times the bilinear value of each channel to `sums`. */
function addTap(sums: Float64Array, map: SplatMap, column: number, row: number, weight: number): void {
  const { weights, width, height } = map;
  // The map covers its outermost texels whole.
  if (!(column >= -0.5 && column <= width - 0.5 && row >= -0.5 && row <= height - 0.5)) return;
  const channels = channelsOf(map);
  const [left, near] = [clamp(Math.floor(column), 0, width - 2), clamp(Math.floor(row), 0, height - 2)];
  const [u, v] = [clamp(column - left, 0, 1), clamp(row - near, 0, 1)];
  for (let channel = 0, a = (near * width + left) * channels; channel < sums.length; channel++, a++) {
    const b = a + width * channels;
    const nearValue = weights[a] + u * (weights[a + channels] - weights[a]);
    sums[channel] += weight * (nearValue + v * (weights[b] + u * (weights[b + channels] - weights[b]) - nearValue));
  }
}

export const splat = defineEdit({
  help: "Paints several layers from a splat map. Where their shares add up to less than 255, what lies below shows.",
  options: {
    ...placementFields,
    splatmap,
    layers: {
      kind: "list",
      item: layerName(undefined, "The name of a built-in layer, or of one in paintLayers."),
      minLength: 1,
      maxLength: MOST_CHANNELS,
      help: "The layer of each channel, from the first. Further channels are ignored.",
    },
    strength: share(1, "How fully the paint covers what lies below."),
  },
  icon: "M3 3h14v14H3zM3 12c5 0 5-9 9-9M8 17c0-5 5-7 9-7",
  brush: null,
  check({ layers, splatmap }, path) {
    const channels = channelsOf(splatmap);
    if (layers.length <= channels) return;
    throw invalidOption(`${path}.layers`, layers, `a list of at most ${channels}, one for each channel of the map`);
  },
  effects(edit) {
    const { layers, splatmap: map, strength } = edit;
    const { cellSize, reach, columnAt, rowAt } = placeMap(edit, map);
    const sums = new Float64Array(layers.length);
    return {
      line: edit.points,
      paint: {
        reach: reach + cellSize,
        lay(mix, _distance, x, z, spacing) {
          const taps = clamp(Math.round(spacing / cellSize), 1, MOST_TAPS);
          const step = spacing / cellSize / taps;
          const column = columnAt(x, z) - (step * (taps - 1)) / 2;
          const row = rowAt(x, z) - (step * (taps - 1)) / 2;
          sums.fill(0);
          for (let i = 0; i < taps * taps; i++) {
            addTap(sums, map, column + step * (i % taps), row + step * Math.floor(i / taps), 1 / (255 * taps * taps));
          }
          const total = sums.reduce((sum, value) => sum + value);
          const scale = strength / Math.max(total, 1);
          layers.forEach((layer, channel) => mix.add(layer, scale * sums[channel]));
          mix.cover(scale * total);
        },
      },
    };
  },
});
