import type { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { blankPicture, tintClearTexels, type Picture } from "../models/picture.js";
import type { Sliced } from "../slicing.js";

/** The side of each of the two views, and the clear border that keeps their mipmaps apart. */
const TEXELS = 256;
const BORDER = 6;
const GAMMA = 2.2;
const OPAQUE_FROM = 100;
/** The texels, right and up, that may hide the sky from one. They do so fully when nearer by this share of the radius. */
const NEIGHBOURS = [[0, 5], [-7, 9], [8, 12], [0, 20], [-14, 2], [15, -3], [-10, 26]]; // prettier-ignore
const HOLLOW_DEPTH = 0.22;
const OPEN_BRIGHTNESS = 1.08;
const HOLLOW_DARKENING = 0.62;

/** Triangles with what colours them. */
export interface Subject {
  readonly vertices: VertexData;
  readonly picture: Picture | null;
  /** Linear red, green and blue, which multiply the picture. */
  readonly color: readonly number[];
  readonly isCutOut: boolean;
}

/** A model from the side, and beside that from above. Both views span `radius` to each side of its axis. */
export interface Photograph {
  readonly picture: Picture;
  readonly radius: number;
  readonly bottom: number;
  readonly top: number;
}

/** The column and row in a view, and the nearness. */
type Projection = (x: number, y: number, z: number) => [number, number, number];

function texelAt({ width, height }: Picture, u: number, v: number): number {
  const column = Math.min(Math.floor((u - Math.floor(u)) * width), width - 1);
  return Math.min(Math.floor((v - Math.floor(v)) * height), height - 1) * width + column;
}

/** One part of a vertex attribute, at a point that is `ofB` and `ofC` of the way to a triangle's other corners. */
function blend(values: ArrayLike<number>, a: number, b: number, c: number, ofB: number, ofC: number): number {
  return values[a] + ofB * (values[b] - values[a]) + ofC * (values[c] - values[a]);
}

function* drawSubject(
  subject: Subject,
  project: Projection,
  view: Picture,
  left: number,
  nearest: Float32Array,
): Sliced<void> {
  const { vertices, picture, color, isCutOut } = subject;
  const { positions, indices, colors } = vertices;
  const count = positions!.length / 3;
  const uvs = picture && vertices.uvs && Float32Array.from(vertices.uvs);
  const places = new Float32Array(3 * count);
  const tints = new Float32Array(3 * count);
  for (let at = 0; at < 3 * count; at += 3) {
    places.set(project(positions![at], positions![at + 1], positions![at + 2]), at);
    const first = ((colors?.length ?? 0) / count) * (at / 3);
    tints.set(
      color.map((part, i) => (part * (colors?.[first + i] ?? 1)) ** (1 / GAMMA)),
      at,
    );
  }
  const drawTriangle = (first: number): void => {
    const [i, j, k] = [indices![first], indices![first + 1], indices![first + 2]];
    const [ax, ay] = [places[3 * i], places[3 * i + 1]];
    const [bx, by, cx, cy] = [places[3 * j] - ax, places[3 * j + 1] - ay, places[3 * k] - ax, places[3 * k + 1] - ay];
    const area = bx * cy - by * cx;
    const minX = Math.max(Math.ceil(ax + Math.min(0, bx, cx)), BORDER);
    const maxX = Math.min(ax + Math.max(0, bx, cx), TEXELS - BORDER);
    const maxY = Math.min(ay + Math.max(0, by, cy), TEXELS - BORDER);
    for (let y = Math.max(Math.ceil(ay + Math.min(0, by, cy)), BORDER); y <= maxY; y++) {
      for (let x = minX; x <= maxX; x++) {
        const ofB = ((x - ax) * cy - (y - ay) * cx) / area;
        const ofC = (bx * (y - ay) - by * (x - ax)) / area;
        if (!(ofB >= 0 && ofC >= 0 && ofB + ofC <= 1)) continue;
        const nearness = blend(places, 3 * i + 2, 3 * j + 2, 3 * k + 2, ofB, ofC);
        if (nearness <= nearest[y * TEXELS + x]) continue;
        let from = -1;
        if (uvs) {
          const u = blend(uvs, 2 * i, 2 * j, 2 * k, ofB, ofC);
          from = 4 * texelAt(picture, u, blend(uvs, 2 * i + 1, 2 * j + 1, 2 * k + 1, ofB, ofC));
          if (isCutOut && picture.texels[from + 3] < OPAQUE_FROM) continue;
        }
        nearest[y * TEXELS + x] = nearness;
        const to = 4 * (y * view.width + left + x);
        for (let part = 0; part < 3; part++) {
          const tint = blend(tints, 3 * i + part, 3 * j + part, 3 * k + part, ofB, ofC);
          view.texels[to + part] = tint * (uvs ? picture.texels[from + part] : 255);
        }
        view.texels[to + 3] = 255;
      }
    }
  };
  for (let first = 0; first < indices!.length; first += 3) yield drawTriangle(first);
}

/** Darkens what lies deeper than its surroundings, above all under an overhang, so that a crown keeps its lobes. */
function shadeHollows({ texels, width }: Picture, left: number, nearest: Float32Array, depth: number): void {
  for (let y = 0; y < TEXELS; y++) {
    for (let x = 0; x < TEXELS; x++) {
      const here = nearest[y * TEXELS + x];
      if (here === -Infinity) continue;
      let hidden = 0;
      for (let i = 0; i < NEIGHBOURS.length; i++) {
        const nearer = nearest[(y + NEIGHBOURS[i][1]) * TEXELS + x + NEIGHBOURS[i][0]] - here;
        if (nearer > 0) hidden += Math.min(nearer / depth, 1) / NEIGHBOURS.length;
      }
      const at = 4 * (y * width + left + x);
      for (let part = 0; part < 3; part++) texels[at + part] *= OPEN_BRIGHTNESS - HOLLOW_DARKENING * hidden;
    }
  }
}

/** Draws on the processor, so that it needs no frame, and is the same on every engine. */
export function* photograph(subjects: readonly Subject[]): Sliced<Photograph> {
  let [radius, bottom, top] = [1e-6, Infinity, -Infinity];
  for (const { vertices } of subjects) {
    const xyz = vertices.positions!;
    for (let i = 0; i < xyz.length; i += 3) {
      radius = Math.max(radius, Math.abs(xyz[i]), Math.abs(xyz[i + 2]));
      bottom = Math.min(bottom, xyz[i + 1]);
      top = Math.max(top, xyz[i + 1] + 1e-6);
    }
  }
  const margin = BORDER / (TEXELS - 2 * BORDER);
  [radius, bottom, top] = [radius * (1 + 2 * margin), bottom - margin * (top - bottom), top + margin * (top - bottom)];
  const across = (metres: number): number => TEXELS * (0.5 + metres / (2 * radius));
  const views: Projection[] = [
    (x, y, z) => [across(x), (TEXELS * (y - bottom)) / (top - bottom), z],
    (x, y, z) => [across(x), across(z), y],
  ];
  const picture = blankPicture(2 * TEXELS, TEXELS);
  for (const [view, project] of views.entries()) {
    const nearest = new Float32Array(TEXELS * TEXELS).fill(-Infinity);
    for (const subject of subjects) yield* drawSubject(subject, project, picture, view * TEXELS, nearest);
    yield shadeHollows(picture, view * TEXELS, nearest, HOLLOW_DEPTH * radius);
  }
  tintClearTexels(picture);
  return { picture, radius, bottom, top };
}
