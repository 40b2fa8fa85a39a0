import { Dropdown, SpinButton, Switch, TextInput } from "@babylonjs/inspector";
import { makeStyles, tokens } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { NumberOption, Option } from "../../core/options/schema.js";
import { labelOf } from "../model/optionPaths.js";
import { fineStep } from "../model/sliderScale.js";
import type { Binding } from "./binding.js";
import { ColorInput } from "./colorInput.js";
import { DragSlider } from "./dragSlider.js";
import { TextureInput } from "./textureInput.js";

const useStyles = makeStyles({
  fill: { flex: "1 1 0", minWidth: 0, width: "auto" },
  number: {
    flexShrink: 0,
    width: "78px",
    minWidth: 0,
    "& > span": { width: "100%", paddingRight: "4px" },
    "& > span > span": { fontSize: tokens.fontSizeBase100, whiteSpace: "nowrap" },
  },
  digits: { minWidth: 0, paddingLeft: "2px", paddingRight: 0 },
});

export interface ControlProps<Value = unknown> {
  readonly label: string;
  readonly option: Option;
  readonly value: Value;
  readonly binding: Binding<Value>;
  readonly disabled?: boolean;
  /** The layers or meshes to choose from, for an option that names one. */
  readonly names?: readonly string[] | null;
}

function NumberControl(props: ControlProps<number> & { readonly option: NumberOption }): ReactNode {
  const { option, value, binding, disabled } = props;
  const classes = useStyles();
  return (
    <>
      <DragSlider {...props} />
      <SpinButton
        className={classes.number}
        inputClassName={classes.digits}
        value={value}
        onChange={binding.change}
        min={option.min}
        max={option.max}
        step={option.integer ? 1 : Math.min(fineStep(option.max - option.min), 1)}
        forceInt={option.integer}
        unit={option.unit}
        disabled={disabled}
        disableDragButton
      />
    </>
  );
}

function takesNull(option: Option): boolean {
  return option.kind === "custom" && option.default === null;
}

/** The number, for text that is one and an option that takes it. An empty field is null, where that is allowed. */
function readText(option: Option, text: string): unknown {
  if (option.kind !== "custom") return text;
  if (text.trim() === "") return takesNull(option) ? null : text;
  const number = Number(text);
  if (option.range) return Number.isNaN(number) ? text : number;
  return String(number) === text && option.read(number, "") !== undefined ? number : text;
}

function NameControl({ option, value, binding, disabled, names }: ControlProps): ReactNode {
  const choices = names!.map((name) => ({ label: name, value: name }));
  return (
    <Dropdown
      className={useStyles().fill}
      options={takesNull(option) ? [{ label: "(not set)", value: "" }, ...choices] : choices}
      value={(value as string | null) ?? ""}
      onChange={(name) => binding.change(name || null)}
      disabled={disabled}
    />
  );
}

function ControlOfKind(props: ControlProps): ReactNode {
  const { label, option, value, binding, disabled } = props;
  const { fill } = useStyles();
  const shared = { onChange: binding.change, disabled };
  if (option.kind === "number") return <NumberControl {...props} option={option} value={value as number} />;
  if (props.names) return <NameControl {...props} />;
  if (option.kind === "boolean") return <Switch {...shared} value={value as boolean} />;
  if (option.kind === "choice") {
    const options = option.values.map((choice) => ({ label: labelOf(choice), value: choice }));
    return <Dropdown {...shared} className={fill} options={options} value={value as string | number} />;
  }
  if (option.kind === "custom" && option.allowed.startsWith("a colour")) {
    return <ColorInput label={label} value={value as string} binding={binding} />;
  }
  if (option.kind === "custom" && option.allowed.startsWith("a picture"))
    return <TextureInput value={value as string | null} binding={binding} />;
  if (typeof value === "object" && !(option.kind === "custom" && option.range)) return null;
  const change = (text: string): void => binding.change(readText(option, text));
  return <TextInput {...shared} className={fill} value={String(value ?? "")} onChange={change} validateOnlyOnBlur />;
}

/** The control that suits an option's declaration. */
export function Control({ refusal, ...props }: ControlProps & { readonly refusal?: object | null }): ReactNode {
  // The inspector's controls keep what was put into them. After a refusal they are made anew, to show the true value.
  const [refusals, setRefusals] = useState({ last: refusal, count: 0 });
  if (refusal && refusal !== refusals.last && props.option.kind !== "number") {
    setRefusals({ last: refusal, count: refusals.count + 1 });
  }
  return <ControlOfKind key={refusals.count} {...props} />;
}
