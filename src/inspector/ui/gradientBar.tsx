import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import { clamp, lerp } from "../../core/math.js";
import { MOST_COLOR_STOPS, type ColorStop } from "../../core/options/groundOptions.js";
import type { Binding } from "./binding.js";
import { Hint } from "./layout.js";

/** A click that only selects a stop must not move it. */
const LEAST_DRAG_PIXELS = 3;
const KEY_SHARE = 0.01;

const useStyles = makeStyles({
  frame: { margin: "6px 10px 0" },
  bar: {
    position: "relative",
    height: "30px",
    cursor: "copy",
    touchAction: "none",
    borderRadius: tokens.borderRadiusMedium,
    outline: `1px solid ${tokens.colorNeutralStroke1}`,
  },
  stop: {
    position: "absolute",
    top: "-3px",
    width: "14px",
    height: "36px",
    marginLeft: "-7px",
    boxSizing: "border-box",
    cursor: "ew-resize",
    border: "2px solid #fff",
    borderRadius: "5px",
    boxShadow: "0 0 0 1px #000a",
  },
  selected: { zIndex: 1, boxShadow: `0 0 0 3px ${tokens.colorBrandStroke1}` },
  ends: { display: "flex", justifyContent: "space-between", marginTop: "5px" },
});

interface Props {
  readonly stops: readonly ColorStop[];
  readonly range: readonly [number, number];
  readonly selected: number;
  readonly binding: Binding<readonly ColorStop[]>;
  stopAt(altitude: number): ColorStop;
  onSelect(index: number): void;
  onDelete(): void;
}

interface Grip {
  readonly index: number;
  readonly stops: readonly ColorStop[];
  readonly range: readonly [number, number];
  readonly startX: number;
  isMoving: boolean;
}

/** The colours by altitude. Dragging a stop moves it, and pressing elsewhere adds one. */
export function GradientBar({ stops, selected, binding, stopAt, onSelect, onDelete, ...props }: Props): ReactNode {
  const classes = useStyles();
  const grip = useRef<Grip | null>(null);
  // The bar keeps its scale under a stop that is being dragged in from beyond the land.
  const [low, high] = grip.current?.range ?? props.range;
  const percent = (altitude: number): string => `${(100 * (altitude - low)) / (high - low)}%`;
  const round = (altitude: number): number => Number(clamp(altitude, low, high).toFixed(high - low < 100 ? 1 : 0));
  const moved = (all: readonly ColorStop[], index: number, altitude: number): ColorStop[] =>
    all.map((stop, other) => (other === index ? { ...stop, altitude: round(altitude) } : stop));

  const press = (event: PointerEvent<HTMLElement>): void => {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const { index } = (event.target as HTMLElement).dataset;
    if (event.button !== 0 || (index === undefined && stops.length === MOST_COLOR_STOPS)) return;
    const all =
      index === undefined ? [...stops, stopAt(round(lerp(low, high, (event.clientX - left) / width)))] : stops;
    grip.current = {
      index: Number(index ?? stops.length),
      stops: all,
      range: [low, high],
      startX: event.clientX,
      isMoving: false,
    };
    event.currentTarget.setPointerCapture(event.pointerId);
    if (index === undefined) binding.drag(all);
    onSelect(grip.current.index);
  };
  const move = ({ clientX, currentTarget }: PointerEvent<HTMLElement>): void => {
    const held = grip.current;
    if (!held || !(held.isMoving ||= Math.abs(clientX - held.startX) >= LEAST_DRAG_PIXELS)) return;
    const shift = ((clientX - held.startX) / currentTarget.clientWidth) * (high - low);
    binding.drag(moved(held.stops, held.index, held.stops[held.index].altitude + shift));
  };
  const release = (): void => {
    grip.current = null;
    binding.release();
  };
  const handleKey = (event: KeyboardEvent): void => {
    const direction = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    if (direction)
      binding.drag(moved(stops, selected, stops[selected].altitude + direction * KEY_SHARE * (high - low)));
    if (event.key === "Delete" || event.key === "Backspace") onDelete();
  };

  const sorted = [...stops].sort((a, b) => a.altitude - b.altitude);
  const colors = [sorted[0], ...sorted].map(({ color, altitude }) => `${color} ${percent(altitude)}`);
  return (
    <div className={classes.frame}>
      <div
        className={classes.bar}
        role="group"
        aria-label="Colours by altitude"
        tabIndex={-1}
        style={{ background: `linear-gradient(to right, ${colors.join()})` }}
        onPointerDown={press}
        onPointerMove={move}
        onLostPointerCapture={release}
        onKeyDown={handleKey}
        onKeyUp={({ key }) => key.startsWith("Arrow") && release()}
      >
        {stops.map(({ altitude, color }, index) => (
          <div
            key={index}
            data-index={index}
            className={mergeClasses(classes.stop, index === selected && classes.selected)}
            style={{ left: percent(altitude), backgroundColor: color }}
            role="slider"
            tabIndex={0}
            aria-label={`Stop ${index + 1}`}
            aria-valuenow={altitude}
            aria-valuemin={low}
            aria-valuemax={high}
            onFocus={() => onSelect(index)}
          />
        ))}
      </div>
      <div className={classes.ends}>
        <Hint>{`${low} m`}</Hint>
        <Hint>Drag a stop, or click to add one</Hint>
        <Hint>{`${high} m`}</Hint>
      </div>
    </div>
  );
}
