// Math.sin and its kin may differ between JavaScript engines, and one bit can reroute a river.
// These use only IEEE arithmetic and square roots, and are good to about nine digits.

export const TAU = 2 * Math.PI;
export const RADIANS_PER_DEGREE = Math.PI / 180;

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

export function lerp(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** 0 at `from`, 1 at `to`, level at both; `from` may be the larger. */
export function smoothstep(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

export function hypot(x: number, z: number): number {
  return Math.sqrt(x * x + z * z);
}

export function sin(radians: number): number {
  let x = radians - TAU * Math.round(radians / TAU);
  if (x > Math.PI / 2) x = Math.PI - x;
  else if (x < -Math.PI / 2) x = -Math.PI - x;
  const s = x * x;
  return (
    x * (1 + s * (-1 / 6 + s * (1 / 120 + s * (-1 / 5040 + s * (1 / 362880 + s * (-1 / 39916800 + s / 6227020800))))))
  );
}

export function cos(radians: number): number {
  return sin(radians + Math.PI / 2);
}

export function tan(radians: number): number {
  return sin(radians) / cos(radians);
}

export function atan2(z: number, x: number): number {
  const radius = hypot(x, z);
  if (radius === 0) return 0;
  // Halving the angle three times makes the series converge in a few terms.
  let t = z / (radius + Math.abs(x));
  t /= 1 + Math.sqrt(1 + t * t);
  t /= 1 + Math.sqrt(1 + t * t);
  const s = t * t;
  const angle = 8 * t * (1 + s * (-1 / 3 + s * (1 / 5 + s * (-1 / 7 + s * (1 / 9 + s * (-1 / 11 + s / 13))))));
  return x >= 0 ? angle : (z >= 0 ? Math.PI : -Math.PI) - angle;
}

export function exp(value: number): number {
  if (value < -700) return 0;
  if (value > 700) return Infinity;
  let doublings = Math.round(value / Math.LN2);
  const r = value - doublings * Math.LN2;
  let result =
    1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720 + r * (1 / 5040 + r / 40320)))))));
  for (; doublings > 0; doublings--) result *= 2;
  for (; doublings < 0; doublings++) result *= 0.5;
  return result;
}

export function log(value: number): number {
  if (!(value > 0)) return value === 0 ? -Infinity : NaN;
  if (value === Infinity) return value;
  let doublings = 0;
  let mantissa = value;
  for (; mantissa > Math.SQRT2; doublings++) mantissa *= 0.5;
  for (; mantissa < Math.SQRT1_2; doublings--) mantissa *= 2;
  const t = (mantissa - 1) / (mantissa + 1);
  const s = t * t;
  return doublings * Math.LN2 + 2 * t * (1 + s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s / 11)))));
}

/** For a base of 0 or more. */
export function pow(base: number, exponent: number): number {
  return exponent === 0 ? 1 : exp(exponent * log(base));
}
