import type { Scene } from "@babylonjs/core/scene.js";
import { TerrainGenerator, type ResolvedTerrainOptions } from "babylon-terrain-generator";
import { minimalOptions } from "babylon-terrain-generator/core";
import type { Address } from "./address.js";
import type { Status } from "./status.js";

type Options = Readonly<Record<string, unknown>>;

const REFRESH_MS = 250;
/** Longer addresses are refused by common servers. */
const LONGEST_OPTIONS = 4000;

/** The seed has its own place in a link, a heightmap is too large for any, and the demos plant their own forests. */
function linkableOptions(options: ResolvedTerrainOptions): Options {
  return { ...minimalOptions(options), seed: undefined, heightmap: undefined, scatter: undefined };
}

/** Shows the progress, errors and figures of the demo's terrain, and keeps its options in the address. */
export class TerrainWatch {
  private terrain?: TerrainGenerator;
  private first: Options = {};
  private saved?: ResolvedTerrainOptions;
  private isTooLong = false;
  private readonly given: Options;

  constructor(
    private readonly scene: Scene,
    private readonly address: Address,
    private readonly status: Status,
  ) {
    this.given = address.options;
    scene.onNewTransformNodeAddedObservable.add((node) => {
      // The scene hears of a node before its constructor has finished.
      if (node instanceof TerrainGenerator) queueMicrotask(() => this.follow(node));
    });
    const timer = setInterval(() => this.showFigures(), REFRESH_MS);
    scene.onDisposeObservable.add(() => clearInterval(timer));
  }

  /** What the address lacks to reproduce the land, if anything. */
  get missingFromLink(): string | null {
    if (this.terrain?.options.algorithm === "heightmap") return "a heightmap";
    return this.isTooLong ? "this many edits" : null;
  }

  /** Shows the ground streaming in around a camera that has just been placed. */
  async whenDetailedAsync(): Promise<void> {
    if (!this.terrain) return;
    this.status.showProgress("Adding detail");
    await this.terrain.whenReadyAsync();
  }

  /** Adds to the options that the link came with only what has changed since, not what the demo itself asks for. */
  saveOptions(): void {
    const options = this.terrain?.options;
    if (!options || options === this.saved || options.algorithm === "heightmap") return;
    this.saved = options;
    const [now, resolved]: Options[] = [linkableOptions(options), options];
    const keys = Object.keys({ ...this.first, ...now });
    const changed = keys.filter((key) => JSON.stringify(now[key]) !== JSON.stringify(this.first[key]));
    const text = JSON.stringify({
      ...this.given,
      ...Object.fromEntries(changed.map((key) => [key, now[key] ?? resolved[key]])),
    });
    this.isTooLong = text.length > LONGEST_OPTIONS;
    this.address.set("seed", String(options.seed));
    if (!this.isTooLong) this.address.set("options", text === "{}" ? null : text);
  }

  disposeTerrains(): void {
    for (const node of [...this.scene.transformNodes]) if (node instanceof TerrainGenerator) node.dispose();
  }

  private follow(terrain: TerrainGenerator): void {
    if (terrain.isDisposed() || (this.terrain && !this.terrain.isDisposed())) return;
    if (!this.terrain) this.first = linkableOptions(terrain.options);
    this.terrain = terrain;
    terrain.onErrorObservable.add((error) => this.status.showError(error));
    terrain.onProgressObservable.add((share) => {
      if (share < 1) this.status.showProgress("Making the land", share);
      else this.status.hideProgress();
    });
  }

  private showFigures(): void {
    if (!this.scene.activeCamera) return;
    const triangles = Math.round(this.scene.getActiveIndices() / 3).toLocaleString("en");
    const chunks = this.terrain ? ` · ${this.terrain.statistics.chunks} chunks` : "";
    this.status.showCaption("figures", `${triangles} triangles${chunks}`);
  }
}
