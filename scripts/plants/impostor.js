// The farthest level of a plant: pictures of the nearest, on two upright cards and a level one.
import { REGIONS, uvIn } from "./atlas.js";
import { add, heading, times, unit } from "./vectors.js";

/** Draws a shape into a region of its own atlas. `project` gives u and v from 0 to 1, and nearness. */
function photograph(shape, atlas, [left, top, width, height], project) {
  const nearest = new Float32Array(width * height).fill(-Infinity);
  for (let i = 0; i < shape.indices.length; i += 3) {
    const corners = shape.indices.slice(i, i + 3).map((index) => shape.vertices[index]);
    const [a, b, c] = corners.map(({ position }) => {
      const [u, v, nearness] = project(position);
      return [2 + u * (width - 4), 2 + v * (height - 4), nearness];
    });
    const area = (p, q, x, y) => (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]);
    const whole = area(a, b, c[0], c[1]);
    if (whole <= 0) continue;
    const span = (axis, size) => {
      const values = [a[axis], b[axis], c[axis]];
      return [Math.max(3, Math.ceil(Math.min(...values))), Math.min(size - 4, Math.max(...values))];
    };
    const [[minX, maxX], [minY, maxY]] = [span(0, width), span(1, height)];
    for (let y = minY; y <= maxY; y++) {
      for (let x = minX; x <= maxX; x++) {
        const weights = [area(b, c, x, y) / whole, area(c, a, x, y) / whole, area(a, b, x, y) / whole];
        const nearness = weights[0] * a[2] + weights[1] * b[2] + weights[2] * c[2];
        if (weights.some((weight) => weight < 0) || nearness <= nearest[y * width + x]) continue;
        const [u, v, shade] = add(...corners.map((corner, k) => times([...corner.uv, corner.shade], weights[k])));
        const color = atlas.colorAt([u, v]);
        if (!color) continue;
        nearest[y * width + x] = nearness;
        atlas.set(left + x, top + y, times(color, shade ** (1 / 2.2)));
      }
    }
  }
}

/** Paints the pictures, and returns a function that adds the cards to a shape, narrowed by a factor. */
export function bakeImpostor(shape, atlas, crownHeight, isDomed = false) {
  const radius = Math.max(...shape.vertices.map(({ position: [x, , z] }) => Math.max(Math.abs(x), Math.abs(z))));
  const height = Math.max(...shape.vertices.map(({ position }) => position[1]));
  const across = (metres) => 0.5 + metres / (2 * radius);
  photograph(shape, atlas, REGIONS.side, ([x, y, z]) => [across(x), 1 - y / height, z]);
  photograph(shape, atlas, REGIONS.top, ([x, y, z]) => [across(x), across(z), y]);

  return (target, narrowing = 1) => {
    const square = [[0, 0], [1, 0], [1, 1], [0, 1]]; // prettier-ignore
    for (const angle of [0, Math.PI / 2]) {
      const corners = square.map(([u, v]) => {
        const outward = times(heading(angle), 2 * u - 1);
        const position = add(times(outward, radius * narrowing), [0, (1 - v) * height, 0]);
        const normal = unit(add(times(outward, 0.8), [0, 1.1 - 0.6 * v, 0]));
        return { position, normal, uv: uvIn(REGIONS.side, u, v), shade: 1 - 0.3 * v };
      });
      target.addCard(corners, 0.55);
    }
    if (narrowing < 1) return;
    const lid = square.map(([u, v]) => ({
      position: [(2 * u - 1) * radius, crownHeight, (2 * v - 1) * radius],
      normal: unit([2 * u - 1, 0.9, 2 * v - 1]),
      uv: uvIn(REGIONS.top, u, v),
      shade: 0.85,
    }));
    if (!isDomed) return target.add(lid, [0, 2, 1, 0, 3, 2]);
    // Over a round crown the lid is a low roof, which hides most of the upright cards from above and none of their outline.
    const peak = { position: [0, 0.88 * height, 0], normal: [0, 1, 0], uv: uvIn(REGIONS.top, 0.5, 0.5), shade: 1 };
    target.add([...lid, peak], [0, 4, 1, 1, 4, 2, 2, 4, 3, 3, 4, 0]);
  };
}
