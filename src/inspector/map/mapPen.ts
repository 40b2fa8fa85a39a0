import type { GroundPoint } from "../../core/options/editOptions.js";
import type { MapView } from "./mapView.js";

/** Draws on the map's canvas in the coordinates of the ground. Widths are CSS pixels. */
export class MapPen {
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly view: MapView,
    /** The side of the map. */
    readonly side: number,
  ) {}

  pixels(metres: number): number {
    return (metres * this.side) / this.view.span;
  }

  place(point: GroundPoint): [number, number] {
    const [u, v] = this.view.toMap(point);
    return [u * this.side, v * this.side];
  }

  line(points: readonly GroundPoint[], color: string, width: number): void {
    const { context } = this;
    this.trace(points);
    context.lineCap = context.lineJoin = "round";
    context.strokeStyle = color;
    context.lineWidth = width;
    context.stroke();
  }

  polygon(points: readonly GroundPoint[], color: string): void {
    this.trace(points);
    this.context.fillStyle = color;
    this.context.fill();
  }

  circle(centre: GroundPoint, radius: number, outline: string, fill = "transparent"): void {
    const { context } = this;
    context.beginPath();
    context.arc(...this.place(centre), radius, 0, 2 * Math.PI);
    context.fillStyle = fill;
    context.fill();
    context.strokeStyle = outline;
    context.lineWidth = 1.5;
    context.stroke();
  }

  private trace(points: readonly GroundPoint[]): void {
    const { context } = this;
    context.beginPath();
    for (const point of points) context.lineTo(...this.place(point));
    // A line of no length would get no caps, and a dab would not show.
    if (points.length === 1) context.lineTo(this.place(points[0])[0] + 0.01, this.place(points[0])[1]);
  }
}
