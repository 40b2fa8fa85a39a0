import { clamp, lerp } from "../../core/math.js";
import type { NumberOption } from "../../core/options/schema.js";

/** A range wider than this many times its least value is too wide for an even slider. */
const WIDE_RATIO = 50;
const WIDE_RANGE = 1000;

/** Between an option's values and the places along its slider, from 0 to 1. */
export interface SliderScale {
  shareOf(value: number): number;
  valueAt(share: number): number;
}

type Curve = readonly [toSlider: (value: number) => number, toValue: (place: number) => number];

/** Wide ranges give most of the slider to their small values, which are the ones in use. */
function curveFor({ min, max, default: usual = min }: NumberOption): Curve {
  if (min > 0 && max / min > WIDE_RATIO && usual < max / 10) return [Math.log, Math.exp];
  if (max - min >= WIDE_RANGE) return [Math.cbrt, (place) => place ** 3];
  return [Number, Number];
}

/** The power of ten that is about a hundredth of a quantity. */
export function fineStep(quantity: number): number {
  return Number(`1e${Math.floor(Math.log10(quantity)) - 2}`);
}

export function sliderScale(option: NumberOption): SliderScale {
  const { min, max, integer } = option;
  const [toSlider, toValue] = curveFor(option);
  const [first, last] = [toSlider(min), toSlider(max)];
  const round = (value: number): number => {
    const least = toSlider === Number ? max - min : min > 0 ? min : 100;
    const step = Math.max(fineStep(Math.max(Math.abs(value), least)), integer ? 1 : 0);
    return Number((Math.round(value / step) * step).toPrecision(10));
  };
  return {
    shareOf: (value) => (toSlider(clamp(value, min, max)) - first) / (last - first),
    valueAt: (share) =>
      share <= 0 ? min : share >= 1 ? max : clamp(round(toValue(lerp(first, last, share))), min, max),
  };
}
