import { lerp } from "./math.js";
import { groundOptions, type ColorStop } from "./options/groundOptions.js";
import type { CustomOption } from "./options/schema.js";

const STOP_LENGTH = 7;
const FAR = 1e12;

/** Triangles with shared vertices, wound as Babylon.js winds its own ground. */
export interface MeshGeometry {
  /** x, y, z of each vertex, in metres. */
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly normals: Float32Array;
}

export interface LandGeometry extends MeshGeometry {
  /** Red, green, blue and alpha of each vertex, from 0 to 1, in sRGB. */
  readonly colors: Float32Array;
  /** The water's surface. Its edge lies under the ground. */
  readonly water: MeshGeometry;
}

export const colorStopsOption: CustomOption<readonly ColorStop[]> = {
  kind: "custom",
  default: [],
  allowed: "a list of { altitude, color } stops",
  help: "Your own colours by altitude, in metres.",
  read(value, path) {
    if (!Array.isArray(value)) return undefined;
    return value.length ? (groundOptions.colorMap.read(value, path) as readonly ColorStop[]) : [];
  },
};

/** For each stop from the lowest: its altitude, its red, green and blue, and what each gains a metre above it. */
export type ColorRamp = Float64Array;

export function colorRamp(stops: readonly ColorStop[]): ColorRamp {
  const sorted = [...stops].sort((a, b) => a.altitude - b.altitude);
  const padded = [{ ...sorted[0], altitude: -FAR }, ...sorted, { ...sorted[sorted.length - 1], altitude: FAR }];
  const channelsOf = ({ color }: ColorStop): number[] =>
    [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16) / 255);
  return Float64Array.from(
    padded.flatMap((stop, index) => {
      const next = padded[index + 1] ?? stop;
      const [from, to] = [stop, next].map(channelsOf);
      return [stop.altitude, ...from, ...to.map((part, k) => (part - from[k]) / (next.altitude - stop.altitude || 1))];
    }),
  );
}

/** From stops whose altitudes are shares of `height`. */
export function scaledRamp(stops: readonly (readonly [number, string])[], height: number): ColorRamp {
  return colorRamp(stops.map(([share, color]) => ({ altitude: share * height, color })));
}

/** Gives a vertex the opaque colour of an altitude, or only `share` of it over the colour that it has. */
export function paint(ramp: ColorRamp, colors: Float32Array, vertex: number, altitude: number, share = 1): void {
  let stop = 0;
  while (ramp[stop + STOP_LENGTH] <= altitude) stop += STOP_LENGTH;
  const above = altitude - ramp[stop];
  for (let k = 0, at = 4 * vertex; k < 3; k++, at++) {
    const wanted = ramp[stop + 1 + k] + above * ramp[stop + 4 + k];
    colors[at] = share === 1 ? wanted : lerp(colors[at], wanted, share);
  }
  colors[4 * vertex + 3] = 1;
}

/** At each vertex, the mean of its triangles' normals, weighted by their areas. */
export function computeNormals(positions: Float32Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i];
    const b = 3 * indices[i + 1];
    const c = 3 * indices[i + 2];
    const ux = positions[c] - positions[a];
    const uy = positions[c + 1] - positions[a + 1];
    const uz = positions[c + 2] - positions[a + 2];
    const vx = positions[b] - positions[a];
    const vy = positions[b + 1] - positions[a + 1];
    const vz = positions[b + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    for (let corner = i; corner < i + 3; corner++) {
      const at = 3 * indices[corner];
      normals[at] += x;
      normals[at + 1] += y;
      normals[at + 2] += z;
    }
  }
  for (let at = 0; at < normals.length; at += 3) {
    const x = normals[at];
    const y = normals[at + 1];
    const z = normals[at + 2];
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    normals[at] = x * scale;
    normals[at + 1] = y * scale;
    normals[at + 2] = z * scale;
  }
  return normals;
}
