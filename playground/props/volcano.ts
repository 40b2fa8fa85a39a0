import type { Heightmap } from "babylon-terrain-generator/loaders";

const SAMPLES = 513;

/** Metres above the sea of a cone with a crater, at a distance from its middle given as a share of its reach. */
function cone(distance: number, height: number): number {
  const flank = Math.exp(-2.4 * distance);
  const crater = 0.26 * Math.max(1 - (distance / 0.09) ** 2, 0);
  return height * (flank - 1.5 * crater);
}

/** A volcanic island as smooth as a quick painting, so that all its valleys are erosion's. */
export function drawVolcano(): Heightmap {
  const heights = new Float32Array(SAMPLES * SAMPLES).map((_, cell) => {
    const [u, v] = [cell % SAMPLES, Math.floor(cell / SAMPLES)].map((index) => (2 * index) / (SAMPLES - 1) - 1);
    const sway = 0.12 * Math.hypot(u, v);
    const [x, z] = [u + sway * Math.sin(5 * v + 1), v + sway * Math.sin(4 * u + 2 * Math.sin(3 * v))];
    return cone(Math.hypot(x + 0.08, z - 0.05), 2400) + cone(Math.hypot(x - 0.4, z + 0.25) / 0.3, 800) - 330;
  });
  return { heights, width: SAMPLES, height: SAMPLES, cellSize: 24, firstRow: "north" };
}
