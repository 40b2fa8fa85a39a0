/** Square fields that wrap at their edges. Only their shapes matter: each is scaled when it becomes texels. */
export interface Pattern {
  readonly height: Float32Array;
  /** Light and dark. The shader also takes it as the height by which one layer pokes through another. */
  readonly tone: Float32Array;
  /** Dry and damp: withered grass against fresh, lichen against moss. */
  readonly tint: Float32Array;
}

/** Work on a pattern that pauses often. */
export type Drawing = Generator<void, Pattern>;

/** What every pattern is drawn from. */
export interface Stock {
  readonly size: number;
  /** Noise in which the large forms lead. */
  readonly smooth: Float32Array;
  /** Noise that is nearly as strong at every scale. */
  readonly rough: Float32Array;
}

export function blankPattern(texels: number): Pattern {
  return { height: new Float32Array(texels), tone: new Float32Array(texels), tint: new Float32Array(texels) };
}

/** Has `drawTexel` fill in each texel, given its place from 0 to 1. */
export function* drawEach(
  size: number,
  drawTexel: (pattern: Pattern, at: number, u: number, v: number) => void,
): Drawing {
  const pattern = blankPattern(size * size);
  for (let row = 0, at = 0; row < size; row++) {
    for (let column = 0; column < size; column++) drawTexel(pattern, at++, column / size, row / size);
    if (row % 4 === 0) yield;
  }
  return pattern;
}
