import type { Edit } from "../../core/options/editOptions.js";
import { boundsOfLine, roundCorners, subdivide, type Line } from "./lines.js";

/** An edit changes no ground farther than `reach` from `line`. */
export interface Footprint {
  readonly line: Line;
  readonly reach: number;
}

export function footprintOf(edit: Edit): Footprint {
  const { points } = edit;
  switch (edit.type) {
    case "flatten": {
      const reach = edit.radius + edit.blend;
      if (!edit.filled) return { line: points, reach };
      // No place inside an outline is farther from it than half its narrower side.
      const { minX, minZ, maxX, maxZ } = boundsOfLine(points, 1);
      return { line: [...points, points[0]], reach: Math.max(reach, Math.min(maxX - minX, maxZ - minZ) / 2) };
    }
    case "path":
      return { line: subdivide(points, Math.max(3, edit.width / 2)), reach: edit.width / 2 + edit.blend };
    case "ridge":
      return { line: roundCorners(points, edit.radius / 6), reach: edit.radius };
    case "river":
      return { line: roundCorners(points, Math.max(4, edit.width / 2)), reach: edit.width / 2 + edit.blend };
    default:
      return { line: points, reach: edit.radius };
  }
}
