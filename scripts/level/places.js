// Geometry on the map. A bearing is 0 toward +Z and a quarter turn toward +X.
export const away = (from, angle, metres) => ({
  x: from.x + metres * Math.sin(angle),
  z: from.z + metres * Math.cos(angle),
});
export const bearing = (from, to) => Math.atan2(to.x - from.x, to.z - from.z);
export const distance = (a, b) => Math.hypot(a.x - b.x, a.z - b.z);
export const ring = (middle, metres) => Array.from({ length: 12 }, (_, k) => away(middle, (k * Math.PI) / 6, metres));
