import type { Bounds } from "../../core/grid.js";
import { OPEN_SEA, TRAIT_COUNT, type WaterMeshData } from "./waterBuilder.js";

/** Metres from the map's border to the sea's end: a third of a degree short of the horizon, seen from 3 km up. */
const REACH = 500_000;
const DEPTH = 1000;
/** Each ring is this many times as far out as the last, which keeps the triangles small beside their distance. */
const GROWTH = 1.5;
const PIECES_A_SIDE = 8;
/** The share of the map's width by which the sea overlaps it. Both are opaque there, and no crack can open. */
const OVERLAP = 0.001;

/** The sea from the border of a map to the horizon, in the terrain's own coordinates. */
export function meshHorizonSea(map: Bounds, seaLevel: number): WaterMeshData {
  const width = map.maxX - map.minX;
  const perRing = 4 * PIECES_A_SIDE;
  const positions: number[] = [];
  const indices: number[] = [];
  for (let ring = 0, out = -OVERLAP * width; out < REACH * GROWTH; out = (width / 8) * (GROWTH ** ++ring - 1)) {
    const xs = [map.minX - out, map.maxX + out, map.maxX + out, map.minX - out, map.minX - out];
    const zs = [map.minZ - out, map.minZ - out, map.maxZ + out, map.maxZ + out, map.minZ - out];
    for (let i = 0; i < perRing; i++) {
      const side = Math.floor(i / PIECES_A_SIDE);
      const share = i / PIECES_A_SIDE - side;
      positions.push(
        xs[side] + share * (xs[side + 1] - xs[side]),
        seaLevel,
        zs[side] + share * (zs[side + 1] - zs[side]),
      );
      const [here, next] = [ring * perRing + i, ring * perRing + ((i + 1) % perRing)];
      if (ring > 0) indices.push(here, next, here - perRing, next, next - perRing, here - perRing);
    }
  }
  const count = positions.length / 3;
  const traits = new Float32Array(count * TRAIT_COUNT);
  for (let i = 0; i < count; i++) {
    traits.set([0, 0, DEPTH, 0, positions[3 * i], positions[3 * i + 2], 0, OPEN_SEA], i * TRAIT_COUNT);
  }
  return {
    positions: new Float32Array(positions),
    normals: Float32Array.from(positions, (_, i) => Number(i % 3 === 1)),
    traits,
    indices: new Uint16Array(indices),
    firstRibbonIndex: indices.length,
  };
}
