import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { DebugView } from "../../scene/ground/groundStyle.js";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import { NavMeshLines } from "./navMeshLines.js";
import { SkeletonLines } from "./skeletonLines.js";

/** The views that are drawn over the land, and not by its material. */
const OVERLAYS = { skeleton: SkeletonLines, navigation: NavMeshLines };

export type ViewName = DebugView | keyof typeof OVERLAYS;

const isOverlay = (view: ViewName): view is keyof typeof OVERLAYS => view in OVERLAYS;

export const VIEWS: Readonly<Record<ViewName, { readonly label: string; readonly legend: string }>> = {
  none: { label: "Normal", legend: "" },
  lod: { label: "LOD", legend: "Each level of detail has a colour of its own." },
  wireframe: { label: "Wireframe", legend: "The triangles of the ground." },
  slope: { label: "Slope", legend: "Green is level, yellow about 30°, red 60° and more." },
  catchment: { label: "Catchment", legend: "The bluer a place, the more land drains through it." },
  cover: {
    label: "Ground cover",
    legend: "Green is open ground, black forest, red rock, magenta scree, blue gravel, yellow sand and white snow.",
  },
  skeleton: { label: "Skeleton", legend: "Rivers are blue, and crests are orange." },
  navigation: { label: "Navigation", legend: "Where agents can walk, once CreateTerrainNavMeshAsync has made a mesh." },
};

/** How a terrain is drawn while it is inspected. None of it is an option, so none of it is saved. */
export class DebugViews {
  readonly onChanged = new Observable<void>();
  view: ViewName = "none";
  private overlay: { dispose(): void } | null = null;

  constructor(private readonly terrain: TerrainGenerator) {}

  get isHiddenByMaterial(): boolean {
    const { view, terrain } = this;
    return view !== "none" && !isOverlay(view) && terrain.material !== terrain._groundLook.material;
  }

  show(view: ViewName): void {
    this.view = view;
    this.overlay?.dispose();
    this.overlay = isOverlay(view) ? new OVERLAYS[view](this.terrain) : null;
    if (!this.terrain.isDisposed()) this.terrain._groundLook.debugView = isOverlay(view) ? "none" : view;
    this.onChanged.notifyObservers();
  }

  dispose(): void {
    this.onChanged.clear();
    if (this.view !== "none") this.show("none");
  }
}
