import type { EditSession } from "./editSession.js";

type KeyPress = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

const TEXT_FIELDS =
  'textarea, [contenteditable="true"], input:not([type="range"], [type="checkbox"], [type="color"], [type="file"])';

/** Ctrl+Z undoes; Ctrl+Shift+Z and Ctrl+Y redo. Cmd serves as Ctrl. */
export function commandOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyPress): "undo" | "redo" | null {
  if (!(ctrlKey || metaKey) || altKey) return null;
  // A keyboard for another alphabet has these shortcuts on the keys where a Latin one does.
  const letter = /^[ -~]$/.test(key) ? key.toUpperCase() : code.replace("Key", "");
  if (letter === "Z") return shiftKey ? "redo" : "undo";
  return letter === "Y" && !shiftKey ? "redo" : null;
}

export function isTyping({ target }: Event): boolean {
  return (target as Partial<Element> | null)?.matches?.(TEXT_FIELDS) ?? false;
}

/** Text fields keep their own undo. */
export function handleUndoKey(event: KeyboardEvent, session: EditSession | undefined): void {
  const command = commandOf(event);
  if (!command || !session || event.defaultPrevented || isTyping(event)) return;
  event.preventDefault();
  session[command]();
}
