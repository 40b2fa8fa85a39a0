import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { checkUsable, LAYER_TEXTURES, type GroundLayer, type GroundLayers } from "./groundLayers.js";
import { createStack } from "./groundTextures.js";
import type { StackedLayer } from "./layerStack.js";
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

  constructor(private readonly owner: Owner) {
    const { scene, onError } = owner;
    this.layers = new LoadedSetting(Object.freeze({}), scene, this.loadLayersAsync.bind(this), onError);
  }

  get isLoading(): boolean {
    return this.layers.isLoading;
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
    const named = Object.entries(layers) as [string, GroundLayer][];
    const show = (stack: OwnTextures["stack"]): void => {
      this.stack?.texture.dispose();
      this.stack = stack;
      this.owner.onChange();
    };
    if (named.length === 0 || !this.isDrawn) return () => show(null);
    const areLoaded = (): boolean =>
      named.every(([key, layer]) =>
        LAYER_TEXTURES.every((part) => this.isLoaded(layer[part], `groundLayers.${key}.${part}`)),
      );
    const { stackLayersAsync } = await import("./layerStack.js");
    await untilAsync(areLoaded);
    const untilCopyableAsync: Until = (holds) => untilAsync(() => areLoaded() && holds());
    const stack = await stackLayersAsync(named, this.owner.mostSide(), scene, untilCopyableAsync);
    return () =>
      show({ texture: createStack(`${name} layers`, stack.texels, stack.side, "wrap", scene), layers: stack.layers });
  }
}
