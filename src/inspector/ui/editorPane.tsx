import { AccordionSection, ExtensibleAccordion } from "@babylonjs/inspector";
import type { ReactNode } from "react";
import { handleUndoKey } from "../model/undoKeys.js";
import type { Workspace } from "../model/workspace.js";
import { DebugSection } from "./debugSection.js";
import { FileSection } from "./fileSection.js";
import { MapSection } from "./mapSection.js";
import { useWatched } from "./useWatched.js";

const NONE = [] as const;

/** The side pane: files, the map and the debug views of the active terrain. */
export function EditorPane({ workspace }: { readonly workspace: Workspace }): ReactNode {
  const editor = useWatched(workspace, () => workspace.active);
  const key = editor?.terrain.uniqueId;
  return (
    // A pane in a window of its own is out of reach of the page's keys.
    <div style={{ display: "contents" }} onKeyDown={(event) => handleUndoKey(event.nativeEvent, editor?.session)}>
      <FileSection workspace={workspace} editor={editor} />
      {editor && (
        <ExtensibleAccordion key={key} sections={NONE} sectionContent={NONE} context={editor}>
          <AccordionSection title={`Map of ${editor.terrain.name}`}>
            <MapSection editor={editor} />
          </AccordionSection>
          <AccordionSection title="Debug">
            <DebugSection editor={editor} />
          </AccordionSection>
        </ExtensibleAccordion>
      )}
    </div>
  );
}
