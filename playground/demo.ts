import type { Scene } from "@babylonjs/core/scene.js";
import type { TerrainOptions } from "babylon-terrain-generator";
import type { Cameras } from "./shell/cameras.js";
import type { Panel } from "./shell/panel.js";

/** What the page gives a demo. Leaving the demo disposes the scene, and with it all that the demo made. */
export interface Demo {
  readonly scene: Scene;
  /** The seed and the options in the address. The address follows any change to a terrain's options. */
  readonly options: TerrainOptions;
  readonly panel: Panel;
  readonly cameras: Cameras;
  /** For what must be closed before the scene is disposed. */
  onLeaving(close: () => unknown): void;
}

export type StartDemo = (demo: Demo) => void | Promise<void>;
