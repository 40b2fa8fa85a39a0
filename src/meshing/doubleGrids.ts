// Square grids with a new sample between each two.

/** Doubles each row by cubic curves, leaves out its two ends, and swaps rows and columns. */
function doubleAndSwap(heights: Float32Array, columns: number): Float32Array {
  const rows = heights.length / columns;
  const doubled = new Float32Array((2 * columns - 5) * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 1, at = row * columns + 1, to = row; column < columns - 1; column++, at++, to += 2 * rows) {
      doubled[to] = heights[at];
      if (column === columns - 2) break;
      doubled[to + rows] = (9 * (heights[at] + heights[at + 1]) - heights[at - 1] - heights[at + 2]) / 16;
    }
  }
  return doubled;
}

/** Covers all but the outermost of the `count` samples a side. */
export function doubleHeights(heights: Float32Array, count: number): Float32Array {
  return doubleAndSwap(doubleAndSwap(heights, count), count);
}

/** Of each of the four bytes. */
const meanOf = (a: number, b: number): number => (a & b) + (((a ^ b) >>> 1) & 0x7f7f7f7f);

/** RGBA texels, blended evenly. */
export function doubleTexels(bytes: Uint8Array, count: number): Uint8Array {
  const texels = new Int32Array(bytes.buffer, bytes.byteOffset, count * count);
  const side = 2 * count - 1;
  const doubled = new Int32Array(side * side);
  for (let row = 0, to = 0; row < side; row++) {
    const [near, far] = [(row >> 1) * count, ((row + 1) >> 1) * count];
    for (let column = 0; column < side; column++) {
      const left = column >> 1;
      const right = (column + 1) >> 1;
      doubled[to++] = meanOf(
        meanOf(texels[near + left], texels[near + right]),
        meanOf(texels[far + left], texels[far + right]),
      );
    }
  }
  return new Uint8Array(doubled.buffer);
}
