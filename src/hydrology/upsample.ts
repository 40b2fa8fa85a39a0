import { sampleBilinear } from "../core/grid.js";
import { noise } from "../core/noise.js";
import { fillGrid, resample, type Frame, type HeightGrid } from "./heightGrid.js";

/** In cells of the coarse grid. */
const WARP_WAVELENGTH = 3.3;
const WARP_REACH = 1.25;

/**
 * The coarse grid's heights on a finer frame, pushed about by up to a coarse cell so that its valleys
 * stop being straight lines. `freedom` scales the push at each place, from 0 to 1.
 */
export function upsampleWarped(
  coarse: HeightGrid,
  frame: Frame,
  seed: number,
  freedom: (x: number, z: number) => number,
): HeightGrid {
  const { resolution, minX, minZ, cellSize } = frame;
  const knots = { minX, minZ, cellSize: 2 * cellSize, resolution: (resolution >> 1) + 1 };
  const frequency = 1 / (WARP_WAVELENGTH * coarse.cellSize);
  const reaches = fillGrid(knots, (x, z) => WARP_REACH * freedom(x, z));
  const pushes = (axisSeed: number): Float32Array =>
    resample(
      knots,
      fillGrid(knots, (x, z, knot) =>
        reaches[knot]
          ? reaches[knot] * noise(axisSeed, (0.8 * x - 0.6 * z) * frequency, (0.6 * x + 0.8 * z) * frequency)
          : 0,
      ),
      frame,
    );
  const heights = pushes(seed);
  const rowPushes = pushes(seed ^ 0x5bd1e995);
  const scale = cellSize / coarse.cellSize;
  const firstColumn = (minX - coarse.minX) / coarse.cellSize;
  const firstRow = (minZ - coarse.minZ) / coarse.cellSize;
  for (let row = 0, cell = 0; row < resolution; row++) {
    for (let column = 0; column < resolution; column++, cell++) {
      const coarseColumn = firstColumn + column * scale + heights[cell];
      heights[cell] = sampleBilinear(
        coarse.heights,
        coarse.resolution,
        coarseColumn,
        firstRow + row * scale + rowPushes[cell],
      );
    }
  }
  return { minX, minZ, cellSize, resolution, heights };
}
