import { ProgressBar } from "@fluentui/react-components";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { download } from "../files/download.js";
import { EXPORTERS } from "../files/exporters.js";
import { fileStem } from "../files/terrainCode.js";
import { messageOf } from "../model/editSession.js";
import type { TerrainEditor } from "../model/terrainEditor.js";
import { AreaField, FieldGrid, FormButtons, SelectField, type AreaChoice } from "./formFields.js";
import { ErrorNote, Hint, Stack } from "./layout.js";
import { useWatched } from "./useWatched.js";

const FORMATS = EXPORTERS.map(({ label }, index) => [String(index), label] as const);
const UNITY_WIDTHS = [257, 513, 1025, 2049, 4097];
const UNREAL_WIDTHS = [505, 1009, 2017, 4033];
const WIDTHS = [
  ["", "Automatic"] as const,
  ...UNITY_WIDTHS.map((width) => [String(width), String(width)] as const),
  ...UNREAL_WIDTHS.map((width) => [String(width), `${width} (Unreal)`] as const),
];

interface Props {
  readonly editor: TerrainEditor;
  onClose(): void;
}

export function ExportForm({ editor: { terrain, session, mapView }, onClose }: Props): ReactNode {
  const endless = useWatched(session, () => session.options.endless);
  const [choice, setChoice] = useState({ format: "0", area: "all" as AreaChoice, width: "" });
  const [outcome, setOutcome] = useState<{ progress?: number; note?: string; error?: string }>({});
  const running = useRef<AbortController | null>(null);
  useEffect(() => () => running.current?.abort(), []);
  const exporter = EXPORTERS[Number(choice.format)];
  const area = endless ? "map" : choice.area;
  const isBusy = outcome.progress !== undefined;

  const exportAsync = async (): Promise<void> => {
    const { signal } = (running.current = new AbortController());
    const onProgress = (progress: number): void => setOutcome({ progress });
    const request = {
      area: area === "map" ? mapView.area : undefined,
      width: Number(choice.width) || undefined,
      onProgress,
      signal,
    };
    try {
      onProgress(0);
      // Before then, the export would have to generate the land itself, on this thread.
      await terrain.whenReadyAsync();
      const { content, notes = "" } = await exporter.encodeAsync(terrain, request);
      signal.throwIfAborted();
      const name = fileStem(terrain.name) + exporter.ending;
      download(name, content);
      setOutcome({ note: `Saved ${name}. ${notes}` });
    } catch (error) {
      setOutcome(signal.aborted ? {} : { error: messageOf(error) });
    }
  };

  return (
    <Stack>
      <SelectField
        label="Format"
        value={choice.format}
        choices={FORMATS}
        onChange={(format) => setChoice({ ...choice, format })}
      />
      <FieldGrid>
        <AreaField value={area} isEndless={endless} onChange={(next) => setChoice({ ...choice, area: next })} />
        {exporter.hasWidth && (
          <SelectField
            label="Samples across"
            value={choice.width}
            choices={WIDTHS}
            onChange={(width) => setChoice({ ...choice, width })}
          />
        )}
      </FieldGrid>
      {isBusy && <ProgressBar aria-label="Exporting" value={outcome.progress} />}
      <Hint>{outcome.note}</Hint>
      <ErrorNote message={outcome.error ?? null} />
      <FormButtons
        action="Export file"
        onAction={exportAsync}
        onClose={onClose}
        onCancel={isBusy ? () => running.current!.abort() : undefined}
      />
    </Stack>
  );
}
