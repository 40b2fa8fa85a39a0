import { fractalNoise } from "../../src/core/noise.js";
import { Random } from "../../src/core/random.js";
import { Atlas } from "./atlas.js";
import { Shape } from "./shape.js";
import { add, anyDirection, cross, dot, minus, mix, times, unit } from "./vectors.js";

const STONE = [128, 124, 116];
const LICHEN = [132, 136, 100];

/** The triangles of a unit sphere, from an octahedron halved `rounds` times. */
function sphere(rounds) {
  let triangles = Array.from({ length: 8 }, (_, i) => {
    const [x, y, z] = [1, 2, 4].map((bit) => (i & bit ? -1 : 1));
    const corners = [[x, 0, 0], [0, y, 0], [0, 0, z]]; // prettier-ignore
    return x * y * z > 0 ? corners : corners.reverse();
  });
  for (let round = 0; round < rounds; round++) {
    triangles = triangles.flatMap(([a, b, c]) => {
      const [ab, bc, ca] = [unit(add(a, b)), unit(add(b, c)), unit(add(c, a))];
      return [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]; // prettier-ignore
    });
  }
  return triangles;
}

/** A boulder: what is left of a ball after flat faces have split off. */
export function rock() {
  const random = new Random(21);
  const cuts = Array.from({ length: 22 }, () => ({
    normal: anyDirection(random),
    distance: random.between(0.55, 0.85),
  }));
  const surfaceAt = (direction) => {
    const radius = Math.min(
      1,
      ...cuts.map(({ normal, distance }) => distance / Math.max(dot(normal, direction), 0.01)),
    );
    const [x, y, z] = times(direction, radius);
    return [1.25 * x, 0.85 * y + 0.15, z];
  };
  const vertexAt = (direction, step) => {
    const east = unit(cross(direction, [0.1, 0.9, 0.3]));
    const slope = (along) =>
      minus(...[step, -step].map((offset) => surfaceAt(unit(add(direction, times(along, offset))))));
    const position = surfaceAt(direction);
    const spread = 0.3 * (1.5 - 0.5 * direction[1]);
    return {
      position,
      normal: unit(cross(slope(east), slope(cross(direction, east)))),
      uv: [0.5 + 0.5 * spread * direction[0], 0.5 + spread * direction[2]],
      shade: Math.min(1, Math.max(0.45, 0.7 + 0.7 * position[1])),
    };
  };
  const levels = [3, 2, 1].map((rounds) => {
    const shape = new Shape();
    for (const corners of sphere(rounds))
      shape.add(
        corners.map((corner) => vertexAt(corner, 0.4 / 2 ** rounds)),
        [0, 1, 2],
      );
    return shape;
  });
  const atlas = new Atlas(STONE);
  atlas.fill([128, 0, 256, 256], (u, v) => {
    const color = fractalNoise(4, 9 * u, 9 * v, 4, 0.7) > 0.12 ? mix(STONE, LICHEN, 0.7) : STONE;
    return times(color, 1 + 0.8 * fractalNoise(9, 7 * u, 7 * v, 5, 0.8));
  });
  return { levels, atlas, isSolid: true };
}
