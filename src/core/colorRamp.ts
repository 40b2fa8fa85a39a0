// Vertex colours by altitude, for the squig and planet meshes.
import { parseColor } from "./colors.js";
import { lerp } from "./math.js";
import { groundOptions, type ColorStop } from "./options/groundOptions.js";
import type { CustomOption } from "./options/schema.js";

const STOP_LENGTH = 7;
const FAR = 1e12;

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

  return Float64Array.from(
    padded.flatMap((stop, index) => {
      const next = padded[index + 1] ?? stop;
      const [from, to] = [stop, next].map(({ color }) => parseColor(color));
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
