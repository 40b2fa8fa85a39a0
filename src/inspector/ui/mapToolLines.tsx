import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Schema } from "../../core/options/schema.js";
import { riverLandOptions } from "../../generators/riverLand/options.js";
import { EDIT_TYPES } from "../../world/edits/registry.js";
import { MAP } from "../map/levelTools.js";
import { RIDGE_POINT_OPTIONS, ROCK_OPTIONS, type MapTool, type PaintSettings } from "../map/mapPainter.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import { brushOptions } from "../viewport/brushes.js";
import { Hint, Row } from "./layout.js";
import { RoadLines, StampLines } from "./levelToolLines.js";
import { OptionLine, SettingLine } from "./optionLine.js";
import { PictureLines } from "./pictureLines.js";
import { useWatched, useWatchedData } from "./useWatched.js";

const HINTS: Readonly<Record<MapTool, string>> = {
  move: "Drag to move the map and scroll to zoom. Double-click to take the camera there.",
  select: "Click an edit to select it. Drag one of its points, or drag elsewhere on it to move it whole.",
  road: "Click where the road begins, then where it ends.",
  stamp: "Click to add the heightmap to the ground there. Its settings are then under Edits.",
  picture: "A splat map paints the layer that you choose for each channel.",
  stand: "Click to put the camera there at eye level.",
  land: "Drag to paint land. The rivers find their way to the new coast.",
  sea: "Drag to paint sea. The rivers find their way to the new coast.",
  outcrops: "Drag to paint a patch of rocks.",
  ridge: "Click to place the points of a ridge, and drag one to move it. Rivers never cross it.",
  river: "Drag from a spring down to a river, a lake or the sea.",
  remove: "Click a ridge, one of its points, an edit or a painted stroke.",
};

const { radius } = riverLandOptions.regions.item.variants.stroke.options;
const { rockRadius, rockHeight, rockSpacing, steepness } = ROCK_OPTIONS;

const SETTINGS: Readonly<Partial<Record<MapTool, Schema>>> = {
  land: { radius },
  sea: { radius },
  stamp: { radius: EDIT_TYPES.stamp.options.radius },
  outcrops: { radius, rockRadius, rockHeight, rockSpacing, steepness },
  river: Object.fromEntries(brushOptions("river")),
};

interface Props {
  readonly editor: TerrainEditor;
}

function RidgePointLines({ editor: { painter, session } }: Props): ReactNode {
  useWatched(session, () => painter.selected);
  const selected = useWatched(painter, () => painter.selected);
  if (!selected) return null;
  const path = ["riverLand", "ridges", selected.ridge, "points", selected.point];
  return (
    <div key={path.join()} role="group" aria-label="Ridge point">
      <OptionLine session={session} path={[...path, "height"]} option={RIDGE_POINT_OPTIONS.height} />
      <OptionLine session={session} path={[...path, "width"]} option={RIDGE_POINT_OPTIONS.width} />
      <Row>
        <Button size="small" onClick={() => painter.deleteSelected()}>
          Delete point
        </Button>
        <Button size="small" onClick={() => painter.select(null)}>
          Finish ridge
        </Button>
      </Row>
    </div>
  );
}

/** What the chosen tool does, and its settings. */
export function MapToolLines({ editor }: Props): ReactNode {
  const { painter, session } = editor;
  const { tool, settings } = useWatchedData(painter, () => ({ tool: painter.tool, settings: painter.settings }));
  const { isBlocked, algorithm, hasRegions } = useWatchedData(session, () => ({
    isBlocked: painter.isBlocked,
    algorithm: session.options.algorithm,
    hasRegions: session.options.riverLand.regions.length > 0,
    settings: painter.settings,
  }));
  if (isBlocked) {
    const useRiverLand = (): void =>
      void session.change(
        "Switch to RiverLand",
        { algorithm: "riverLand", endless: false, surround: session.options.surround === "none" ? "none" : "sea" },
        MAP,
      );
    return (
      <>
        <Hint>
          Land, sea, outcrops and ridges are painted with the RiverLand algorithm, on a map with a border. The brushes
          over the view work on any terrain.
        </Hint>
        <Button size="small" onClick={useRiverLand}>
          {algorithm === "riverLand" ? "Give the land a border" : "Switch to RiverLand"}
        </Button>
      </>
    );
  }
  return (
    <div>
      <Hint>{HINTS[tool]}</Hint>
      {Object.entries(SETTINGS[tool] ?? {}).map(([name, option]) => (
        <SettingLine
          key={name}
          name={name}
          option={option}
          value={settings[name as keyof PaintSettings]}
          onChange={(value) => painter.adjust({ [name]: value })}
        />
      ))}
      {tool === "road" && <RoadLines editor={editor} />}
      {tool === "stamp" && <StampLines editor={editor} />}
      {tool === "picture" && <PictureLines editor={editor} />}
      {tool === "ridge" && <RidgePointLines editor={editor} />}
      {(tool === "land" || tool === "sea") && (
        <Row>
          <Button size="small" onClick={() => painter.flood()}>
            Start from open sea
          </Button>
          <Button size="small" disabled={!hasRegions} onClick={() => painter.restoreCoast()}>
            Restore the natural coast
          </Button>
        </Row>
      )}
    </div>
  );
}
