import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { MaterialDefines } from "@babylonjs/core/Materials/materialDefines.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { requireShaderPatches } from "../scene/internals/shaderPatches.js";
import { skipMirrorOnlyEnvironment } from "../scene/internals/skyEnvironment.js";
import { createPlainPbr } from "../scene/internals/plainPbr.js";
import { toWgsl } from "../scene/shaderDialect.js";
import { windOf } from "../scene/wind.js";

/** GLSL by the name of the place in Babylon.js's shader where it goes. */
type Pieces = Readonly<Record<string, string>>;

/** Where WGSL keeps the values of Babylon.js's own that our vertex shaders use. */
const WGSL_OWNERS = new Map<string, string>([
  ...["vEyePosition", "view", "projection", "viewProjection"].map((name) => [name, "scene"] as const),
  ...["vPositionW", "vNormalW", "vColor"].map((name) => [name, "vertexOutputs"] as const),
  ["instanceColor", "vertexInputs"],
]);

export interface ShaderAddition {
  /** Materials with the same name share one compiled shader. */
  readonly name: string;
  /** Each is a vec4, known to both stages. */
  readonly uniforms: readonly string[];
  readonly textures?: Readonly<Record<string, BaseTexture>>;
  readonly vertex: Pieces;
  readonly fragment?: Pieces;
  /** Replacements in Babylon.js's fragment shader, which read the same in both languages. */
  readonly patches?: Pieces;
  bind(effect: Effect): void;
}

/** Babylon.js may also compile a material for a mesh that has no instances yet. */
export function whenInstanced(glsl: string): string {
  return `\n#if defined(INSTANCES) && defined(INSTANCESCOLOR)${glsl}\n#endif\n`;
}

function codeFor({ uniforms, ...addition }: ShaderAddition, stage: "vertex" | "fragment", isWgsl: boolean): Pieces {
  const pieces = addition[stage];
  if (!pieces) return {};
  const head = `CUSTOM_${stage.toUpperCase()}_DEFINITIONS`;
  const definitions = uniforms.map((name) => `uniform vec4 ${name};\n`).join("") + (pieces[head] ?? "");
  const qualify = (word: string): string => (WGSL_OWNERS.has(word) ? `${WGSL_OWNERS.get(word)}.${word}` : word);
  const entries = Object.entries({ ...pieces, [head]: definitions }).map(([place, glsl]) => {
    if (!isWgsl) return [place, glsl];
    const wgsl = toWgsl(glsl, place === head ? { stage } : { stage, definitions, isInFunction: true });
    return [place, stage === "vertex" ? wgsl.replace(/\w+/g, qualify) : wgsl];
  });
  return { ...(Object.fromEntries(entries) as Pieces), ...(stage === "fragment" && addition.patches) };
}

/** A white, matte material that no file holds, with code of ours in its shader. */
export function createNatureMaterial(name: string, scene: Scene, addition?: ShaderAddition): PBRMaterial {
  const material = createPlainPbr(name, scene);
  material.doNotSerialize = true;
  material.roughness = 1;
  material.metallicF0Factor = 0;
  material.brdf.baseDiffuseModel = Constants.MATERIAL_DIFFUSE_MODEL_LAMBERT;
  skipMirrorOnlyEnvironment(material);
  if (addition) requireShaderPatches(createPlugin(material, addition), material);
  return material;
}

/** Gives a function that sets the wind's uniforms. */
export function windBinder(scene: Scene): (effect: Effect) => void {
  const wind = windOf(scene);
  let target: Effect;
  const buffer = {
    updateFloat4: (name: string, x: number, y: number, z: number, w: number) => void target.setFloat4(name, x, y, z, w),
  };
  return (effect) => {
    target = effect;
    wind._bind(buffer);
  };
}

/** The class is made here because a plugin is asked for its code before its own constructor has run. */
function createPlugin(material: PBRMaterial, addition: ShaderAddition): MaterialPluginBase {
  const { name, uniforms, textures = {} } = addition;
  const named = Object.entries(textures);
  class NaturePlugin extends MaterialPluginBase {
    constructor() {
      super(material, name, 200, { [name.toUpperCase()]: true });
      this.doNotSerialize = true;
      this.registerForExtraEvents = true;
      this._enable(true);
    }

    override getClassName(): string {
      return `${name}Plugin`;
    }

    override isCompatible(): boolean {
      return true;
    }

    // Babylon.js would work out the highlights of a material that reflects nothing.
    override prepareDefines(defines: MaterialDefines): void {
      defines.SPECULARTERM = false;
    }

    override getSamplers(samplers: string[]): void {
      samplers.push(...Object.keys(textures));
    }

    // Outside the material's uniform buffer, which a frozen material would not update.
    override getUniforms(): { externalUniforms: string[] } {
      return { externalUniforms: [...uniforms] };
    }

    override hardBindForSubMesh(_buffer: unknown, _scene: unknown, _engine: unknown, { effect }: SubMesh): void {
      addition.bind(effect!);
      for (const [sampler, texture] of named) effect!.setTexture(sampler, texture);
    }

    override getCustomCode(stage: string, language?: ShaderLanguage): Pieces {
      return codeFor(addition, stage as "vertex", language === ShaderLanguage.WGSL);
    }
  }
  return new NaturePlugin();
}
