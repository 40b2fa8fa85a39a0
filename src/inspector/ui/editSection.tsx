import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { DeleteRegular, EyeOffRegular, EyeRegular } from "@fluentui/react-icons";
import { useEffect, useRef, useState, type ReactNode } from "react";
import type { Schema } from "../../core/options/schema.js";
import { EDIT_TYPES, type Edit } from "../../world/edits/registry.js";
import { describeEdit, EDITS } from "../map/editPicker.js";
import { fieldsOf } from "../model/sections.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import { CrossingLines } from "./crossingLines.js";
import { IconButton } from "./iconButton.js";
import { LAND_ICONS } from "./landIcons.js";
import { Hint, Indented, ProblemAt, Stack } from "./layout.js";
import { FieldLines } from "./listLines.js";
import { OptionLine } from "./optionLine.js";
import { useWatched } from "./useWatched.js";

/** A level may have thousands of edits, and every row costs React some time with each stroke. */
const PAGE = 30;
/** Lines are moved on the map, and samples come from a file. */
const NOT_TYPED = ["points", "heightmap", "splatmap", "picture", "layers"];

const useStyles = makeStyles({
  list: { maxHeight: "130px", overflowY: "auto" },
  row: { display: "flex", alignItems: "center", borderRadius: tokens.borderRadiusMedium },
  name: { flex: "1 1 0", minWidth: 0, justifyContent: "flex-start", whiteSpace: "nowrap", overflow: "hidden" },
});

interface Props {
  readonly editor: TerrainEditor;
}

function EditRow(
  props: Props & { readonly edit: Edit; readonly index: number; readonly isSelected: boolean },
): ReactNode {
  const { editor, edit, index, isSelected } = props;
  const { picker, painter, mapView } = editor;
  const classes = useStyles();
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isSelected) row.current?.scrollIntoView({ block: "nearest" });
  }, [isSelected]);
  const Icon = LAND_ICONS[edit.type];
  const label = `${index + 1}. ${describeEdit(edit)}`;
  const select = (): void => {
    painter.choose("select");
    picker.select(isSelected ? null : index);
    if (!isSelected) mapView.reveal(edit.points[0]);
  };
  return (
    <div ref={row} className={classes.row} role="listitem">
      <Button
        className={classes.name}
        size="small"
        appearance={isSelected ? "primary" : "subtle"}
        icon={<Icon />}
        aria-label={label}
        aria-pressed={isSelected}
        onClick={select}
      >
        {label}
      </Button>
      <IconButton
        label={`${edit.hidden ? "Show" : "Hide"} ${label}`}
        icon={edit.hidden ? EyeOffRegular : EyeRegular}
        onClick={() => picker.toggleHidden(index)}
      />
      <IconButton label={`Delete ${label}`} icon={DeleteRegular} onClick={() => picker.remove(index)} />
    </div>
  );
}

function EditLines({
  editor: { session },
  edit,
  index,
}: Props & { readonly edit: Edit; readonly index: number }): ReactNode {
  const schema: Schema = EDIT_TYPES[edit.type].options;
  const keys = Object.keys(schema).filter((key) => !NOT_TYPED.includes(key));
  return (
    <div role="group" aria-label="Selected edit">
      <Indented>
        {edit.type === "path" && <CrossingLines session={session} index={index} />}
        {fieldsOf(schema, ["edits", index], keys).map((field) => (
          <FieldLines key={field.path.join()} {...field} session={session} />
        ))}
        {edit.type === "splat" &&
          edit.layers.map((_, channel) => (
            <OptionLine
              key={channel}
              session={session}
              path={["edits", index, "layers", channel]}
              option={EDIT_TYPES.splat.options.layers.item}
              label={`Channel ${channel + 1}`}
            />
          ))}
      </Indented>
    </div>
  );
}

/** The edits, the latest first, and the settings of the selected one. */
export function EditSection({ editor }: Props): ReactNode {
  const { session, picker } = editor;
  const classes = useStyles();
  const edits = useWatched(session, () => session.options.edits);
  const selected = useWatched(picker, () => picker.selected);
  const [listed, setListed] = useState(PAGE);
  const latest = Array.from({ length: Math.min(listed, edits.length) }, (_, back) => edits.length - 1 - back);
  const indices = selected === null || latest.includes(selected) ? latest : [...latest, selected];
  if (edits.length === 0) return <Hint>There are none yet. Use a brush over the view, or a tool of the map.</Hint>;
  return (
    <Stack>
      <div className={classes.list} role="list" aria-label="Edits">
        {indices.map((index) => (
          <EditRow key={index} editor={editor} edit={edits[index]} index={index} isSelected={index === selected} />
        ))}
        {listed < edits.length && (
          <Button size="small" appearance="subtle" onClick={() => setListed(2 * listed)}>
            {`Show earlier edits (${edits.length - listed})`}
          </Button>
        )}
      </div>
      <ProblemAt session={session} place={EDITS} />
      {selected !== null && (
        <EditLines key={edits[selected].type} editor={editor} edit={edits[selected]} index={selected} />
      )}
    </Stack>
  );
}
