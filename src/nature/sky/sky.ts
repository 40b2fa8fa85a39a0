import { Camera } from "@babylonjs/core/Cameras/camera.js";
import type {} from "@babylonjs/core/Culling/Octrees/octreeSceneComponent.js";
import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { Scene } from "@babylonjs/core/scene.js";
import { lerp } from "../../core/math.js";
import { invalidOption } from "../../core/options/optionErrors.js";
import { readOption, readOptions } from "../../core/options/readOptions.js";
import { backdrops, guardMesh } from "../../scene/internals/meshGuards.js";
import { borrow } from "../borrow.js";
import { skyOptions, type SkyOptions } from "../natureOptions.js";
import { Daylight } from "./daylight.js";
import { createDome } from "./dome.js";
import { hazeColorFor, meanDensityBelow } from "./haze.js";
import { SkyReflection } from "./skyReflection.js";

const TONE_MAPPING = {
  toneMappingEnabled: true,
  toneMappingType: ImageProcessingConfiguration.TONEMAPPING_ACES,
  exposure: 1.65,
  contrast: 1.06,
  ditheringEnabled: true,
};
/** The light from below, as a share of that from the sky above and of the sun's on level ground. */
const BOUNCE_OF_SKY = new Color3(0.42, 0.36, 0.26);
const BOUNCE_OF_SUN = new Color3(0.085, 0.075, 0.045);
/** An eye that is used to a wood finds its shade so much brighter. Raising the exposure instead would burn the sky out. */
const GAIN_IN_WOODS = { day: 0.3, night: 1.1 };
/** The reflected sky is painted again when the time has moved by this many hours. */
const REPAINT_HOURS = 0.03;

/** A sky with its sun, moon, clouds and haze. It takes over no setting of the scene that the user has made. */
export class Sky {
  /** The sun by day and the moon by night. */
  readonly sun: DirectionalLight;
  /** The light of the rest of the sky. */
  readonly ambient: HemisphericLight;
  /** @internal The altitude at which the haze is as thick as `visibility` says. */
  _seaLevel = (): number => 0;
  /** @internal Whether the scene's fog is the sky's. */
  readonly _hasHaze: boolean;
  private readonly _weather = { daylight: new Daylight(), hazeColor: new Color3(), clouds: 0 };
  private readonly _bounce = new Color3();
  private readonly _dome: Mesh;
  private readonly _reflection: SkyReflection | null = null;
  private readonly _undo: (() => void)[] = [];
  private _timeOfDay = 0;
  private _canopy = 0;
  private _paintedAt = NaN;
  private _visibility: number;

  /** @internal */
  constructor(
    name: string,
    options: SkyOptions,
    private readonly _scene: Scene,
  ) {
    const { timeOfDay, clouds, visibility } = readOptions(skyOptions, options);
    const scene = _scene;
    this._visibility = visibility;
    this._weather.clouds = clouds;
    this.sun = new DirectionalLight(`${name} sun`, Vector3.Down(), scene);
    this.ambient = new HemisphericLight(`${name} light`, Vector3.Up(), scene);
    this.ambient.specular = Color3.Black();
    this.sun.doNotSerialize = this.ambient.doNotSerialize = true;
    this._dome = createDome(name, scene, this._weather);
    guardMesh(this._dome);
    for (const node of [this._dome, this.sun, this.ambient]) backdrops.add(node);

    this._hasHaze = scene.fogMode === Scene.FOGMODE_NONE;
    if (this._hasHaze) {
      const { fogDensity } = scene;
      this._undo.push(borrow(scene, { fogMode: Scene.FOGMODE_EXP, fogColor: new Color3() }));
      this._undo.push(() => (scene.fogDensity = fogDensity));
    }
    const image = scene.imageProcessingConfiguration;
    if (!image.toneMappingEnabled) this._undo.push(borrow(image, TONE_MAPPING));
    if (!scene.environmentTexture && scene.getEngine().getRenderingCanvas()) {
      this._reflection = new SkyReflection(`${name} reflection`, scene);
      this._undo.push(borrow(scene, { environmentTexture: this._reflection.texture }));
    }
    const observers = [
      scene.onBeforeRenderObservable.add(() => this._prepareFor(scene.activeCamera), undefined, true),
      scene.onBeforeCameraRenderObservable.add((camera) => this._prepareFor(camera), undefined, true),
    ];
    this._undo.push(() => observers.forEach((observer) => observer.remove()));
    this.timeOfDay = timeOfDay;
  }

  /** In hours. It may be set in every frame, and wraps round at 24. */
  get timeOfDay(): number {
    return this._timeOfDay;
  }
  set timeOfDay(hours: number) {
    if (!Number.isFinite(hours)) throw invalidOption("timeOfDay", hours, "a number of hours");
    this._timeOfDay = hours >= 0 && hours < 24 ? hours : ((hours % 24) + 24) % 24;
    if (this._dome.isDisposed()) return;
    const { sun, ambient } = this;
    const daylight = this._weather.daylight.setTime(hours);
    sun.direction = daylight.towardLight.negate();
    sun.intensity = daylight.intensity;
    sun.diffuse.copyFrom(daylight.light);
    sun.specular.copyFrom(daylight.light);
    // The sky is brightest on the sun's side, which keeps some form in the land at dusk and in the shade.
    ambient.direction.set(0.45 * daylight.towardSun.x, 1, 0.45 * daylight.towardSun.z).normalize();
    this._adaptTo(this._canopy);
    if (!(Math.abs(this._timeOfDay - this._paintedAt) < REPAINT_HOURS)) {
      this._paintedAt = this._timeOfDay;
      this._reflection?.paint(daylight);
    }
    this._prepareFor(this._scene.activeCamera);
  }

  /** From 0 for a clear sky to 1 for one that is mostly cloud. */
  get clouds(): number {
    return this._weather.clouds;
  }
  set clouds(cover: number) {
    this._weather.clouds = readOption(skyOptions.clouds, cover, "clouds");
  }

  /** Metres at which the haze at sea level hides nine tenths of the land. */
  get visibility(): number {
    return this._visibility;
  }
  set visibility(metres: number) {
    this._visibility = readOption(skyOptions.visibility, metres, "visibility");
  }

  /** @internal `canopy` runs from 0 in the open to 1 in a wood. */
  _adaptTo(canopy: number): void {
    this._canopy = canopy;
    const { diffuse, groundColor } = this.ambient;
    const { light, intensity, towardLight, ambient, night } = this._weather.daylight;
    ambient.scaleToRef(1 + canopy * lerp(GAIN_IN_WOODS.day, GAIN_IN_WOODS.night, night), diffuse);
    light.multiplyToRef(BOUNCE_OF_SUN, this._bounce).scaleInPlace(intensity * towardLight.y);
    diffuse.multiplyToRef(BOUNCE_OF_SKY, groundColor).addInPlace(this._bounce);
  }

  /** Also gives the scene back its fog, tone mapping and environment texture. */
  dispose(): void {
    if (this._undo.length === 0) return;
    for (const undo of this._undo.splice(0)) undo();
    this._dome.material?.dispose();
    for (const part of [this._dome, this.sun, this.ambient, this._reflection?.texture]) part?.dispose();
  }

  /** Babylon.js's fog is as thick everywhere, so each camera gets the mean of the air between it and the land. */
  private _prepareFor(camera: Camera | null): void {
    if (this._dome.isDisposed()) return;
    const scene = this._scene;
    const { daylight, hazeColor } = this._weather;
    // The Atmosphere of @babylonjs/addons draws a sky, its light and its haze itself.
    const givesWay = Boolean(scene.getExternalData("atmosphere"));
    this._dome.isVisible = !givesWay;
    // An octree would take the dome to stay where the camera once was.
    const moving = scene.selectionOctree?.dynamicContent;
    if (moving && !moving.includes(this._dome)) moving.push(this._dome);
    if (camera) hazeColorFor(camera, daylight, hazeColor);
    else hazeColor.copyFrom(daylight.horizon);
    if (this._hasHaze) {
      const altitude = (camera?.getWorldMatrix().m[13] ?? 0) - this._seaLevel();
      hazeColor.toGammaSpaceToRef(scene.fogColor);
      // An orthographic view is the same from any distance.
      const isClear = givesWay || camera?.mode === Camera.ORTHOGRAPHIC_CAMERA;
      scene.fogDensity = isClear ? 0 : meanDensityBelow(altitude) / this._visibility;
    } else if (scene.fogEnabled && scene.fogMode !== Scene.FOGMODE_NONE) {
      scene.fogColor.toLinearSpaceToRef(hazeColor);
    }
  }
}

export function sceneOrLatest(scene?: Scene | null): Scene {
  const found = scene ?? EngineStore.LastCreatedScene;
  if (found) return found;
  throw new Error("There is no scene. Create one first, and pass it as the last argument.");
}

/**
 * A sky for any scene, with or without a terrain. Throws at once if an option is invalid.
 *
 * It adds two lights. Unless the scene has its own, it also adds fog for the haze, ACES tone mapping, and an
 * `environmentTexture` for reflections. The haze thins with the camera's altitude. North is +Z, the sun rises toward
 * +X, and the clouds cast no shadows.
 */
export function CreateSky(name: string, options: SkyOptions = {}, scene?: Scene | null): Sky {
  return new Sky(name, options, sceneOrLatest(scene));
}
