import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Bounds } from "../../core/grid.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { decodeHeightmapAsync } from "../../loaders/heightmaps/decodeHeightmapAsync.js";
import type { Heightmap } from "../../loaders/heightmaps/heightmap.js";
import type { TerrainEdit } from "../../world/edits/registry.js";
import { readRoadOptions, type RoadLimits } from "../../world/roads/roadOptions.js";
import type { NamedFile } from "../files/openFiles.js";
import { messageOf, type EditSession } from "../model/editSession.js";
import { roundPoint } from "../model/stroke.js";
import type { EditPicker } from "./editPicker.js";
import { drapeOfAsync, splatOf, type ChannelLayers } from "./pictureImport.js";

/** The place of the map's problems. */
export const MAP = "map";
/** A new stamp's relief is at most this share of its radius, so that a whole mountain range does not become a spike. */
const STAMP_RELIEF = 0.4;

/** The map's tools that need more than a stroke: a road that finds its own way, and stamps and pictures from files. */
export class LevelTools {
  readonly onChanged = new Observable<void>();
  road: RoadLimits = readRoadOptions({ crossing: "ford" });
  /** Where the road begins, once that is clicked. */
  roadStart: GroundPoint | null = null;
  isSearching = false;
  stamp: { readonly name: string; readonly heightmap: Heightmap } | null = null;
  /** Alpha has none, as a picture without that channel is full of it. */
  channelLayers: ChannelLayers = ["dirt", "gravel", "mud", null];

  constructor(
    private readonly session: EditSession,
    private readonly picker: EditPicker,
  ) {}

  set(changes: Partial<Pick<LevelTools, "road" | "roadStart" | "isSearching" | "stamp" | "channelLayers">>): void {
    Object.assign(this, changes);
    this.onChanged.notifyObservers();
  }

  /** The first place starts a road, and the second ends it. */
  async markRoadAsync(place: GroundPoint): Promise<void> {
    const { roadStart, road, session } = this;
    if (this.isSearching) return;
    if (!roadStart) return this.set({ roadStart: roundPoint(place) });
    this.set({ isSearching: true });
    try {
      this.add(
        "Find a road",
        await session.terrain._runJob("road", { from: roadStart, to: roundPoint(place), options: road }),
      );
    } catch (error) {
      session.report({ message: messageOf(error), place: MAP });
    }
    this.set({ roadStart: null, isSearching: false });
  }

  openStampAsync(file: NamedFile): Promise<void> {
    return this.readAsync(file, async (bytes) => {
      this.set({ stamp: { name: file.name, heightmap: await decodeHeightmapAsync(bytes, { fileName: file.name }) } });
    });
  }

  importColorMapAsync(file: NamedFile, area: Bounds): Promise<void> {
    return this.readAsync(file, async (bytes) => this.add(`Import ${file.name}`, await drapeOfAsync(bytes, area)));
  }

  importSplatMapAsync(file: NamedFile, area: Bounds): Promise<void> {
    return this.readAsync(file, (bytes) => this.add(`Import ${file.name}`, splatOf(bytes, area, this.channelLayers)));
  }

  placeStamp(place: GroundPoint, radius: number): void {
    if (!this.stamp) return this.session.report({ message: "Choose a heightmap to stamp first.", place: MAP });
    const { heightmap } = this.stamp;
    const known = heightmap.heights.filter((height) => !Number.isNaN(height));
    const zero = known.reduce((lowest, height) => Math.min(lowest, height), Infinity);
    const relief = known.reduce((highest, height) => Math.max(highest, height), -Infinity) - zero;
    const scale = Number(Math.min((STAMP_RELIEF * radius) / relief, 1).toPrecision(2));
    this.add("Stamp", { type: "stamp", points: [roundPoint(place)], radius, heightmap, zero, scale });
  }

  /** Whatever goes wrong is reported under the file's name. */
  private async readAsync(file: NamedFile, use: (bytes: ArrayBuffer) => unknown): Promise<void> {
    const { session } = this;
    const report = (message: string): void => session.report({ message: `${file.name}: ${message}`, place: MAP });
    session.report(null);
    try {
      await use(await file.arrayBuffer());
      if (session.problem?.place === MAP) report(session.problem.message);
    } catch (error) {
      report(messageOf(error));
    }
  }

  private add(label: string, edit: TerrainEdit): void {
    const { edits } = this.session.options;
    if (this.session.change(label, { edits: [...edits, edit] }, MAP)) this.picker.select(edits.length);
  }
}
