// The colours that `drape` edits give the ground.
import type { Rgb } from "../../core/colors.js";
import type { Bounds } from "../../core/grid.js";
import type { Surface } from "../surface/surface.js";
import type { Drape } from "./editType.js";

/** The drapes that reach into an area, and perhaps a few others, the topmost first. */
export function drapesIn({ edits }: Surface, area: Bounds): Drape[] {
  return (edits?.numbersIn("drape", area) ?? []).map((number) => edits!.effectsOf(number).drape!).reverse();
}

/** `color` with the drapes at a place laid over it, as samples `spacing` metres apart would show them. */
export function withDrapes({ edits }: Surface, x: number, z: number, spacing: number, color: Rgb): Rgb {
  if (!edits?.has("drape")) return color;
  const over = new Float64Array(4);
  edits.some("drape", x, z, 0, (drape) => {
    drape.layUnder(over, x, z, spacing);
    return over[3] >= 1;
  });
  return color.map((part, channel) => over[channel] + (1 - over[3]) * part) as Rgb;
}
