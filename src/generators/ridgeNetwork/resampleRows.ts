/** Puts into `result` the Catmull-Rom blend of the four rows of `values` around a fractional row. */
function blendRows(values: Float32Array, rows: number, row: number, result: Float32Array): Float32Array {
  const width = result.length;
  const near = row | 0;
  const t = row - near;
  const w0 = t * (t * (1 - 0.5 * t) - 0.5);
  const w1 = t * t * (1.5 * t - 2.5) + 1;
  const w3 = 0.5 * t * t * (t - 1);
  const w2 = 1 - w0 - w1 - w3;
  const r0 = Math.max(near - 1, 0) * width;
  const r1 = near * width;
  const r2 = Math.min(near + 1, rows - 1) * width;
  const r3 = Math.min(near + 2, rows - 1) * width;
  for (let i = 0; i < width; i++) {
    result[i] = w0 * values[r0 + i] + w1 * values[r1 + i] + w2 * values[r2 + i] + w3 * values[r3 + i];
  }
  return result;
}

/**
 * Reads a square grid at another resolution, row by row. Doing one axis at a time is several times as fast as
 * `sampleBicubic`. The row that it returns is overwritten by the next.
 */
export function resampleRows(values: Float32Array, resolution: number): (row: number) => Float32Array {
  const given = Math.sqrt(values.length) | 0;
  if (given === resolution) return (row) => values.subarray(row * given, (row + 1) * given);
  const step = (given - 1) / (resolution - 1);
  const widened = new Float32Array(given * resolution);
  for (let row = 0, cell = 0; row < given; row++) {
    const first = row * given;
    const last = first + given - 1;
    for (let column = 0; column < resolution; column++) {
      const left = first + ((column * step) | 0);
      const t = column * step + first - left;
      const b = values[left];
      if (t === 0) {
        widened[cell++] = b;
        continue;
      }
      const a = values[Math.max(left - 1, first)];
      const c = values[left + 1];
      const d = values[Math.min(left + 2, last)];
      widened[cell++] = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }
  }
  const result = new Float32Array(resolution);
  return (row) => blendRows(widened, given, row * step, result);
}
