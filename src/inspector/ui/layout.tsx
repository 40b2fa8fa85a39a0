import { Caption1, makeStyles, MessageBar, MessageBarBody, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { EditSession } from "../model/editSession.js";
import { useWatched } from "./useWatched.js";

const useStyles = makeStyles({
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: tokens.spacingHorizontalXS },
  stack: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalS, minWidth: 0 },
  indented: { paddingLeft: tokens.spacingHorizontalS, borderLeft: `2px solid ${tokens.colorNeutralStroke2}` },
  hint: { display: "block", color: tokens.colorNeutralForeground3 },
  problem: {
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
    whiteSpace: "normal",
  },
});

interface Parent {
  readonly children?: ReactNode;
}

export function Row({ children }: Parent): ReactNode {
  return <div className={useStyles().row}>{children}</div>;
}

export function Stack({ children }: Parent): ReactNode {
  return <div className={useStyles().stack}>{children}</div>;
}

export function Indented({ children }: Parent): ReactNode {
  return <div className={useStyles().indented}>{children}</div>;
}

export function Hint({ children }: Parent): ReactNode {
  const classes = useStyles();
  return children && <Caption1 className={classes.hint}>{children}</Caption1>;
}

export function ErrorNote({ message }: { readonly message: string | null }): ReactNode {
  const classes = useStyles();
  if (!message) return null;
  return (
    <MessageBar intent="error" layout="multiline" role="alert">
      <MessageBarBody className={classes.problem}>{message}</MessageBarBody>
    </MessageBar>
  );
}

/** The session's problem, if it belongs to this place. */
export function ProblemAt({
  session,
  place,
}: {
  readonly session: EditSession;
  readonly place: string | null;
}): ReactNode {
  const message = useWatched(session, () => (session.problem?.place === place ? session.problem.message : null));
  return <ErrorNote message={message} />;
}
