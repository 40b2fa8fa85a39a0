import { Dropdown } from "@babylonjs/inspector";
import { Body1Strong, makeStyles } from "@fluentui/react-components";
import { useEffect, useState, type ReactNode } from "react";
import type { TerrainGenerator } from "../../scene/terrainGenerator.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import { VIEWS, type ViewName } from "../viewport/debugViews.js";
import { ControlLine } from "./controlLine.js";
import { Hint, Stack } from "./layout.js";
import { useWatched } from "./useWatched.js";

const REFRESH_INTERVAL = 250;
const VIEW_CHOICES = Object.entries(VIEWS).map(([value, { label }]) => ({ value, label }));

const useStyles = makeStyles({
  figures: { display: "flex", justifyContent: "space-between", fontVariantNumeric: "tabular-nums" },
  figure: { display: "flex", flexDirection: "column", flex: "1 1 0" },
});

function figuresOf({ statistics }: TerrainGenerator): Record<string, string> {
  return {
    Chunks: String(statistics.chunks),
    Triangles: statistics.triangles.toLocaleString("en"),
    Queue: String(statistics.queue),
    Memory: `${(statistics.memory / 2 ** 20).toFixed(1)} MB`,
  };
}

function Figures({ terrain }: { readonly terrain: TerrainGenerator }): ReactNode {
  const classes = useStyles();
  const [figures, setFigures] = useState(() => figuresOf(terrain));
  useEffect(() => {
    const timer = setInterval(() => setFigures(figuresOf(terrain)), REFRESH_INTERVAL);
    return () => clearInterval(timer);
  }, [terrain]);
  return (
    <div className={classes.figures}>
      {Object.entries(figures).map(([name, figure]) => (
        <div key={name} className={classes.figure} role="group" aria-label={name}>
          <Hint>{name}</Hint>
          <Body1Strong>{figure}</Body1Strong>
        </div>
      ))}
    </div>
  );
}

export function DebugSection({ editor: { debugViews, terrain } }: { readonly editor: TerrainEditor }): ReactNode {
  const view = useWatched(debugViews, () => debugViews.view);
  return (
    <Stack>
      <Figures terrain={terrain} />
      <ControlLine label="View" help="Shows how the terrain is built. It is not saved.">
        <Dropdown options={VIEW_CHOICES} value={view} onChange={(name) => debugViews.show(name as ViewName)} />
      </ControlLine>
      <Hint>
        {debugViews.isHiddenByMaterial
          ? "This view needs the built-in material, and the terrain has yours."
          : VIEWS[view].legend}
      </Hint>
    </Stack>
  );
}
