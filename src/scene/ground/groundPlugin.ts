import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { MaterialDefines } from "@babylonjs/core/Materials/materialDefines.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { requireShaderPatches } from "../internals/shaderPatches.js";
import { toWgsl } from "../shaderDialect.js";
import { isMatte, isPbr } from "./groundMaterial.js";
import { GROUND_DEFINES, when, type GroundDefine } from "./shader/glsl.js";
import { GROUND_FRAGMENT, GROUND_SAMPLERS, GROUND_UNIFORMS } from "./shader/groundShader.js";
import { SITE_VERTEX } from "./shader/site.js";

const WGSL = 1;
const DEFINES = Object.fromEntries(GROUND_DEFINES.map((name) => [name, false]));

/** What the plugin draws with. */
export interface GroundInputs {
  definesOf(mesh: AbstractMesh): Readonly<Record<GroundDefine, boolean>>;
  /** Binds what all chunks share. */
  bindStyle(effect: Effect): void;
  bindChunk(effect: Effect, mesh: AbstractMesh): void;
}

const PAINT_PIXEL = "GroundPixel ground = groundPixel(); normalW = ground.normal;";

const STANDARD_PATCHES = { CUSTOM_FRAGMENT_BEFORE_LIGHTS: `${PAINT_PIXEL} baseColor *= vec4(ground.color, 1.0);` };

// A material can only shine as a whole, so where one layer is glossy the shine is taken from the matte ones again.
const PBR_PATCHES = {
  CUSTOM_FRAGMENT_BEFORE_LIGHTS: `${PAINT_PIXEL} surfaceAlbedo *= groundLinear(ground.color); groundRoughness = ground.roughness;`,
  CUSTOM_FRAGMENT_UPDATE_METALLICROUGHNESS: when("GROUND_GLOSS", "metallicRoughness.g *= groundRoughness;"),
  CUSTOM_FRAGMENT_BEFORE_FINALCOLORCOMPOSITION: `
#if defined(GROUND_GLOSS) && !defined(UNLIT)
float groundShine = min(5.0 - 5.0 * groundRoughness, 1.0);
#ifdef SPECULARTERM
finalSpecularScaled *= groundShine;
#endif
#ifdef REFLECTION
finalRadianceScaled *= groundShine;
#endif
#endif
`,
};

const DEFINITIONS = `float groundRoughness;\n${GROUND_FRAGMENT}`;

/** Paints the ground on a PBRMaterial or a StandardMaterial, in GLSL or WGSL. */
export class GroundPlugin extends MaterialPluginBase {
  constructor(
    material: Material,
    private readonly inputs: GroundInputs,
  ) {
    super(material, "TerrainGround", 200, DEFINES);
    this.doNotSerialize = true;
    this.registerForExtraEvents = true;
    this._enable(true);
    requireShaderPatches(this, material);
  }

  override getClassName(): string {
    return "TerrainGroundPlugin";
  }

  override isCompatible(): boolean {
    return true;
  }

  override prepareDefines(defines: MaterialDefines, _scene: unknown, mesh: AbstractMesh): void {
    Object.assign(defines, this.inputs.definesOf(mesh));
    const material = this._material;
    // Babylon.js would work out the highlights of a material that reflects nothing, at a fifth of the frame's cost.
    if (isPbr(material)) defines.SPECULARTERM = !isMatte(material);
  }

  override getSamplers(samplers: string[]): void {
    samplers.push(...GROUND_SAMPLERS);
  }

  // Outside the material's uniform buffer, which would otherwise be uploaded whole for each chunk.
  override getUniforms(): { externalUniforms: string[] } {
    return { externalUniforms: GROUND_UNIFORMS };
  }

  override bindForSubMesh(_buffer: unknown, _scene: unknown, _engine: unknown, { effect }: SubMesh): void {
    this.inputs.bindStyle(effect!);
  }

  override hardBindForSubMesh(_buffer: unknown, _scene: unknown, _engine: unknown, subMesh: SubMesh): void {
    this.inputs.bindChunk(subMesh.effect!, subMesh.getRenderingMesh());
  }

  override getCustomCode(shaderType: string, language?: number): Record<string, string> {
    const isWgsl = language === WGSL;
    if (shaderType === "vertex") {
      const { definitions, main } = SITE_VERTEX;
      return {
        CUSTOM_VERTEX_DEFINITIONS: isWgsl ? toWgsl(definitions, { stage: "vertex" }) : definitions,
        CUSTOM_VERTEX_MAIN_END: isWgsl ? toWgsl(main, { stage: "vertex", definitions }) : main,
      };
    }
    const patches = Object.entries(isPbr(this._material) ? PBR_PATCHES : STANDARD_PATCHES);
    const translate = (glsl: string): string =>
      isWgsl ? toWgsl(glsl, { definitions: DEFINITIONS, isInFunction: true }) : glsl;
    return {
      CUSTOM_FRAGMENT_DEFINITIONS: isWgsl ? toWgsl(DEFINITIONS) : DEFINITIONS,
      ...Object.fromEntries(patches.map(([point, glsl]) => [point, translate(glsl)])),
    };
  }
}
