import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { MaterialDefines } from "@babylonjs/core/Materials/materialDefines.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { UniformBuffer } from "@babylonjs/core/Materials/uniformBuffer.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { RIPPLE_PERIOD } from "../../meshing/water/waterBuilder.js";
import type { ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";
import { requireShaderPatches } from "../internals/shaderPatches.js";
import { refreshShader } from "../refreshShader.js";
import { windOf } from "../wind.js";
import { Daylight } from "./daylight.js";
import { createRippleTexture } from "./rippleTexture.js";
import { WATER_ATTRIBUTES, WATER_UNIFORMS, waterShaderCode } from "./waterShader.js";
import { FLOW_CYCLE } from "./waterSurfaceShader.js";

const QUALITIES = ["low", "medium", "high"];
/** Seconds in which ripples and swell cross their tiles in a calm, and between one breaker and the next. */
const RIPPLE_CYCLE = 60;
const SWELL_CYCLE = 70;
const SURF_CYCLE = 6;
/** The shares of the wind's speed at which it carries the ripples and the swell. */
const RIPPLE_DRIFT = 0.12;
const SWELL_DRIFT = 0.4;

/** Babylon.js lights an orthographic view as if its rays met at the camera, which would put a dark spot on the sea. */
function bindView(buffer: UniformBuffer, scene: Scene): void {
  const { m } = scene.getViewMatrix();
  const back = scene.useRightHandedSystem ? 1 : -1;
  const isOrthographic = scene.getProjectionMatrix().m[15] === 1;
  buffer.updateFloat4("waterView", back * m[2], back * m[6], back * m[10], Number(isOrthographic));
  buffer.updateFloat4(
    "waterOrigin",
    scene.floatingOriginOffset.x,
    scene.floatingOriginOffset.z,
    scene.floatingOriginOffset.y,
    0,
  );
}

/** What `./nature` adds to the water. */
export interface WaterExtras {
  /** With one, the shader also samples the picture behind the water. */
  readonly mirror: RenderTargetTexture | null;
  bind(buffer: UniformBuffer): void;
}

/** Turns a PBR material into water. */
export class WaterPlugin extends MaterialPluginBase {
  /** By mesh, how far it has morphed toward the next coarser level. */
  readonly morphs = new WeakMap<AbstractMesh, number>();
  /** The one mesh that is drawn beyond the camera's far plane. */
  horizonMesh: AbstractMesh | null = null;
  /** The water's colours, linear. */
  shallow = new Color3();
  deep = new Color3();
  private options!: ResolvedTerrainOptions;
  private extras: WaterExtras | null = null;
  private readonly daylight = new Daylight();
  private readonly ripples: BaseTexture;

  constructor(
    material: Material,
    private readonly node: TransformNode,
  ) {
    super(material, "TerrainWater", 200, {
      WATER_QUALITY: 1,
      WATER_BEYOND_MAP: false,
      WATER_FROM_WITHIN: false,
      WATER_PICTURES: false,
    });
    windOf(node.getScene());
    this.ripples = createRippleTexture(node.getScene());
    this.doNotSerialize = true;
    this.registerForExtraEvents = true;
    this._enable(true);
    requireShaderPatches(this, material);
  }

  setOptions(options: ResolvedTerrainOptions): void {
    if (options.quality !== this.options?.quality) refreshShader(this._material);
    this.options = options;
    this.shallow = Color3.FromHexString(options.water.shallowColor).toLinearSpace();
    this.deep = Color3.FromHexString(options.water.deepColor).toLinearSpace();
    this.ripples.anisotropicFilteringLevel = options.quality === "low" ? 1 : 4;
  }

  setExtras(extras: WaterExtras | null): void {
    this.extras = extras;
    refreshShader(this._material);
  }

  override hasRenderTargetTextures(): boolean {
    return !!this.extras?.mirror;
  }

  override fillRenderTargetTextures(targets: SmartArray<RenderTargetTexture>): void {
    if (this.extras?.mirror) targets.push(this.extras.mirror);
  }

  override getClassName(): string {
    return "TerrainWaterPlugin";
  }

  override isCompatible(): boolean {
    return true;
  }

  override prepareDefines(defines: MaterialDefines, _scene: Scene, mesh: AbstractMesh): void {
    defines.WATER_QUALITY = QUALITIES.indexOf(this.options.quality);
    defines.WATER_BEYOND_MAP = mesh === this.horizonMesh;
    defines.WATER_FROM_WITHIN = !!this.extras;
    defines.WATER_PICTURES = !!this.extras?.mirror;
  }

  override getAttributes(attributes: string[]): void {
    attributes.push(...WATER_ATTRIBUTES);
  }

  override getSamplers(samplers: string[]): void {
    samplers.push("waterRipples", "waterMirrored", "waterBehind");
  }

  override getUniforms(): ReturnType<MaterialPluginBase["getUniforms"]> {
    const declarations = WATER_UNIFORMS.map((name) => `uniform vec4 ${name};`).join("\n");
    return {
      ubo: [...WATER_UNIFORMS.map((name) => ({ name, size: 4, type: "vec4" })), { name: "waterMorph" }],
      vertex: declarations,
      fragment: declarations,
    };
  }

  override getCustomCode(stage: string, language?: ShaderLanguage): Record<string, string> {
    return waterShaderCode(stage, language === ShaderLanguage.WGSL);
  }

  override hardBindForSubMesh(_buffer: UniformBuffer, _scene: Scene, _engine: AbstractEngine, subMesh: SubMesh): void {
    subMesh.effect?.setFloat("waterMorph", this.morphs.get(subMesh.getMesh()) ?? 0);
  }

  override bindForSubMesh(buffer: UniformBuffer, scene: Scene): void {
    const { clarity, waves, foam } = this.options.water;
    const { horizon, zenith, onGround } = this.daylight.update(scene);
    buffer.updateColor4("waterShallow", this.shallow, clarity);
    buffer.updateColor4("waterDeep", this.deep, waves);
    buffer.updateColor4("waterHorizon", horizon, foam);
    buffer.updateColor4("waterZenith", zenith, 0);
    buffer.updateColor4("waterDaylight", onGround, 0);
    buffer.setTexture("waterRipples", this.ripples);
    this.bindMotion(buffer, scene);
    bindView(buffer, scene);
    if (!this.extras?.mirror) this.bindNoPictures(buffer);
    this.extras?.bind(buffer);
  }

  override getActiveTextures(textures: BaseTexture[]): void {
    textures.push(this.ripples);
  }

  override hasTexture(texture: BaseTexture): boolean {
    return texture === this.ripples;
  }

  override dispose(): void {
    this.ripples.dispose();
  }

  /** When the extras go, their shader is still used until the plain one has compiled. */
  private bindNoPictures(buffer: UniformBuffer): void {
    buffer.updateFloat4("waterPasses", 0, 0, 0, 0);
    buffer.updateFloat4("waterWithin", 0, 0, 0, 0);
    buffer.setTexture("waterMirrored", this.ripples);
    buffer.setTexture("waterBehind", this.ripples);
  }

  private bindMotion(buffer: UniformBuffer, scene: Scene): void {
    const { m } = this.node.getWorldMatrix();
    const scaleX = Math.sqrt(m[0] * m[0] + m[2] * m[2]) || 1;
    const scaleZ = Math.sqrt(m[8] * m[8] + m[10] * m[10]) || 1;
    buffer.updateFloat4("waterAxes", m[0] / scaleX, m[2] / scaleX, m[8] / scaleZ, m[10] / scaleZ);
    const wind = windOf(scene);
    const { _seconds: seconds, _travel: travel } = wind;
    wind._bind(buffer);
    const alongX = (travel.x * m[0] + travel.z * m[2]) / scaleX;
    const alongZ = (travel.x * m[8] + travel.z * m[10]) / scaleZ;
    buffer.updateFloat4(
      "waterDrift",
      (RIPPLE_DRIFT * alongX) % RIPPLE_PERIOD,
      (RIPPLE_DRIFT * alongZ) % RIPPLE_PERIOD,
      (SWELL_DRIFT * alongX) % RIPPLE_PERIOD,
      (SWELL_DRIFT * alongZ) % RIPPLE_PERIOD,
    );
    buffer.updateFloat4(
      "waterClock",
      (seconds / FLOW_CYCLE) % 1,
      (seconds / RIPPLE_CYCLE) % 1,
      (seconds / SWELL_CYCLE) % 1,
      (seconds / SURF_CYCLE) % 1,
    );
  }
}
