import { whenDrawableAsync } from "./shaderWait.js";
import type { Streamer } from "./streamer.js";

/** Waits for a complete view, and then for all that depends on it: shaders, colliders, plants. */
export class Readiness {
  readonly checks = new Set<() => Promise<void>>();
  /** Ends the wait for checks, which may never answer once the terrain is disposed. */
  private readonly interrupts = new Set<() => void>();

  constructor(private readonly streamer: Streamer) {}

  whenReadyAsync(): Promise<void> {
    const promise = this.waitAsync();
    // Failures also reach the error observable, so a call that nobody awaits must not end the program.
    promise.catch(() => {});
    return promise;
  }

  dispose(): void {
    this.checks.clear();
    for (const interrupt of this.interrupts) interrupt();
  }

  private async waitAsync(): Promise<void> {
    const { streamer } = this;
    let revision;
    do {
      await streamer.whenSettledAsync();
      revision = streamer.revision;
      await new Promise<void>((resolve, reject) => {
        this.interrupts.add(resolve);
        void this.checkAsync()
          .then(() => resolve(), reject)
          .finally(() => this.interrupts.delete(resolve));
      });
    } while (revision !== streamer.revision || streamer.isDisposed);
  }

  private async checkAsync(): Promise<void> {
    await Promise.all([whenDrawableAsync(this.streamer.meshes.samples()), ...[...this.checks].map((check) => check())]);
  }
}
