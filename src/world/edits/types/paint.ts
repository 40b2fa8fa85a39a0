import { layerName, number, share } from "../../../core/options/shorthands.js";
import { areaFields, areaOf, flag } from "../editFields.js";
import { defineEdit } from "../editType.js";
import { coverageOf, SHARPEST_EDGE } from "../paintMix.js";

export const paint = defineEdit({
  help: "Paints a layer over the automatic ground, or erases paint.",
  options: {
    ...areaFields(3),
    layer: layerName("dirt", "The name of a built-in layer, or of one in paintLayers."),
    strength: share(1, "How fully the paint covers what lies below."),
    blend: number(0, 1000, 0, "m", "The width of the paint's soft edge. Half of it lies beyond the radius."),
    erase: flag(false, "Takes away earlier paint of every layer, so that the automatic ground shows."),
  },
  icon: "M17 3l-7 8M10 11c-3-2-5 0-5 2s-1 3-3 4c5 1 10-1 8-6z",
  brush: { radius: 0.03, strength: null, layer: null, erase: null, filled: null },
  effects(edit) {
    const { radius, layer, strength, erase } = edit;
    const { line, filled, growsAtEnd } = areaOf(edit);
    const edge = Math.max(edit.blend, SHARPEST_EDGE);
    const coverage = coverageOf(line, filled, radius, edge);
    return {
      line,
      filled,
      // A stroke that is shorter than its edge is wide is faint, and grows stronger all along.
      growsAtEnd: growsAtEnd && 2 * radius >= edge,
      paint: {
        reach: radius + edge / 2,
        lay(mix, distance, _x, _z, spacing) {
          const covered = strength * coverage(distance, spacing);
          if (!erase) mix.add(layer, covered);
          mix.cover(covered);
        },
      },
    };
  },
});
