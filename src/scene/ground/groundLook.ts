import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Patch } from "../../core/grid.js";
import { layerNames } from "../../core/groundKinds.js";
import type { GroundMaps } from "../../meshing/groundMaps.js";
import { groundPalettes } from "../../world/cover/groundPalette.js";
import type { ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";
import { drawNearestFirst } from "../internals/nearestFirst.js";
import { refreshShader } from "../refreshShader.js";
import { whenDrawableAsync } from "../streaming/shaderWait.js";
import { ChunkLook } from "./chunkLook.js";
import { CoatTable } from "./coatTable.js";
import { readGroundLayers, type GroundLayers } from "./groundLayers.js";
import { createGroundMaterial, isPbr } from "./groundMaterial.js";
import { GroundPlugin } from "./groundPlugin.js";
import { packLayers, packStyle, paintCodes, type DebugView, type PackedLayers } from "./groundStyle.js";
import { setSampling } from "./groundTextures.js";
import { OwnTextures } from "./ownTextures.js";
import { PatternTextures } from "./patterns/patternTextures.js";
import type { GroundDefine } from "./shader/glsl.js";
import { LADDERS, packGrains } from "./tileLadders.js";

const { LINEAR_LINEAR_MIPNEAREST: BILINEAR, TRILINEAR_SAMPLINGMODE: TRILINEAR } = Texture;

/** Sides are in texels. `sampling` is that of the patterns and the maps. */
const QUALITIES = {
  low: { sampling: BILINEAR, ladder: LADDERS.low, patternSide: 256, layerSide: 512, anisotropy: { maps: 1, grain: 1 } },
  medium: {
    sampling: TRILINEAR,
    ladder: LADDERS.fine,
    patternSide: 256,
    layerSide: 1024,
    anisotropy: { maps: 1, grain: 2 },
  },
  high: {
    sampling: TRILINEAR,
    ladder: LADDERS.fine,
    patternSide: 512,
    layerSide: 2048,
    anisotropy: { maps: 8, grain: 8 },
  },
} as const;

const DIRECTIONAL_LIGHT = 1;

/** Whether a matrix only moves and scales evenly. */
function keepsDirections({ m }: Matrix): boolean {
  return m[0] > 0 && m[5] === m[0] && m[10] === m[0] && !(m[1] || m[2] || m[4] || m[6] || m[8] || m[9]);
}

/** The ground's material, and the textures that each chunk shows through it. */
export class GroundLook {
  /** Hears of a texture of the user's that fails to load. */
  onError = (error: Error): void => Logger.Error(error.message);
  private readonly chunks = new Map<AbstractMesh, ChunkLook>();
  private readonly normalMatrix = Matrix.Identity();
  private isTurned = false;
  private readonly own: OwnTextures;
  /** Null on an engine that draws nothing. */
  private patterns: PatternTextures | null;
  private readonly coats: CoatTable;
  private view: DebugView = "none";
  private current!: Material;
  private uniforms!: PackedLayers & { style: number[]; grains: number[] };
  private isGlossy = false;
  private readonly stopSorting: () => void;

  constructor(
    private readonly node: TransformNode,
    private options: ResolvedTerrainOptions,
  ) {
    this.own = new OwnTextures({
      name: node.name,
      scene: node.getScene(),
      mostSide: () => this.quality.layerSide,
      onChange: () => this.restyle(),
      onError: (error) => this.onError(error),
    });
    this.coats = new CoatTable(node.name, node.getScene());
    this.own.setPaintLayers(options.paintLayers);
    this.stopSorting = drawNearestFirst(node.getScene(), (mesh) => this.chunks.has(mesh));
    this.patterns = this.startPatterns();
    this.createMaterial();
    this.restyle();
    node.onAfterWorldMatrixUpdateObservable.add(() => this.followNode());
  }

  /** A change of `shading` replaces it. */
  get material(): Material {
    return this.current;
  }

  get layers(): GroundLayers {
    return this.own.layers.value;
  }

  set layers(layers: GroundLayers) {
    this.own.layers.value = readGroundLayers(layers, layerNames(this.options), this.node.getEngine());
  }

  get debugView(): DebugView {
    return this.view;
  }

  set debugView(view: DebugView) {
    this.view = view;
    this.current.wireframe = view === "wireframe";
    this.restyle();
  }

  /** Waits for the user's textures and for the shader that draws them. Rejects if a texture fails. */
  async whenLoadedAsync(): Promise<void> {
    if (!this.own.isLoading) return;
    await this.own.whenLoadedAsync();
    await whenDrawableAsync(this.samples([...this.chunks.keys()] as Mesh[]));
  }

  /** One of `meshes` for each variant of the shader that they need. */
  samples(meshes: readonly Mesh[]): Mesh[] {
    const variantOf = (look?: ChunkLook): string => `${!!look?.isNear} ${!!look?.isPainted} ${!!look?.isDraped}`;
    return [...new Map(meshes.map((mesh) => [variantOf(this.chunks.get(mesh)), mesh])).values()];
  }

  setOptions(options: ResolvedTerrainOptions): void {
    const { options: before, quality, current: old } = this;
    this.options = options;
    this.own.setPaintLayers(options.paintLayers);
    if (this.quality.patternSide !== quality.patternSide) {
      this.patterns?.dispose();
      this.patterns = this.startPatterns();
    }
    if (options.shading !== before.shading) {
      this.createMaterial();
      for (const mesh of this.chunks.keys()) if (mesh.material === old) mesh.material = this.current;
      old.dispose();
    }
    this.restyle();
  }

  /** Gives a chunk's mesh the ground's material, and its maps in place of any that it had. */
  attach(mesh: AbstractMesh, chunk: Patch, maps: GroundMaps): void {
    if (this.chunks.has(mesh)) mesh.resetDrawCache();
    this.detach(mesh);
    const look = new ChunkLook(this.node.name, chunk, maps, this.node.getScene());
    look.restyle(paintCodes(this.options), this.quality);
    this.chunks.set(mesh, look);
    mesh.material = this.current;
  }

  /** Blurs a chunk's maps toward its parent's, from 0 for its own sharpness to 1, so that the light morphs with the mesh. */
  setMorph(mesh: AbstractMesh, share: number): void {
    const look = this.chunks.get(mesh);
    if (look) look.morph = share;
  }

  detach(mesh: AbstractMesh): void {
    this.chunks.get(mesh)?.dispose();
    this.chunks.delete(mesh);
  }

  dispose(): void {
    for (const mesh of this.chunks.keys()) this.detach(mesh);
    this.stopSorting();
    this.own.dispose();
    this.coats.dispose();
    this.patterns?.dispose();
    this.current.dispose();
  }

  private get quality(): (typeof QUALITIES)[keyof typeof QUALITIES] {
    return QUALITIES[this.options.quality];
  }

  private startPatterns(): PatternTextures | null {
    const { node } = this;
    return (
      node.getEngine().getRenderingCanvas() && new PatternTextures(node.name, this.quality.patternSide, node.getScene())
    );
  }

  private createMaterial(): void {
    this.current = createGroundMaterial(`${this.node.name} ground`, this.options.shading, this.node.getScene());
    this.current.wireframe = this.view === "wireframe";
    this.isGlossy = false;
    new GroundPlugin(this.current, {
      definesOf: (mesh) => this.definesOf(mesh),
      bindStyle: (effect) => this.bindStyle(effect),
      bindChunk: (effect, mesh) => this.bindChunk(effect, mesh),
    });
  }

  private restyle(): void {
    const { options, current } = this;
    const { stack } = this.own;
    const grains = packGrains(this.quality.ladder);
    this.uniforms = { style: packStyle(options, this.view), grains, ...packLayers(options, stack?.layers) };
    if (this.patterns) this.coats.update(options, this.uniforms.means);
    const codes = paintCodes(options);
    for (const look of this.chunks.values()) look.restyle(codes, this.quality);
    const isGlossy = [...(stack?.layers.values() ?? [])].some((layer) => layer.isGlossy);
    if (isGlossy !== this.isGlossy && isPbr(current)) current.metallicF0Factor = Number(isGlossy);
    this.isGlossy = isGlossy;
    refreshShader(current);
  }

  private followNode(): void {
    const world = this.node.worldMatrixFromCache;
    world.toNormalMatrix(this.normalMatrix);
    if (this.isTurned || keepsDirections(world)) return;
    this.isTurned = true;
    refreshShader(this.current);
  }

  private definesOf(mesh: AbstractMesh): Record<GroundDefine, boolean> {
    const { texturesEnabled } = mesh.getScene();
    const { regions } = groundPalettes(this.options);
    const look = this.chunks.get(mesh);
    const isDebug = this.view !== "none";
    return {
      GROUND_FINE: this.options.quality !== "low",
      GROUND_NEAR: !!look?.isNear && !this.options.faceted && !isDebug,
      GROUND_FACETED: this.options.faceted,
      GROUND_REGIONS: !!regions && !!look?.hasClimate,
      GROUND_PAINT: !!look?.isPainted,
      GROUND_TEXTURES: texturesEnabled && !!this.own.stack,
      GROUND_GLOSS: this.isGlossy,
      GROUND_DRAPE: !!look?.isDraped,
      GROUND_TURNED: this.isTurned,
      GROUND_SUNLESS: !isDebug && !mesh.lightSources.some((light) => light.getTypeID() === DIRECTIONAL_LIGHT),
      GROUND_DEBUG: isDebug,
    };
  }

  // The shader that is drawn while a new one compiles may want a texture that has gone, and so does a mesh that is no
  // chunk. WebGPU refuses to draw with one missing, so the patterns stand in.
  private bindStyle(effect: Effect): void {
    if (!this.patterns) return;
    const { noise, grains } = this.patterns.finish();
    const { stack } = this.own;
    const layers = stack?.texture ?? grains;
    grains.anisotropicFilteringLevel = layers.anisotropicFilteringLevel = this.quality.anisotropy.grain;
    setSampling(grains, this.quality.sampling);
    effect.setTexture("groundNoise", noise);
    effect.setTexture("groundCoats", this.coats.texture);
    effect.setTexture("groundPatterns", grains);
    effect.setTexture("groundLayerTextures", layers);
    effect.setMatrix("groundToWorld", this.normalMatrix);
    effect.setArray4("groundStyle", this.uniforms.style);
    effect.setArray4("groundGrains", this.uniforms.grains);
    effect.setArray4("groundLayerMeans", this.uniforms.meanVectors);
    effect.setArray4("groundLayerMaps", this.uniforms.maps);
  }

  private bindChunk(effect: Effect, mesh: AbstractMesh): void {
    if (!this.patterns) return;
    const look = this.chunks.get(mesh);
    if (look) return look.bind(effect);
    effect.setTexture("groundShape", this.patterns.finish().noise);
    effect.setTexture("groundCover", this.patterns.finish().noise);
  }
}
