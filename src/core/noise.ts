import { cos, sin, TAU } from "./math.js";

const DIRECTION_BITS = 6;
const DIRECTIONS = 1 << DIRECTION_BITS;
const GRADIENT_X = Float64Array.from(
  { length: DIRECTIONS },
  (_, k) => Math.SQRT2 * cos(((k + 0.5) * TAU) / DIRECTIONS),
);
const GRADIENT_Z = Float64Array.from(
  { length: DIRECTIONS },
  (_, k) => Math.SQRT2 * sin(((k + 0.5) * TAU) / DIRECTIONS),
);
const COLUMN_STEP = 0x9e3779b1 | 0;
const ROW_STEP = 0x27d4eb2f;

function cornerSlope(corner: number, dx: number, dz: number): number {
  const direction = Math.imul(corner ^ (corner >>> 15), 0x85ebca6b) >>> (32 - DIRECTION_BITS);
  return GRADIENT_X[direction] * dx + GRADIENT_Z[direction] * dz;
}

/** Gradient noise in [-1, 1] with features about one unit across, and a deviation of about 0.3. */
export function noise(seed: number, x: number, z: number): number {
  const column = Math.floor(x);
  const row = Math.floor(z);
  const dx = x - column;
  const dz = z - row;
  const left = Math.imul(column, COLUMN_STEP);
  const right = (left + COLUMN_STEP) | 0;
  const near = (Math.imul(row, ROW_STEP) + seed) | 0;
  const far = (near + ROW_STEP) | 0;
  const u = dx * dx * dx * (dx * (dx * 6 - 15) + 10);
  const v = dz * dz * dz * (dz * (dz * 6 - 15) + 10);
  const nearLeft = cornerSlope(left ^ near, dx, dz);
  const farLeft = cornerSlope(left ^ far, dx, dz - 1);
  const nearValue = nearLeft + u * (cornerSlope(right ^ near, dx - 1, dz) - nearLeft);
  const farValue = farLeft + u * (cornerSlope(right ^ far, dx - 1, dz - 1) - farLeft);
  return nearValue + v * (farValue - nearValue);
}

function sumOctaves(seed: number, x: number, z: number, octaves: number, gain: number, ridged: boolean): number {
  let sum = 0;
  let total = 0;
  for (let octave = 0, amplitude = 1; octave < octaves; octave++, amplitude *= gain) {
    // Each octave is turned and shifted, so that no lattice lines up with another or with the grid.
    const turnedX = 0.8 * x - 0.6 * z + 17.31;
    const turnedZ = 0.6 * x + 0.8 * z + 5.77;
    const value = noise((seed + octave * 0x1234567) | 0, turnedX, turnedZ);
    sum += amplitude * (ridged ? 1 - Math.abs(value) : value);
    total += amplitude;
    x = 2 * turnedX;
    z = 2 * turnedZ;
  }
  return sum / total;
}

/** Octaves of `noise`, each `gain` times as strong as the one before, in [-1, 1]. */
export function fractalNoise(seed: number, x: number, z: number, octaves: number, gain = 0.5): number {
  return sumOctaves(seed, x, z, octaves, gain, false);
}

/** Octaves with sharp crests, in [0, 1]. */
export function ridgedNoise(seed: number, x: number, z: number, octaves: number, gain = 0.5): number {
  return sumOctaves(seed, x, z, octaves, gain, true);
}
