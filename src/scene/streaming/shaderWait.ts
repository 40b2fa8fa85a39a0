import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";

const POLL_INTERVAL = 16;
/** A shader that does not compile, or a texture that never loads, must not hold the terrain for ever. */
const MOST_POLLS = 600;

/** Resolves when the meshes can be drawn. An engine with no canvas draws nothing, and need not wait. */
export async function whenDrawableAsync(meshes: readonly Mesh[]): Promise<void> {
  const isDrawable = (mesh: Mesh): boolean =>
    mesh.isDisposed() || !mesh.getEngine().getRenderingCanvas() || mesh.isReady(true);
  for (let polls = 0; polls < MOST_POLLS && meshes.filter(isDrawable).length < meshes.length; polls++) {
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  }
}
