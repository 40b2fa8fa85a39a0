import type { Scene } from "@babylonjs/core/scene.js";

const POLL_MILLISECONDS = 10;

/** Waits until `holds`, and throws once the work is no longer wanted. */
export type Until = (holds: () => boolean) => Promise<void>;

/** A setting whose value takes time to load. The last good value is shown meanwhile, and is kept if the new one fails. */
export class LoadedSetting<Value> {
  private latest: Value;
  private loading: { readonly done: Promise<void> } | null = null;

  constructor(
    private good: Value,
    private readonly scene: Scene,
    /** Gives the function that shows what it has loaded. */
    private readonly loadAsync: (value: Value, untilAsync: Until) => Promise<() => void>,
    private readonly onError: (error: Error) => void,
  ) {
    this.latest = good;
  }

  get value(): Value {
    return this.latest;
  }

  set value(value: Value) {
    this.cancel();
    const isWanted = (): boolean => this.loading === loading;
    const untilAsync: Until = async (holds) => {
      while (isWanted() && !holds()) await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      if (!isWanted()) throw new Error("A later value has replaced this one.");
    };
    const done = Promise.resolve()
      .then(async () => {
        const show = await this.loadAsync(value, untilAsync);
        if (!isWanted()) return;
        show();
        this.good = value;
        this.cancel();
      })
      .catch((error: Error) => {
        if (!isWanted()) return;
        this.latest = this.good;
        this.cancel();
        this.onError(error);
        throw error;
      });
    // The error has been reported, so it need not end a program that does not wait.
    done.catch(() => {});
    const loading = (this.loading = { done });
    this.latest = value;
    this.scene.addPendingData(loading);
  }

  reload(): void {
    this.value = this.latest;
  }

  get isLoading(): boolean {
    return !!this.loading;
  }

  /** Rejects if the value that is loading fails. */
  async whenLoadedAsync(): Promise<void> {
    while (this.loading) await this.loading.done;
  }

  cancel(): void {
    const { loading } = this;
    this.loading = null;
    if (loading) this.scene.removePendingData(loading);
  }
}
