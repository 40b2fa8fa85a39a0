import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { MaterialDefines } from "@babylonjs/core/Materials/materialDefines.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { toWgsl } from "../shaderDialect.js";
import { PATTERN_NAMES } from "./detailPatterns.js";
import { LAYER_KINDS } from "./groundLayers.js";
import { GROUND_FRAGMENT, layerDefine } from "./groundShader.js";

const WGSL = 1;
const DIRECTIONAL_LIGHT = 1;
const UNIFORMS = ["groundChunk", "groundTexels", "groundToWorld", "groundStyle"];
const LAYER_PARTS = LAYER_KINDS.flatMap((kind) => [
  { sampler: `${kind}Layer`, define: layerDefine(kind, "texture") },
  { sampler: `${kind}LayerBump`, define: layerDefine(kind, "bumpTexture") },
]);
const DEFINES = ["GROUND_FINE", "GROUND_DEBUG", "GROUND_SUNLESS", ...LAYER_PARTS.map((part) => part.define)];

/** What the plugin draws with. */
export interface GroundInputs {
  readonly isFine: boolean;
  readonly isDebug: boolean;
  /** The patterns and the user's layers, by sampler name. */
  readonly textures: Readonly<Record<string, BaseTexture>>;
  readonly style: number[];
}

/** Paints the ground on a PBRMaterial or a StandardMaterial, in GLSL or WGSL. */
export class GroundPlugin extends MaterialPluginBase {
  private known?: GroundInputs;

  constructor(
    material: Material,
    private readonly gatherInputs: () => GroundInputs,
    private readonly bindChunk: (effect: Effect, mesh: AbstractMesh) => void,
  ) {
    super(material, "TerrainGround", 200, Object.fromEntries(DEFINES.map((name) => [name, false])));
    this.doNotSerialize = true;
    this.registerForExtraEvents = true;
    this._enable(true);
  }

  /** Gathers the inputs again before the next draw. */
  refresh(): void {
    this.known = undefined;
    this._material.markDirty(true);
  }

  private get inputs(): GroundInputs {
    return (this.known ??= this.gatherInputs());
  }

  override getClassName(): string {
    return "TerrainGroundPlugin";
  }

  override isCompatible(): boolean {
    return true;
  }

  override isReadyForSubMesh(): boolean {
    const { textures } = this.inputs;
    for (const name in textures) if (!textures[name].isReadyOrNotBlocking()) return false;
    return true;
  }

  override prepareDefines(defines: MaterialDefines, _scene: unknown, mesh: AbstractMesh): void {
    const { isFine, isDebug, textures } = this.inputs;
    defines.GROUND_FINE = isFine;
    defines.GROUND_DEBUG = isDebug;
    defines.GROUND_SUNLESS = !isDebug && !mesh.lightSources.some((light) => light.getTypeID() === DIRECTIONAL_LIGHT);
    for (const { sampler, define } of LAYER_PARTS) defines[define] = sampler in textures;
  }

  override getSamplers(samplers: string[]): void {
    samplers.push("groundShape", "groundCover", ...PATTERN_NAMES.map((name) => `${name}Pattern`));
    samplers.push(...LAYER_PARTS.map((part) => part.sampler));
  }

  // Outside the material's uniform buffer, which would otherwise be uploaded whole for each chunk.
  override getUniforms(): { externalUniforms: string[] } {
    return { externalUniforms: UNIFORMS };
  }

  override bindForSubMesh(_buffer: unknown, _scene: unknown, _engine: unknown, { effect }: SubMesh): void {
    const { textures, style } = this.inputs;
    effect!.setArray4("groundStyle", style);
    for (const name in textures) effect!.setTexture(name, textures[name]);
  }

  override hardBindForSubMesh(_buffer: unknown, _scene: unknown, _engine: unknown, subMesh: SubMesh): void {
    this.bindChunk(subMesh.effect!, subMesh.getRenderingMesh());
  }

  override getCustomCode(shaderType: string, language?: number): Record<string, string> {
    const translate = (glsl: string): string =>
      language === WGSL ? toWgsl(glsl, { uniforms: UNIFORMS, inputs: ["vGround"] }) : glsl;
    if (shaderType === "vertex") {
      return {
        CUSTOM_VERTEX_DEFINITIONS: translate("varying vec3 vGround;"),
        CUSTOM_VERTEX_MAIN_END: `${language === WGSL ? "vertexOutputs." : ""}vGround = positionUpdated;`,
      };
    }
    const applyColor =
      this._material.getClassName() === "StandardMaterial"
        ? "baseColor *= vec4(groundColor, 1.0);"
        : "surfaceAlbedo *= pow(groundColor, vec3(2.2));";
    return {
      CUSTOM_FRAGMENT_DEFINITIONS: translate(GROUND_FRAGMENT),
      CUSTOM_FRAGMENT_BEFORE_LIGHTS: translate(`paintGround(); normalW = groundNormal; ${applyColor}`),
    };
  }
}
