import { Observable } from "@babylonjs/core/Misc/observable.js";
import { Workspace } from "../../src/inspector/model/workspace.js";
import { stage } from "../scene/streaming/stage.js";

/** The inspector's selection service, as far as the editor uses it. */
export function createSelection() {
  let selected = null;
  return {
    onSelectedEntityChanged: new Observable(),
    get selectedEntity() {
      return selected;
    },
    set selectedEntity(entity) {
      selected = entity;
      this.onSelectedEntityChanged.notifyObservers();
    },
  };
}

/** A small terrain with its editor, and no user interface. */
export function desk(options, cameraAt) {
  const { scene, camera } = stage({ algorithm: "riverLand", ...options }, cameraAt);
  const selection = createSelection();
  const workspace = new Workspace(scene, selection);
  return { scene, camera, selection, workspace, ...workspace.active };
}

export function probe(heightAt, size = 512) {
  return Array.from({ length: 64 }, (_, at) => heightAt((((at % 8) - 3.5) * size) / 8, (((at >> 3) - 3.5) * size) / 8));
}

export async function heightsOf(terrain) {
  await terrain.whenReadyAsync();
  return probe((x, z) => terrain.getHeightAtCoordinates(x, z), terrain.options.size);
}
