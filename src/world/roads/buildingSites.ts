// Level ground that is kept clear is a building site, and a road goes round it.
import type { GroundPoint } from "../../core/options/editOptions.js";
import { signedDistance, type Line } from "../edits/lines.js";
import type { Surface } from "../surface/surface.js";

/**
 * Whether a place lies within `clearance` metres of a site. A road may come as near to a site as one of its `ends`
 * does, and may cross one that it starts or ends on.
 */
export function isByASite({ edits, options }: Surface, { x, z }: GroundPoint, clearance: number, ends: Line): boolean {
  return !!edits?.some("clearing", x, z, clearance, (_, distance, number, { line, filled = false }) => {
    const edit = options.edits[number];
    if (edit.type !== "flatten" || distance >= edit.radius + clearance) return false;
    const nearestEnd = Math.min(...ends.map((end) => signedDistance(line, filled, end.x, end.z)));
    return nearestEnd > edit.radius && distance < nearestEnd;
  });
}
