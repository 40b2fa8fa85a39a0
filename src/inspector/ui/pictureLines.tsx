import { useState, type ReactNode } from "react";
import type { Bounds } from "../../core/grid.js";
import { layerNames } from "../../core/groundKinds.js";
import { mapBounds } from "../../core/options/mapOptions.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import { FileButton } from "./fileButton.js";
import { AreaField, FieldGrid, SelectField, type AreaChoice } from "./formFields.js";
import { Row, Stack } from "./layout.js";
import { useWatched, useWatchedData } from "./useWatched.js";

const CHANNELS = ["Red", "Green", "Blue", "Alpha"];

/** Imports a colour map or a splat map. */
export function PictureLines({ editor }: { readonly editor: TerrainEditor }): ReactNode {
  const { levelTools: tools, session, mapView } = editor;
  const { endless, names } = useWatchedData(session, () => ({
    endless: session.options.endless,
    names: layerNames(session.options),
  }));
  const layers = useWatched(tools, () => tools.channelLayers);
  const [choice, setChoice] = useState<AreaChoice>("all");
  const area = (): Bounds => (endless || choice === "map" ? mapView.area : mapBounds(session.options));
  return (
    <Stack>
      <Row>
        <FileButton label="Import a colour map" onChoose={(file) => tools.importColorMapAsync(file, area())} />
        <FileButton label="Import a splat map" onChoose={(file) => tools.importSplatMapAsync(file, area())} />
      </Row>
      <FieldGrid columns={4}>
        {CHANNELS.map((label, channel) => (
          <SelectField
            key={label}
            label={label}
            value={layers[channel] ?? ""}
            choices={[["", "(none)"], ...names.map((name) => [name, name] as const)]}
            onChange={(name) =>
              tools.set({ channelLayers: layers.map((old, at) => (at === channel ? name || null : old)) })
            }
          />
        ))}
      </FieldGrid>
      <AreaField value={choice} isEndless={endless} onChange={setChoice} />
    </Stack>
  );
}
