import { Button, Field, makeStyles, Select, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Row } from "./layout.js";

const useStyles = makeStyles({
  grid: {
    display: "grid",
    gap: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalS}`,
    "& > *": { gridTemplateColumns: "minmax(0, 1fr)" },
    "& select": { width: "100%" },
  },
});

/** Fields side by side. */
export function FieldGrid({
  columns = 2,
  children,
}: {
  readonly columns?: number;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className={useStyles().grid} style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}>
      {children}
    </div>
  );
}

interface SelectProps {
  readonly label: string;
  readonly value: string;
  /** Pairs of a value and its label. */
  readonly choices: readonly (readonly [string, string])[];
  onChange(value: string): void;
}

export function SelectField({ label, value, choices, onChange }: SelectProps): ReactNode {
  return (
    <Field label={label} size="small">
      <Select value={value} onChange={(_, data) => onChange(data.value)}>
        {choices.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

const AREAS = [
  ["all", "The whole land"],
  ["map", "What the map shows"],
] as const;

export type AreaChoice = (typeof AREAS)[number][0];

interface AreaProps {
  readonly value: AreaChoice;
  readonly isEndless: boolean;
  onChange(value: AreaChoice): void;
}

export function AreaField({ value, isEndless, onChange }: AreaProps): ReactNode {
  return (
    <SelectField
      label="Area"
      value={isEndless ? "map" : value}
      choices={AREAS.slice(Number(isEndless))}
      onChange={(next) => onChange(next as AreaChoice)}
    />
  );
}

interface ButtonsProps {
  readonly action: string;
  onAction(): unknown;
  onClose(): void;
  /** Given while the action runs. */
  readonly onCancel?: () => void;
}

/** The foot of a form: its action, and a way out. */
export function FormButtons({ action, onAction, onClose, onCancel }: ButtonsProps): ReactNode {
  return (
    <Row>
      <Button size="small" appearance="primary" disabled={Boolean(onCancel)} onClick={onAction}>
        {action}
      </Button>
      <Button size="small" onClick={onCancel ?? onClose}>
        {onCancel ? "Cancel" : "Close"}
      </Button>
    </Row>
  );
}
