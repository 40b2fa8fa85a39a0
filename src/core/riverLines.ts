import type { Bounds } from "./grid.js";
import type { Ridge, River } from "./terrain.js";

/** The rectangle that holds a river, banks included. */
export function riverBounds({ points, widths }: River): Bounds {
  let [minX, minZ, maxX, maxZ] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < widths.length; i++) {
    const reach = widths[i] / 2;
    minX = Math.min(minX, points[3 * i] - reach);
    maxX = Math.max(maxX, points[3 * i] + reach);
    minZ = Math.min(minZ, points[3 * i + 2] - reach);
    maxZ = Math.max(maxZ, points[3 * i + 2] + reach);
  }
  return { minX, minZ, maxX, maxZ };
}

export function copyRiver({ points, widths, discharges, into }: River): River {
  return { points: points.slice(), widths: widths.slice(), discharges: discharges.slice(), into };
}

export function copyRidge({ points }: Ridge): Ridge {
  return { points: points.slice() };
}

/** The river moved by `x`, `y` and `z`, and widened `widthScale` times. */
export function transformRiver(river: River, x: number, y: number, z: number, widthScale = 1): River {
  const points = river.points.slice();
  const widths = river.widths.slice();
  for (let i = 0; i < widths.length; i++) {
    points[3 * i] += x;
    points[3 * i + 1] += y;
    points[3 * i + 2] += z;
    widths[i] *= widthScale;
  }
  return { points, widths, discharges: river.discharges, into: river.into };
}

/** The wanted rivers and all that they flow into, renumbered so that each can be followed to its end. */
export function selectRivers(rivers: readonly River[], isWanted: (river: River) => boolean): River[] {
  const isKept = new Uint8Array(rivers.length);
  rivers.forEach((river, index) => {
    if (!isWanted(river)) return;
    for (let next = index; next >= 0 && !isKept[next]; next = rivers[next].into) isKept[next] = 1;
  });
  let kept = 0;
  const newIndices = rivers.map((_, index) => (isKept[index] ? kept++ : -1));
  return rivers.filter((_, index) => isKept[index]).map((river) => ({ ...river, into: newIndices[river.into] ?? -1 }));
}
