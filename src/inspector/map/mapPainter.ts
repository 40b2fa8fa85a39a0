import { Observable } from "@babylonjs/core/Misc/observable.js";
import { clamp } from "../../core/math.js";
import type { GroundPoint } from "../../core/options/editOptions.js";
import { longerSide } from "../../core/options/mapOptions.js";
import { riverLandOptions } from "../../generators/riverLand/options.js";
import type { TerrainOptions } from "../../world/options/terrainOptions.js";
import type { EditSession } from "../model/editSession.js";
import { roundPoint, Stroke } from "../model/stroke.js";
import { editOf } from "../viewport/brushes.js";
import { standAtAsync } from "../viewport/cameraMoves.js";
import type { EditPicker } from "./editPicker.js";
import { MAP, type LevelTools } from "./levelTools.js";
import { isPaintable, keepCoast, removeAt } from "./removeAt.js";
import { findPoint, placeForPoint, splicePoints, type PointIndex, type RidgePoint } from "./ridgePoints.js";

export type MapTool =
  | "move"
  | "select"
  | "road"
  | "stamp"
  | "picture"
  | "stand"
  | "land"
  | "sea"
  | "outcrops"
  | "ridge"
  | "river"
  | "remove";
type StrokeTool = "land" | "sea" | "outcrops" | "river";

const RIVER_LAND_TOOLS: readonly MapTool[] = ["land", "sea", "outcrops", "ridge"];
export const ROCK_OPTIONS = riverLandOptions.outcrops.item.variants.polygon.options;
export const RIDGE_POINT_OPTIONS = riverLandOptions.ridges.item.options.points.item.options;

const STROKE_LABELS = { land: "Paint land", sea: "Paint sea", outcrops: "Paint outcrops", river: "Draw river" };
/** A ridge shows only where it stands above the land between the rivers, which reaches the `height` option. */
const RIDGE_OVER_LAND = 1.1;

export interface PaintSettings {
  readonly radius: number;
  readonly rockRadius: number;
  readonly rockHeight: number;
  readonly rockSpacing: number;
  readonly steepness: number;
  readonly width: number;
  readonly blend: number;
}

/** The tools of the map. Places are on the ground, and `reach` is the metres within which a click counts as a hit. */
export class MapPainter {
  readonly onChanged = new Observable<void>();
  tool: MapTool = "move";
  private chosenSettings: Partial<PaintSettings> = {};
  private chosenPoint: PointIndex | null = null;
  private follow: ((place: GroundPoint) => void) | null = null;

  constructor(
    private readonly session: EditSession,
    private readonly picker: EditPicker,
    private readonly levelTools: LevelTools,
  ) {}

  /** Those that the user has not set suit the size of the map. */
  get settings(): PaintSettings {
    const { size, height } = this.session.options;
    const metres = (length: number): number => Math.max(Math.round(length), 2);
    return {
      radius: metres(size / 16),
      rockRadius: metres(size / 100),
      rockHeight: metres(height / 8),
      rockSpacing: metres(size / 30),
      steepness: ROCK_OPTIONS.steepness.default!,
      width: Math.min(metres(size / 800), 40),
      blend: metres(size / 150),
      ...this.chosenSettings,
    };
  }

  /** Null also once undo has taken the point away. */
  get selected(): PointIndex | null {
    return this.pointAt(this.chosenPoint) ? this.chosenPoint : null;
  }

  get isBlocked(): boolean {
    return RIVER_LAND_TOOLS.includes(this.tool) && !isPaintable(this.session.options);
  }

  choose(tool: MapTool): void {
    this.tool = tool;
    this.levelTools.set({ roadStart: null });
    this.select(null);
  }

  adjust(changes: Partial<PaintSettings>): void {
    this.chosenSettings = { ...this.chosenSettings, ...changes };
    this.onChanged.notifyObservers();
  }

  select(point: PointIndex | null): void {
    this.chosenPoint = point;
    this.onChanged.notifyObservers();
  }

  press(place: GroundPoint, reach: number): void {
    const { tool, session } = this;
    if (tool === "move" || tool === "picture" || this.isBlocked) return;
    if (tool === "select") return void (this.follow = this.picker.grab(place, reach));
    if (tool === "road") return void this.levelTools.markRoadAsync(place);
    if (tool === "stamp") return this.levelTools.placeStamp(place, this.settings.radius);
    if (tool === "stand") return void standAtAsync(session.terrain, place);
    if (tool === "ridge") return this.grabPoint(place, reach);
    if (tool !== "remove") return this.beginStroke(tool, place, reach);
    const changes = removeAt(session.options, place, reach);
    if (changes) session.change("Remove from the map", changes, MAP);
  }

  move(place: GroundPoint): void {
    this.follow?.(place);
  }

  release(): void {
    if (this.follow) this.session.release();
    this.follow = null;
  }

  /** Drops the drag in progress, or else lets go of the selected ridge or edit and of a road's start. */
  cancel(): void {
    if (this.follow) this.session.cancel();
    else {
      this.choose(this.tool);
      this.picker.select(null);
    }
    this.follow = null;
  }

  deleteSelected(): void {
    const { selected, session } = this;
    if (this.follow) return;
    if (!selected) return void (this.picker.selected !== null && this.picker.remove(this.picker.selected));
    const { ridges } = session.options.riverLand;
    const isLast = ridges[selected.ridge].points.length === 1;
    session.change("Delete ridge point", { riverLand: { ridges: splicePoints(ridges, selected, 1) } }, MAP);
    this.select(isLast ? null : { ...selected, point: Math.max(selected.point - 1, 0) });
  }

  /** Leaves only sea, for a coast that is all one's own. */
  flood(): void {
    const half = longerSide(this.session.options) * 0.6;
    const points = [-half, half].flatMap((x) => [-x, x].map((z) => ({ x, z })));
    this.session.change("Flood the map", { riverLand: { regions: [{ type: "polygon", erase: true, points }] } }, MAP);
  }

  restoreCoast(): void {
    this.session.change("Restore the natural coast", { riverLand: { regions: [] } }, MAP);
  }

  private pointAt(index: PointIndex | null): RidgePoint | undefined {
    return index ? this.session.options.riverLand.ridges[index.ridge]?.points[index.point] : undefined;
  }

  private beginStroke(tool: StrokeTool, start: GroundPoint, reach: number): void {
    const { session } = this;
    const { options } = session;
    const { radius, width, blend, ...rocks } = this.settings;
    const { regions, outcrops } = options.riverLand;
    const stroke = new Stroke(start, tool === "river" ? reach : Math.max(radius / 4, reach / 2));
    const changesOf = (points: readonly GroundPoint[]): TerrainOptions | null => {
      const shape = { type: "stroke", radius, points } as const;
      if (tool === "outcrops") return { riverLand: { outcrops: [...outcrops, { ...shape, ...rocks }] } };
      if (tool !== "river") {
        const earlier = regions.length === 0 && tool === "land" ? [keepCoast(options)] : regions;
        return { riverLand: { regions: [...earlier, { ...shape, erase: tool === "sea" }] } };
      }
      const river = editOf("river", { width, blend }, points);
      return river && { edits: [...options.edits, river] };
    };
    const paint = (): void => {
      const changes = changesOf(stroke.points);
      if (changes) session.drag(STROKE_LABELS[tool], changes, MAP);
    };
    this.follow = (place) => stroke.extend(place) && paint();
    paint();
  }

  private grabPoint(start: GroundPoint, reach: number): void {
    const { session, selected } = this;
    const { height, riverLand } = session.options;
    const size = longerSide(session.options);
    const grabbed = findPoint(riverLand.ridges, start, reach);
    const index = grabbed ?? placeForPoint(riverLand.ridges, selected, start, reach);
    const neighbour = this.pointAt(index) ?? this.pointAt({ ...index, point: index.point - 1 });
    const form = neighbour ?? {
      height: Math.min(Math.round(RIDGE_OVER_LAND * height), RIDGE_POINT_OPTIONS.height.max),
      width: Math.round(size / 4),
    };
    const from = grabbed ? neighbour! : start;
    const inside = (metres: number): number => clamp(metres, -size / 2, size / 2);
    this.follow = (place) => {
      const moved = roundPoint({ x: inside(from.x + place.x - start.x), z: inside(from.z + place.z - start.z) });
      const ridges = splicePoints(riverLand.ridges, index, grabbed ? 1 : 0, { ...form, ...moved });
      session.drag(grabbed ? "Move ridge point" : "Place ridge point", { riverLand: { ridges } }, MAP);
    };
    if (!grabbed) this.follow(start);
    this.select(index);
  }
}
