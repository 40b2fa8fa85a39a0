export interface Icosphere {
  /** Unit vectors. Those of each coarser level come first, in the same order. */
  readonly directions: Float64Array;
  readonly indices: Uint32Array;
}

const MOST_NEIGHBOURS = 6;
const LONG = Math.sqrt(0.5 + Math.sqrt(0.05));
const SHORT = Math.sqrt(0.5 - Math.sqrt(0.05));

/** The corners of three golden rectangles, and the triples of them that are each other's neighbours. */
function icosahedron(): Icosphere {
  const corners = [SHORT, -SHORT].flatMap((a) =>
    [LONG, -LONG].flatMap((b) => [
      [0, a, b],
      [a, b, 0],
      [b, 0, a],
    ]),
  );
  const adjoin = (p: number[], q: number[]): boolean => p[0] * q[0] + p[1] * q[1] + p[2] * q[2] > 0;
  const indices: number[] = [];
  for (const [i, p] of corners.entries()) {
    for (const [j, q] of corners.entries()) {
      for (const [k, r] of corners.entries()) {
        if (j <= i || k <= i || !adjoin(p, q) || !adjoin(q, r) || !adjoin(r, p)) continue;
        const volume =
          p[0] * (q[1] * r[2] - q[2] * r[1]) + p[1] * (q[2] * r[0] - q[0] * r[2]) + p[2] * (q[0] * r[1] - q[1] * r[0]);
        if (volume < -0.1) indices.push(i, j, k);
      }
    }
  }
  return { directions: new Float64Array(corners.flat()), indices: new Uint32Array(indices) };
}

function subdivideSphere(coarse: Icosphere): Icosphere {
  let count = coarse.directions.length / 3;
  const directions = new Float64Array(3 * (count + coarse.indices.length / 2));
  directions.set(coarse.directions);
  const partners = new Int32Array(MOST_NEIGHBOURS * count);
  const midpoints = new Int32Array(MOST_NEIGHBOURS * count);

  function midpoint(from: number, to: number): number {
    const partner = Math.max(from, to);
    let slot = MOST_NEIGHBOURS * Math.min(from, to);
    while (partners[slot] && partners[slot] !== partner) slot++;
    if (partners[slot]) return midpoints[slot];
    const x = directions[3 * from] + directions[3 * to];
    const y = directions[3 * from + 1] + directions[3 * to + 1];
    const z = directions[3 * from + 2] + directions[3 * to + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    directions[3 * count] = x / length;
    directions[3 * count + 1] = y / length;
    directions[3 * count + 2] = z / length;
    partners[slot] = partner;
    return (midpoints[slot] = count++);
  }

  const indices = new Uint32Array(4 * coarse.indices.length);
  for (let i = 0; i < coarse.indices.length; i += 3) {
    const [a, b, c] = [coarse.indices[i], coarse.indices[i + 1], coarse.indices[i + 2]];
    const [ab, bc, ca] = [midpoint(a, b), midpoint(b, c), midpoint(c, a)];
    indices.set([a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca], 4 * i);
  }
  return { directions, indices };
}

/** A closed sphere of 20 × 4^levels triangles, in which no vertex is doubled. */
export function createIcosphere(levels: number): Icosphere {
  return levels === 0 ? icosahedron() : subdivideSphere(createIcosphere(levels - 1));
}
