import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { groundNoise, NOISE_SIZE } from "../../../world/cover/groundNoise.js";
import { createSquare, createStack } from "../groundTextures.js";
import { drawDetailPatterns } from "./detailPatterns.js";

const SLICE_MILLISECONDS = 6;

export interface Patterns {
  readonly noise: Texture;
  readonly grains: Texture;
}

/** The noise and the detail patterns as textures. They are drawn a slice at a time while the workers make the land. */
export class PatternTextures {
  private patterns?: Patterns;
  private readonly steps: ReturnType<typeof drawDetailPatterns>;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly name: string,
    private readonly size: number,
    private readonly scene: Scene,
  ) {
    this.steps = drawDetailPatterns(size);
    this.drawUntil(0);
  }

  /** Draws at once what is left. */
  finish(): Patterns {
    if (!this.patterns) this.drawUntil(Infinity);
    return this.patterns!;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.patterns?.noise.dispose();
    this.patterns?.grains.dispose();
  }

  private drawUntil(deadline: number): void {
    clearTimeout(this.timer);
    while (performance.now() < deadline) {
      const { done, value } = this.steps.next();
      if (!done) continue;
      const noise = createSquare(`${this.name} noise`, groundNoise(), NOISE_SIZE, "wrap", this.scene);
      // It is read finer than a pixel, so the step between its mipmaps does not show.
      noise.updateSamplingMode(Texture.LINEAR_LINEAR_MIPNEAREST);
      this.patterns = { noise, grains: createStack(`${this.name} patterns`, value, this.size, "wrap", this.scene) };
      return;
    }
    this.timer = setTimeout(() => this.drawUntil(performance.now() + SLICE_MILLISECONDS));
  }
}
