import { makeStyles, Slider } from "@fluentui/react-components";
import { useEffect, useRef, type ReactNode } from "react";
import type { NumberOption } from "../../core/options/schema.js";
import { sliderScale } from "../model/sliderScale.js";
import type { Binding } from "./binding.js";

const PLACES = 1000;
const KEY_DIRECTIONS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
const KEY_STEP = 0.01;

const useStyles = makeStyles({
  slider: { flex: "1 1 0", minWidth: "48px", "& input": { width: "100%" } },
});

interface Props {
  readonly label: string;
  readonly option: NumberOption;
  readonly value: number;
  readonly binding: Binding<number>;
  readonly disabled?: boolean;
}

/** A slider on which a drag, or a key that is held down, is one change. */
export function DragSlider({ label, option, value, binding, disabled }: Props): ReactNode {
  const scale = sliderScale(option);
  const isHeld = useRef(false);
  const release = (): void => {
    if (isHeld.current) binding.release();
    isHeld.current = false;
  };
  useEffect(() => release, []);

  /** Goes on until the value differs, as one step of the slider may be less than one of a whole number. */
  const nextValue = (direction: number): number => {
    let [share, next] = [scale.shareOf(value), value];
    while (direction * (next - value) <= 0 && share >= 0 && share <= 1)
      next = scale.valueAt((share += direction * KEY_STEP));
    return next;
  };

  return (
    <Slider
      className={useStyles().slider}
      size="small"
      aria-label={label}
      aria-valuetext={`${value} ${option.unit ?? ""}`.trim()}
      min={0}
      max={PLACES}
      value={Math.round(PLACES * scale.shareOf(value))}
      disabled={disabled}
      onChange={(_, { value: place }) => binding[isHeld.current ? "drag" : "change"](scale.valueAt(place / PLACES))}
      onPointerDown={(event) => {
        isHeld.current = true;
        // The pointer may be let go anywhere.
        event.currentTarget.ownerDocument.addEventListener("pointerup", release, { once: true, capture: true });
      }}
      onKeyDown={(event) => {
        if (!(event.key in KEY_DIRECTIONS)) return;
        event.preventDefault();
        isHeld.current = true;
        binding.drag(nextValue(KEY_DIRECTIONS[event.key]));
      }}
      onKeyUp={({ key }) => key in KEY_DIRECTIONS && release()}
      onPointerCancel={release}
      onBlur={release}
    />
  );
}
