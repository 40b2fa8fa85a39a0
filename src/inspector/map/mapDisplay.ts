import type { GroundPoint } from "../../core/options/editOptions.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import { cameraPlace, lookDownOn } from "../viewport/cameraMoves.js";
import { drawLand } from "./drawLand.js";
import { drawMarks } from "./drawMarks.js";
import { MapPen } from "./mapPen.js";
import { MapPicture } from "./mapPicture.js";

/** How near to a point or a line a click must be. */
const REACH_PIXELS = 8;
const CAMERA_INTERVAL = 100;
const WHEEL_STEP = 1.25;

/** Draws the map on two canvases, the land under the marks, and gives the upper one's events to the tools. */
export class MapDisplay {
  private readonly picture: MapPicture;
  private readonly listening = new AbortController();
  private readonly stops: (() => void)[];
  private pointer: GroundPoint | null = null;
  /** The place that is held while the map is dragged. */
  private held: GroundPoint | null = null;
  private drawnCamera = "";

  constructor(
    private readonly editor: TerrainEditor,
    private readonly land: HTMLCanvasElement,
    private readonly marks: HTMLCanvasElement,
  ) {
    const { session, mapView, painter, picker, levelTools } = editor;
    this.picture = new MapPicture(session, mapView, () => this.drawLand());
    const drawAll = (): void => {
      this.drawLand();
      this.drawMarks();
    };
    const observers = [
      mapView.onChanged.add(drawAll),
      ...[session, painter, picker, levelTools].map(({ onChanged }) => onChanged.add(() => this.drawMarks())),
    ];
    const resizing = new ResizeObserver(drawAll);
    resizing.observe(marks);
    const timer = setInterval(() => this.followCamera(), CAMERA_INTERVAL);
    this.stops = [
      ...observers.map((observer) => () => observer.remove()),
      () => resizing.disconnect(),
      () => clearInterval(timer),
    ];
    this.listen();
  }

  dispose(): void {
    this.editor.painter.release();
    this.listening.abort();
    this.picture.dispose();
    for (const stop of this.stops) stop();
  }

  private listen(): void {
    const { marks } = this;
    const { mapView, painter, terrain } = this.editor;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      use: (event: HTMLElementEventMap[Type]) => void,
    ): void => marks.addEventListener(type, use, { signal: this.listening.signal, passive: false });
    const placeOf = ({ clientX, clientY }: MouseEvent): [number, number] => {
      const { left, top, width } = marks.getBoundingClientRect();
      return [(clientX - left) / width, (clientY - top) / width];
    };

    on("pointerdown", (event) => {
      if (!event.isPrimary) return;
      const point = mapView.toGround(...placeOf(event));
      marks.setPointerCapture(event.pointerId);
      if (event.button !== 0 || painter.tool === "move" || painter.tool === "picture") this.held = point;
      else painter.press(point, (REACH_PIXELS * mapView.span) / marks.clientWidth);
    });
    on("pointermove", (event) => {
      if (!event.isPrimary) return;
      if (this.held) return mapView.hold(this.held, ...placeOf(event));
      painter.move((this.pointer = mapView.toGround(...placeOf(event))));
      this.drawMarks();
    });
    on("pointercancel", () => painter.cancel());
    on("lostpointercapture", () => {
      this.held = null;
      painter.release();
    });
    on("pointerleave", () => {
      this.pointer = null;
      this.drawMarks();
    });
    on("wheel", (event) => {
      event.preventDefault();
      const notches = event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY / 100 : Math.sign(event.deltaY);
      mapView.zoom(WHEEL_STEP ** notches, ...placeOf(event));
    });
    on("dblclick", (event) => {
      if (painter.tool === "move") lookDownOn(terrain, mapView.toGround(...placeOf(event)), mapView.span / 3);
    });
    on("contextmenu", (event) => event.preventDefault());
    on("keydown", ({ key }) => {
      if (key === "Escape") painter.cancel();
      if (key === "Delete" || key === "Backspace") painter.deleteSelected();
    });
  }

  /** Clears a canvas and sizes it for the screen. Null while the pane is hidden. */
  private penFor(canvas: HTMLCanvasElement): MapPen | null {
    const side = this.marks.clientWidth;
    if (side === 0) return null;
    canvas.width = canvas.height = Math.round(side * devicePixelRatio);
    const context = canvas.getContext("2d")!;
    context.scale(canvas.width / side, canvas.width / side);
    return new MapPen(context, this.editor.mapView, side);
  }

  private drawLand(): void {
    const pen = this.penFor(this.land);
    if (pen && this.picture.latest) drawLand(pen, this.picture.latest);
  }

  private drawMarks(): void {
    const pen = this.penFor(this.marks);
    if (pen) drawMarks(pen, this.editor, this.pointer);
  }

  private followCamera(): void {
    const camera = JSON.stringify(cameraPlace(this.editor.terrain));
    if (camera !== this.drawnCamera) this.drawMarks();
    this.drawnCamera = camera;
  }
}
