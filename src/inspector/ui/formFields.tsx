import { Button, Field, makeStyles, Select, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Row } from "./layout.js";

const useStyles = makeStyles({
  grid: {
    display: "grid",
    gridTemplateColumns: "repeat(2, minmax(0, 1fr))",
    gap: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalS}`,
    "& > *": { gridTemplateColumns: "minmax(0, 1fr)" },
    "& select": { width: "100%" },
  },
});

/** Fields two abreast. */
export function FieldGrid({ children }: { readonly children: ReactNode }): ReactNode {
  return <div className={useStyles().grid}>{children}</div>;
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
