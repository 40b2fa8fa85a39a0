import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { ParticleSystem } from "@babylonjs/core/Particles/particleSystem.js";
import "@babylonjs/core/Particles/particleSystemComponent.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { Random } from "../../core/random.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import { Daylight } from "../../scene/water/daylight.js";
import { windOf } from "../../scene/wind.js";
import { patchesOf } from "./waterPatches.js";

/** Metres within which falls throw spray, and within which they throw all of it. */
const REACH = 260;
const FULL_REACH = 25;
/** Puffs a second from a square metre at the foot of a tall fall. */
const PUFF_RATE = 8;
const LIFE_SECONDS = 2;
const FRAMES_BETWEEN_SEARCHES = 15;
const WARM_UP_STEPS = 20;
/** How opaque a puff is, at even steps through its life. */
const OPACITIES = [0, 0.18, 0.13, 0.06, 0];
const PUFF_TEXELS = 64;
const DROPLETS = 150;

interface Source {
  readonly place: Vector3;
  readonly flow: Vector3;
  /** The rate of this source and of all before it. */
  readonly rateSoFar: number;
  /** Far puffs are fewer and larger. */
  readonly size: number;
}

/** A soft cloud with droplets in it. */
function createPuff(name: string, scene: Scene): RawTexture {
  const random = new Random(3);
  const texels = new Uint8ClampedArray(4 * PUFF_TEXELS ** 2).fill(255);
  const droplets = new Set(Array.from({ length: DROPLETS }, () => random.below(PUFF_TEXELS ** 2)));
  for (let i = 0; i < PUFF_TEXELS ** 2; i++) {
    const x = (2 * ((i % PUFF_TEXELS) + 0.5)) / PUFF_TEXELS - 1;
    const y = (2 * (Math.floor(i / PUFF_TEXELS) + 0.5)) / PUFF_TEXELS - 1;
    const cloud = Math.max(1 - x * x - y * y, 0) ** 2;
    const wisps = 0.5 + 0.2 * Math.sin(5 * x + 2 * Math.sin(4 * y)) * Math.sin(4 * y + 2 * Math.sin(7 * x));
    texels[4 * i + 3] = 255 * cloud * (droplets.has(i) ? 2 : wisps);
  }
  const texture = RawTexture.CreateRGBATexture(new Uint8Array(texels.buffer), PUFF_TEXELS, PUFF_TEXELS, scene);
  return Object.assign(texture, { name, isBlocking: false, reservedDataStore: { hidden: true } });
}

/** Mist over the falls near the camera, as one particle system. */
export class Spray {
  readonly system: ParticleSystem;
  private sources: Source[] = [];
  private source!: Source;
  private readonly colors = OPACITIES.map((alpha) => new Color4(1, 1, 1, alpha));
  private readonly tint = new Color3();
  private readonly daylight = new Daylight();
  private readonly searchedFrom = new Vector3(Infinity);
  private framesSinceSearch = 0;

  constructor(
    private readonly terrain: TerrainGenerator,
    private readonly puffs: number,
  ) {
    const scene = terrain.getScene();
    const system = (this.system = new ParticleSystem(`${terrain.name} spray`, puffs, scene));
    system.doNotSerialize = system.applyFog = true;
    system.particleTexture = createPuff(system.name, scene);
    system.blendMode = ParticleSystem.BLENDMODE_STANDARD;
    system.emitter = new Vector3();
    system.emitRate = 0;
    [system.minLifeTime, system.maxLifeTime] = [0.5 * LIFE_SECONDS, 1.5 * LIFE_SECONDS];
    [system.minAngularSpeed, system.maxAngularSpeed, system.maxInitialRotation] = [-0.5, 0.5, 2 * Math.PI];
    system.addSizeGradient(0, 0.7, 1.4).addSizeGradient(1, 2.6, 4.2);
    this.colors.forEach((color, i) => system.addColorGradient(i / (OPACITIES.length - 1), color));
    system.startPositionFunction = (_world, position) => this.place(position);
    system.startDirectionFunction = (_world, direction) => this.toss(direction);
  }

  /** Once a frame. */
  update(eye: Vector3): void {
    const { system, terrain } = this;
    const scene = terrain.getScene();
    const hasLeapt = Vector3.Distance(eye, this.searchedFrom) > FULL_REACH;
    const wasDry = this.sources.length === 0;
    if (hasLeapt || ++this.framesSinceSearch >= FRAMES_BETWEEN_SEARCHES) this.findSources(eye);
    if (this.sources.length === 0 && system.getActiveCount() === 0) return;

    const { speed, direction } = windOf(scene);
    system.gravity.set(0.15 * speed * Math.sin(direction), -0.7, 0.15 * speed * Math.cos(direction));
    // Spray lies in ravines, where it gets a part of the open ground's light.
    this.daylight.update(scene).onGround.scaleToRef(0.5, this.tint).toGammaSpaceToRef(this.tint);
    for (const color of this.colors) color.set(this.tint.r, this.tint.g, this.tint.b, color.a);
    system.layerMask = terrain.layerMask;
    system.useLogarithmicDepth = terrain.material.useLogarithmicDepth;
    if (!system.isStarted()) system.start();
    if (hasLeapt || wasDry) this.warmUp();
    system.updateSpeed = scene.animationsEnabled ? 1 / 60 : 0;
  }

  dispose(): void {
    this.system.dispose();
  }

  private findSources(eye: Vector3): void {
    const { terrain } = this;
    this.framesSinceSearch = 0;
    this.searchedFrom.copyFrom(eye);
    this.sources = [];
    const rate = terrain.isEnabled() ? 2 * terrain.options.water.foam * PUFF_RATE : 0;
    let rateSoFar = 0;
    for (const { water } of rate > 0 ? terrain.chunks : []) {
      if (!water?.isVisible) continue;
      const { centerWorld, radiusWorld } = water.getBoundingInfo().boundingSphere;
      if (Vector3.Distance(centerWorld, eye) > REACH + radiusWorld) continue;
      for (const { middle, flow, area } of patchesOf(water).falls) {
        const place = Vector3.TransformCoordinates(middle, water.getWorldMatrix());
        const distance = Vector3.Distance(place, eye);
        if (distance > REACH) continue;
        const remoteness = Math.max(distance / FULL_REACH, 1);
        rateSoFar += (rate * area * (1 - distance / REACH)) / remoteness ** 2;
        const size = remoteness ** 0.4;
        this.sources.push({ place, flow: Vector3.TransformNormal(flow, water.getWorldMatrix()), rateSoFar, size });
      }
    }
    this.system.emitRate = Math.min(rateSoFar, this.puffs / LIFE_SECONDS);
  }

  /** A fall that one comes upon is already in full spray. */
  private warmUp(): void {
    this.system.reset();
    this.system.updateSpeed = LIFE_SECONDS / WARM_UP_STEPS;
    for (let step = 0; step < WARM_UP_STEPS; step++) this.system.animate(true);
  }

  private place(position: Vector3): void {
    const { sources } = this;
    const drawn = Math.random() * sources[sources.length - 1].rateSoFar;
    const { place, size } = (this.source = sources.find(({ rateSoFar }) => rateSoFar >= drawn)!);
    position
      .set(Math.random() - 0.5, 0.3, Math.random() - 0.5)
      .scaleInPlace(size)
      .addInPlace(place);
    this.system.minScaleX = this.system.maxScaleX = this.system.minScaleY = this.system.maxScaleY = size;
  }

  private toss(direction: Vector3): void {
    direction.set(Math.random() - 0.5, 0.2 + Math.random(), Math.random() - 0.5);
    this.source.flow.scaleAndAddToRef(0.35, direction);
  }
}
