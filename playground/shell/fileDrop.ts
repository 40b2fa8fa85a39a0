import { byId, element } from "./dom.js";

/** Hands over each file dropped on the page, until `signal` ends it. Returns a function that asks for one instead. */
export function acceptFiles(use: (file: File) => unknown, signal: AbortSignal): () => void {
  const showTarget = (isShown: boolean): boolean => byId("stage").classList.toggle("dropping", isShown);
  const onDragOver = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    showTarget(true);
  };
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    showTarget(false);
    const file = event.dataTransfer?.files[0];
    if (file) use(file);
  };
  addEventListener("dragover", onDragOver, { signal });
  addEventListener("dragleave", () => showTarget(false), { signal });
  addEventListener("drop", onDrop, { signal });

  return () => {
    const chooser = element("input", { type: "file" });
    chooser.addEventListener("change", () => chooser.files?.[0] && use(chooser.files[0]), { signal });
    chooser.click();
  };
}
