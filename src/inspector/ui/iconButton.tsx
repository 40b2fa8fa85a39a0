import { Button, ToggleButton, Tooltip } from "@fluentui/react-components";
import type { ComponentType, ReactNode } from "react";

interface Props {
  readonly label: string;
  readonly icon: ComponentType;
  /** The tooltip, if it says more than the label. */
  readonly help?: string;
  readonly showsLabel?: boolean;
  /** Given for a button that stays down. */
  readonly checked?: boolean;
  readonly disabled?: boolean;
  readonly className?: string;
  onClick(): void;
}

export function IconButton({
  label,
  icon: Icon,
  help = label,
  showsLabel,
  checked,
  onClick,
  ...rest
}: Props): ReactNode {
  const shared = { ...rest, size: "small", icon: <Icon />, "aria-label": label, onClick: () => onClick() } as const;
  const text = showsLabel ? label : undefined;
  return (
    <Tooltip content={help} relationship="description" positioning="below" showDelay={500}>
      {checked === undefined ? (
        <Button {...shared} appearance="subtle">
          {text}
        </Button>
      ) : (
        <ToggleButton {...shared} appearance={checked ? "primary" : "subtle"} checked={checked}>
          {text}
        </ToggleButton>
      )}
    </Tooltip>
  );
}
