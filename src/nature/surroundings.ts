// The parts of a landscape that live, are saved, and die with its terrain.
import type { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import { MountainShadows } from "../scene/shadows/mountainShadows.js";
import type { TerrainGenerator } from "../scene/terrainGenerator.js";
import type { SkyOptions } from "./natureOptions.js";
import { createNearShadows } from "./nearShadows.js";
import { saveNature } from "./savedNature.js";
import { followCanopy } from "./sky/canopy.js";
import { Sky } from "./sky/sky.js";
import { addWaterEffects } from "./water/waterEffects.js";

function disposeWith(terrain: TerrainGenerator, part: { dispose(): void }): void {
  terrain.onDisposeObservable.addOnce(() => part.dispose());
}

/** A sky whose haze lies on the terrain's sea, and whose light reaches into its woods. */
export function addSky(terrain: TerrainGenerator, options: SkyOptions): Sky {
  const sky = new Sky(`${terrain.name} sky`, options, terrain.getScene());
  sky._seaLevel = () => terrain._queries.frame.update().altitudeInWorld(0, terrain.options.seaLevel, 0);
  const forget = saveNature(terrain, "sky", () => {
    const { timeOfDay, clouds, visibility, _hasHaze: hasHaze } = sky;
    return { timeOfDay, clouds, visibility, hasHaze };
  });
  const canopy = followCanopy(terrain, (share) => sky._adaptTo(share));
  sky.sun.onDisposeObservable.addOnce(() => {
    forget();
    canopy.dispose();
  });
  disposeWith(terrain, sky);
  return sky;
}

/** The shadows of a sky's sun. Returns the generator of the near ones. */
export function addShadows(terrain: TerrainGenerator, sky: Sky): ShadowGenerator {
  new MountainShadows(terrain, sky.sun);
  const generator = createNearShadows(terrain, sky.sun);
  saveNature(terrain, "shadows", () => true);
  return generator;
}

export function addReflections(terrain: TerrainGenerator): void {
  // With no canvas there is nothing to see, and the scene would wait for the spray for ever.
  if (terrain.getEngine().getRenderingCanvas()) addWaterEffects(terrain);
  saveNature(terrain, "water", () => true);
}
