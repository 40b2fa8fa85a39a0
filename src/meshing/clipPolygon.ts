import type { Bounds } from "../core/grid.js";

/** What is left of a convex polygon within an area, by the method of Sutherland and Hodgman. */
export function clipPolygon<Vertex>(
  polygon: readonly Vertex[],
  { minX, minZ, maxX, maxZ }: Bounds,
  placeOf: (vertex: Vertex) => { readonly x: number; readonly z: number },
  mix: (from: Vertex, to: Vertex, share: number) => Vertex,
): readonly Vertex[] {
  const sides: ((vertex: Vertex) => number)[] = [
    (vertex) => placeOf(vertex).x - minX,
    (vertex) => maxX - placeOf(vertex).x,
    (vertex) => placeOf(vertex).z - minZ,
    (vertex) => maxZ - placeOf(vertex).z,
  ];
  return sides.reduce(
    (outline, inside) =>
      outline.flatMap((from, corner) => {
        const to = outline[(corner + 1) % outline.length];
        const [here, there] = [inside(from), inside(to)];
        const kept = here >= 0 ? [from] : [];
        return here * there < 0 ? [...kept, mix(from, to, here / (here - there))] : kept;
      }),
    polygon,
  );
}
