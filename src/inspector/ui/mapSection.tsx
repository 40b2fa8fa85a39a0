import { makeStyles, tokens } from "@fluentui/react-components";
import {
  CursorRegular,
  EraserRegular,
  HandLeftRegular,
  PersonWalkingRegular,
  VideoRegular,
  ZoomFitRegular,
  ZoomInRegular,
  ZoomOutRegular,
} from "@fluentui/react-icons";
import { useEffect, useRef, type ComponentType, type ReactNode } from "react";
import { MapDisplay } from "../map/mapDisplay.js";
import { MAP } from "../map/levelTools.js";
import type { MapTool } from "../map/mapPainter.js";
import { labelOf } from "../model/optionPaths.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import { lookDownOn } from "../viewport/cameraMoves.js";
import { IconButton } from "./iconButton.js";
import { LAND_ICONS } from "./landIcons.js";
import { ProblemAt, Stack } from "./layout.js";
import { MapToolLines } from "./mapToolLines.js";
import { useTileStyles } from "./tiles.js";
import { useWatched } from "./useWatched.js";

const ZOOM_STEP = 2;

/** Pixels of the window's height that the map leaves to the rest of the pane, and to a tool with many settings. */
const ROOM = { usual: 470, manySettings: 550 };
const WITH_MANY_SETTINGS: readonly MapTool[] = ["road", "picture", "outcrops", "ridge", "river"];

const TOOLS: Readonly<Record<MapTool, { readonly icon: ComponentType; readonly help: string }>> = {
  move: { icon: HandLeftRegular, help: "Move and zoom the map" },
  select: { icon: CursorRegular, help: "Select and move an edit" },
  road: { icon: LAND_ICONS.path, help: "Find a road between two places" },
  stamp: { icon: LAND_ICONS.stamp, help: "Stamp a heightmap on the ground" },
  picture: { icon: LAND_ICONS.drape, help: "Import a colour map or a splat map" },
  stand: { icon: PersonWalkingRegular, help: "Put the camera on the ground" },
  remove: { icon: EraserRegular, help: "Remove what you drew" },
  land: { icon: LAND_ICONS.land, help: "Paint land" },
  sea: { icon: LAND_ICONS.sea, help: "Paint sea" },
  outcrops: { icon: LAND_ICONS.outcrops, help: "Paint rocky outcrops" },
  ridge: { icon: LAND_ICONS.ridge, help: "Place and move ridge points" },
  river: { icon: LAND_ICONS.river, help: "Draw a river" },
};

const useStyles = makeStyles({
  tools: { display: "grid", gridTemplateColumns: "repeat(6, 1fr)" },
  map: {
    position: "relative",
    aspectRatio: "1",
    width: "100%",
    alignSelf: "center",
    overflow: "hidden",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground4,
  },
  canvas: { position: "absolute", inset: 0, width: "100%", height: "100%", touchAction: "none", outlineStyle: "none" },
  corner: {
    position: "absolute",
    right: "4px",
    bottom: "4px",
    display: "flex",
    opacity: 0.9,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

export function MapSection({ editor }: { readonly editor: TerrainEditor }): ReactNode {
  const { painter, mapView, session, terrain } = editor;
  const classes = { ...useStyles(), ...useTileStyles() };
  const tool = useWatched(painter, () => painter.tool);
  const land = useRef<HTMLCanvasElement>(null);
  const marks = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const display = new MapDisplay(editor, land.current!, marks.current!);
    return () => display.dispose();
  }, [editor]);
  const room = WITH_MANY_SETTINGS.includes(tool) ? ROOM.manySettings : ROOM.usual;
  const showArea = (): void => lookDownOn(terrain, mapView.toGround(0.5, 0.5), mapView.span);
  return (
    <Stack>
      <div className={classes.tools} role="toolbar" aria-label="Map tools">
        {(Object.keys(TOOLS) as MapTool[]).map((name) => (
          <IconButton
            key={name}
            {...TOOLS[name]}
            className={classes.tile}
            label={labelOf(name)}
            showsLabel
            checked={name === tool}
            onClick={() => painter.choose(name)}
          />
        ))}
      </div>
      <div className={classes.map} style={{ maxWidth: `max(190px, 100vh - ${room}px)` }}>
        <canvas ref={land} className={classes.canvas} />
        <canvas
          ref={marks}
          className={classes.canvas}
          style={{ cursor: tool === "move" ? "grab" : "crosshair" }}
          role="application"
          aria-label="Map"
          tabIndex={0}
        />
        <div className={classes.corner}>
          <IconButton label="Zoom in" icon={ZoomInRegular} onClick={() => mapView.zoom(1 / ZOOM_STEP)} />
          <IconButton label="Zoom out" icon={ZoomOutRegular} onClick={() => mapView.zoom(ZOOM_STEP)} />
          <IconButton label="Fit the map" icon={ZoomFitRegular} onClick={() => mapView.fit()} />
          <IconButton label="Move the camera to see this area" icon={VideoRegular} onClick={showArea} />
        </div>
      </div>
      <ProblemAt session={session} place={MAP} />
      <MapToolLines editor={editor} />
    </Stack>
  );
}
