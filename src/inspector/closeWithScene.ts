import type { IDisposable, Scene } from "@babylonjs/core/scene.js";

/**
 * Lets the inspector close without an error when its scene is disposed. It closes a moment later, and frees its
 * scene's services last. But a second observer of its own frees them at once, which throws, and so keeps the user's
 * observers from running too. That one is muted while the editor is open. Nothing but its text tells it from the others.
 */
export function closeWithScene(scene: Scene): IDisposable {
  const hasty = scene.onDisposeObservable.observers.find(({ callback }) => String(callback).includes(".fullyDispose("));
  if (!hasty) return { dispose() {} };
  const { mask } = hasty;
  hasty.mask = 0;
  return { dispose: () => void (hasty.mask = mask) };
}
