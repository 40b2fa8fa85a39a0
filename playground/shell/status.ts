import { byId } from "./dom.js";

/** The progress bar, the error box and the captions. Once `signal` says that its demo is over, it shows nothing more. */
export class Status {
  constructor(private readonly signal: AbortSignal) {
    byId("error").hidden = true;
    byId("dismiss").addEventListener("click", () => (byId("error").hidden = true), { signal });
    this.showCaption("hints", "");
    this.showCaption("figures", "");
    this.showProgress("Loading the demo");
    this.setState("loading");
  }

  /** Tells scripts that drive the page how far the demo is. */
  setState(state: "loading" | "ready" | "failed"): void {
    if (!this.signal.aborted) document.body.dataset.state = state;
  }

  /** Without a share, the bar only shows that work goes on. */
  showProgress(activity: string, share?: number): void {
    if (this.signal.aborted) return;
    byId("loading").hidden = false;
    byId("activity").textContent = activity;
    if (share === undefined) byId("progress").removeAttribute("value");
    else byId<HTMLProgressElement>("progress").value = share;
  }

  hideProgress(): void {
    if (!this.signal.aborted) byId("loading").hidden = true;
  }

  showCaption(place: "hints" | "figures", text: string): void {
    if (!this.signal.aborted) byId(place).textContent = text;
  }

  showError(error: unknown): void {
    if (this.signal.aborted) return;
    byId("error-text").textContent = error instanceof Error ? error.message : String(error);
    byId("error").hidden = false;
  }

  /** Runs what the user asked for, and shows on the page why it failed, if it does. */
  async attempt(action: () => unknown): Promise<void> {
    byId("error").hidden = true;
    try {
      await action();
    } catch (error) {
      this.showError(error);
    }
  }
}
