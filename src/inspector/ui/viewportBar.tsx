import { Button, Caption1, Divider, makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import { ArrowRedoRegular, ArrowUndoRegular, DismissRegular, VideoRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { EditSession } from "../model/editSession.js";
import { namesFor } from "../model/names.js";
import { labelOf } from "../model/optionPaths.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import type { Workspace } from "../model/workspace.js";
import { BRUSH_TYPES, brushHelp, brushOptions, type BrushSettings as Settings } from "../viewport/brushes.js";
import { BRUSHES } from "../viewport/sculptor.js";
import { bindToSetting } from "./binding.js";
import { Control } from "./control.js";
import { IconButton } from "./iconButton.js";
import { LAND_ICONS } from "./landIcons.js";
import { ErrorNote, Hint, Row, Stack } from "./layout.js";
import { useWatched } from "./useWatched.js";

const useStyles = makeStyles({
  bar: {
    position: "absolute",
    top: "8px",
    left: 0,
    right: 0,
    margin: "0 auto",
    width: "420px",
    maxWidth: "calc(100% - 80px)",
    display: "flex",
    flexDirection: "column",
    gap: "4px",
    padding: "4px 8px",
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground1,
    boxShadow: tokens.shadow8,
  },
  tools: { display: "flex", flexWrap: "wrap", alignItems: "center", justifyContent: "space-between" },
  divider: { flexGrow: 0 },
  settings: { display: "flex", flexWrap: "wrap", columnGap: "12px" },
  slider: { flexBasis: "100%", display: "grid", gridTemplateColumns: "56px 1fr auto", alignItems: "center" },
  setting: { flexGrow: 1, display: "flex", alignItems: "center", columnGap: "8px" },
  problem: { display: "grid", gridTemplateColumns: "1fr auto", alignItems: "start" },
});

function BrushSettings({ editor: { sculptor, session } }: { readonly editor: TerrainEditor }): ReactNode {
  const classes = useStyles();
  const settings = useWatched(sculptor, () => sculptor.settings);
  const { brush } = sculptor;
  if (!brush || !settings) return null;
  return (
    <>
      <Caption1>
        <b>{labelOf(brush)}.</b> {brushHelp(brush)}
      </Caption1>
      <div className={classes.settings}>
        {brushOptions(brush).map(([key, option]) => {
          const label = `Brush ${key}`;
          const binding = bindToSetting((value: unknown) => sculptor.adjust({ [key]: value } as Settings));
          const isSlider = option.kind === "number";
          return (
            <div
              key={key}
              className={isSlider ? classes.slider : classes.setting}
              title={option.help}
              role="group"
              aria-label={label}
            >
              <Caption1>{labelOf(key)}</Caption1>
              <Control
                label={label}
                option={option}
                value={settings[key]}
                binding={binding}
                names={namesFor(option, session.options)}
              />
            </div>
          );
        })}
      </div>
      <div>
        <Hint>Drag on the ground. Alt+drag or right-drag for the camera.</Hint>
        <Hint>[ and ] change the size. Esc puts the brush down.</Hint>
      </div>
    </>
  );
}

function Status({ session }: { readonly session: EditSession }): ReactNode {
  const classes = useStyles();
  const progress = useWatched(session, () => (session.isPreviewing ? null : session.progress));
  const problem = useWatched(session, () => session.problem);
  return (
    <>
      {progress !== 1 && (
        <div role="status">
          <Hint>{progress === null ? "Preview. Let go for the full detail." : "Building the land…"}</Hint>
          {progress !== null && <ProgressBar aria-label="Building the land" value={progress} />}
        </div>
      )}
      {problem && (problem.place === null || problem.place === BRUSHES) && (
        <div className={classes.problem}>
          <ErrorNote message={problem.message} />
          <IconButton label="Dismiss" icon={DismissRegular} onClick={() => session.report(null)} />
        </div>
      )}
    </>
  );
}

function LandWarning({ session }: { readonly session: EditSession }): ReactNode {
  const warning = useWatched(session, () => session.warning);
  if (!warning) return null;
  const count = warning.options.edits.length;
  return (
    <div role="alertdialog" aria-label="This moves the land">
      <Stack>
        <Caption1>
          <b>{warning.label}</b> moves the land under your {count === 1 ? "edit" : `${count} edits`}. Roads, sites and
          paint stay where they are, and may no longer fit.
        </Caption1>
        <Row>
          <Button size="small" appearance="primary" onClick={() => session.answerWarning(false)}>
            Keep the land
          </Button>
          <Button size="small" onClick={() => session.answerWarning(true)}>
            Change the land
          </Button>
        </Row>
      </Stack>
    </div>
  );
}

function Bar({ editor }: { readonly editor: TerrainEditor }): ReactNode {
  const { session, sculptor } = editor;
  const classes = useStyles();
  const undoLabel = useWatched(session, () => session.undoLabel);
  const redoLabel = useWatched(session, () => session.redoLabel);
  const brush = useWatched(sculptor, () => sculptor.brush);
  return (
    <div className={classes.bar} role="toolbar" aria-label="Terrain brushes">
      <div className={classes.tools}>
        <IconButton
          label="Undo"
          help={`Undo: ${undoLabel} (Ctrl+Z)`}
          icon={ArrowUndoRegular}
          disabled={!undoLabel}
          onClick={() => session.undo()}
        />
        <IconButton
          label="Redo"
          help={`Redo: ${redoLabel} (Ctrl+Y)`}
          icon={ArrowRedoRegular}
          disabled={!redoLabel}
          onClick={() => session.redo()}
        />
        <Divider vertical className={classes.divider} />
        <IconButton
          label="Camera"
          help="No brush: dragging moves the camera."
          icon={VideoRegular}
          checked={!brush}
          onClick={() => sculptor.choose(null)}
        />
        {BRUSH_TYPES.map((type) => (
          <IconButton
            key={type}
            label={labelOf(type)}
            help={`${labelOf(type)}. ${brushHelp(type)}`}
            icon={LAND_ICONS[type]}
            checked={brush === type}
            onClick={() => sculptor.choose(brush === type ? null : type)}
          />
        ))}
      </div>
      <BrushSettings editor={editor} />
      <LandWarning session={session} />
      <Status session={session} />
    </div>
  );
}

/** Undo, the brushes, and the progress of the land, over the top of the view. */
export function ViewportBar({ workspace }: { readonly workspace: Workspace }): ReactNode {
  const editor = useWatched(workspace, () => workspace.active);
  return editor && <Bar editor={editor} />;
}
