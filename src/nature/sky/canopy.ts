import { smoothstep } from "../../core/math.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import { coverScoresAt } from "../../world/cover/groundCover.js";
import { clearedAt } from "../../world/edits/paint.js";
import type { Point3 } from "../../world/queries/raycast.js";
import type { Surface } from "../../world/surface/surface.js";

/** Metres east and north of the viewer at which the wood is looked for. */
const AROUND = [[0, 0], [16, 0], [-16, 0], [0, 16], [0, -16]]; // prettier-ignore
/** Metres. It is looked for again after a step, and after a leap the eye needs no time. */
const STEP = 2;
const LEAP = 40;
/** Metres above the ground between which a viewer rises out of the crowns. */
const CROWNS = [12, 35];
const ADAPTING_SECONDS = 1.2;

function canopyAt(surface: Surface, { x, y, z }: Point3): number {
  if (!surface.options.scatter.some(({ ground, density }) => density > 0 && ground.includes("forest"))) return 0;
  let wooded = 0;
  for (const [east, north] of AROUND) {
    if (!surface.contains(x + east, z + north)) return 0;
    const { forest, ...others } = coverScoresAt(surface, x + east, z + north);
    const depth = Math.min(forest, -Math.max(...Object.values(others)));
    wooded += smoothstep(-0.1, 0.3, depth) * (1 - clearedAt(surface, x + east, z + north));
  }
  return (wooded / AROUND.length) * smoothstep(CROWNS[1], CROWNS[0], y - surface.heightAt(x, z));
}

/** Tells `onChange` how far the first viewer's eye has got used to the shade of a wood, from 0 to 1. */
export function followCanopy(terrain: TerrainGenerator, onChange: (share: number) => void): { dispose(): void } {
  const scene = terrain.getScene();
  const seenFrom = { x: Infinity, y: 0, z: 0 };
  let [wanted, share] = [0, 0];
  const update = (): void => {
    const eye = terrain._streamer.viewpoints.list[0];
    if (!eye) return;
    const moved = Math.abs(eye.x - seenFrom.x) + Math.abs(eye.y - seenFrom.y) + Math.abs(eye.z - seenFrom.z);
    if (moved > STEP) {
      Object.assign(seenFrom, { x: eye.x, y: eye.y, z: eye.z });
      wanted = eye.isOrthographic ? 0 : terrain._queries.withSurface((surface) => canopyAt(surface, eye), 0);
    }
    if (share === wanted) return;
    const most = moved > LEAP ? 1 : (scene.getAnimationRatio() || 1) / 60 / ADAPTING_SECONDS;
    share = Math.abs(wanted - share) <= most ? wanted : share + Math.sign(wanted - share) * most;
    onChange(share);
  };
  const forget = (): void => void (seenFrom.x = Infinity);
  const observers = [
    scene.onBeforeRenderObservable.add(update),
    terrain.onLandChangedObservable.add(forget),
    terrain._streamer.onOptionsShown.add(forget),
  ];
  return { dispose: () => observers.forEach((observer) => observer.remove()) };
}
