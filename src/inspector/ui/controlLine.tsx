import { InfoLabel, makeStyles, tokens } from "@fluentui/react-components";
import { ArrowResetRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { describeAllowed } from "../../core/options/readOptions.js";
import type { Option } from "../../core/options/schema.js";
import type { Problem } from "../model/editSession.js";
import { IconButton } from "./iconButton.js";
import { ErrorNote } from "./layout.js";

const useStyles = makeStyles({
  line: { display: "flex", alignItems: "center", minHeight: "30px" },
  label: { display: "flex", alignItems: "center", flex: "1 0 auto", whiteSpace: "nowrap" },
  controls: {
    display: "flex",
    alignItems: "center",
    justifyContent: "flex-end",
    flex: "0 1 198px",
    minWidth: 0,
    columnGap: "2px",
  },
  reset: {
    display: "flex",
    flex: "0 0 20px",
    "& button": { minWidth: "20px", padding: 0, color: tokens.colorBrandForeground1 },
  },
});

export interface Reset {
  /** Ends the sentence "Reset to …". */
  readonly to: string;
  run(): void;
}

interface Props {
  readonly label: string;
  readonly help?: string;
  /** Left out while there is nothing to reset. */
  readonly reset?: Reset | false;
  readonly problem?: Problem | null;
  readonly children?: ReactNode;
}

export function helpOf(option: Option): string {
  if (option.kind !== "number") return option.help;
  const allowed = describeAllowed(option);
  return `${option.help} ${allowed[0].toUpperCase()}${allowed.slice(1)}.`.trim();
}

/**
 * A label with its help, the controls, a button to reset them, and below that what went wrong. It is not the inspector's
 * PropertyLine, each of which renders on its own when Ctrl goes down: a hundred make Ctrl+Z slow, and React throws.
 */
export function ControlLine({ label, help, reset, problem, children }: Props): ReactNode {
  const classes = useStyles();
  return (
    <>
      <div className={classes.line}>
        <InfoLabel className={classes.label} size="small" weight="semibold" info={help || undefined}>
          {label}
        </InfoLabel>
        <div className={classes.controls} role="group" aria-label={label}>
          {children}
          <span className={classes.reset}>
            {reset && (
              <IconButton
                label={`Reset ${label}`}
                help={`Reset to ${reset.to}`}
                icon={ArrowResetRegular}
                onClick={reset.run}
              />
            )}
          </span>
        </div>
      </div>
      <ErrorNote message={problem?.message ?? null} />
    </>
  );
}
