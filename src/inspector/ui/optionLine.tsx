import type { ReactNode } from "react";
import type { Option } from "../../core/options/schema.js";
import type { EditSession, Problem } from "../model/editSession.js";
import { namesFor } from "../model/names.js";
import { changesAt, labelOf, valueAt } from "../model/optionPaths.js";
import { applies, type Field } from "../model/sections.js";
import { bindToSession, bindToSetting } from "./binding.js";
import { Control } from "./control.js";
import { ControlLine, helpOf } from "./controlLine.js";
import { useWatched, useWatchedData } from "./useWatched.js";

/** Keys that say too little alone, in a section that holds several groups. */
const LABELS: Readonly<Record<string, string>> = {
  "landform.mouths": "Deltas and estuaries",
  "rivers.density": "River density",
  "rivers.width": "River width",
  "rivers.banks": "River banks",
  "water.visible": "Show water",
  "workers.max": "Workers",
  "workers.timeout": "Worker timeout",
};

export interface FieldProps extends Field {
  readonly session: EditSession;
  /** What reset gives; with undefined there is no reset. */
  readonly initial?: unknown;
}

export function useProblemAt(session: EditSession, place: string): Problem | null {
  return useWatched(session, () => (session.problem?.place === place ? session.problem : null));
}

export function describeValue(option: Option, value: unknown): string {
  if (option.kind === "number") return `${String(value)} ${option.unit ?? ""}`.trim();
  if (option.kind === "boolean") return value ? "on" : "off";
  return option.kind === "choice" ? labelOf(value as string) : String(value ?? "none");
}

/** One of the terrain's options. `children` stand after its control. */
export function OptionLine({
  session,
  path,
  option,
  initial,
  label = LABELS[path.join(".")] ?? labelOf(path.at(-1)!),
  children,
}: FieldProps & { readonly label?: string; readonly children?: ReactNode }): ReactNode {
  const id = path.join(".");
  const value = useWatched(session, () => valueAt(session.options, path));
  const disabled = useWatched(session, () => !applies(path, session.options));
  const problem = useProblemAt(session, id);
  const names = useWatchedData(session, () => namesFor(option, session.options));
  // An item that was just taken out of its list.
  if (value === undefined) return null;
  const binding = bindToSession(session, label, id, (next) => changesAt(session.options, path, next));
  const reset = initial !== undefined &&
    initial !== value && { to: describeValue(option, initial), run: () => binding.change(initial) };
  return (
    <ControlLine label={label} help={helpOf(option)} reset={reset} problem={problem}>
      <Control
        label={label}
        option={option}
        value={value}
        binding={binding}
        disabled={disabled}
        names={names}
        refusal={problem}
      />
      {children}
    </ControlLine>
  );
}

interface SettingProps<Value> {
  readonly name: string;
  readonly option: Option;
  readonly value: Value;
  /** Needed by a setting that names a layer or a mesh. */
  readonly session?: EditSession;
  onChange(value: Value): void;
}

/** A setting of a tool or a form. */
export function SettingLine<Value>({ name, option, value, session, onChange }: SettingProps<Value>): ReactNode {
  const label = labelOf(name);
  const binding = bindToSetting((next: unknown) => onChange(next as Value));
  return (
    <ControlLine label={label} help={option.help}>
      <Control
        label={label}
        option={option}
        value={value}
        binding={binding}
        names={session && namesFor(option, session.options)}
      />
    </ControlLine>
  );
}
