import { invalidOption } from "../../../core/options/optionErrors.js";
import { isRecord, readOptions } from "../../../core/options/readOptions.js";
import type { CustomOption } from "../../../core/options/schema.js";
import { share } from "../../../core/options/shorthands.js";
import { defineEdit } from "../editType.js";
import { isBytes, ownSamples } from "../ownSamples.js";
import { addColor, type Picture } from "../picture.js";
import { mapFields, placeMap, placementFields } from "../placedMap.js";

const shapeFields = mapFields("north");

type GivenPicture = Pick<Picture, "width" | "height"> &
  Partial<Pick<Picture, "firstRow">> & { readonly pixels: Uint8Array | Uint8ClampedArray };

const picture: CustomOption<Picture, GivenPicture> = {
  kind: "custom",
  allowed: "an object { pixels, width, height }",
  help: "Red, green, blue and alpha for each pixel, from 0 to 255.",
  read(value, path) {
    if (!isRecord(value)) return undefined;
    const { pixels, ...given } = value;
    const shape = readOptions(shapeFields, given, path);
    if (isBytes(pixels) && pixels.length === 4 * shape.width * shape.height)
      return Object.freeze({ pixels: ownSamples(pixels), ...shape });
    const allowed = `a Uint8Array with 4 bytes for each of ${shape.width} × ${shape.height} pixels`;
    throw invalidOption(`${path}.pixels`, pixels, allowed);
  },
};

export const drape = defineEdit({
  help: "Lays a colour map over the ground, in place of its automatic colours. Paint lies on top.",
  options: {
    ...placementFields,
    picture,
    strength: share(1, "How fully the picture covers what lies below."),
  },
  icon: "M3 3h14v14H3zM3 14l4-5 4 4 2-2 4 4M13 6.5h.5",
  brush: null,
  effects(edit) {
    const { cellSize, reach, columnAt, rowAt } = placeMap(edit, edit.picture);
    return {
      line: edit.points,
      drape: {
        reach: reach + cellSize,
        cellSize,
        layUnder: (color, x, z, spacing) =>
          addColor(
            color,
            edit.picture,
            columnAt(x, z),
            rowAt(x, z),
            spacing / cellSize,
            edit.strength * (1 - color[3]),
          ),
      },
    };
  },
});
