import { Light } from "@babylonjs/core/Lights/light.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Scene } from "@babylonjs/core/scene.js";

const CLEAR_HORIZON = new Color3(0.55, 0.66, 0.78);
const CLEAR_ZENITH = new Color3(0.13, 0.27, 0.58);

/** The sky that water mirrors in a scene with no environment texture, guessed from its fog and lights. Linear colours. */
export class PlausibleSky {
  readonly horizon = new Color3();
  readonly zenith = new Color3();
  /** 1 by day and 0 in the dark. */
  daylight = 0;

  update(scene: Scene): void {
    let light = scene.environmentTexture ? scene.environmentIntensity : 0;
    for (let i = 0; i < scene.lights.length; i++) {
      const source = scene.lights[i];
      if (!source.isEnabled()) continue;
      const brightness = source.intensity * source.diffuse.toLuminance();
      if (source.getTypeID() === Light.LIGHTTYPEID_HEMISPHERICLIGHT) light += brightness;
      if (source.getTypeID() === Light.LIGHTTYPEID_DIRECTIONALLIGHT) light += brightness / Math.PI;
    }
    this.daylight = Math.min(light, 1);
    CLEAR_ZENITH.scaleToRef(this.daylight, this.zenith);
    if (scene.fogEnabled && scene.fogMode) scene.fogColor.toLinearSpaceToRef(this.horizon);
    else CLEAR_HORIZON.scaleToRef(this.daylight, this.horizon);
  }
}
