import { makeStyles, Textarea, tokens } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { terrainCode } from "../files/terrainCode.js";
import type { EditSession } from "../model/editSession.js";
import { FormButtons } from "./formFields.js";
import { Hint, Stack } from "./layout.js";
import { useWatched } from "./useWatched.js";

const useStyles = makeStyles({
  code: { fontFamily: tokens.fontFamilyMonospace, fontSize: "11px", whiteSpace: "pre", height: "140px" },
});

interface Props {
  readonly session: EditSession;
  onClose(): void;
}

/** Copies the code when it opens, and shows it too, since a page may be denied the clipboard. */
export function CodeForm({ session, onClose }: Props): ReactNode {
  const options = useWatched(session, () => session.options);
  const code = useMemo(() => terrainCode(session.terrain.name, options), [session, options]);
  const [copied, setCopied] = useState<{ code: string; note: string } | null>(null);
  const text = useRef<HTMLTextAreaElement>(null);
  const copyAsync = async (): Promise<void> => {
    try {
      await text.current!.ownerDocument.defaultView!.navigator.clipboard.writeText(code);
      setCopied({ code, note: "Copied to the clipboard." });
    } catch {
      text.current?.select();
      setCopied({ code, note: "This page may not use the clipboard. Press Ctrl+C to copy the code." });
    }
  };
  useEffect(() => void copyAsync(), []);
  return (
    <Stack>
      <Textarea
        ref={text}
        textarea={{ className: useStyles().code }}
        aria-label="Code"
        value={code}
        readOnly
        spellCheck={false}
      />
      <Hint>{copied && (copied.code === code ? copied.note : "The terrain has changed since it was copied.")}</Hint>
      <FormButtons action="Copy again" onAction={copyAsync} onClose={onClose} />
    </Stack>
  );
}
