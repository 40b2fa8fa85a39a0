import { PropertyLine } from "@babylonjs/inspector";
import { makeStyles, tokens } from "@fluentui/react-components";
import { ArrowResetRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { describeAllowed } from "../../core/options/readOptions.js";
import type { Option } from "../../core/options/schema.js";
import type { Problem } from "../model/editSession.js";
import { IconButton } from "./iconButton.js";
import { ErrorNote } from "./layout.js";

// The controls give way to a long label, which the inspector would cut short.
const WIDTH = 204;
const SHORT_LABEL = 12;
const LETTER_WIDTH = 7.5;

const useStyles = makeStyles({
  controls: { display: "flex", alignItems: "center", justifyContent: "flex-end", columnGap: "2px" },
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
  /** The same in every render, and no other line's in the section. */
  readonly id: string;
  readonly label: string;
  readonly help?: string;
  /** Left out while there is nothing to reset. */
  readonly reset?: Reset | false;
  readonly problem?: Problem | null;
  readonly details?: ReactNode;
  readonly children?: ReactNode;
}

export function helpOf(option: Option): string {
  if (option.kind !== "number") return option.help;
  const allowed = describeAllowed(option);
  return `${option.help} ${allowed[0].toUpperCase()}${allowed.slice(1)}.`.trim();
}

/** A label with its help, the controls, a button to reset them, and below that what went wrong. */
export function ControlLine({ id, label, help, reset, problem, details, children }: Props): ReactNode {
  const classes = useStyles();
  const width = details ? "auto" : WIDTH - Math.max(label.length - SHORT_LABEL, 0) * LETTER_WIDTH;
  return (
    <>
      <PropertyLine uniqueId={id} label={label} description={help} expandedContent={details}>
        <div className={classes.controls} role="group" aria-label={label} style={{ width }}>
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
      </PropertyLine>
      <ErrorNote message={problem?.message ?? null} />
    </>
  );
}
