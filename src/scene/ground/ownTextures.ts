import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import {
  disposeEmbedded,
  haveSameTextures,
  loadEmbedded,
  type NamedLayer,
  type PaintLayers,
} from "./embeddedLayers.js";
import { checkUsable, LAYER_TEXTURES, type GroundLayer, type GroundLayers } from "./groundLayers.js";
import { createStack } from "./groundTextures.js";
import type { LayerStack, StackedLayer } from "./layerStack.js";
import { LoadedSetting, type Until } from "./loadedSetting.js";

interface Owner {
  readonly name: string;
  readonly scene: Scene;
  /** The side, in texels, beyond which a layer's textures are shrunk. */
  mostSide(): number;
  onChange(): void;
  onError(error: Error): void;
}

/** The user's layers: as they were given, and as far as they are ready to be drawn. */
export class OwnTextures {
  readonly layers: LoadedSetting<GroundLayers>;
  stack: { readonly texture: Texture; readonly layers: ReadonlyMap<string, StackedLayer> } | null = null;
  private paintLayers: PaintLayers = [];

  constructor(private readonly owner: Owner) {
    const { scene, onError } = owner;
    this.layers = new LoadedSetting(Object.freeze({}), scene, this.loadLayersAsync.bind(this), onError);
  }

  get isLoading(): boolean {
    return this.layers.isLoading;
  }

  /** Their textures are drawn too, where `layers` has none of the same name. */
  setPaintLayers(paintLayers: PaintLayers): void {
    const isSame = haveSameTextures(this.paintLayers, paintLayers);
    this.paintLayers = paintLayers;
    if (!isSame) this.layers.reload();
  }

  async whenLoadedAsync(): Promise<void> {
    await this.layers.whenLoadedAsync();
  }

  dispose(): void {
    this.layers.cancel();
    this.stack?.texture.dispose();
  }

  private get isDrawn(): boolean {
    return !!this.owner.scene.getEngine().getRenderingCanvas();
  }

  private isLoaded(texture: BaseTexture | undefined, path: string): boolean {
    if (!texture) return true;
    checkUsable(texture, path, this.owner.scene.getEngine());
    return texture.isReady();
  }

  private async loadLayersAsync(layers: GroundLayers, untilAsync: Until): Promise<() => void> {
    const { name, scene } = this.owner;
    const show = (stack: OwnTextures["stack"]): void => {
      this.stack?.texture.dispose();
      this.stack = stack;
      this.owner.onChange();
    };
    if (!this.isDrawn) return () => show(null);
    const embedded = loadEmbedded(this.paintLayers, scene);
    const all = [
      ...embedded.filter((layer) => !Object.hasOwn(layers, layer.name)),
      ...Object.entries(layers).map(([key, layer]) => ({ name: key, path: `groundLayers.${key}`, layer: layer! })),
    ];
    if (all.length === 0) return () => show(null);
    const stack = await this.stackAsync(all, untilAsync).finally(() => disposeEmbedded(embedded));
    return () =>
      show({ texture: createStack(`${name} layers`, stack.texels, stack.side, "wrap", scene), layers: stack.layers });
  }

  private async stackAsync(all: readonly NamedLayer[], untilAsync: Until): Promise<LayerStack> {
    const areLoaded = (): boolean =>
      all.every(({ layer, path }) => LAYER_TEXTURES.every((part) => this.isLoaded(layer[part], `${path}.${part}`)));
    const { stackLayersAsync } = await import("./layerStack.js");
    await untilAsync(areLoaded);
    const untilCopyableAsync: Until = (holds) => untilAsync(() => areLoaded() && holds());
    const named = all.map(({ name, layer }): [string, GroundLayer] => [name, layer]);
    return stackLayersAsync(named, this.owner.mostSide(), this.owner.scene, untilCopyableAsync);
  }
}
