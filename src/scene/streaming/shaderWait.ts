import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";

const POLL_INTERVAL = 16;
/** A shader that does not compile, or a texture that never loads, must not hold the terrain for ever. */
const MOST_POLLS = 600;

/** Has the meshes take their shaders, and returns whether all can be drawn. An engine with no canvas draws nothing. */
export function prepareShaders(meshes: readonly Mesh[]): boolean {
  const isWaiting = (mesh: Mesh): boolean =>
    !mesh.isDisposed() && !!mesh.getEngine().getRenderingCanvas() && !mesh.isReady(true);
  return meshes.filter(isWaiting).length === 0;
}

export async function whenDrawableAsync(meshes: readonly Mesh[]): Promise<void> {
  for (let polls = 0; polls < MOST_POLLS && !prepareShaders(meshes); polls++) {
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  }
}
