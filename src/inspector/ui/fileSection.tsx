import { makeStyles, tokens } from "@fluentui/react-components";
import {
  AddRegular,
  ArrowExportRegular,
  ArrowImportRegular,
  CodeRegular,
  FolderOpenRegular,
  SaveRegular,
} from "@fluentui/react-icons";
import { useRef, useState, type ChangeEvent, type ReactNode } from "react";
import { encodeRecipe } from "../../loaders/recipeFile.js";
import { download } from "../files/download.js";
import { openRecipeAsync } from "../files/openFiles.js";
import { fileStem } from "../files/terrainCode.js";
import { messageOf } from "../model/editSession.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import type { Workspace } from "../model/workspace.js";
import { CodeForm } from "./codeForm.js";
import { ExportForm } from "./exportForm.js";
import { IconButton } from "./iconButton.js";
import { ImportForm } from "./importForm.js";
import { ErrorNote, Hint } from "./layout.js";
import { useTileStyles } from "./tiles.js";

const useStyles = makeStyles({
  section: {
    display: "flex",
    flexDirection: "column",
    flexShrink: 0,
    gap: tokens.spacingVerticalS,
    maxHeight: "60%",
    overflowY: "auto",
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalM}`,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

/** What shows under the buttons. */
type Form =
  { kind: "export" | "code" } | { kind: "import"; files: File[]; key: number } | { kind: "error"; message: string };

interface Props {
  readonly workspace: Workspace;
  readonly editor: TerrainEditor | null;
}

export function FileSection({ workspace, editor }: Props): ReactNode {
  const classes = { ...useStyles(), ...useTileStyles() };
  const [form, setForm] = useState<Form | null>(null);
  const recipeInput = useRef<HTMLInputElement>(null);
  const heightmapInput = useRef<HTMLInputElement>(null);
  const close = (): void => setForm(null);
  const toggle = (kind: "export" | "code"): void => setForm(form?.kind === kind ? null : { kind });
  const attempt = async (work: () => unknown): Promise<void> => {
    close();
    try {
      await work();
    } catch (error) {
      setForm({ kind: "error", message: messageOf(error) });
    }
  };
  const save = (): void => download(`${fileStem(editor!.terrain.name)}.terrain`, encodeRecipe(editor!.session.options));
  const withFiles = (use: (files: File[]) => unknown) => (event: ChangeEvent<HTMLInputElement>) => {
    const files = [...(event.target.files ?? [])];
    // Or choosing the same file again would be no change.
    event.target.value = "";
    if (files.length > 0) use(files);
  };
  const tile = { className: classes.tile, showsLabel: true };
  const needsTerrain = { ...tile, disabled: !editor };
  return (
    <div className={classes.section}>
      <div className={classes.tiles} role="toolbar" aria-label="Terrain files">
        <IconButton
          {...tile}
          label="Add"
          help="Add a terrain to the scene"
          icon={AddRegular}
          onClick={() => attempt(() => workspace.addTerrain())}
        />
        <IconButton
          {...tile}
          label="Open"
          help="Open a recipe (.terrain)"
          icon={FolderOpenRegular}
          onClick={() => recipeInput.current!.click()}
        />
        <IconButton
          {...needsTerrain}
          label="Save"
          help="Save the recipe (.terrain)"
          icon={SaveRegular}
          onClick={() => attempt(save)}
        />
        <IconButton
          {...tile}
          label="Import"
          help="Import a heightmap, with its .hdr or its other tiles if it has any. Colour maps and splat maps come in by the map's Picture tool."
          icon={ArrowImportRegular}
          onClick={() => heightmapInput.current!.click()}
        />
        <IconButton
          {...needsTerrain}
          label="Export"
          help="Export a heightmap, a map, the rivers or a mesh"
          icon={ArrowExportRegular}
          checked={form?.kind === "export"}
          onClick={() => toggle("export")}
        />
        <IconButton
          {...needsTerrain}
          label="Copy code"
          help="Copy code that makes this land"
          icon={CodeRegular}
          checked={form?.kind === "code"}
          onClick={() => toggle("code")}
        />
      </div>
      <input
        ref={recipeInput}
        type="file"
        accept=".terrain,.json"
        hidden
        onChange={withFiles(([file]) => attempt(() => openRecipeAsync(workspace, file)))}
      />
      <input
        ref={heightmapInput}
        type="file"
        multiple
        hidden
        onChange={withFiles((files) => setForm({ kind: "import", files, key: performance.now() }))}
      />
      {!editor && <Hint>This scene has no terrain yet. Add one, open a recipe or import a heightmap.</Hint>}
      {form?.kind === "error" && <ErrorNote message={form.message} />}
      {form?.kind === "import" && (
        <ImportForm key={form.key} workspace={workspace} files={form.files} onClose={close} />
      )}
      {form?.kind === "export" && editor && <ExportForm editor={editor} onClose={close} />}
      {form?.kind === "code" && editor && <CodeForm session={editor.session} onClose={close} />}
    </div>
  );
}
