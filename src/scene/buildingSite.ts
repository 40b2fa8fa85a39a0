import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { readOptions } from "../core/options/readOptions.js";
import type { Given } from "../core/options/schema.js";
import { number } from "../core/options/shorthands.js";
import { convexHull } from "../world/edits/lines.js";
import type { TerrainEdit } from "../world/edits/registry.js";
import type { TerrainFrame } from "./terrainFrame.js";

export const fitOptions = {
  // The diagonal of a cell: with less, a triangle under a wall could have a corner on the bank.
  margin: number(0, 100, 1.5, "m", "How far the level ground reaches beyond the footprint."),
  bank: number(5, 89, 45, "°", "The steepest angle of the slopes around the site."),
  offset: number(-100, 100, 0, "m", "How far above the base the ground lies, as for a building with foundations."),
} as const;

export type FitOptions = Given<typeof fitOptions>;

/** Metres. */
const BLEND = 4;

/** The edit that levels the ground under the bounding boxes of a node's meshes, at the lowest of them. */
export function siteUnder(building: TransformNode, frame: TerrainFrame, given: FitOptions = {}): TerrainEdit {
  const { margin, bank, offset } = readOptions(fitOptions, given, "fitGround");
  const nodes = typeof building?.getChildMeshes === "function" ? [building, ...building.getChildMeshes()] : [];
  const corners = nodes.flatMap((node) => {
    const mesh = node as Partial<AbstractMesh>;
    if (!mesh.getTotalVertices?.()) return [];
    node.computeWorldMatrix(true);
    return mesh.getBoundingInfo!().boundingBox.vectorsWorld.map(({ x, y, z }) => frame.pointToLocal(x, y, z));
  });
  if (corners.length === 0)
    throw new TypeError("fitGroundAsync needs a mesh, or a node that has meshes among its children.");
  const height = corners.reduce((lowest, { y }) => Math.min(lowest, y), Infinity) + offset;
  // To a centimetre, so that the corners above each other are one.
  const points = convexHull(
    corners.map(({ x, z }) => ({ x: Math.round(100 * x) / 100, z: Math.round(100 * z) / 100 })),
  );
  return { type: "flatten", points, filled: true, radius: margin, blend: BLEND, bank, height };
}
