import { element, toWords } from "./dom.js";

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  readonly unit?: string;
  readonly help?: string;
}

export interface Widget<Value> {
  readonly root: HTMLElement;
  show(value: Value): void;
}

/** `onChange` hears of every step of a drag or, with `when` as "change", only of its end. */
export function createSlider(
  name: string,
  { min, max, step = (max - min) / 100, unit = "", help = "" }: Range,
  when: "input" | "change",
  onChange: (value: number) => void,
  describe = (value: number): string => `${value} ${unit}`.trim(),
): Widget<number> {
  const label = toWords(name);
  const input = element("input", { type: "range", min: `${min}`, max: `${max}`, step: `${step}`, ariaLabel: label });
  const output = element("output");
  input.addEventListener("input", () => (output.value = describe(input.valueAsNumber)));
  input.addEventListener(when, () => onChange(input.valueAsNumber));
  return {
    root: element("div", { className: "slider", title: help }, label, output, input),
    show(value) {
      input.valueAsNumber = value;
      output.value = describe(value);
    },
  };
}

export function createChoices<Value extends string | number>(
  name: string,
  values: readonly Value[],
  onChange: (value: Value) => void,
): Widget<Value> {
  const buttons = values.map((value) => element("button", { onclick: () => onChange(value) }, toWords(`${value}`)));
  return {
    root: element("div", { className: "choices", role: "group", ariaLabel: toWords(name) }, ...buttons),
    show: (chosen) => buttons.forEach((button, i) => (button.ariaPressed = String(values[i] === chosen))),
  };
}
