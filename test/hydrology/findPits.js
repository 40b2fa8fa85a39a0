/** The inner land cells that have no lower neighbour. */
export function findPits({ heights, resolution: n, seaLevel }) {
  const steps = [1, -1, n, -n, n + 1, n - 1, 1 - n, -1 - n];
  const pits = [];
  for (let row = 1; row < n - 1; row++) {
    for (let cell = row * n + 1; cell < (row + 1) * n - 1; cell++) {
      if (heights[cell] > seaLevel && !steps.some((step) => heights[cell + step] < heights[cell])) pits.push(cell);
    }
  }
  return pits;
}
