import type { Ridge } from "../../core/terrain.js";
import type { Basins } from "./basins.js";

/** Divides nearer to the water than this share of a side are mere banks. */
const LOWEST_DIVIDE = 0.008;
/** Bit n is set when n has two bits set: a divide just passes through such a corner. */
const TWO_EXITS = 0b0001_0110_0110_1000;
const END = 16;
const FEWEST_POINTS = 3;

/** The lines of Maximal Cells between the basins of different rivers. They run through the corners between cells. */
export function traceDivides(
  { resolution, isLand, pointOfCell, distances, waters }: Basins,
  maximalCells: readonly number[],
  size: number,
  groundAt: (x: number, z: number) => number,
): Ridge[] {
  const moves = [1, resolution, -1, -resolution];
  // Corner i lies between cells i and i + resolution + 1. Bit k says that a divide leaves it by moves[k].
  const exits = new Uint8Array(isLand.length);
  const corners: number[] = [];
  for (const cell of maximalCells) {
    if (distances[cell] < LOWEST_DIVIDE * size) continue;
    for (let way = 0; way < 2; way++) {
      const across = cell + moves[1 - way];
      if (!isLand[across] || waters.courseOfPoint[pointOfCell[cell]] === waters.courseOfPoint[pointOfCell[across]])
        continue;
      exits[cell - moves[way]] |= 1 << way;
      exits[cell] |= 4 << way;
      corners.push(cell - moves[way], cell);
    }
  }
  for (const corner of corners) if (!((TWO_EXITS >> (exits[corner] & 15)) & 1)) exits[corner] |= END;
  const stride = Math.max(2, (resolution - 1) / 128);
  const ridges: Ridge[] = [];
  for (const start of corners.filter((corner) => exits[corner] & END).concat(corners)) {
    while (exits[start] & 15) {
      const line = [start];
      for (let corner = start; exits[corner] & 15 && (line.length === 1 || !(exits[corner] & END));) {
        const way = 31 - Math.clz32(exits[corner] & 15);
        exits[corner] ^= 1 << way;
        corner += moves[way];
        exits[corner] ^= 1 << (way ^ 2);
        line.push(corner);
      }
      const kept = line.filter((_, i) => i % stride === 0 || i === line.length - 1);
      if (kept.length < FEWEST_POINTS) continue;
      const points = new Float64Array(3 * kept.length);
      kept.forEach((corner, i) => {
        const x = (points[3 * i] = (((corner % resolution) + 0.5) / (resolution - 1) - 0.5) * size);
        const z = (points[3 * i + 2] = ((Math.floor(corner / resolution) + 0.5) / (resolution - 1) - 0.5) * size);
        points[3 * i + 1] = groundAt(x, z);
      });
      ridges.push({ points });
    }
  }
  return ridges;
}
