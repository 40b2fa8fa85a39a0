import { lerp } from "../../../core/math.js";
import { hash } from "../../../core/random.js";

/** Three bytes of the corner's hash are its gradient. */
function cornerSlope(bits: number, dx: number, dy: number, dz: number): number {
  return (((bits << 24) >> 24) * dx + ((bits << 16) >> 24) * dy + (bits >> 24) * dz) / 128;
}

function ease(t: number): number {
  return t * t * t * (t * (t * 6 - 15) + 10);
}

function gradientNoise(seed: number, x: number, y: number, z: number): number {
  const column = Math.floor(x);
  const layer = Math.floor(y);
  const row = Math.floor(z);
  const dx = x - column;
  const dz = z - row;
  const u = ease(dx);
  const v = ease(y - layer);
  let sum = 0;
  for (let up = 0; up < 2; up++) {
    const plane = hash(seed, layer + up);
    const dy = y - layer - up;
    const near = lerp(
      cornerSlope(hash(plane, column, row), dx, dy, dz),
      cornerSlope(hash(plane, column + 1, row), dx - 1, dy, dz),
      u,
    );
    const far = lerp(
      cornerSlope(hash(plane, column, row + 1), dx, dy, dz - 1),
      cornerSlope(hash(plane, column + 1, row + 1), dx - 1, dy, dz - 1),
      u,
    );
    sum += (up ? v : 1 - v) * lerp(near, far, ease(dz));
  }
  return sum;
}

/** Octaves of noise that fills space, so that a sphere cut from it has no seam or pole. Its deviation is about 0.2. */
export function solidNoise(seed: number, x: number, y: number, z: number, frequency: number, octaves: number): number {
  let sum = 0;
  for (let octave = 0, amplitude = 1; octave < octaves; octave++, amplitude *= 0.54, frequency *= 2.07) {
    sum +=
      amplitude * gradientNoise((seed + octave) | 0, frequency * x + 0.31, frequency * y + 0.57, frequency * z + 0.83);
  }
  return sum;
}
