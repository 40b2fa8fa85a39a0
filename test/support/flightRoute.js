const RADIUS = 3500;
export const SPEED = 100;
export const CLEARANCE = 80;

/** Puts a camera on a circle low over the default map, looking ahead and from side to side. */
export function flyTo(camera, terrain, seconds) {
  const angle = (seconds * SPEED) / RADIUS;
  const [x, z] = [RADIUS * Math.sin(angle), -RADIUS * Math.cos(angle)];
  camera.position.set(x, Math.max(terrain.getHeightAtCoordinates(x, z), 0) + CLEARANCE, z);
  camera.rotation.set(0.15, Math.PI / 2 - angle + 0.5 * Math.sin(0.3 * seconds), 0);
}
