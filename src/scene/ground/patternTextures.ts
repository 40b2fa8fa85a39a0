import type { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { drawDetailPatterns } from "./detailPatterns.js";

/** An engine without a canvas draws nothing, so its patterns need no detail. */
export const UNSEEN_PATTERN_SIZE = 4;

const SLICE_MILLISECONDS = 6;

/** The detail patterns as textures. They are drawn a slice at a time while the workers make the land. */
export class PatternTextures {
  private readonly textures: Record<string, Texture> = {};
  private readonly steps: ReturnType<typeof drawDetailPatterns>;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    size: number,
    private readonly createTexture: (name: string, texels: Uint8Array) => Texture,
  ) {
    this.steps = drawDetailPatterns(size);
    if (size > UNSEEN_PATTERN_SIZE) this.drawUntil(0);
  }

  /** Draws at once what is left. Gives the textures by sampler name. */
  finish(): Readonly<Record<string, Texture>> {
    this.drawUntil(Infinity);
    return this.textures;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.steps.return();
    for (const texture of Object.values(this.textures)) texture.dispose();
  }

  private drawUntil(deadline: number): void {
    clearTimeout(this.timer);
    while (performance.now() < deadline) {
      const { done, value } = this.steps.next();
      if (done) return;
      if (value) this.textures[`${value.name}Pattern`] = this.createTexture(value.name, value.texels);
    }
    this.timer = setTimeout(() => this.drawUntil(performance.now() + SLICE_MILLISECONDS));
  }
}
