import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { TerrainGenerator } from "babylon-terrain-generator";
import { frameSeconds, type SteeredCamera } from "../shell/steeredCamera.js";
import type { Viewpoint } from "../viewpoints.js";

const CLEARANCE = 120;
const SECONDS_AHEAD = [1, 2, 4, 7, 10];
/** With the sun to one side, which models the land best. */
const FIRST_HEADING = new Vector3(-0.3, -0.14, 0.95).scale(100);

/** A view from above the dry land nearest to a place. */
export async function findAirspace(terrain: TerrainGenerator, x: number, z: number): Promise<Viewpoint> {
  const ground = (await terrain.findSpawnPointAsync({ x, z })) ?? new Vector3(x, terrain.options.seaLevel, z);
  const position = ground.add(new Vector3(0, 200 + 0.5 * terrain.options.height, 0));
  return { position, target: position.add(FIRST_HEADING) };
}

/** Flies level in the direction of the view, and climbs in time to clear the ground ahead. */
export function startAutopilot(
  camera: SteeredCamera,
  terrain: TerrainGenerator,
  flight: { readonly speed: number },
): void {
  const { position, rotation } = camera;
  const scene = camera.getScene();
  let climb = 0;
  scene.onBeforeRenderObservable.add(() => {
    if (flight.speed === 0) return;
    const [east, north] = [flight.speed * Math.sin(rotation.y), flight.speed * Math.cos(rotation.y)];
    const neededClimbs = SECONDS_AHEAD.map((ahead) => {
      const ground = terrain.getHeightAtCoordinates(position.x + east * ahead, position.z + north * ahead);
      return (ground + CLEARANCE - position.y) / (ahead + 1) || 0;
    });
    const seconds = frameSeconds(scene);
    climb += (Math.max(0, ...neededClimbs) - climb) * (1 - Math.exp(-2 * seconds));
    position.addInPlaceFromFloats(east * seconds, climb * seconds, north * seconds);
  });
}
