import type { Material } from "@babylonjs/core/Materials/material.js";
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import type { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { modelOf, trianglesOf, type ModelPart, type ScatterModel } from "../../scene/scatter/scatterModel.js";
import type { ModelSupplier } from "../../scene/scatter/scatterModels.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import type { PlantDesign } from "../models/atlas.js";
import { BEECH, BIRCH, BUSH, designBroadleaf, SHRUB } from "../models/broadleaf.js";
import { designConifer } from "../models/conifer.js";
import { designLog, designSnag } from "../models/deadWood.js";
import { designPalm } from "../models/palm.js";
import { createTexture, type Picture } from "../models/picture.js";
import { BOULDER, designRock, OUTCROP, ROCK_GREY } from "../models/rock.js";
import { runSlicedAsync, type Sliced } from "../slicing.js";
import { photograph, type Photograph, type Subject } from "./photograph.js";
import { createBillboard, createFoliage, createSolid, type PlantStage } from "./plantMaterials.js";
import { thinModel } from "./thinModel.js";

/** A model as plain data. One with `bumps` is of stone, and one with a `portrait` ends in a billboard. */
type Design = PlantDesign & { readonly bumps?: Picture; readonly portrait?: Photograph };

function* withPortrait(designing: Sliced<PlantDesign>): Sliced<Design> {
  const { levels, picture } = yield* designing;
  const portrait = yield* photograph([{ vertices: levels[0], picture, color: [1, 1, 1], isCutOut: true }]);
  return { levels, picture, portrait };
}

const DESIGNS = new Map<string, () => Sliced<Design>>([
  ["conifer", () => withPortrait(designConifer())],
  ["broadleaf", () => withPortrait(designBroadleaf(BEECH))],
  ["birch", () => withPortrait(designBroadleaf(BIRCH))],
  ["palm", () => withPortrait(designPalm())],
  ["bush", () => withPortrait(designBroadleaf(BUSH))],
  ["shrub", () => withPortrait(designBroadleaf(SHRUB))],
  ["snag", () => withPortrait(designSnag())],
  ["log", designLog],
  ["rock", () => designRock(BOULDER)],
  ["outcrop", () => designRock(OUTCROP)],
]);
/** A user's model of no more triangles than this is cheap enough as it is. */
const CHEAP_TRIANGLES = 32;
/** About the triangles of the level between a user's model and its billboard. */
const MIDDLE_TRIANGLES = 160;
const LONGEST_TEXTURE_WAIT_MS = 10_000;

async function readPictureAsync(texture: BaseTexture | null): Promise<Picture | null> {
  if (!texture?.getScene()?.getEngine().getRenderingCanvas()) return null;
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, LONGEST_TEXTURE_WAIT_MS);
    BaseTexture.WhenAllReady([texture], () => resolve(clearTimeout(timer)));
  });
  if (!texture.isReady()) return null;
  // This also reads compressed textures, by drawing them.
  const { GetTextureDataAsync } = await import("@babylonjs/core/Misc/textureTools.js");
  const { width, height } = texture.getSize();
  return { width, height, texels: new Uint8ClampedArray(await GetTextureDataAsync(texture, width, height)) };
}

async function subjectOfAsync({ vertices, material }: ModelPart): Promise<Subject> {
  const { albedoColor, albedoTexture, diffuseColor, diffuseTexture } = (material ?? {}) as Partial<PBRMaterial> &
    Partial<Pick<StandardMaterial, "diffuseColor" | "diffuseTexture">>;
  const texture = albedoTexture ?? diffuseTexture ?? null;
  const color = (albedoColor ?? diffuseColor?.toLinearSpace() ?? Color3.Gray()).asArray();
  return { vertices, color, picture: await readPictureAsync(texture), isCutOut: Boolean(texture?.hasAlpha) };
}

/** Makes each built-in model when a rule first names it, and the distant levels of the user's. It owns their materials. */
export class ModelLibrary implements ModelSupplier {
  /** Of boulders, in linear light. */
  private readonly rockColor = new Color3();
  private readonly stage: PlantStage;
  private readonly designs = new Map<string, Promise<Design | null>>();
  private readonly materials = new Set<Material>();
  /** The end of the work in hand. One model is made at a time, so that their slices do not add up in a frame. */
  private queue: Promise<unknown> = Promise.resolve();
  private isDisposed = false;

  constructor(terrain: TerrainGenerator) {
    this.stage = { scene: terrain.getScene(), fadeClock: terrain._scatter.fadeClock };
  }

  setRockColor(color: Color3): void {
    color.scale(1 / ROCK_GREY).toLinearSpaceToRef(this.rockColor);
  }

  /** Begins on a model before it is asked for, while the page only waits for its land. */
  prepare(name: string): void {
    const design = DESIGNS.get(name);
    if (design && !this.designs.has(name)) this.designs.set(name, this.runAsync(design()));
  }

  async makeAsync(name: string): Promise<ScatterModel | null> {
    this.prepare(name);
    const design = await this.designs.get(name);
    if (!design || this.isDisposed) return null;
    const { levels, picture, portrait } = design;
    const material = portrait ? createFoliage(name, picture, this.stage) : this.createSolid(name, design);
    const parts: ModelPart[] = levels.map((vertices) => ({ vertices, material }));
    if (portrait) parts.push(createBillboard(name, portrait, this.stage));
    for (const part of parts) this.materials.add(part.material!);
    return modelOf(
      parts.map((part) => [part]),
      parts.length > 1,
    );
  }

  /** A model that brings its own levels, or is cheap already, stays as it is. */
  async addLevelsAsync(model: ScatterModel, name: string): Promise<ScatterModel> {
    const [near, ...others] = model.levels;
    const triangles = trianglesOf(near);
    if (others.length > 0 || triangles <= CHEAP_TRIANGLES) return model;
    const portrait = await this.runAsync(photograph(await Promise.all(near.map(subjectOfAsync))));
    if (!portrait || this.isDisposed) return model;
    const share = MIDDLE_TRIANGLES / triangles;
    const middle = share > 0.5 ? near : near.map((part) => ({ ...part, vertices: thinModel(part.vertices, share) }));
    const far = { ...createBillboard(name, portrait, this.stage), source: near[0].source };
    this.materials.add(far.material!);
    return modelOf([near, middle.filter(({ vertices }) => vertices.indices!.length > 0), [far]]);
  }

  release({ levels }: ScatterModel): void {
    for (const { material } of levels.flat()) if (this.materials.delete(material!)) material!.dispose(false, true);
  }

  dispose(): void {
    this.isDisposed = true;
    for (const material of this.materials) material.dispose(false, true);
    this.materials.clear();
    this.designs.clear();
  }

  private runAsync<Result>(work: Sliced<Result>): Promise<Result | null> {
    const result = this.queue.then(() => runSlicedAsync(work, () => !this.isDisposed));
    this.queue = result.catch(() => {});
    return result;
  }

  private createSolid(name: string, { picture, bumps }: Design): PBRMaterial {
    const { scene } = this.stage;
    const material = createSolid(name, this.stage);
    material.albedoTexture = createTexture(name, picture, scene, bumps ? "uv" : "v");
    material.backFaceCulling = !!bumps;
    if (!bumps) return material;
    material.bumpTexture = createTexture(`${name} bumps`, bumps, scene, "uv");
    material.albedoColor = this.rockColor;
    return material;
  }
}
