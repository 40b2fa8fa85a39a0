import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Patch } from "../../core/grid.js";
import type { GroundMaps } from "../../meshing/groundMaps.js";
import { PATTERN_PERIOD } from "../../world/cover/groundNoise.js";
import { createSquare, createStack, setSampling } from "./groundTextures.js";

interface Filtering {
  readonly anisotropy: { readonly maps: number; readonly grain: number };
  readonly sampling: number;
}

/** Metres. Wider cells would lose the finest noise and the beds of the rock. */
const WIDEST_NEAR_CELL = 1;

/** One chunk's maps as textures, and the uniforms that place them. */
export class ChunkLook {
  /** From 0 for the maps' own sharpness to 1 for that of the parent's. */
  morph = 0;
  private readonly shape: Texture;
  private readonly cover: Texture;
  private readonly climate: Texture | null;
  private readonly paint: { texture: Texture; count: number; layers: readonly string[]; codes: number[] } | null;
  private readonly drape: { texture: Texture; count: number } | null;
  private readonly shapeCount: number;
  private readonly coverCount: number;
  private readonly size: number;

  constructor(
    name: string,
    private readonly chunk: Patch,
    { shape, shapeCount, cover, coverCount, paint, drape, climate }: GroundMaps,
    scene: Scene,
  ) {
    this.shapeCount = shapeCount;
    this.coverCount = coverCount;
    this.size = (chunk.count - 1) * chunk.spacing;
    this.shape = createSquare(`${name} shape`, shape, shapeCount, "clamp", scene);
    this.cover = createSquare(`${name} cover`, cover, coverCount, "clamp", scene);
    this.climate = climate && createSquare(`${name} climate`, climate, coverCount, "clamp", scene);
    this.drape = drape && {
      texture: createSquare(`${name} drape`, drape.colors, drape.count, "clamp", scene),
      count: drape.count,
    };
    this.paint =
      paint && scene.getEngine().getRenderingCanvas()
        ? {
            texture: createStack(`${name} paint`, paint.shares, paint.count, "clamp", scene),
            count: paint.count,
            layers: paint.layers,
            codes: new Array<number>(paint.shares.length / (paint.count * paint.count)).fill(0),
          }
        : null;
  }

  /** Whether its vertices are close enough to carry all that its maps and the noise hold. */
  get isNear(): boolean {
    return this.chunk.spacing <= WIDEST_NEAR_CELL;
  }

  get hasClimate(): boolean {
    return !!this.climate;
  }

  get isPainted(): boolean {
    return !!this.paint;
  }

  get isDraped(): boolean {
    return !!this.drape;
  }

  /** `codes` are the `paintCodes`. A layer that has gone from them is drawn as grass. */
  restyle(codes: ReadonlyMap<string, number>, { anisotropy, sampling }: Filtering): void {
    setSampling(this.cover, sampling);
    // A finer one needs the blend between its mipmaps to morph.
    if (this.shapeCount <= this.chunk.count) setSampling(this.shape, sampling);
    this.shape.anisotropicFilteringLevel = this.cover.anisotropicFilteringLevel = anisotropy.maps;
    if (this.drape) this.drape.texture.anisotropicFilteringLevel = anisotropy.grain;
    if (!this.paint) return;
    this.paint.texture.anisotropicFilteringLevel = anisotropy.grain;
    // The first channel holds the clearings.
    for (const [i, layer] of this.paint.layers.entries())
      this.paint.codes[i + 1] = codes.get(layer) ?? codes.get("grass")!;
  }

  bind(effect: Effect): void {
    const { chunk, size, shapeCount, coverCount, paint, drape } = this;
    const { minX: x, minZ: z } = chunk;
    // Maps that are no finer than the mesh are at their limit, and the parent's are as sharp.
    const morph = shapeCount > chunk.count ? this.morph : 0;
    effect.setTexture("groundShape", this.shape);
    effect.setTexture("groundCover", this.cover);
    effect.setTexture("groundClimate", this.climate ?? this.cover);
    effect.setFloat2("groundCorner", x % PATTERN_PERIOD, z % PATTERN_PERIOD);
    effect.setFloat2("groundMorph", morph, Math.log2(size / (shapeCount - 1)));
    effect.setFloat4(
      "groundTexels",
      (1 - 1 / shapeCount) / size,
      0.5 / shapeCount,
      (1 - 1 / coverCount) / size,
      0.5 / coverCount,
    );
    effect.setFloat("groundLevel", Math.log2(size));
    effect.setTexture("groundDrape", drape?.texture ?? this.cover);
    if (drape) effect.setFloat2("groundDrapeTexels", (1 - 1 / drape.count) / size, 0.5 / drape.count);
    if (!paint) return;
    effect.setTexture("groundPaint", paint.texture);
    effect.setFloat3("groundPaintTexels", (1 - 1 / paint.count) / size, 0.5 / paint.count, paint.codes.length / 4);
    effect.setArray4("groundPaintLayers", paint.codes);
  }

  dispose(): void {
    this.shape.dispose();
    this.cover.dispose();
    this.climate?.dispose();
    this.paint?.texture.dispose();
    this.drape?.texture.dispose();
  }
}
