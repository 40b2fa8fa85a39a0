import type { ReactNode } from "react";
import { roadOptions, type RoadLimits } from "../../world/roads/roadOptions.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import { FileButton } from "./fileButton.js";
import { Hint, Row } from "./layout.js";
import { SettingLine } from "./optionLine.js";
import { useWatched } from "./useWatched.js";

interface Props {
  readonly editor: TerrainEditor;
}

export function RoadLines({ editor: { levelTools: tools, session } }: Props): ReactNode {
  const road = useWatched(tools, () => tools.road);
  const isSearching = useWatched(tools, () => tools.isSearching);
  return (
    <>
      <div role="status">{isSearching && <Hint>Looking for a way…</Hint>}</div>
      {Object.entries(roadOptions).map(([name, option]) => (
        <SettingLine
          key={name}
          name={name}
          option={option}
          session={session}
          value={road[name as keyof RoadLimits]}
          onChange={(value) => tools.set({ road: { ...tools.road, [name]: value } })}
        />
      ))}
    </>
  );
}

export function StampLines({ editor: { levelTools: tools } }: Props): ReactNode {
  const name = useWatched(tools, () => tools.stamp?.name);
  return (
    <Row>
      <FileButton label="Choose a heightmap" onChoose={(file) => tools.openStampAsync(file)} />
      <Hint>{name}</Hint>
    </Row>
  );
}
