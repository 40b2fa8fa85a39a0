import type { Scene } from "@babylonjs/core/scene.js";
import {
  SelectionServiceIdentity,
  ShellServiceIdentity,
  ShowInspector,
  type InspectorToken,
  type WeaklyTypedServiceDefinition,
} from "@babylonjs/inspector";
import type { TerrainInspectorOptions } from "./inspectorOptions.js";
import { isTerrain, type Selection } from "./model/workspace.js";
import { EDITOR_PANE, TerrainInspectorService, type Shell } from "./terrainInspectorService.js";

function openOnTerrain(scene: Scene): WeaklyTypedServiceDefinition {
  return {
    friendlyName: "Terrain selection",
    consumes: [ShellServiceIdentity, SelectionServiceIdentity],
    factory(shell: Shell, selection: Selection) {
      selection.selectedEntity = scene.transformNodes.find(isTerrain) ?? selection.selectedEntity;
      shell.sidePanes.find(({ key }) => key === EDITOR_PANE)?.select();
    },
  };
}

/** Opens the inspector with the terrain editor, on the scene's first terrain. All `options` go to `ShowInspector`. */
export function ShowTerrainInspector(
  scene: Scene,
  options: TerrainInspectorOptions | (TerrainInspectorOptions & Record<string, unknown>) = {},
): InspectorToken {
  const others = [...(options.serviceDefinitions ?? [])].filter((service) => service !== TerrainInspectorService);
  const serviceDefinitions = [...others, TerrainInspectorService, openOnTerrain(scene)];
  return ShowInspector(scene, { ...options, serviceDefinitions });
}
