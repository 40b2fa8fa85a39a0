import { hashToUnit } from "./random.js";
import { blur, heightGrid, type Frame, type HeightGrid } from "./heightGrid.js";

/** The pushes repeat after this many fine cells. They move different land each time, so no repeat shows. */
const PERIOD = 64;
const BLUR_ROUNDS = 7;
/** The field has a rim this wide, which takes the error of blurring at its edge. */
const RIM = BLUR_ROUNDS;
const FIELD_SIDE = PERIOD + 2 * RIM;
/** Scales blurred white noise to a deviation of about 0.4 coarse cells. */
const PUSH = 8.5;

interface Warp {
  readonly freedoms: Float32Array;
  readonly columnPushes: Float32Array;
  readonly rowPushes: Float32Array;
}

/** A smooth random field that tiles. */
function pushField(seed: number, strength: number): Float32Array {
  const field = new Float32Array(FIELD_SIDE * FIELD_SIDE);
  for (let cell = 0; cell < field.length; cell++) {
    field[cell] =
      strength * PUSH * (hashToUnit(seed, (cell % FIELD_SIDE) % PERIOD, ((cell / FIELD_SIDE) | 0) % PERIOD) - 0.5);
  }
  return blur(field, FIELD_SIDE, BLUR_ROUNDS);
}

/**
 * The coarse grid's heights on a frame with cells half the size, pushed about by up to a coarse cell so that
 * its valleys stop being straight lines. `strength` scales the push, and so does `freedoms`, by every other fine cell.
 */
export function upsampleWarped(
  coarse: HeightGrid,
  frame: Frame,
  seed: number,
  freedoms: Float32Array,
  strength: number,
): HeightGrid {
  const fine = heightGrid(frame, new Float32Array(frame.resolution * frame.resolution));
  const warp = { freedoms, columnPushes: pushField(seed, strength), rowPushes: pushField(~seed, strength) };
  const source = heightGrid(coarse, coarse.heights);
  for (let row = 0; row < frame.resolution; row++) upsampleRow(source, fine, warp, row);
  return fine;
}

function upsampleRow(
  coarse: HeightGrid,
  fine: HeightGrid,
  { freedoms, columnPushes, rowPushes }: Warp,
  row: number,
): void {
  const { resolution, minX, minZ, cellSize, heights } = fine;
  const { heights: source, resolution: n } = coarse;
  const limit = n - 1.000001;
  const firstColumn = Math.round(minX / cellSize) & (PERIOD - 1);
  const pushRow = (RIM + ((Math.round(minZ / cellSize) + row) & (PERIOD - 1))) * FIELD_SIDE + RIM;
  const freedomRow = (row >> 1) * ((resolution + 1) >> 1);
  const coarseColumn = (minX - coarse.minX) / coarse.cellSize;
  const coarseRow = (minZ - coarse.minZ) / coarse.cellSize + 0.5 * row;
  for (let column = 0, cell = row * resolution; column < resolution; column++, cell++) {
    const push = pushRow + ((firstColumn + column) & (PERIOD - 1));
    const freedom = freedoms[freedomRow + (column >> 1)];
    let x = coarseColumn + 0.5 * column + freedom * columnPushes[push];
    let z = coarseRow + freedom * rowPushes[push];
    if (x < 0 || z < 0 || x > limit || z > limit) {
      x = Math.min(Math.max(x, 0), limit);
      z = Math.min(Math.max(z, 0), limit);
    }
    const at = (z | 0) * n + (x | 0);
    const u = x - (x | 0);
    const near = source[at] + u * (source[at + 1] - source[at]);
    const far = source[at + n] + u * (source[at + n + 1] - source[at + n]);
    heights[cell] = near + (z - (z | 0)) * (far - near);
  }
}
