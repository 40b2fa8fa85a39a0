import type { Ridge, River } from "./terrain.js";

export function copyRiver({ points, widths, discharges, into }: River): River {
  return { points: points.slice(), widths: widths.slice(), discharges: discharges.slice(), into };
}

export function copyRidge({ points }: Ridge): Ridge {
  return { points: points.slice() };
}
